#pragma once

#include "app/console.h"
#include "app/options.h"
#include "app/pictures.h"
#include "core/results/printing.h"
#include "core/results/studies.h"

namespace switchplan::app {

/// Prints what any study of core/results/studies.h found. `built` is the network that it was of, if not the
/// input.
template <typename Found>
void printStudy(const Input& input, const OutputFormat& format, const Found& found,
                const Snapshot* built = nullptr) {
    const Snapshot& snapshot = built != nullptr ? *built : input.snapshot();
    if (!format.is_json) {
        const StudyResult result =
            resultOf(snapshot, found, format.is_csv ? Audience::Csv : Audience::People);
        format.is_csv ? printCsv(result.tables.front()) : printResult(textOf(result));
        return;
    }
    JsonObject object = resultObject();
    if constexpr (requires { putFields(object, snapshot, found); }) {
        putFields(object, snapshot, found);
    } else {
        for (const Table& table : resultOf(snapshot, found, Audience::Csv).tables) {
            putTable(object, table);
        }
    }
    Diagnostics diagnostics = input.diagnostics();
    merge(diagnostics, allDiagnostics(found.status));
    object.number("search_seconds", found.status.seconds).flag("complete", found.status.isComplete());
    printResult(putDiagnostics(object, diagnostics).finish());
}

/// A command that reads a network, runs one study on it, and shows the result.
class StudyCommand : public Command {
public:
    StudyCommand(CLI::App& program, PictureOptions::Kinds pictures, const std::string& name,
                 const std::string& description)
        : Command(program, name, description), pictures_(arguments(), pictures) {
        input_.offerStudyScope(arguments());
    }

    ExitStatus run(const Control& control) final {
        input_.load(control);
        pictures_.check(input_);
        return study(resources_.with(control));
    }

protected:
    virtual ExitStatus study(const Resources& resources) = 0;

    const Input& input() const { return input_; }
    Input& input() { return input_; }
    bool wantsChart() const { return pictures_.wantsChart(); }

    /// `diagram` is needed only by a command that offers one.
    template <typename Found>
    ExitStatus show(const Found& found, const std::function<Diagram()>& diagram = {}) const {
        printDiagnostics(allDiagnostics(found.status));
        printStudy(input_, format_, found);
        if (found.status.isComplete()) {
            pictures_.write(
                input_, [&] { return resultOf(input_.snapshot(), found, Audience::People).chart; }, diagram);
        }
        return conclude(found.status);
    }

private:
    Input input_{arguments()};
    ResourceOptions resources_{arguments()};
    PictureOptions pictures_;
    OutputFormat format_{arguments()};
};

}  // namespace switchplan::app

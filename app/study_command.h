#pragma once

#include "app/console.h"
#include "app/pictures.h"
#include "core/results/answer.h"
#include "core/results/printing.h"
#include "core/results/studies.h"

namespace switchplan::app {

/// Prints what any study of core/results/studies.h found on this network, with its diagnostics.
template <typename Found>
void printStudy(Input& input, const OutputFormat& format, const Snapshot& snapshot, const Found& found,
                const StudyStatus& status) {
    input.tell(status.diagnostics);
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
    object.number("search_seconds", status.seconds).flag("complete", status.isComplete());
    printResult(putDiagnostics(object, input.told()).finish());
}

/// A command that reads a network, runs one study on it, and shows the result.
class StudyCommand : public Command {
public:
    struct Offers {
        unsigned groups = 0;
        PictureOptions::Kinds pictures = PictureOptions::Kinds::None;
        RequestOptions::Defaults defaults = RequestOptions::Defaults::Released;
    };

    StudyCommand(CLI::App& program, const Offers& offers, const std::string& name,
                 const std::string& description)
        : Command(program, name, description),
          input_(arguments(), offers.groups, offers.defaults),
          pictures_(arguments(), offers.pictures) {}

    ExitStatus run(const Control& control) final {
        input_.load(control, [this](ShownStudy& asked) {
            asked.request.curve |= pictures_.wantsChart();
            adjust(asked);
        });
        pictures_.check(input_);
        return study(resources_.with(control));
    }

protected:
    virtual void adjust(ShownStudy& /*asked*/) {}
    virtual ExitStatus study(const Resources& resources) = 0;

    Input& input() { return input_; }
    StudySettings settings() const { return settingsOf(input_.study().request); }
    const PictureOptions& pictures() const { return pictures_; }
    const OutputFormat& format() const { return format_; }

    /// Also writes the pictures. A study of a plan names it.
    template <typename Found>
    ExitStatus show(const Found& found, const StudyStatus& status, const Result* plan = nullptr) {
        const Snapshot& snapshot = plan != nullptr ? *plan->built : input_.snapshot();
        printStudy(input_, format_, snapshot, found, status);
        if (status.isComplete()) {
            pictures_.write(
                input_, [&] { return resultOf(snapshot, found, Audience::People).chart; }, plan);
        }
        return conclude(status);
    }

private:
    Input input_;
    ResourceOptions resources_{arguments()};
    PictureOptions pictures_;
    OutputFormat format_{arguments()};
};

}  // namespace switchplan::app

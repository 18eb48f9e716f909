#include "ui/import/trial.h"

#include <algorithm>

#include "core/base/text.h"
#include "core/io/network_file.h"
#include "core/reliability/evaluation.h"
#include "ui/common/remedies.h"
#include "ui/common/text.h"

namespace switchplan::ui {
namespace {

QString totalsOf(const Network& network) {
    double load_kw = 0;
    double customers = 0;
    double length_km = 0;
    for (const Node& node : network.nodes) {
        load_kw += node.load_kw;
        customers += node.customers;
    }
    for (const Line& line : network.lines) {
        length_km += line.length_km;
    }
    const auto whole = [](auto count) { return numberText(static_cast<double>(count), 1); };
    return ImportTrial::tr(
               "Nodes: %1  ·  Lines: %2 (%3 open)  ·  Main supplies: %4  ·  Load: %5 kW  ·  Customers: %6  · "
               " Length: %7 km")
        .arg(whole(network.nodes.size()), whole(network.lines.size()),
             whole(std::ranges::count_if(network.lines, &Line::isOpen)),
             whole(std::ranges::count(network.nodes, NodeKind::Supply, &Node::kind)), numberText(load_kw),
             whole(customers), numberText(length_km));
}

/// A long path would push the message out of sight.
std::string_view withoutFolder(std::string_view message, const std::filesystem::path& path) {
    const std::string folder = printable(path.parent_path().string()) + '/';
    return message.substr(message.starts_with(folder) ? folder.size() : 0);
}

}  // namespace

ImportTrial ImportTrial::of(const std::filesystem::path& path, const ReadOptions& options,
                            const Control& control) {
    ImportTrial trial;
    try {
        ReadResult result = readNetwork(path, options, control);
        trial.describe(*Snapshot::of(std::move(result.network)), result.diagnostics);
        trial.account = std::move(result.account);
    } catch (const Error& error) {
        Diagnostics errors = error.diagnostics();
        for (Diagnostic& each : errors) {
            each.text = std::string(withoutFolder(each.text, path));
        }
        trial = refusal(errors);
        if (dynamic_cast<const OpenQuestion*>(&error) != nullptr) {
            trial.outcome = Outcome::Question;
            trial.headline = tr("The file leaves something open");
        }
    }
    return trial;
}

ImportTrial ImportTrial::refusal(const Diagnostics& errors) {
    ImportTrial trial;
    trial.headline = tr("The file cannot be read this way");
    trial.addDetails(errors);
    return trial;
}

void ImportTrial::describe(const Snapshot& snapshot, const Diagnostics& of_reader) {
    outcome = Outcome::Reads;
    headline = tr("Ready to import");
    summary = totalsOf(snapshot.network);
    if (snapshot.tree != nullptr) {
        summary += "  ·  " + customerIndicesText(indicesWith(*snapshot.tree, {}), "  ·  ");
    }
    addDetails(errorsOf(snapshot));
    const Diagnostics told = diagnosticsOf(snapshot, of_reader);
    addDetails(withSeverity(told, Severity::Warning));
    addDetails(withSeverity(told, Severity::Notice));
    if (std::ranges::count(snapshot.problems, Problem::Kind::Loop, &Problem::kind) > 0) {
        wanted_settings.insert(Setting::OpenLoops);
    }
}

void ImportTrial::addDetails(const Diagnostics& diagnostics) {
    for (const Diagnostic& diagnostic : diagnostics) {
        details.append(withClicks(diagnostic, SeenFrom::ImportDialog));
        serious_details += diagnostic.severity == Severity::Notice ? 0 : 1;
        if (diagnostic.severity == Severity::Error && diagnostic.remedy) {
            for (const Remedy::Change& change : diagnostic.remedy->changes) {
                wanted_settings.insert(change.setting);
            }
        }
    }
}

}  // namespace switchplan::ui

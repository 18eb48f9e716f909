#include "ui/import/trial.h"

#include <QRegularExpression>
#include <algorithm>

#include "core/base/text.h"
#include "core/io/network_file.h"
#include "core/network/problems.h"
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
        const ReadResult result = readNetwork(path, options, control);
        trial.outcome = Outcome::Reads;
        trial.headline = tr("Ready to import");
        trial.summary = totalsOf(result.network);
        for (const Problem& problem : findProblems(result.network)) {
            trial.addDetail(problem.message);
            if (problem.kind == Problem::Kind::Loop) {
                trial.wanted_options = {QStringLiteral("--open-loops")};
            }
        }
        for (const std::string& notice : result.notices) {
            trial.addDetail(notice);
        }
    } catch (const Error& error) {
        trial = refusal({});
        for (const std::string& message : error.messages()) {
            trial.wanted_options += trial.addDetail(withoutFolder(message, path));
        }
        if (dynamic_cast<const OpenQuestion*>(&error) != nullptr) {
            trial.outcome = Outcome::Question;
            trial.headline = tr("The file leaves something open");
        }
    }
    return trial;
}

ImportTrial ImportTrial::refusal(const std::vector<std::string>& messages) {
    ImportTrial trial;
    trial.headline = tr("The file cannot be read this way");
    for (const std::string& message : messages) {
        trial.addDetail(message);
    }
    return trial;
}

QStringList ImportTrial::addDetail(std::string_view message) {
    // What stands in quotes is the user's text: it neither ends a sentence nor names an option.
    static const QRegularExpression sentence(QStringLiteral(R"((?:"[^"]*"|.)+?(?:\. |$))"));
    static const QRegularExpression option(QStringLiteral(R"("[^"]*"| (--[a-z-]+))"));
    QString kept;
    QStringList options;
    for (const QRegularExpressionMatch& found : sentence.globalMatch(toQt(message))) {
        const qsizetype options_before = options.size();
        for (const QRegularExpressionMatch& named : option.globalMatch(found.captured())) {
            if (named.hasCaptured(1)) {
                options.append(named.captured(1));
            }
        }
        if (kept.isEmpty() || options.size() == options_before) {
            kept += found.captured();
        }
    }
    details.append(kept.trimmed());
    return options;
}

}  // namespace switchplan::ui

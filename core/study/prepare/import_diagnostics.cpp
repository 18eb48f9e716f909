#include "core/study/prepare/import_diagnostics.h"

#include <algorithm>
#include <functional>
#include <numeric>
#include <set>

#include "core/base/text.h"
#include "core/network/stand_in.h"

namespace switchplan {
namespace {

/// Whether it tells of an assumption that no element holds any longer.
bool isResolved(const Network& network, const Diagnostic& diagnostic) {
    const auto argument = [&](const std::string& name) {
        return diagnostic.arguments.contains(name) ? diagnostic.arguments.at(name) : std::string();
    };
    if (diagnostic.code == "lengths_assumed") {
        return std::ranges::count(network.lines, 1.0, &Line::length_km) == 0;
    }
    if (diagnostic.code == "customers_assumed") {
        // A node with several loads got several customers, so an unchanged total is a sign of the assumption
        // too.
        const double total = std::transform_reduce(network.nodes.begin(), network.nodes.end(), 0.0,
                                                   std::plus(), std::mem_fn(&Node::customers));
        return std::ranges::count(network.nodes, 1.0, &Node::customers) == 0 &&
               parseNumber(argument("count")) != total;
    }
    if (diagnostic.code == "no_loads") {
        return std::ranges::any_of(network.nodes, [](const Node& node) { return node.load_kw > 0; });
    }
    if (diagnostic.code == "customers_without_load") {
        return std::ranges::none_of(network.nodes,
                                    [](const Node& node) { return node.customers > 0 && node.load_kw == 0; });
    }
    if (diagnostic.code == "tie_operation_assumed") {
        const std::optional<Operation> assumed = fromName<Operation>(argument("operation"));
        return assumed && std::ranges::count(network.lines, assumed, &Line::tie) == 0;
    }
    return false;
}

Diagnostic rememberedDiagnostic(const NetworkSettings& settings, const std::string& sentences) {
    if (const auto found = settings.import_diagnostics.find(sentences);
        found != settings.import_diagnostics.end()) {
        return found->second;
    }
    const bool warns = std::ranges::count(settings.import_warnings, sentences) > 0;
    return {"import_note", warns ? Severity::Warning : Severity::Notice, sentences};
}

void appendRemembered(Diagnostics& list, const NetworkSettings& settings,
                      const std::vector<std::string>& sentences) {
    for (const std::string& text : sentences) {
        list.push_back(rememberedDiagnostic(settings, text));
    }
}

/// Keeps the first of those that say the same.
Diagnostics thoseThatHold(Diagnostics list, const Network& network) {
    std::set<std::string> told;
    std::erase_if(list, [&](const Diagnostic& diagnostic) {
        return diagnostic.code == kStandInCode || !told.insert(diagnostic.sentences()).second ||
               isResolved(network, diagnostic);
    });
    return list;
}

}  // namespace

Diagnostics importDiagnostics(const Network& network, const Diagnostics& of_reader) {
    Diagnostics all;
    appendRemembered(all, network.settings, network.settings.import_notices);
    appendRemembered(all, network.settings, network.settings.import_warnings);
    all.insert(all.end(), of_reader.begin(), of_reader.end());
    return thoseThatHold(std::move(all), network);
}

Diagnostics withImportWarnings(const Network& network, Diagnostics of_reader) {
    appendRemembered(of_reader, network.settings, network.settings.import_warnings);
    return thoseThatHold(std::move(of_reader), network);
}

std::optional<std::string> importNoticeOf(const NetworkSettings& settings, const Diagnostic& diagnostic) {
    const auto found = std::ranges::find_if(settings.import_notices, [&](const std::string& sentences) {
        return sentences.starts_with(diagnostic.text) &&
               rememberedDiagnostic(settings, sentences) == diagnostic;
    });
    return found == settings.import_notices.end() ? std::nullopt : std::optional(*found);
}

void forgetImportNotice(NetworkSettings& settings, const std::string& sentences) {
    settings.import_diagnostics.erase(sentences);
    std::erase(settings.import_warnings, sentences);
    std::erase(settings.import_notices, sentences);
}

}  // namespace switchplan

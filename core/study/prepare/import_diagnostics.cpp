#include "core/study/prepare/import_diagnostics.h"

#include <algorithm>
#include <functional>
#include <numeric>

#include "core/network/stand_in.h"

namespace switchplan {
namespace {

/// A node with several loads got several customers, so the untouched total counts as a sign too.
bool hasAssumedCustomers(const Network& network, std::string_view notice) {
    double assumed = 0;
    for (const char digit : notice.substr(0, notice.find(' '))) {
        assumed = digit == ',' ? assumed : 10 * assumed + (digit - '0');
    }
    return std::ranges::count(network.nodes, 1.0, &Node::customers) > 0 ||
           std::transform_reduce(network.nodes.begin(), network.nodes.end(), 0.0, std::plus(),
                                 std::mem_fn(&Node::customers)) == assumed;
}

bool isResolved(const Network& network, std::string_view notice) {
    const auto says = [&](std::string_view words) { return notice.find(words) != std::string_view::npos; };
    if (says("no length; 1 km each is assumed")) {
        return std::ranges::count(network.lines, 1.0, &Line::length_km) == 0;
    }
    if (says("no customer count; 1 each is assumed")) {
        return !hasAssumedCustomers(network, notice);
    }
    if (says("No loads were found")) {
        return std::ranges::any_of(network.nodes, [](const Node& node) { return node.load_kw > 0; });
    }
    if (says("customers but no load; 0 kW is assumed")) {
        return std::ranges::none_of(network.nodes,
                                    [](const Node& node) { return node.customers > 0 && node.load_kw == 0; });
    }
    return std::ranges::any_of(kTieOperations, [&](Operation tie) {
        return says("how the tie is closed; " + std::string(nameOf(tie)) + " is assumed") &&
               std::ranges::count(network.lines, std::optional(tie), &Line::tie) == 0;
    });
}

Diagnostics stillTrue(const Network& network, const Diagnostics& of_reader,
                      const std::vector<std::string>& remembered) {
    Diagnostics all;
    merge(all, of_reader);
    std::vector<std::string> told = sentencesOf(of_reader);
    for (const std::string& text : remembered) {
        if (std::ranges::count(told, text) == 0) {
            const bool warns = std::ranges::count(network.settings.import_warnings, text) > 0;
            all.push_back({"general", warns ? Severity::Warning : Severity::Notice, text});
            told.push_back(text);
        }
    }
    std::erase_if(all, [&](const Diagnostic& each) {
        return isStandInWarning(each.text) || isResolved(network, each.text);
    });
    return all;
}

}  // namespace

Diagnostics importDiagnostics(const Network& network, const Diagnostics& of_reader) {
    std::vector<std::string> remembered = network.settings.import_notices;
    remembered.insert(remembered.end(), network.settings.import_warnings.begin(),
                      network.settings.import_warnings.end());
    return stillTrue(network, of_reader, remembered);
}

Diagnostics importWarningsAnd(const Network& network, const Diagnostics& of_reader) {
    return stillTrue(network, of_reader, network.settings.import_warnings);
}

}  // namespace switchplan

#include "core/io/draft/source_impedance.h"

#include <complex>
#include <map>
#include <numbers>

#include "core/io/draft/electrics.h"
#include "core/network/walk.h"

namespace switchplan::io {
namespace {

/// A way from the grid to a node. The impedance is in per unit of 1 MVA.
struct Infeed {
    std::complex<double> impedance;
    std::optional<double> rating_kva;
    /// A tap changer at its end holds the voltage, whatever lies before.
    bool is_regulated = false;

    Infeed followedBy(const Infeed& next) const {
        return {next.is_regulated ? 0 : impedance + next.impedance,
                rating_kva && next.rating_kva ? std::min(rating_kva, next.rating_kva)
                                              : std::max(rating_kva, next.rating_kva)};
    }

    Infeed beside(const Infeed& other) const {
        const std::complex<double> sum = impedance + other.impedance;
        return {
            std::abs(sum) > 0 ? impedance * other.impedance / sum : 0,
            rating_kva && other.rating_kva ? std::optional(*rating_kva + *other.rating_kva) : std::nullopt,
            is_regulated || other.is_regulated};
    }
};

void addBeside(std::optional<Infeed>& all, const Infeed& one) {
    all = all ? all->beside(one) : one;
}

Infeed infeedOf(const Line& line, const LineFacts& facts) {
    const double kv = facts.voltage_kv;
    if (kv == 0) {
        return {.is_regulated = facts.is_regulated};
    }
    const bool is_rated = facts.branch == Branch::Link && line.ampacity_a;
    return {std::complex(line.r_ohm.value_or(0), line.x_ohm.value_or(0)) / (kv * kv),
            is_rated ? std::optional(std::numbers::sqrt3 * kv * *line.ampacity_a) : std::nullopt,
            facts.is_regulated};
}

Infeed infeedOf(const Node& supply) {
    const double kv = supply.voltage_kv.value_or(0);
    return {kv > 0 ? std::complex(supply.source_r_ohm, supply.source_x_ohm) / (kv * kv) : 0,
            supply.source_kva};
}

void giveTo(Node& node, const NodeFacts& facts, const Infeed& infeed) {
    constexpr double kNegligiblePu = 1e-6;
    const double kv = node.voltage_kv.value_or(0);
    // A voltage that the file has from a power flow holds the drop already.
    const bool drops = !facts.has_solved_voltage && std::abs(infeed.impedance) > kNegligiblePu;
    node.source_r_ohm = drops ? toSixDigits(std::max(infeed.impedance.real(), 0.0) * kv * kv) : 0;
    node.source_x_ohm = drops ? toSixDigits(infeed.impedance.imag() * kv * kv) : 0;
    node.source_kva = infeed.rating_kva ? std::optional(toSixDigits(*infeed.rating_kva)) : std::nullopt;
}

}  // namespace

void settleSourceImpedances(Draft& draft, const std::function<bool(LineIndex)>& is_inside) {
    Network& network = draft.network;
    if (std::ranges::none_of(draft.line_facts, [](const LineFacts& facts) { return facts.voltage_kv > 0; })) {
        return;
    }
    const Adjacency adjacency(network);
    std::map<NodeIndex, Infeed> reached;
    std::vector<NodeIndex> front;
    for (const NodeIndex node : network.nodes.indices()) {
        if (network.nodes[node].kind == NodeKind::Supply) {
            reached[node] = infeedOf(network.nodes[node]);
            front.push_back(node);
        }
    }
    // Step by step from the grid, so that ways of equal length which meet count as parallel.
    while (!front.empty()) {
        std::map<NodeIndex, std::optional<Infeed>> next;
        for (const NodeIndex node : front) {
            std::map<NodeIndex, std::optional<Infeed>> banks;
            for (const LineIndex index : adjacency.linesAt(node)) {
                const Line& line = network.lines[index];
                if (!line.isOpen() && !reached.contains(line.otherEnd(node)) && is_inside(index)) {
                    addBeside(banks[line.otherEnd(node)], infeedOf(line, draft.line_facts[index]));
                }
            }
            for (const auto& [far, bank] : banks) {
                addBeside(next[far], reached[node].followedBy(*bank));
            }
        }
        front.clear();
        for (const auto& [node, infeed] : next) {
            reached[node] = *infeed;
            front.push_back(node);
        }
    }
    for (const auto& [node, infeed] : reached) {
        giveTo(network.nodes[node], draft.node_facts[node], infeed);
    }
}

}  // namespace switchplan::io

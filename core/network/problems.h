#pragma once

#include <string>
#include <vector>

#include "core/base/diagnostic.h"
#include "core/network/network.h"

namespace switchplan {

class Adjacency;

/// Something wrong with a network, or assumed about it, with the elements concerned.
struct Problem {
    enum class Kind : std::uint8_t {
        // These make the network invalid.
        BadFigure,
        NoSupply,
        /// `lines` starts with the line farthest from the supply, the natural one to open.
        Loop,
        /// A tree can be built, but no study of it means anything.
        NothingSupplied,
        /// The electrical check is on, and the normal state has no power flow.
        NoFlow,
        // The others are warnings: they put the figures in doubt.
        Unsupplied,
        DeadTie,
        NoLength,
        NoRepairTime,
        UnknownLineType,
        StandIn,
        NoCost,
        /// A figure or an index far outside what real networks have.
        Implausible,
        /// The fit to recorded outages is in doubt.
        DoubtfulFit,
        // These change no figure.
        LooseNodes,
        FlawedCandidate,
        /// The electrical check is off, and could not be made.
        Unchecked,
        /// Tells that the model is fitted to recorded outages, or could be.
        Records,
    };

    Kind kind;
    std::string message;
    std::vector<NodeIndex> nodes;
    std::vector<LineIndex> lines;
    /// Empty for the code of its kind.
    std::string code;
    std::map<std::string, std::string> arguments;
    std::optional<Remedy> remedy;
    /// For one that no element of the network locates.
    Diagnostic::Location place;

    static Problem of(Kind kind, Diagnostic diagnostic);

    bool isError() const { return kind <= Kind::NoFlow; }
    bool isWarning() const { return !isError() && kind < Kind::LooseNodes; }
};

/// Its place is the first of its lines and the first of its nodes.
Diagnostic diagnosticOf(const Problem& problem, const Network& network);

/// The problems that keep a tree from being built.
std::vector<Problem> findErrors(const Network& network, const Adjacency& adjacency);
/// The errors, and then the others that show without a tree. checkPlausibility() has the rest.
std::vector<Problem> findProblems(const Network& network, const Adjacency& adjacency);
std::vector<Problem> findProblems(const Network& network);

/// The indices of the items that pass the test.
template <typename ItemIndex, typename Item, typename Test>
std::vector<ItemIndex> indicesWhere(const IndexedVector<ItemIndex, Item>& items, Test test) {
    std::vector<ItemIndex> chosen;
    for (const ItemIndex index : items.indices()) {
        if (test(items[index])) {
            chosen.push_back(index);
        }
    }
    return chosen;
}

/// Adds the problem if it concerns any element, with their first ids in place of the {} in its message.
void addIfAny(std::vector<Problem>& problems, const Network& network, Problem problem);

/// Whether a load, length, rate or time is usable: not negative, and finite with room to spare.
bool isValidFigure(double value);

}  // namespace switchplan

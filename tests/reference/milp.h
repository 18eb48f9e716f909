#pragma once

#include <optional>
#include <string>

#include "core/network/tree.h"

namespace switchplan::test {

/// Whether the solver `cbc` is on the path.
bool hasCbc();

/// The usual mixed-integer programme for switch placement. It has a binary x for each admissible position.
/// For each term and each pair of a fault and a load it has a variable y, which costs exposure × weight and
/// is forced to 1 unless a helpful switch lies between the two:
///     y + Σ x >= 1.
/// A switch helps if the fault is behind it and the load is not, or if only the load is and it can be
/// back-fed.
class Milp {
public:
    /// The tree must outlive the programme. Throws std::invalid_argument for a network with a ring.
    Milp(const Tree& tree, const StudySettings& settings);

    /// The optimal index with up to p switches, by CBC on one thread. None if the time runs out first.
    std::optional<double> solve(std::size_t p, double seconds) const;

private:
    class FeederWriter;

    const Tree& tree_;
    Index index_;
    /// The cost of the pairs that no switch can part.
    double constant_ = 0;
    std::size_t pairs_ = 0;
    /// Sections of the LP file.
    std::string objective_;
    std::string constraints_;
    std::string switch_count_;
    std::string binaries_;
};

}  // namespace switchplan::test

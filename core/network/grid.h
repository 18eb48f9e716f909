#pragma once

#include <complex>

#include "core/network/tree.h"

namespace switchplan {

/// Whether some supply has a voltage and some line an impedance or an ampacity, so that a flow can tell
/// anything.
bool hasElectricalData(const Network& network);

/// The electrical side of a network: its lines' figures in force, and its power flow in the normal state.
class Grid {
public:
    struct Branch {
        std::optional<double> r_ohm;
        std::optional<double> x_ohm;
        std::optional<double> ampacity_a;
        std::optional<double> phases;
    };

    /// The tree must be that of the whole network, and both must outlive the grid. Throws Error, with the
    /// likely cause, if a feeder has no voltage or no flow.
    Grid(const Network& network, const Tree& tree);

    const Network& network() const { return network_; }
    const Tree& tree() const { return tree_; }
    const Branch& operator[](LineIndex line) const { return branches_[line]; }
    double kilovoltsOf(std::uint32_t feeder) const;

    double lossKw() const { return loss_kw_; }
    /// 0 for a node that is not supplied.
    double voltagePu(NodeIndex node) const { return voltages_pu_[node]; }
    /// 0 for a line that has neither an impedance nor an ampacity.
    double currentA(LineIndex line) const { return currents_a_[line]; }
    /// The current as a share of the ampacity, if there is one.
    std::optional<double> loading(LineIndex line) const;
    /// The first of the supplied nodes with the lowest voltage.
    NodeIndex lowestNode() const { return lowest_; }

    /// What a feeder draws from its supply, and all that a main supply gives, in kW and kvar with the losses.
    std::complex<double> demandOf(std::uint32_t feeder) const { return demands_kva_[feeder]; }
    std::complex<double> demandAt(NodeIndex supply) const;

    /// The median over the length of the lines that have an impedance, in ohms per km. Nothing if there are
    /// none.
    std::optional<double> typicalImpedance() const;

private:
    /// For feeders of one supply, from `first` to before `end`.
    void solveFeeders(std::uint32_t first, std::uint32_t end);
    std::string whyNoFlow(std::uint32_t feeder) const;

    const Network& network_;
    const Tree& tree_;
    IndexedVector<LineIndex, Branch> branches_;
    IndexedVector<NodeIndex, double> voltages_pu_;
    IndexedVector<LineIndex, double> currents_a_;
    std::vector<std::complex<double>> demands_kva_;
    double loss_kw_ = 0;
    NodeIndex lowest_{};
};

}  // namespace switchplan

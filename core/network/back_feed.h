#pragma once

#include "core/network/wiring.h"

namespace switchplan {

/// What keeps a tie from feeding all behind a position.
struct Obstacle {
    enum class Kind : std::uint8_t { Capacity, Phases, Voltage, Current, NoFlow };

    Kind kind = Kind::NoFlow;
    /// The node with the voltage, the line with the current or with too few phases, or else the tie.
    NodeOrLine element;
    /// In kW, phases, per unit or amperes.
    double value = 0;
    double limit = 0;
};

/// The back-feeds through one end of a tie. There is one for each *step*: each position on the way from the
/// tie towards the supply, the nearest first. It opens the line there, closes the tie, and leaves all load
/// on.
class BackFeed {
public:
    /// The grid and the end must outlive it.
    BackFeed(const Grid& grid, std::uint32_t feeder, const TieEnd& end);

    int steps() const { return static_cast<int>(path_.size()); }
    /// The element below the step's position.
    const Element& elementAt(int step) const { return feeder_.elements[path_[step]]; }
    /// All behind the step's position.
    double loadKwAt(int step) const { return loads_kw_[step]; }

    /// See TieEnd::refused. The tie's capacity plays no part in it.
    std::vector<ElementIndex> refused() const;
    /// Solves this step alone. Nothing if it passes, also by capacity.
    std::optional<Obstacle> obstacleAt(int step) const;

    struct Station {
        NodeIndex node{};
        double km = 0;
        double voltage_pu = 0;
        bool is_back_fed = false;
    };
    /// From the source through the tie to the back-fed node with the lowest voltage. Empty if there is no
    /// flow.
    std::vector<Station> profileAt(int step) const;

private:
    /// The node from which the tie is fed: the far end of an open line, or the alternative supply itself.
    NodeIndex feedingNode() const;
    std::optional<Place> feedingPlace() const;
    NodeIndex source() const;
    void wireSource();
    flow::BusIndex wireFeedingSide();
    std::vector<flow::Cases> casesInRing() const;
    void wireStep(int step, std::vector<flow::BusIndex>& buses, flow::BusIndex at);
    void narrowTo(LineIndex line);
    void requirePhases(LineIndex line, int step);

    const Grid& grid_;
    const Feeder& feeder_;
    const TieEnd& end_;
    double kilovolts_;
    std::vector<ElementIndex> path_;
    std::vector<double> loads_kw_;
    Wiring wiring_;
    /// The buses from here on are back-fed.
    std::size_t first_fed_ = 0;
    /// The line with the fewest phases on the new path, as far as it is wired.
    std::optional<LineIndex> narrowest_;
    /// The first step that lacks phases. All later ones do too.
    std::optional<std::pair<int, Obstacle>> lack_of_phases_;
};

}  // namespace switchplan

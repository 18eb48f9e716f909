#pragma once

#include <map>

#include "core/io/draft/draft.h"
#include "core/io/gis/line_finder.h"
#include "core/io/input/id_index.h"

namespace switchplan::io::gis::bdgd {

/// A row of UNSEMT.
struct SwitchUnit {
    std::string id;
    std::array<std::string, 2> pacs;
    std::vector<Point> place;
    DeviceType type = DeviceType::Manual;
    bool is_remote = false;
    /// It changes over by itself.
    bool transfers = false;
};

/// The open switches of all feeders, which become the ties of those that are read.
class OpenSwitches {
public:
    void add(SwitchUnit unit);
    /// For a line or a closed switch of a feeder that is not read, once all open switches are added.
    void noteNeighbour(const std::string& feeder, const std::array<std::string, 2>& pacs,
                       const std::vector<Point>& points);
    bool hasAnyAt(const std::string& pac) const { return neighbours_by_pac_.contains(pac); }

    /// Most open switches name only one live node. Their far side is the other line that ends at the same
    /// place.
    void addTies(Draft& draft, const IdMap<NodeIndex>& nodes, Metric metric, Reading& reading) const;

private:
    /// The feeder, of those that are not read, that has a line at the switch. Empty if there is none.
    std::string neighbourOf(const SwitchUnit& unit) const;

    std::vector<SwitchUnit> units_;
    /// For the place and the nodes of each switch, the feeder that ends there and is not read, or empty.
    std::map<std::pair<double, double>, std::string> neighbours_at_;
    std::map<std::string, std::string> neighbours_by_pac_;
};

IndexedVector<NodeIndex, std::uint32_t> degreesOf(const Network& network);

}  // namespace switchplan::io::gis::bdgd

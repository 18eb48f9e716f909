#include "core/io/gis/joining.h"

#include <utility>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/io/draft/adjustments.h"
#include "core/io/draft/node_groups.h"
#include "core/io/gis/circuits.h"
#include "core/io/gis/grid_cells.h"
#include "core/io/input/id_index.h"

namespace switchplan::io::gis {
namespace {

/// Numbers places, so that those within a tolerance share their number.
class PlaceNumbers {
public:
    PlaceNumbers(std::size_t most, Metric metric, double tolerance_m)
        : metric_(metric),
          tolerance_m_(tolerance_m),
          // Cells far wider than the tolerance let most searches look at one bucket only.
          cells_(metric, std::max(32 * tolerance_m, 0.01), most),
          firsts_(cells_.buckets(), kNone) {}

    std::optional<NodeIndex> find(Point place) const {
        std::optional<NodeIndex> nearest;
        double least_m = tolerance_m_;
        cells_.forEachBucketNear(place, tolerance_m_, [&](std::size_t bucket) {
            for (std::uint32_t number = firsts_[bucket]; number != kNone; number = nexts_[number]) {
                if (const double metres = metric_.between(place, places[number]); metres <= least_m) {
                    least_m = metres;
                    nearest = NodeIndex{number};
                }
            }
        });
        return nearest;
    }

    NodeIndex insert(Point place) {
        if (const std::optional<NodeIndex> known = find(place)) {
            return *known;
        }
        const auto number = static_cast<std::uint32_t>(places.size());
        nexts_.push_back(std::exchange(firsts_[cells_.bucketOf(place)], number));
        places.push_back(place);
        return NodeIndex{number};
    }

    std::vector<Point> places;

private:
    static constexpr std::uint32_t kNone = UINT32_MAX;

    Metric metric_;
    double tolerance_m_;
    GridCells cells_;
    /// The places of one bucket form a chain: each bucket's latest place, and each place's predecessor.
    std::vector<std::uint32_t> firsts_;
    std::vector<std::uint32_t> nexts_;
};

bool isBranches(const Source& source) {
    return source.use == Source::Use::Branches;
}

Joining byFields(const std::vector<Source>& sources) {
    Joining joining{Join::Fields};
    IdMap<NodeIndex> nodes;
    std::uint32_t last = 0;  // Where the latest name was found. The next is often close by.
    // An empty name is never looked up, so each such end gets a node of its own.
    const auto node_named = [&](std::string_view name) {
        if (const NodeIndex* const known = name.empty() ? nullptr : nodes.findInTurn(name, last)) {
            return *known;
        }
        const auto node = static_cast<NodeIndex>(joining.names.size());
        joining.names.push_back(name);
        nodes.insert(name, node);
        return node;
    };
    for (const Source& source : sources) {
        if ((isBranches(source) || source.role == LayerRole::Devices) && source.table->meanings().hasEnds()) {
            const table::Field* const from = source.table->find(Column::From);
            const table::Field* const to = source.table->find(Column::To);
            nodes.reserve(nodes.size() + source.size());
            for (std::uint32_t row = 0; row < source.size(); ++row) {
                joining.strokes.push_back({&source, row, source.pointsOf(row),
                                           node_named(source.textOf(row, from)),
                                           node_named(source.textOf(row, to))});
            }
        }
    }
    return joining;
}

/// The inner points that several strokes have, where that connects them.
std::vector<Point> sharedInnerPoints(const std::vector<Joining::Stroke>& strokes) {
    std::map<std::pair<double, double>, const Joining::Stroke*> owners;
    std::vector<Point> shared;
    for (const Joining::Stroke& stroke : strokes) {
        for (std::size_t i = 1; stroke.source->layer->joins_at_shared_points && i + 1 < stroke.points.size();
             ++i) {
            if (const Point point = stroke.points[i];
                owners.try_emplace({point.x, point.y}, &stroke).first->second != &stroke) {
                shared.push_back(point);
            }
        }
    }
    return shared;
}

std::vector<Point> placesOfSupplies(const std::vector<Source>& sources, const ReadOptions& options) {
    std::vector<Point> places;
    for (const Source& source : sources) {
        for (std::size_t row = 0; source.role == LayerRole::Supplies && row < source.size(); ++row) {
            places.insert(places.end(), source.pointsOf(row).begin(),
                          source.pointsOf(row).begin() + (source.pointsOf(row).empty() ? 0 : 1));
        }
    }
    for (const std::string& text : options.supplies) {
        if (const std::optional<Point> place = parsePlace(text)) {
            places.push_back(*place);
        }
    }
    return places;
}

Joining byGeometry(const std::vector<Source>& sources, Metric metric, double snap_m,
                   const ReadOptions& options) {
    Joining joining{Join::Geometry};
    for (const Source& source : sources) {
        for (std::uint32_t row = 0; isBranches(source) && source.layer != nullptr && row < source.size();
             ++row) {
            for (std::size_t part = source.layer->feature_starts[row];
                 part < source.layer->feature_starts[row + 1]; ++part) {
                joining.strokes.push_back({&source, row, source.layer->part(part)});
            }
        }
    }
    const std::vector<Point> shared = sharedInnerPoints(joining.strokes);
    PlaceNumbers nodes(2 * joining.strokes.size() + shared.size(), metric, snap_m);
    for (Joining::Stroke& stroke : joining.strokes) {
        stroke.from = nodes.insert(stroke.points.front());
        stroke.to = nodes.insert(stroke.points.back());
    }
    for (const Point point : shared) {
        nodes.insert(point);
    }
    // A branch may start in the middle of another line. That shows only once all the ends have their nodes.
    for (std::uint32_t number = 0; number < joining.strokes.size(); ++number) {
        const Joining::Stroke& stroke = joining.strokes[number];
        NodeIndex last = stroke.from;
        for (std::uint32_t point = 1; point + 1 < stroke.points.size(); ++point) {
            if (const std::optional<NodeIndex> node = nodes.find(stroke.points[point]);
                node && node != last && node != stroke.to) {
                joining.touches.push_back({number, point, *node});
                last = *node;
            }
        }
    }
    joining.places = std::move(nodes.places);
    separateCircuits(joining, placesOfSupplies(sources, options), metric);
    return joining;
}

/// Counts the separate parts and the loops that a way of joining leaves.
struct Connection {
    std::size_t parts = 0;
    std::size_t loops = 0;

    explicit Connection(const Joining& joining) : parts(joining.nodes()) {
        NodeGroups groups(joining.nodes());
        const auto link = [&](NodeIndex a, NodeIndex b) {
            groups.groupOf(a) == groups.groupOf(b) ? ++loops : --parts;
            groups.join(a, b);
        };
        for (const Joining::Stroke& stroke : joining.strokes) {
            link(stroke.from, stroke.to);
        }
        for (const Joining::Touch& touch : joining.touches) {
            link(joining.strokes[touch.stroke].from, touch.node);
        }
    }

    /// A radial network has one part for each supply, and no loops but those through its open points.
    std::size_t flaws(std::size_t supplies) const {
        return std::max(parts, supplies) - std::min(parts, supplies) + loops;
    }
};

std::size_t suppliesIn(const std::vector<Source>& sources, const ReadOptions& options) {
    std::size_t count = 0;
    for (const Source& source : sources) {
        count += source.role == LayerRole::Supplies ? source.size() : 0;
    }
    return std::max<std::size_t>(options.supplies.empty() ? count : options.supplies.size(), 1);
}

}  // namespace

Joining joinLines(const std::vector<Source>& sources, Metric metric, double snap_m, Reading& reading) {
    const auto first_unfit_for = [&](Join way) {
        return std::ranges::find_if(sources, [&](const Source& source) {
            return isBranches(source) &&
                   (way == Join::Fields ? !source.table->meanings().hasEnds() : source.layer == nullptr);
        });
    };
    const bool all_have_fields = first_unfit_for(Join::Fields) == sources.end();
    const bool all_have_geometry = first_unfit_for(Join::Geometry) == sources.end();
    const std::optional<Join> asked = reading.options().join;
    const Join way = asked.value_or(all_have_fields ? Join::Fields : Join::Geometry);
    if (const auto unfit = first_unfit_for(way); unfit != sources.end()) {
        reading.ask(
            "join_not_possible",
            fmt::format(fmt::runtime(way == Join::Fields
                                         ? "{} has no fields for the ends of its lines."
                                         : "{} has lines without geometry, so all must join by fields."),
                        inQuotes(unfit->table->name)),
            way == Join::Fields ? Remedy{"",
                                         {{Setting::Columns, "HEADER=from"},
                                          {Setting::Columns, "HEADER=to"},
                                          {Setting::Join, "geometry"}}}
                                : Remedy{"", {{Setting::Join, "fields"}}},
            {{"layer", unfit->table->name}});
    }
    Joining joining =
        way == Join::Fields ? byFields(sources) : byGeometry(sources, metric, snap_m, reading.options());
    // Where both ways are open, the fields count unless the geometry gives a more nearly radial network.
    std::string reason;
    if (!asked && all_have_fields && all_have_geometry) {
        const std::size_t supplies = suppliesIn(sources, reading.options());
        if (const Connection of_fields(joining); of_fields.flaws(supplies) > 0) {
            Joining by_geometry = byGeometry(sources, metric, snap_m, reading.options());
            if (Connection(by_geometry).flaws(supplies) < of_fields.flaws(supplies)) {
                joining = std::move(by_geometry);
                reason =
                    fmt::format(", as their fields give {} and {}", counted(of_fields.parts, "part", "parts"),
                                counted(of_fields.loops, "loop", "loops"));
            }
        }
    }
    reading
        .notice(
            "join_method",
            joining.by == Join::Fields
                ? "The lines are joined by the fields that name their ends."
                : fmt::format("The lines are joined by geometry, where they end within {} m of another{}.",
                              exactNumber(snap_m), reason),
            joining.by == Join::Fields ? Remedy{"To change this", {{Setting::Join}}}
                                       : Remedy{"To change this", {{Setting::Join}, {Setting::Snap}}})
        .with("join", nameOf(joining.by));
    if (!joining.shared_poles.empty()) {
        reading.notice(
            "circuits_kept_apart",
            "Lines of different feeders share a route or cross at a pole, and are not connected there.");
    }
    return joining;
}

}  // namespace switchplan::io::gis

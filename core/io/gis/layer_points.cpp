#include "core/io/gis/layer_points.h"

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/io/draft/node_groups.h"
#include "core/io/table/subjects.h"

namespace switchplan::io::gis {
namespace {

/// Within this of a node, a load or a supply is at that node.
constexpr double kSamePoleM = 1;
/// Beyond this from a line, it may well belong to another.
constexpr double kDoubtfulM = 50;
constexpr double kFarthestM = 2000;

Extent outlineOf(std::span<const Point> points) {
    Extent extent;
    for (const Point point : points) {
        extent.include(point);
    }
    return extent;
}

class PointPlacer {
public:
    PointPlacer(Draft& draft, Join joined_by, Metric metric, LayerRows& rows, Reading& reading)
        : draft_(draft),
          network_(draft.network),
          has_named_nodes_(joined_by == Join::Fields),
          metric_(metric),
          rows_(rows),
          reading_(reading) {
        named_.reserve(has_named_nodes_ ? network_.nodes.size() : 0);
        for (const NodeIndex node : IndexRange<NodeIndex>(has_named_nodes_ ? network_.nodes.size() : 0)) {
            named_.insert(network_.nodes[node].id, node);
        }
    }

    /// By its key where the lines have named nodes, and else by its place.
    void find(const Source& source) {
        for (std::uint32_t row = 0; row < source.size(); ++row) {
            const std::string_view key = source.textOf(row, source.key != nullptr ? source.key : source.id);
            const std::span<const Point> points = source.pointsOf(row);
            if (const NodeIndex* const node = key.empty() ? nullptr : named_.find(key);
                node != nullptr && agreesWithLocation(source, *node, points)) {
                found_.push_back({&source, row, *node});
                std::optional<Point>& place = network_.nodes[*node].location;
                place = place || points.empty() ? place : points.front();
            } else if (const std::optional<Spot> spot = points.empty() ? std::nullopt : spotOf(source, row)) {
                found_.push_back({&source, row, std::nullopt, cuts_.size()});
                cuts_.push_back({*spot});
                if (spot->distance_m > kDoubtfulM + radiusOf(points)) {
                    distant_.push_back(source.nameOf(row));
                }
            } else {
                lost_.push_back(source.nameOf(row));
            }
            reading_.control().throwIfStopped();
        }
    }

    /// Only a device's exact place tells which branch it is on.
    void cut(double snap_m) {
        for (const Found& point : found_) {
            if (!point.node && point.source->role != LayerRole::Devices) {
                moveToNearEnd(cuts_[point.cut].spot);
            }
        }
        cutLines(draft_, cuts_, metric_, snap_m);
        for (Found& point : found_) {
            point.node = point.node ? point.node : cuts_[point.cut].node;
        }
    }

    /// Unless tables tell more of them, transformers without any figures count as one customer each.
    std::vector<PointDevice> describe(bool has_tables) {
        bool are_bare_loads = false;
        std::vector<PointDevice> devices;
        IndexedVector<NodeIndex, bool> is_renamed(network_.nodes.size());
        std::optional<table::RowReader> row;
        for (const auto& [source, number, node, cut] : found_) {
            if (!row || &row->table() != source->table) {
                row.emplace(rows_.readerOf(*source));
                are_bare_loads =
                    table::subjectNamedBy(source->table->name) == Subject::Transformers &&
                    !source->table->meanings().hasAny({Column::Load, Column::Customers, Column::CustomerId});
            }
            row->moveTo(number);
            if (source->role == LayerRole::Devices) {
                devices.push_back(rows_.deviceIn(*row, *source, number));
                devices.back().node = *node;
                continue;
            }
            const bool is_pole = !has_named_nodes_ || offset(*node) >= named_.size();
            if (is_pole && !is_renamed[*node] &&
                (source->id != nullptr || source->role == LayerRole::Supplies)) {
                network_.nodes[*node].id = source->nameOf(number);
                is_renamed[*node] = true;
            }
            rows_.describeNode(*row, *node);
            if (are_bare_loads && !has_tables) {
                draft_.addLoad(*node, 0);
            }
            if (source->role == LayerRole::Supplies) {
                feedOtherPartsFrom(*row, source->pointsOf(number));
            }
        }
        return devices;
    }

    void readTableAbout(const Source& source) {
        IdMap<NodeIndex> points;
        for (const Found& point : found_) {
            for (const table::Field* const field : {point.source->id, point.source->key}) {
                points.insert(point.source->textOf(point.row, field), *point.node);
            }
        }
        std::vector<std::string> unknown;
        table::RowReader row = rows_.readerOf(source);
        for (std::size_t number = 0; number < source.size(); ++number) {
            const std::string_view key = source.textOf(number, source.key);
            const NodeIndex* const node = points.find(key) != nullptr ? points.find(key) : named_.find(key);
            row.moveTo(number);
            if (node != nullptr && !key.empty()) {
                rows_.describeNode(row, *node);
            } else {
                unknown.emplace_back(key);
            }
        }
        reading_.warnOf("rows_of_unknown_nodes", unknown, "row is", "rows are",
                        "{0} left out, as no point or node has the id: {1}.");
    }

    void tell() const {
        reading_.warnOf(
            {"points_far_from_lines", ItemKind::Node}, distant_, "point lies", "points lie",
            fmt::format("{{0}} more than {} m from any line, and the nearest is assumed to feed each: {{1}}.",
                        kDoubtfulM),
            Remedy{"If a layer of lines is missing", {{Setting::FurtherFiles}}});
        reading_.warnOf(
            "points_left_out", lost_, "point is", "points are",
            fmt::format("{{0}} left out, with no line within {} km: {{1}}. Check the coordinate system of "
                        "their layer.",
                        kFarthestM / 1000));
    }

private:
    struct Found {
        const Source* source = nullptr;
        std::uint32_t row = 0;
        std::optional<NodeIndex> node;
        std::size_t cut = 0;
    };

    /// A point's own id may be a node's by chance.
    bool agreesWithLocation(const Source& source, NodeIndex node, std::span<const Point> points) const {
        const std::optional<Point>& place = network_.nodes[node].location;
        return source.key != nullptr || points.empty() || !place ||
               metric_.between(*place, points.front()) <= kDoubtfulM;
    }

    double radiusOf(std::span<const Point> points) const {
        const Extent outline = outlineOf(points);
        return metric_.between(outline.low, outline.high) / 2;
    }

    std::optional<Spot> spotOf(const Source& source, std::size_t row) {
        const std::span<const Point> points = source.pointsOf(row);
        if (!finder_) {
            finder_.emplace(network_, metric_);
        }
        const Point place = outlineOf(points).centre();
        std::optional<Spot> spot = finder_->nearest(place, kFarthestM + radiusOf(points));
        if (const std::uint32_t circuit = source.circuitOf(row);
            spot && circuit != 0 && draft_.line_facts[spot->line].circuit != circuit) {
            // Of two circuits on one route, it belongs to the one that it names.
            spot = finder_
                       ->nearest(place, spot->distance_m + kSamePoleM,
                                 [&](LineIndex line) { return draft_.line_facts[line].circuit == circuit; })
                       .value_or(*spot);
        }
        if (spot && source.role == LayerRole::Supplies) {
            // A feeder starts at its substation, even if it then runs past that.
            const std::vector<std::pair<double, Position>> ends = looseEndsNear(points);
            if (!ends.empty() && spot->distance_m > kSamePoleM) {
                spot = Spot{ends.front().second.line, 0, 0, *network_.nodes[ends.front().second.at].location,
                            ends.front().first};
            }
        }
        return spot;
    }

    void moveToNearEnd(Spot& spot) const {
        const Line& line = network_.lines[spot.line];
        const Point from = *network_.nodes[line.from].location;
        const Point to = *network_.nodes[line.to].location;
        const Point end = metric_.between(spot.place, from) <= metric_.between(spot.place, to) ? from : to;
        spot.place = metric_.between(spot.place, end) <= kSamePoleM ? end : spot.place;
    }

    /// Those in a substation's yard, with their distances, the nearest first.
    std::vector<std::pair<double, Position>> looseEndsNear(std::span<const Point> substation) {
        if (!loose_ends_) {
            IndexedVector<NodeIndex, std::uint32_t> degrees(network_.nodes.size());
            for (const Line& line : network_.lines) {
                ++degrees[line.from];
                ++degrees[line.to];
            }
            loose_ends_.emplace();
            for (const LineIndex line : network_.lines.indices()) {
                for (const NodeIndex end : {network_.lines[line].from, network_.lines[line].to}) {
                    if (const std::optional<Point>& place = network_.nodes[end].location;
                        degrees[end] == 1 && place) {
                        loose_ends_->emplace_back(*place, Position{line, end});
                    }
                }
            }
        }
        const Point centre = outlineOf(substation).centre();
        const double yard_m = kDoubtfulM + radiusOf(substation);
        std::vector<std::pair<double, Position>> ends;
        for (const auto& [place, end] : *loose_ends_) {
            if (const double metres = metric_.between(place, centre); metres <= yard_m) {
                ends.emplace_back(metres, end);
            }
        }
        std::ranges::sort(ends);
        return ends;
    }

    /// Feeders are often drawn from their own bays, and do not meet.
    void feedOtherPartsFrom(table::RowReader& row, std::span<const Point> substation) {
        if (!parts_) {
            parts_.emplace(NodeGroups::islandsOf(network_));
            for (const Found& point : found_) {
                if (point.source->role == LayerRole::Supplies) {
                    supplied_.insert(parts_->groupOf(*point.node));
                }
            }
        }
        for (const auto& end :
             substation.empty() ? std::vector<std::pair<double, Position>>() : looseEndsNear(substation)) {
            if (supplied_.insert(parts_->groupOf(end.second.at)).second) {
                rows_.describeNode(row, end.second.at);
                reading_
                    .notice("supply_connection_assumed",
                            fmt::format("The part with line {} ends {} m from a supply, and is assumed to be "
                                        "fed from there.",
                                        inQuotes(network_.lines[end.second.line].id),
                                        readableNumber(end.first, 2)))
                    .with("distance_m", end.first)
                    .place.line = network_.lines[end.second.line].id;
            }
        }
    }

    Draft& draft_;
    Network& network_;
    bool has_named_nodes_;
    Metric metric_;
    LayerRows& rows_;
    Reading& reading_;
    IdMap<NodeIndex> named_;
    std::vector<Found> found_;
    std::vector<Cut> cuts_;
    std::vector<std::string> distant_;
    std::vector<std::string> lost_;
    // These are made on first use.
    std::optional<LineFinder> finder_;
    std::optional<std::vector<std::pair<Point, Position>>> loose_ends_;
    std::optional<NodeGroups> parts_;
    std::set<NodeIndex> supplied_;
};

}  // namespace

std::vector<PointDevice> addPoints(Draft& draft, Join joined_by, const std::vector<Source>& sources,
                                   Metric metric, double snap_m, LayerRows& rows, Reading& reading) {
    PointPlacer placer(draft, joined_by, metric, rows, reading);
    for (const LayerRole role : {LayerRole::Supplies, LayerRole::Loads, LayerRole::Devices}) {
        for (const Source& source : sources) {
            const bool is_line_already =
                role == LayerRole::Devices && joined_by == Join::Fields && source.table->meanings().hasEnds();
            if (source.use == Source::Use::Points && source.role == role && !is_line_already) {
                placer.find(source);
            }
        }
    }
    placer.cut(snap_m);
    std::vector<PointDevice> devices =
        placer.describe(std::ranges::count(sources, Source::Use::AboutPoints, &Source::use) > 0);
    for (const Source& source : sources) {
        if (source.use == Source::Use::AboutPoints) {
            placer.readTableAbout(source);
        }
    }
    placer.tell();
    return devices;
}

void cutAtChosenSupplies(Draft& draft, Metric metric, const ReadOptions& options) {
    std::optional<LineFinder> finder;
    std::vector<Cut> cuts;
    for (const std::vector<std::string>* const texts : {&options.supplies, &options.alt_supplies}) {
        for (const std::string& text : *texts) {
            const std::optional<Point> place = parsePlace(text);
            if (place && !finder) {
                finder.emplace(draft.network, metric);
            }
            if (const std::optional<Spot> spot = place ? finder->nearest(*place, kFarthestM) : std::nullopt) {
                cuts.push_back({*spot});
            }
        }
    }
    cutLines(draft, cuts, metric, kDoubtfulM);  // Nobody clicks or types a place to the metre.
}

}  // namespace switchplan::io::gis

#include "core/io/gis/gaps.h"

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/io/draft/node_groups.h"
#include "core/network/walk.h"

namespace switchplan::io::gis {
namespace {

/// Anything wider is no slip of the pen.
constexpr double kWidestGapM = 500;

struct Gap {
    NodeIndex end{};
    Spot spot;
};

/// What lines hold together, open or closed. All that has a main supply is one part.
class Parts {
public:
    explicit Parts(const Network& network)
        : network_(network), groups_(network.nodes.size()), degrees_(network.nodes.size()) {
        for (const Line& line : network.lines) {
            groups_.join(line.from, line.to);
            ++degrees_[line.from];
            ++degrees_[line.to];
        }
        for (const NodeIndex node : network.nodes.indices()) {
            if (network.nodes[node].kind == NodeKind::Supply && degrees_[node] > 0) {
                groups_.join(supply_.value_or(node), node);
                supply_ = node;
            }
        }
    }

    bool hasSupply() const { return supply_.has_value(); }
    NodeIndex of(LineIndex line) { return groups_.groupOf(network_.lines[line].from); }
    bool isSupplied(LineIndex line) { return supply_ && of(line) == groups_.groupOf(*supply_); }
    bool areApart(NodeIndex node, LineIndex line) { return groups_.groupOf(node) != of(line); }

    /// False if both sides are one part already.
    bool close(const Gap& gap) {
        const bool is_new = areApart(gap.end, gap.spot.line);
        groups_.join(gap.end, of(gap.spot.line));
        return is_new;
    }

    /// From each loose end to the nearest other part, the narrowest first.
    std::vector<Gap> gaps(Metric metric, double widest_m) {
        IndexedVector<NodeIndex, std::size_t> sizes(network_.nodes.size());
        for (const LineIndex line : network_.lines.indices()) {
            ++sizes[of(line)];
        }
        const auto largest = static_cast<NodeIndex>(std::ranges::max_element(sizes) - sizes.begin());
        if (sizes.empty() || sizes[largest] == network_.lines.size()) {
            return {};
        }
        // Most ends are of the largest part, and should not have to look through its own lines.
        const LineFinder all(network_, metric);
        const LineFinder lesser(network_, metric, [&](LineIndex line) { return of(line) != largest; });
        std::vector<Gap> found;
        for (const NodeIndex node : network_.nodes.indices()) {
            const std::optional<Point>& place = network_.nodes[node].location;
            if (degrees_[node] != 1 || !place) {
                continue;
            }
            const LineFinder& finder = groups_.groupOf(node) == largest ? lesser : all;
            if (const auto spot =
                    finder.nearest(*place, widest_m, [&](LineIndex line) { return areApart(node, line); })) {
                found.push_back({node, *spot});
            }
        }
        std::ranges::stable_sort(found, {}, [](const Gap& gap) { return gap.spot.distance_m; });
        return found;
    }

private:
    const Network& network_;
    NodeGroups groups_;
    IndexedVector<NodeIndex, std::uint32_t> degrees_;
    std::optional<NodeIndex> supply_;
};

/// The gap of the loose end at each of the options' places.
std::vector<Gap> chosenGaps(const Network& network, const std::vector<Gap>& gaps, Metric metric,
                            Reading& reading) {
    constexpr double kNearM = 5;
    std::vector<Gap> chosen;
    std::vector<std::string> missed;
    for (const Point place : reading.options().closed_gaps) {
        const auto distance = [&](const Gap& gap) {
            return metric.between(place, *network.nodes[gap.end].location);
        };
        if (const auto gap = std::ranges::min_element(gaps, {}, distance);
            gap != gaps.end() && distance(*gap) <= kNearM) {
            chosen.push_back(*gap);
        } else {
            missed.push_back(placeText(place));
        }
    }
    reading.noticeOf("no_gap_at_place", missed, "place has", "places have", "{0} no gap to close: {1}.");
    return chosen;
}

void bridge(Draft& draft, const std::vector<Gap>& gaps, Metric metric, double snap_m) {
    const Network& network = draft.network;
    std::vector<Cut> cuts;
    for (const Gap& gap : gaps) {
        const Line& line = network.lines[gap.spot.line];
        const bool is_at_end =
            std::min(metric.between(gap.spot.place, *network.nodes[line.from].location),
                     metric.between(gap.spot.place, *network.nodes[line.to].location)) <= snap_m;
        cuts.push_back(
            {gap.spot, gap.spot.distance_m <= snap_m && !is_at_end ? std::optional(gap.end) : std::nullopt});
    }
    cutLines(draft, cuts, metric, snap_m);
    for (std::size_t i = 0; i < gaps.size(); ++i) {
        if (cuts[i].node != gaps[i].end) {
            draft.addLine({.id = "gap",
                           .from = *cuts[i].node,
                           .to = gaps[i].end,
                           .length_km = rounded(gaps[i].spot.distance_m / 1000)},
                          {.has_length = true});
        }
    }
}

/// The parts without a supply, for people.
struct LooseParts {
    std::size_t count = 0;
    double km = 0;
    double all_km = 0;
    /// Such as `12 km with line "L7" at X,Y`.
    std::vector<std::string> longest;

    LooseParts(const Network& network, Parts& parts) {
        std::map<NodeIndex, std::pair<double, LineIndex>> by_part;
        for (const LineIndex line : network.lines.indices()) {
            all_km += network.lines[line].length_km;
            if (!parts.isSupplied(line)) {
                km += network.lines[line].length_km;
                by_part.try_emplace(parts.of(line), 0, line).first->second.first +=
                    network.lines[line].length_km;
            }
        }
        count = by_part.size();
        std::vector<std::pair<double, LineIndex>> ranked;
        ranked.reserve(count);
        for (const auto& part : by_part) {
            ranked.push_back(part.second);
        }
        std::ranges::sort(ranked, std::greater());
        ranked.resize(std::min(count, kMostListed));
        for (const auto& [length_km, index] : ranked) {
            const Line& line = network.lines[index];
            const std::optional<Point>& place = network.nodes[line.from].location;
            longest.push_back(fmt::format("{} km with line {}{}", readableNumber(length_km, 3),
                                          inQuotes(line.id), place ? " at " + placeText(*place) : ""));
        }
    }

    static constexpr std::size_t kMostListed = 8;
};

std::string gapSentences(const Network& network, const std::vector<Gap>& gaps) {
    if (gaps.empty()) {
        return fmt::format("No two parts come within {} m of each other.", kWidestGapM);
    }
    std::vector<std::string> nearest;
    for (const Gap& gap : std::span(gaps).first(std::min(gaps.size(), LooseParts::kMostListed))) {
        nearest.push_back(fmt::format("{} m at {}", readableNumber(gap.spot.distance_m, 2),
                                      placeText(*network.nodes[gap.end].location)));
    }
    return fmt::format("{} up to {} m wide, the narrowest first: {}.",
                       counted(gaps.size(), "gap is", "gaps are"), kWidestGapM, fmt::join(nearest, "; "));
}

void fillPreview(const Network& network, Parts& parts, MapPreview& preview) {
    constexpr std::size_t kMostLoops = 200;
    for (const Node& node : network.nodes) {
        if (node.kind == NodeKind::Supply && node.location) {
            preview.supplies.push_back(*node.location);
        }
    }
    for (const LineIndex line : network.lines.indices()) {
        if (parts.hasSupply() && !parts.isSupplied(line)) {
            preview.unsupplied.push_back(courseOnMap(network, network.lines[line]));
        }
    }
    const Walk walk(network, Adjacency(network));
    for (const LineIndex closer :
         std::span(walk.loop_closers).first(std::min(walk.loop_closers.size(), kMostLoops))) {
        if (const std::vector<Point> course = courseOnMap(network, network.lines[closer]); !course.empty()) {
            MapPreview::Loop& loop = preview.loops.emplace_back(
                MapPreview::Loop{pointAlong(course, 0.5).first, network.lines[closer].id});
            for (const LineIndex line : loopOf(network, walk, closer)) {
                loop.courses.push_back(courseOnMap(network, network.lines[line]));
            }
        }
    }
}

}  // namespace

void closeGaps(Draft& draft, Metric metric, double snap_m, Reading& reading) {
    const ReadOptions& options = reading.options();
    const double all_up_to_m = std::max(snap_m, options.close_gaps_m.value_or(0));
    if (all_up_to_m == 0 && options.closed_gaps.empty()) {
        return;
    }
    Parts parts(draft.network);
    std::vector<Gap> gaps =
        parts.gaps(metric, std::max(all_up_to_m, options.closed_gaps.empty() ? 0 : kWidestGapM));
    const std::vector<Gap> chosen = chosenGaps(draft.network, gaps, metric, reading);
    std::erase_if(gaps, [&](const Gap& gap) {
        return gap.spot.distance_m > all_up_to_m || draft.node_facts[gap.end].shares_pole;
    });
    gaps.insert(gaps.end(), chosen.begin(), chosen.end());
    std::erase_if(gaps, [&](const Gap& gap) { return !parts.close(gap); });
    bridge(draft, gaps, metric, snap_m);
    if (const auto wide =
            std::ranges::count_if(gaps, [&](const Gap& gap) { return gap.spot.distance_m > snap_m; });
        wide > 0) {
        reading
            .notice("gaps_closed", fmt::format("{} closed by a line that the layers do not have.",
                                               counted(wide, "gap is", "gaps are")))
            .with("count", static_cast<std::size_t>(wide));
    }
}

void surveyParts(const Draft& draft, Metric metric, bool needs_supply, Reading& reading,
                 MapPreview* preview) {
    const Network& network = draft.network;
    Parts parts(network);
    if (preview != nullptr) {
        fillPreview(network, parts, *preview);
    }
    const LooseParts loose(network, parts);
    const bool has_supply = parts.hasSupply();
    if (loose.count == 0 || (!has_supply && !needs_supply && loose.count == 1)) {
        return;
    }
    std::vector<Gap> gaps = parts.gaps(metric, kWidestGapM);
    std::erase_if(gaps, [&](const Gap& gap) { return !parts.close(gap); });
    for (const Gap& gap : preview == nullptr ? std::vector<Gap>() : gaps) {
        preview->gaps.push_back({*network.nodes[gap.end].location, gap.spot.place, gap.spot.distance_m});
    }
    const std::string list =
        fmt::format("{}: {}", loose.count > loose.longest.size() ? "The longest have" : "They have",
                    fmt::join(loose.longest, "; "));
    const std::optional<Remedy> closing =
        gaps.empty() ? std::nullopt
                     : std::optional(Remedy{"To close them", {{Setting::CloseGap}, {Setting::CloseGaps}}});
    if (has_supply) {
        reading
            .warn("disconnected_parts",
                  fmt::format("{} not connected to a supply, with {} of the {} km of lines. {}. {}",
                              counted(loose.count, "part is", "parts are"), readableNumber(loose.km),
                              readableNumber(loose.all_km), list, gapSentences(network, gaps)),
                  closing)
            .with("parts", loose.count)
            .with("length_km", loose.km)
            .with("gaps", gaps.size());
        return;
    }
    const Diagnostic::Location place{reading.source()};
    Diagnostics questions{{"supply_needed",
                           Severity::Error,
                           fmt::format("{}: no layer marks the main supply of these {} km of lines.",
                                       reading.source(), readableNumber(loose.all_km, 6)),
                           place,
                           {},
                           Remedy{"To say where it is", {{Setting::SupplyPlace}}}}};
    if (loose.count > 1) {
        questions.push_back(
            {"disconnected_parts",
             Severity::Error,
             fmt::format("The lines form {} that are not connected. {}. {}",
                         counted(loose.count, "part", "parts"), list, gapSentences(network, gaps)),
             place,
             {},
             closing});
        questions.back().with("parts", loose.count).with("gaps", gaps.size());
    }
    throw OpenQuestion(std::move(questions));
}

}  // namespace switchplan::io::gis

#include "core/io/gis/cutting.h"

#include <tuple>

#include <fmt/format.h>

#include "core/network/course.h"
#include "core/network/walk.h"

namespace switchplan::io::gis {
namespace {

double lengthOf(std::span<const Point> course, Metric metric) {
    double metres = 0;
    for (std::size_t i = 1; i < course.size(); ++i) {
        metres += metric.between(course[i - 1], course[i]);
    }
    return metres;
}

/// The cuts are of one line, and in their order along it. Returns the last piece.
LineIndex splitAt(Draft& draft, std::span<const Cut* const> cuts, Metric metric) {
    const LineIndex index = cuts.front()->spot.line;
    Line whole = draft.network.lines[index];
    const LineFacts facts = draft.line_facts[index];
    const std::vector<Point> course = courseOnMap(draft.network, whole);
    const double whole_m = lengthOf(course, metric);
    whole.path.clear();
    std::vector points{course.front()};
    std::size_t next = 1;
    NodeIndex from = whole.from;
    LineIndex piece_index = index;
    for (std::size_t i = 0; i <= cuts.size(); ++i) {
        const bool is_last = i == cuts.size();
        for (; next < course.size() - 1 && (is_last || next <= cuts[i]->spot.segment); ++next) {
            points.push_back(course[next]);
        }
        points.push_back(is_last ? course.back() : cuts[i]->spot.place);
        points.erase(std::unique(points.begin(), points.end()), points.end());

        Line piece = whole;
        LineFacts piece_facts = facts;
        piece.from = from;
        piece.to = from = is_last ? whole.to : *cuts[i]->node;
        if (points.size() > 2) {
            piece.path.assign(points.begin() + 1, points.end() - 1);
        }
        scaleLine(
            piece, facts,
            whole_m > 0 ? lengthOf(points, metric) / whole_m : 1 / static_cast<double>(cuts.size() + 1));
        if (!is_last) {
            piece.tie = std::nullopt;
            piece.capacity_kw = piece.voltage_ratio = std::nullopt;
            piece_facts.lacks_operation = false;
        }
        if (i == 0) {
            draft.network.lines[index] = std::move(piece);
            draft.line_facts[index] = piece_facts;
        } else {
            piece_index = draft.addLine(std::move(piece), piece_facts);
        }
        points = {points.back()};
    }
    return piece_index;
}

/// Of a path's two ends, the one that is nearer to either end of another.
Point sharedEnd(const std::vector<Point>& path, const std::vector<Point>& other, Metric metric) {
    const auto gap = [&](Point end) {
        return std::min(metric.between(end, other.front()), metric.between(end, other.back()));
    };
    return gap(path.front()) <= gap(path.back()) ? path.front() : path.back();
}

void trimPath(Line& line, Point from, Point to, Metric metric) {
    constexpr double kSameM = 0.001;
    std::vector<Point>& path = line.path;
    if (metric.between(path.front(), to) + metric.between(path.back(), from) <
        metric.between(path.front(), from) + metric.between(path.back(), to)) {
        std::ranges::reverse(path);
    }
    if (metric.between(path.back(), to) < kSameM) {
        path.pop_back();
    }
    if (!path.empty() && metric.between(path.front(), from) < kSameM) {
        path.erase(path.begin());
    }
    if (path.empty()) {
        path.shrink_to_fit();
    }
}

/// For lines that have the same ends.
bool areDrawnAlike(const Draft& draft, LineIndex one, LineIndex other, Metric metric, double snap_m) {
    const Line& a = draft.network.lines[one];
    const Line& b = draft.network.lines[other];
    const std::vector<Point> first = courseOnMap(draft.network, a);
    const std::vector<Point> second = courseOnMap(draft.network, b);
    if (a.isOpen() != b.isOpen() || draft.line_facts[one].circuit != draft.line_facts[other].circuit ||
        std::abs(lengthOf(first, metric) - lengthOf(second, metric)) > 2 * snap_m) {
        return false;
    }
    constexpr double kSameRouteM = 2;
    return first.size() < 2 || second.size() < 2 ||
           std::ranges::all_of(std::array{0.25, 0.5, 0.75}, [&](double way) {
               return metric.between(pointAlong(first, way).first,
                                     pointAlong(second, a.from == b.from ? way : 1 - way).first) <=
                      kSameRouteM + 2 * snap_m;
           });
}

}  // namespace

void scaleLine(Line& line, const LineFacts& facts, double share) {
    line.length_km *= share;
    line.charging_us *= facts.charging == Basis::PerKm ? 1 : share;
    for (const auto figure : {&Line::failure_rate, &Line::temporary_rate, &Line::r_ohm, &Line::x_ohm}) {
        const bool is_impedance = figure == &Line::r_ohm || figure == &Line::x_ohm;
        if (line.*figure && !(is_impedance && facts.impedance == Basis::PerKm)) {
            *(line.*figure) *= share;
        }
    }
}

NodeIndex addPole(Draft& draft, Point place) {
    const NodeIndex node = draft.addNode(fmt::format("N{}", draft.network.nodes.size() + 1));
    draft.network.nodes[node].location = place;
    return node;
}

void cutLines(Draft& draft, std::vector<Cut>& cuts, Metric metric, double tolerance_m) {
    Network& network = draft.network;
    std::vector<Cut*> inner;
    for (Cut& cut : cuts) {
        const Line& line = network.lines[cut.spot.line];
        const double to_from = metric.between(cut.spot.place, *network.nodes[line.from].location);
        const double to_to = metric.between(cut.spot.place, *network.nodes[line.to].location);
        if (!cut.node && std::min(to_from, to_to) <= tolerance_m) {
            cut.node = to_from <= to_to ? line.from : line.to;
        } else {
            inner.push_back(&cut);
        }
    }
    std::ranges::stable_sort(inner, {}, [](const Cut* cut) {
        return std::tuple(cut->spot.line, cut->spot.segment, cut->spot.way);
    });
    std::map<Position, LineIndex> moved_ends;
    std::vector<const Cut*> of_line;
    for (std::size_t i = 0; i < inner.size(); ++i) {
        Cut& cut = *inner[i];
        if (!cut.node && !of_line.empty() &&
            metric.between(cut.spot.place, of_line.back()->spot.place) <= tolerance_m) {
            cut.node = of_line.back()->node;
        } else {
            cut.node = cut.node ? cut.node : addPole(draft, cut.spot.place);
            of_line.push_back(&cut);
        }
        if (i + 1 == inner.size() || inner[i + 1]->spot.line != cut.spot.line) {
            const Position far_end{cut.spot.line, network.lines[cut.spot.line].to};
            moved_ends[far_end] = splitAt(draft, of_line, metric);
            of_line.clear();
        }
    }
    for (Device& device : network.devices) {
        if (const auto moved = moved_ends.find(device.position); moved != moved_ends.end()) {
            device.position.line = moved->second;
        }
    }
}

void placeNodesByPaths(Draft& draft, Metric metric) {
    Network& network = draft.network;
    IndexedVector<NodeIndex, const Line*> first_drawn(network.nodes.size());
    for (const Line& line : network.lines) {
        for (const NodeIndex end : {line.from, line.to}) {
            if (line.path.empty() || network.nodes[end].location) {
                continue;
            }
            if (first_drawn[end] == nullptr) {
                first_drawn[end] = &line;
            } else {
                network.nodes[end].location = sharedEnd(first_drawn[end]->path, line.path, metric);
            }
        }
    }
    for (Line& line : network.lines) {
        if (line.path.empty()) {
            continue;
        }
        std::optional<Point>& from = network.nodes[line.from].location;
        std::optional<Point>& to = network.nodes[line.to].location;
        const auto farther_from = [&](Point other) {
            return metric.between(line.path.front(), other) > metric.between(line.path.back(), other)
                       ? line.path.front()
                       : line.path.back();
        };
        from = from ? from : (to ? farther_from(*to) : line.path.front());
        to = to ? to : farther_from(*from);
        trimPath(line, *from, *to, metric);
    }
}

void dropRepeatedLines(Draft& draft, Metric metric, double snap_m, Reading& reading) {
    const Network& network = draft.network;
    const auto drawn_m = [&](LineIndex line) {
        return lengthOf(courseOnMap(network, network.lines[line]), metric);
    };
    constexpr std::size_t kMostCompared = 8;
    const Adjacency adjacency(network);
    auto fates = keepAll(network.lines);
    std::vector<std::string> repeated;
    std::vector<std::string> tiny;
    std::vector<std::pair<NodeIndex, LineIndex>> onward;
    for (const NodeIndex node : network.nodes.indices()) {
        onward.clear();
        for (const LineIndex line : adjacency.linesAt(node)) {
            const Adjacency::Ends& ends = adjacency.endsOf(line);
            if (const NodeIndex far = ends.from == node ? ends.to : ends.from; far > node) {
                onward.emplace_back(far, line);
            } else if (far == node && fates[line] && drawn_m(line) <= 3 * snap_m) {
                fates[line].reset();
                tiny.push_back(network.lines[line].id);
            }
        }
        std::ranges::sort(onward);
        for (std::size_t i = 1; i < onward.size(); ++i) {
            const LineIndex line = onward[i].second;
            for (std::size_t j = i; j > 0 && i - j < kMostCompared && onward[j - 1].first == onward[i].first;
                 --j) {
                if (const LineIndex before = onward[j - 1].second;
                    areDrawnAlike(draft, line, before, metric, snap_m)) {
                    fates[line] = fates[before];
                    repeated.push_back(network.lines[line].id);
                    break;
                }
            }
        }
    }
    if (!repeated.empty() || !tiny.empty()) {
        draft.regroup(keepAll(network.nodes), fates);
    }
    reading.noticeOf({"duplicate_lines", ItemKind::Line}, repeated, "line is", "lines are",
                     "{0} drawn twice, and counted once: {1}.");
    reading.noticeOf("zero_length_lines", tiny, "line is", "lines are",
                     "{0} left out, with both ends at one node: {1}.");
}

}  // namespace switchplan::io::gis

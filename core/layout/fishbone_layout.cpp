/// A single-line diagram in linear time. From each node the largest branch goes straight on, which makes a
/// spine; the other branches leave at right angles, on the side that has room first, and are spines in turn.
/// Every spine keeps a box to itself, so nothing overlaps, and a path turns at most log n times.

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include "core/layout/forest.h"

namespace switchplan {
namespace {

class Fishbone {
public:
    explicit Fishbone(const Forest& forest) : forest_(forest), bones_(forest.branches.size()) {
        for (auto node = forest.order.rbegin(); node != forest.order.rend(); ++node) {
            const std::optional<NodeIndex> parent = forest.branches[*node].parent;
            if (!parent || straightOn(*parent) != *node) {
                measureSpine(*node);
            }
        }
    }

    Locations locate(double aspect) {
        Locations locations(bones_.size());
        IndexedVector<NodeIndex, Point> directions(bones_.size(), Point{1, 0});
        packRoots(aspect, locations);
        for (const NodeIndex node : forest_.order) {
            const std::optional<NodeIndex> parent = forest_.branches[node].parent;
            if (!parent) {
                continue;
            }
            const Bone& bone = bones_[node];
            const Point ahead = directions[*parent];
            const Point left{-ahead.y, ahead.x};
            const Point from = locations[*parent];
            locations[node] = {from.x + bone.ahead * ahead.x + bone.aside * left.x,
                               from.y + bone.ahead * ahead.y + bone.aside * left.y};
            const double side = bone.aside > 0 ? 1 : -1;
            directions[node] = bone.aside == 0 ? ahead : Point{side * left.x, side * left.y};
        }
        return locations;
    }

private:
    enum Side { Left, Right };

    struct Bone {
        /// From the parent: along its spine, and to the left of it.
        double ahead = 0;
        double aside = 0;
        /// For a spine's first node, the spine's box: how far it reaches back, forward and to each side.
        double back = 0;
        double length = 0;
        std::array<double, 2> reach{};
    };

    /// The branches that leave one node on one side, next to each other.
    struct Fan {
        std::vector<NodeIndex> branches;
        /// Before the first branch's spine, between the first and last spines, and after the last.
        double before = 0;
        double span = 0;
        double after = 0;
    };

    /// A supply with several feeders has them all side by side.
    std::optional<NodeIndex> straightOn(NodeIndex node) const {
        const Forest::Branch& branch = forest_.branches[node];
        if (branch.children.empty() || (!branch.parent && branch.children.size() > 1)) {
            return std::nullopt;
        }
        return branch.children.front();
    }

    std::array<Fan, 2> makeFans(NodeIndex node, std::array<double, 2> taken) {
        std::array<Fan, 2> fans;
        for (const NodeIndex child :
             std::span(forest_.branches[node].children).subspan(straightOn(node) ? 1 : 0)) {
            const Side side = taken[Left] <= taken[Right] ? Left : Right;
            Bone& bone = bones_[child];
            Fan& fan = fans[side];
            // A branch that turns left has its own left towards the back.
            const double backwards = bone.reach[side];
            if (fan.branches.empty()) {
                fan.before = backwards;
            } else {
                fan.span += fan.after + 1 + backwards;
            }
            fan.after = bone.reach[1 - side];
            fan.branches.push_back(child);
            bone.ahead = fan.span;
            taken[side] += backwards + 1 + fan.after;
        }
        return fans;
    }

    void measureSpine(NodeIndex first) {
        constexpr double kFanSlope = 0.12;
        constexpr double kFarBehind = -1e9;
        Bone& box = bones_[first];
        std::array<double, 2> taken{kFarBehind, kFarBehind};
        double along = -1;
        for (std::optional<NodeIndex> node = first; node; node = straightOn(*node)) {
            const std::array<Fan, 2> fans = makeFans(*node, taken);
            const double previous = along;
            along += 1;
            for (const Side side : {Left, Right}) {
                if (!fans[side].branches.empty()) {
                    along = std::max(along, taken[side] + 1 + fans[side].before + fans[side].span / 2);
                }
            }
            if (*node != first) {
                bones_[*node].ahead = along - previous;
            }
            for (const Side side : {Left, Right}) {
                const Fan& fan = fans[side];
                for (const NodeIndex child : fan.branches) {
                    Bone& bone = bones_[child];
                    const double distance = 1 + bone.back + kFanSlope * fan.span;
                    bone.ahead -= fan.span / 2;
                    bone.aside = side == Left ? distance : -distance;
                    box.reach[side] = std::max(box.reach[side], distance + bone.length);
                    box.back = std::max(box.back, fan.before + fan.span / 2 - along);
                    taken[side] = along + fan.span / 2 + fan.after;
                }
            }
        }
        box.length = std::max({along, taken[Left], taken[Right]});
    }

    /// Sets the trees in rows, tallest first.
    void packRoots(double aspect, Locations& locations) const {
        constexpr double kGap = 3;
        const auto width_of = [&](NodeIndex root) { return bones_[root].back + bones_[root].length + kGap; };
        const auto height_of = [&](NodeIndex root) {
            return bones_[root].reach[Left] + bones_[root].reach[Right] + kGap;
        };
        std::vector<NodeIndex> roots;
        double area = 0;
        for (const NodeIndex node : forest_.order) {
            if (!forest_.branches[node].parent) {
                roots.push_back(node);
                area += width_of(node) * height_of(node);
            }
        }
        std::ranges::stable_sort(roots, std::greater(), height_of);
        const double row_width = std::sqrt(area * aspect);
        Point corner;
        double row_height = 0;
        for (const NodeIndex root : roots) {
            if (corner.x > 0 && corner.x + width_of(root) / 2 > row_width) {
                corner = {0, corner.y - row_height};
                row_height = 0;
            }
            locations[root] = {corner.x + bones_[root].back, corner.y - bones_[root].reach[Left]};
            corner.x += width_of(root);
            row_height = std::max(row_height, height_of(root));
        }
    }

    const Forest& forest_;
    IndexedVector<NodeIndex, Bone> bones_;
};

}  // namespace

Locations fishboneLayout(const Forest& forest, double aspect) {
    return Fishbone(forest).locate(aspect);
}

}  // namespace switchplan

#include "core/search/exhaustive/seam.h"

#include <algorithm>
#include <set>

namespace switchplan::exhaustive {

HalfEvaluator::HalfEvaluator(const Forest& forest, Seam seam) : forest_(forest), pivot_(seam.pivot) {
    std::size_t width = 1;
    for (const Forest::TermTotals& totals : forest.terms()) {
        std::set<ElementIndex> meetings;
        for (ElementIndex e = seam.begin; e < seam.end; ++e) {
            if (totals.reach[e] != kOutside && totals.reach[e] < pivot_) {
                meetings.insert(totals.reach[e]);
            }
        }
        SeamTerm term{.totals = &totals,
                      .inner_devices = {std::ranges::lower_bound(totals.devices, seam.begin),
                                        std::ranges::lower_bound(totals.devices, seam.end)},
                      .meetings = {meetings.rbegin(), meetings.rend()},
                      .offset = width};
        close(term, {}, term.without_switches);
        width += 2 * (1 + meetings.size());
        terms_.push_back(std::move(term));
    }
    vector_.resize(std::max<std::size_t>(width, 3));
}

std::size_t HalfEvaluator::SeamTerm::classOf(ElementIndex top) const {
    return std::ranges::upper_bound(meetings, top, std::greater()) - meetings.begin();
}

std::span<const double> HalfEvaluator::vectorOf(Side side, std::span<const ElementIndex> switches) {
    vector_[0] = 0;
    for (const SeamTerm& term : terms_) {
        if (side == Side::Inner) {
            describeInner(term, switches);
        } else {
            describeOuter(term, switches);
        }
    }
    return vector_;
}

/// Returns the cost of the zones that these devices and switches close.
double HalfEvaluator::findZones(const Forest::TermTotals& totals, std::span<const ElementIndex> devices,
                                std::span<const ElementIndex> switches) {
    zones_.assign(1, {.top = kOutside, .end = forest_.size()});
    for (auto device = devices.begin(), added = switches.begin();
         device != devices.end() || added != switches.end();) {
        const bool is_device = added == switches.end() || (device != devices.end() && *device < *added);
        const ElementIndex top = is_device ? *device++ : *added++;
        if (zones_.back().top == top) {
            continue;
        }
        int above = static_cast<int>(zones_.size()) - 1;
        while (zones_[above].end <= top) {
            above = zones_[above].above;
        }
        zones_[above].own = zones_[above].own - totals.behind[top];
        const ElementIndex reach = totals.reach[top];
        int dark_with = above;
        while (reach < zones_[dark_with].top) {
            dark_with = zones_[dark_with].dark_with;
        }
        zones_.push_back({top, forest_[top].end, above, dark_with, std::min(reach, zones_[above].reach),
                          totals.behind[top]});
    }
    double cost = 0;
    for (std::size_t z = zones_.size() - 1; z > 0; --z) {
        Zone& zone = zones_[z];
        zone.dark_weight += zone.own.weight;
        zones_[zone.dark_with].dark_weight += zone.dark_weight;
        cost += zone.dark_weight * zone.own.exposure;
    }
    return cost;
}

void HalfEvaluator::close(const SeamTerm& term, std::span<const ElementIndex> switches, Closed& closed) {
    closed.cost = findZones(*term.totals, term.inner_devices, switches);
    closed.exposure = -zones_.front().own.exposure;
    closed.rescued.resize(1 + term.meetings.size());
    for (std::size_t j = 0; j < closed.rescued.size(); ++j) {
        const ElementIndex top = j == 0 ? pivot_ : term.meetings[j - 1];
        closed.rescued[j] = 0;
        for (const Zone& zone : zones_) {
            closed.rescued[j] += zone.reach < top ? zone.own.weight : 0;
        }
    }
}

void HalfEvaluator::describeInner(const SeamTerm& term, std::span<const ElementIndex> switches) {
    close(term, switches, closed_);
    const Closed& before = term.without_switches;
    double* const numbers = vector_.data() + term.offset;
    numbers[0] = before.exposure - closed_.exposure;
    numbers[1] = before.rescued[0] - closed_.rescued[0];
    for (std::size_t j = 1; j < closed_.rescued.size(); ++j) {
        numbers[2 * j + 1] = before.rescued[j] - closed_.rescued[j];
        numbers[2 * j] = numbers[0] * (numbers[2 * j + 1] - numbers[1]);
    }
    vector_[0] += closed_.cost - before.cost + numbers[0] * numbers[1];
}

void HalfEvaluator::describeOuter(const SeamTerm& term, std::span<const ElementIndex> switches) {
    vector_[0] += findZones(*term.totals, term.totals->devices, switches);
    double* const numbers = vector_.data() + term.offset;
    std::fill_n(numbers, 2 * (1 + term.meetings.size()), 0);
    int z = static_cast<int>(zones_.size()) - 1;
    while (pivot_ < zones_[z].top || zones_[z].end <= pivot_) {
        --z;
    }
    if (z == 0) {
        return;  // Feeders do not affect each other.
    }
    numbers[0] = zones_[z].dark_weight;
    if (const std::size_t j = term.classOf(zones_[z].top); j > 0) {
        numbers[2 * j] = 1;
    }
    for (; z > 0; z = zones_[z].dark_with) {
        numbers[2 * term.classOf(zones_[z].top) + 1] += zones_[z].own.exposure;
    }
}

}  // namespace switchplan::exhaustive

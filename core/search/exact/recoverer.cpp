#include "core/search/exact/recoverer.h"

namespace switchplan::exact {

Recoverer::Recoverer(const Tree& tree, std::uint32_t feeder, const FeederSearch& search,
                     const Problem& problem)
    : feeder_(feeder),
      positions_(tree.feeders()[feeder].elements.size()),
      head_(search.head()),
      has_several_types_(problem.options.size() > 1),
      evaluator_(tree.feeders()[feeder], tree.operatingTimes(), problem.types()),
      speller_(search.traces()) {
    std::ranges::transform(tree.feeders()[feeder].elements, positions_.begin(), &Element::position);
}

FeederPlan Recoverer::recover(std::uint32_t label) {
    const std::span<const std::uint32_t> items = speller_.spell(head_.traces[label]);
    switches_.resize(items.size());
    FeederPlan plan{std::vector<Position>(items.size())};
    for (std::size_t i = 0; i < items.size(); ++i) {
        switches_[i] = FeederSearch::switchOf(items[i]);
        plan.positions[i] = positions_[switches_[i].element];
    }
    if (has_several_types_) {
        plan.types.resize(items.size());
        std::ranges::transform(switches_, plan.types.begin(), &FeederSwitch::type);
    }
    plan.outages = evaluator_.outages(switches_);
    return plan;
}

}  // namespace switchplan::exact

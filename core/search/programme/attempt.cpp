#include "core/search/programme/attempt.h"

#include "core/search/programme/schedules.h"

namespace switchplan::programme {

// With one year, branching soon meets good schedules by itself.
Attempt::Attempt(const Models& models, MakeMaster make_master, const Means& means)
    : make_master_(std::move(make_master)),
      means_(means),
      search_(make_master_(models), means),
      pause_(master().blocks.size() > models.offer().feederCount() ? 6 : 30),
      steps_until_nearby_(pause_ / 6) {}

void Attempt::offer(const Schedule& schedule) {
    for (std::size_t b = 0; b < schedule.size(); ++b) {
        if (!master().blocks[b]->allows(*schedule[b])) {
            return;
        }
    }
    search_.offer(schedule);
}

bool Attempt::step() {
    if (!search_.step()) {
        return false;
    }
    if (--steps_until_nearby_ == 0) {
        pause_ += search_.isWithin(0) ||
                          nearby_rounds_ > (best().empty() ? 8 : 1) * search_.rounds / 2 + kNearbyRounds ||
                          improveNearby()
                      ? 0
                      : pause_ / 3;
        steps_until_nearby_ = pause_;
        search_.narrowIfDue();
    }
    return true;
}

void Attempt::run(std::size_t steps, double gap) {
    for (; steps > 0 && !search_.isWithin(gap) && step(); --steps) {
    }
}

bool Attempt::improveNearby() {
    const Offer& offer = master().offer;
    std::vector<ItemId> items = itemsOf(best());
    for (const ItemId item : search_.support()) {
        std::ranges::copy(offer.partsOf(item), std::back_inserter(items));
    }
    std::ranges::sort(items);
    items.erase(std::unique(items.begin(), items.end()), items.end());
    const double before = search_.value();
    const Models few(offer, means_.meter, &items);
    BranchAndPrice nearby(make_master_(few), means_);
    nearby.is_nearby = true;
    nearby.requireBelow(before);
    nearby.on_better = [&] { search_.offer(nearby.best()); };
    while (nearby.rounds < (nearby.isDiving() ? 3 : 1) * kNearbyRounds && nearby.step()) {
    }
    nearby_rounds_ += nearby.rounds;
    return search_.value() < before;
}

}  // namespace switchplan::programme

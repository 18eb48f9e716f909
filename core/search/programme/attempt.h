#pragma once

#include "core/search/programme/branch_and_price.h"
#include "core/search/programme/formulation.h"

namespace switchplan::programme {

/// A branch and price that now and then looks for good schedules nearby. That is a short search of the same
/// kind, among only the items of its last blend and of its best schedule.
class Attempt {
public:
    using MakeMaster = std::function<Master(const Models&)>;

    /// The models and the means must outlive the object.
    Attempt(const Models& models, MakeMaster make_master, const Means& means);

    BranchAndPrice& search() { return search_; }
    const Master& master() const { return search_.master(); }
    const Schedule& best() const { return search_.best(); }

    /// Like BranchAndPrice::offer(), for a schedule that was not held to the blocks' own limits.
    void offer(const Schedule& schedule);
    bool step();
    /// Takes at most so many steps, and ends early at this gap.
    void run(std::size_t steps, double gap = 0);

private:
    /// A search nearby takes about so many rounds of pricing. In all they take about half as many as the main
    /// one.
    static constexpr std::size_t kNearbyRounds = 400;

    bool improveNearby();

    MakeMaster make_master_;
    const Means& means_;
    BranchAndPrice search_;
    std::size_t nearby_rounds_ = 0;
    std::size_t pause_;
    std::size_t steps_until_nearby_;
};

}  // namespace switchplan::programme

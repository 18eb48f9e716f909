#pragma once

#include <limits>

#include "core/reliability/evaluation.h"

namespace switchplan::test {

std::vector<DeviceType> devicesAt(const Network& network, const NamedPosition& name);
/// One for each feeder or node that the limit is about.
std::vector<double> figuresUnderLimit(const ReliabilityLimit& limit, const Network& network,
                                      const Evaluation& all);

/// Judges programmes by the model's definition. It does the work on the network itself, and shares no code
/// with the search or with the assessment of plans. The request must name its types and its actions.
class ProgrammeJudge {
public:
    static constexpr double kNone = std::numeric_limits<double>::infinity();

    ProgrammeJudge(Network network, Request request);

    struct Verdict {
        /// It keeps all but perhaps the limits.
        bool is_allowed = false;
        double value = 0;
        /// The sum of the shares by which the limits are exceeded, each in its worst year.
        double excess = 0;
    };
    Verdict judge(const std::vector<PlanAction>& actions);

    /// Over all programmes: the least value of those that keep the limits, and the least excess.
    struct Best {
        double value = kNone;
        double excess = kNone;
    };
    Best tryAll();

    /// With the work up to this year done, and that year's loads.
    Network networkIn(std::size_t year, const std::vector<PlanAction>& actions) const;

private:
    struct Figures {
        bool is_allowed = true;
        double objective = 0;
        /// By limit, for each feeder or node that it is about.
        std::vector<std::vector<double>> limited;
    };

    const Figures& figuresIn(std::size_t year, const std::vector<PlanAction>& actions);
    bool isAllowedIn(const std::vector<PlanAction>& done) const;
    bool keepsWishes(const std::vector<PlanAction>& actions) const;
    std::pair<double, double> capitalAndYearlyCostOf(const PlanAction& action) const;
    const WorkSite* siteAt(const NamedPosition& position) const;
    std::vector<std::vector<PlanAction>> choices() const;

    Network network_;
    Request request_;
    std::map<std::string, Figures> known_;
};

}  // namespace switchplan::test

#pragma once

#include "app/options.h"
#include "core/study/search/invest.h"

namespace switchplan::app {

/// The prices and the goal, which `invest` and `report` share.
class InvestOptions {
public:
    explicit InvestOptions(CLI::App& arguments);

    /// Refuses this option together with prices.
    void exclude(const std::string& option) const;
    bool isGiven() const { return !prices_.empty() || !purchases_.empty(); }
    /// Throws CLI::ParseError unless the options make one question.
    void check(Index index) const;
    InvestRequest request(const StudySettings& settings, bool with_curve) const;

private:
    using ByType = std::map<Operation, double>;

    void checkPrices() const;

    ByType prices_;
    ByType purchases_;
    ByType upgrade_prices_;
    ByType lifetimes_;
    ByType upkeeps_;
    std::optional<double> discount_rate_;
    std::optional<double> energy_cost_;
    std::optional<double> budget_;
    std::optional<double> capital_budget_;
    CLI::Option* price_option_;
    CLI::Option* purchase_option_;
};

}  // namespace switchplan::app

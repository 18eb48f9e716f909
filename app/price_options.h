#pragma once

#include <map>

#include "app/options.h"

namespace switchplan::app {

/// The options that take the place of the file's catalogue.
class PriceOptions {
public:
    void declare(CLI::App& arguments);

    bool isGiven() const { return !prices_.empty() || !purchases_.empty() || !upgrade_prices_.empty(); }
    /// Throws CLI::ParseError unless the options make usable prices.
    Pricing pricing() const;

private:
    using ByType = std::map<Operation, double>;

    ByType prices_;
    ByType purchases_;
    ByType upgrade_prices_;
    ByType lifetimes_;
    ByType upkeeps_;
};

}  // namespace switchplan::app

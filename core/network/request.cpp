#include "core/network/request.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/base/text.h"

namespace switchplan {

std::string describe(const ReliabilityLimit& limit) {
    constexpr std::array<std::string_view, 5> kFigures{"SAIFI", "SAIDI", "AENS", "Interruptions",
                                                       "Outage time"};
    constexpr std::array<std::string_view, 5> kSubjects{"the system", "feeder ", "every feeder", "node ",
                                                        "every load"};
    return fmt::format("{} of {}{}", kFigures.at(static_cast<std::size_t>(limit.figure)),
                       kSubjects.at(static_cast<std::size_t>(limit.on)),
                       limit.id.empty() ? "" : inQuotes(limit.id));
}

std::string_view unitOf(const ReliabilityLimit& limit) {
    constexpr std::array<std::string_view, 5> kUnits{"1/yr", "h/yr", "kWh/yr", "1/yr", "h/yr"};
    return kUnits.at(static_cast<std::size_t>(limit.figure));
}

Index ReliabilityLimit::index() const {
    return std::array{Index::Saifi, Index::Saidi, Index::Aens, Index::Saifi, Index::Saidi}.at(
        static_cast<std::size_t>(figure));
}

bool Request::allows(Action action) const {
    return std::ranges::count(actions, action) > 0;
}

double Request::loadFactorIn(std::size_t year) const {
    return std::pow(1 + load_growth, static_cast<double>(std::min(year, years()) - 1));
}

double Request::discountIn(std::size_t year) const {
    return std::pow(1 + discount_rate, 1 - static_cast<double>(year));
}

std::vector<double> Request::weightsOfYears(std::size_t count) const {
    std::vector<double> weights(count);
    double sum = 0;
    for (std::size_t year = 1; year <= std::max(count, horizon_years); ++year) {
        weights[std::min(year, count) - 1] += discountIn(year);
        sum += discountIn(year);
    }
    for (double& weight : weights) {
        weight /= sum;
    }
    return weights;
}

}  // namespace switchplan

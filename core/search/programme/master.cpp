#include "core/search/programme/master.h"

#include <cmath>
#include <numeric>

namespace switchplan::programme {

double Master::sumOf(const Row& row, const Schedule& schedule) const {
    double sum = 0;
    for (std::size_t b = 0; b < blocks.size(); ++b) {
        sum += coefficientOf(row, b, *schedule[b]);
    }
    return sum;
}

double Master::valueOf(const Schedule& schedule) const {
    double value = constant;
    for (std::size_t b = 0; b < blocks.size(); ++b) {
        if (followsPrevious(b) && !std::ranges::includes(schedule[b]->items, schedule[b - 1]->items)) {
            return kInfinity;
        }
        value += objective[b].valueOf(*schedule[b]);
    }
    std::vector<double> excesses(excess_prices.size());
    for (const std::vector<RowPtr>* const list : {&rows, &lazy_rows}) {
        for (const RowPtr& row : *list) {
            const double sum = sumOf(*row, schedule);
            if (!row->isExceededBy(sum)) {
                continue;
            }
            if (!row->excess) {
                return kInfinity;
            }
            excesses[*row->excess] = std::max(excesses[*row->excess], sum - row->most);
        }
    }
    return std::inner_product(excesses.begin(), excesses.end(), excess_prices.begin(), value);
}

void Master::settleFixings() {
    for (const Fixing& fixing : std::exchange(fixings, {})) {
        for (std::size_t b = 0; b < blocks.size(); ++b) {
            fixing.applyTo(offer, blocks[b]->feeder(), blocks[b]->year(), objective[b]);
        }
    }
}

double Master::granularity() const {
    std::int64_t divisor = 0;
    for (const Prices& prices : objective) {
        if (!excess_prices.empty() ||
            std::ranges::any_of(prices.weights, [](double weight) { return weight != 0; })) {
            return 0;
        }
        for (const double penalty : prices.penalties) {
            if (penalty != std::round(penalty) || (std::abs(penalty) > 1e15 && penalty != kInfinity)) {
                return 0;
            }
            divisor = penalty == kInfinity ? divisor : std::gcd(divisor, std::llround(penalty));
        }
    }
    return static_cast<double>(divisor);
}

void Branch::add(RowPtr row, bool may_be_dropped) {
    duals.push_back(row->first_dual);
    is_added.push_back(may_be_dropped);
    rows.push_back(std::move(row));
}

std::size_t Branch::bytes() const {
    // Most columns are shared with other branches.
    constexpr std::size_t kSharing = 8;
    std::size_t sum =
        sizeof(Branch) + bytesOf(rows) + bytesOf(duals) + bytesOf(fixings) + bytesOf(columns) + bytesOf(ties);
    for (std::size_t b = 0; b < columns.size(); ++b) {
        sum += bytesOf(columns[b]) + 2 * bytesOf(ties[b].cells);
        for (const ColumnPtr& column : columns[b]) {
            sum += (sizeof(Column) + bytesOf(column->items) + bytesOf(column->figures)) / kSharing;
        }
    }
    return sum;
}

}  // namespace switchplan::programme

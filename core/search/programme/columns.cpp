#include "core/search/programme/columns.h"

#include <numeric>

namespace switchplan::programme {

double Prices::penaltyOf(ItemId item) const {
    const std::size_t place = placeOf(item);
    return place < items.size() && items[place] == item ? penalties[place] : kInfinity;
}

double Prices::valueOf(const Column& column) const {
    if (!std::ranges::all_of(required, [&](ItemId item) { return column.has(item); })) {
        return kInfinity;
    }
    double value = std::inner_product(weights.begin(), weights.end(), column.figures.begin(), 0.0);
    for (const ItemId item : column.items) {
        value += penaltyOf(item);
    }
    return value;
}

double Row::coefficientOf(const Offer& offer, std::uint32_t feeder, std::size_t year,
                          const Column& column) const {
    double sum = 0;
    for (const Summand& summand : summands) {
        if (summand.year != year) {
            continue;
        }
        if (summand.of == Summand::Of::Figure) {
            sum += summand.feeder.value_or(feeder) == feeder ? summand.factor * column.figures[summand.figure]
                                                             : 0;
            continue;
        }
        for (auto item = std::ranges::lower_bound(column.items, summand.items.begin);
             item != column.items.end() && *item < summand.items.end; ++item) {
            sum +=
                summand.items.hasGroupOf(offer[*item]) ? summand.factor * summand.amountOf(offer[*item]) : 0;
        }
    }
    return sum;
}

namespace {

/// Most summands cover a whole feeder, so they are gathered by group, and added in one pass.
class Charges {
public:
    Charges(const Offer& offer, Prices& prices) : offer_(offer), prices_(prices) {}

    void add(const Summand& summand, double price) {
        const std::size_t begin = prices_.placeOf(summand.items.begin);
        const std::size_t end = prices_.placeOf(summand.items.end);
        if (end - begin == prices_.items.size()) {
            for (int group = 0; group < kGroups; ++group) {
                by_group_[group][offset(summand.of)] +=
                    ((summand.items.groups >> group) & 1) != 0 ? price : 0;
            }
            return;
        }
        for (std::size_t i = begin; i < end; ++i) {
            const Item& item = offer_[prices_.items[i]];
            prices_.penalties[i] += summand.items.hasGroupOf(item) ? price * summand.amountOf(item) : 0;
        }
    }

    void finish() {
        for (std::size_t i = 0; i < prices_.items.size(); ++i) {
            const Item& item = offer_[prices_.items[i]];
            const auto [each, of_capital, of_yearly] = by_group_[item.group()];
            prices_.penalties[i] += each + of_capital * item.capital + of_yearly * item.yearly;
        }
    }

private:
    const Offer& offer_;
    Prices& prices_;
    std::array<std::array<double, 3>, kGroups> by_group_{};
};

}  // namespace

void addDuals(const Offer& offer, std::uint32_t feeder, std::size_t year, std::span<const RowPtr> rows,
              std::span<const double> duals, Prices& prices) {
    Charges charges(offer, prices);
    for (std::size_t r = 0; r < rows.size(); ++r) {
        for (const Summand& summand : rows[r]->summands) {
            if (duals[r] == 0 || summand.year != year) {
                continue;
            }
            if (summand.of != Summand::Of::Figure) {
                charges.add(summand, duals[r] * summand.factor);
            } else if (summand.feeder.value_or(feeder) == feeder) {
                prices.weights[summand.figure] += duals[r] * summand.factor;
            }
        }
    }
    charges.finish();
}

void Fixing::applyTo(const Offer& offer, std::uint32_t feeder, std::size_t of_year, Prices& prices) const {
    if (is_done && of_year >= year && offer[items.begin].feeder == feeder) {
        prices.required.push_back(items.begin);
    }
    for (std::size_t i = prices.placeOf(items.begin);
         !is_done && of_year <= year && i < prices.items.size() && prices.items[i] < items.end; ++i) {
        if (items.hasGroupOf(offer[prices.items[i]])) {
            prices.penalties[i] = kInfinity;
        }
    }
}

}  // namespace switchplan::programme

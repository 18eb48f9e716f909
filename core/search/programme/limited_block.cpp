#include "core/search/programme/limited_block.h"

#include <cmath>

#include "core/search/programme/branch_and_price.h"

namespace switchplan::programme {

/// Keeps its latest columns, for the next search to start from.
class LimitedBlock::Recording final : public Block {
public:
    using Block::Block;

    Priced price(const Prices& prices, TieCells& ties, int effort, const Means& means) override {
        Priced priced = Block::price(prices, ties, effort, means);
        std::ranges::for_each(priced.columns, [this](const ColumnPtr& column) { keep(column); });
        return priced;
    }

    void keep(const ColumnPtr& column) {
        constexpr std::size_t kMostKept = 100;
        std::erase_if(columns, [&](const ColumnPtr& other) { return other->items == column->items; });
        columns.push_back(column);
        if (columns.size() > kMostKept) {
            columns.pop_front();
        }
    }

    std::deque<ColumnPtr> columns;
};

LimitedBlock::LimitedBlock(const std::shared_ptr<const FeederModel>& model, std::size_t year,
                           std::vector<RowPtr> limits)
    : Block(model, year), limits_(std::move(limits)), unlimited_(std::make_shared<Recording>(model, year)) {}

bool LimitedBlock::allows(const Column& column) const {
    return Block::allows(column) && std::ranges::none_of(limits_, [&](const RowPtr& row) {
               return row->isExceededBy(row->coefficientOf(model().offer(), feeder(), year(), column));
           });
}

Priced LimitedBlock::price(const Prices& prices, TieCells& ties, int effort, const Means& means) {
    ties = {};
    const bool is_same = last_prices_ && last_prices_->penalties == prices.penalties &&
                         last_prices_->weights == prices.weights && last_prices_->required == prices.required;
    if (is_same && (effort <= last_effort_ || last_.least_value == last_.value)) {
        return last_;
    }
    BranchAndPrice search({model().offer(), {unlimited_}, {prices}, 0, {}, limits_}, means);
    for (const ColumnPtr& column : unlimited_->columns) {
        search.suggest(0, column);
        search.offer({column});
    }
    search.run(static_cast<std::size_t>(3 * std::pow(10, effort)));
    if (!search.best().empty()) {
        unlimited_->keep(search.best().front());
    }
    last_prices_ = prices;
    last_effort_ = effort;
    return last_ = {search.best(), search.value(), search.bound()};
}

}  // namespace switchplan::programme

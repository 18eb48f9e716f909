#pragma once

#include "core/search/programme/feeder_model.h"

namespace switchplan::programme {

/// The choices of a feeder's ties that can still be part of a better programme.
struct TieCells {
    /// All choices that agree with it in the ties that are decided.
    struct Cell {
        FeederModel::States states;
        /// No column in it has a lower value at the last prices, and no programme with one has a lower value.
        double least_value = -kInfinity;
        double bound = -kInfinity;
    };

    std::vector<Cell> cells;
    /// Whole choices that have done well lately.
    std::vector<FeederModel::States> promising;
};

/// The best columns that pricing found, the best first.
struct Priced {
    std::vector<ColumnPtr> columns;
    double value = kInfinity;
    /// No column has a lower value. It is below `value` if the effort was too low to prove that.
    double least_value = kInfinity;
};

/// One feeder in one year.
class Block {
public:
    Block(std::shared_ptr<const FeederModel> model, std::size_t year)
        : model_(std::move(model)), year_(year) {}
    Block(const Block&) = delete;
    Block& operator=(const Block&) = delete;
    virtual ~Block() = default;

    const FeederModel& model() const { return *model_; }
    std::uint32_t feeder() const { return model_->feeder(); }
    std::size_t year() const { return year_; }
    TieCells allCells() const;

    /// The effort starts at 0, and some effort is always enough for a proof.
    virtual Priced price(const Prices& prices, TieCells& ties, int effort, const Means& means);
    /// Whether pricing could give this column, at some prices.
    virtual bool allows(const Column& column) const { return model_->isAdmissible(column); }
    /// Whether pricing is just the exact search, for each choice of ties.
    virtual bool isPlain() const { return true; }
    /// Keeps only these items, which must include its ties. Returns its own copy of them.
    std::span<const ItemId> narrowTo(std::vector<ItemId> items) {
        model_ = model_->narrowedTo(std::move(items));
        return model_->items();
    }

private:
    std::shared_ptr<const FeederModel> model_;
    std::size_t year_;
};

}  // namespace switchplan::programme

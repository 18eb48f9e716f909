#pragma once

#include "core/search/programme/block.h"

namespace switchplan::programme {

/// A feeder with limits of its own, all of whose columns keep them. Its pricing is a small branch and price.
/// If those limits were rows of the whole network's, each feeder would leave a gap, and branching would have
/// to close all of them in every combination.
class LimitedBlock final : public Block {
public:
    LimitedBlock(const std::shared_ptr<const FeederModel>& model, std::size_t year,
                 std::vector<RowPtr> limits);

    Priced price(const Prices& prices, TieCells& ties, int effort, const Means& means) override;
    bool allows(const Column& column) const override;
    bool isPlain() const override { return false; }

private:
    class Recording;

    std::vector<RowPtr> limits_;
    std::shared_ptr<Recording> unlimited_;
    /// The last answer, which is often asked for again.
    std::optional<Prices> last_prices_;
    int last_effort_ = 0;
    Priced last_;
};

}  // namespace switchplan::programme

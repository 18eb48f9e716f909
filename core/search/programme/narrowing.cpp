#include "core/search/programme/narrowing.h"

#include <cmath>

#include "core/base/parallel.h"

namespace switchplan::programme {
namespace {

class KeptItems {
public:
    KeptItems(const FeederModel& model, const Prices& prices)
        : model_(model), prices_(prices), is_kept_(prices.items.size()) {
        for (std::size_t place = 0; place < is_kept_.size(); ++place) {
            is_kept_[place] = model.offer()[prices.items[place]].is_of_tie;
        }
        for (const ItemId item : prices.required) {
            keep(item, 0);
        }
    }

    /// With so many of its group on either side, as those are likely to do nearly as well. False if it was
    /// kept before.
    bool keep(ItemId item, std::ptrdiff_t neighbours) {
        const Offer& offer = model_.offer();
        const auto place = static_cast<std::ptrdiff_t>(prices_.placeOf(item));
        if (place == std::ssize(is_kept_) || prices_.items[place] != item || is_kept_[place]) {
            return false;
        }
        for (const std::ptrdiff_t step : {-1, 1}) {
            for (std::ptrdiff_t other = place, left = neighbours + 1;
                 other >= 0 && other < std::ssize(is_kept_) && left > 0; other += step) {
                if (offer[prices_.items[other]].group() == offer[item].group()) {
                    is_kept_[other] = true;
                    --left;
                }
            }
        }
        return true;
    }

    /// False if too many items come within `slack` of the best value for these ties.
    bool keepAllWithin(const FeederModel::States& ties, double slack, const Means& means) {
        for (std::ptrdiff_t round = 0; 2 * std::ranges::count(is_kept_, true) < std::ssize(is_kept_);
             ++round) {
            Prices rewarding = prices_;
            for (std::size_t place = 0; place < is_kept_.size(); ++place) {
                rewarding.penalties[place] -= is_kept_[place] ? 0 : slack;
            }
            bool has_taken = false;
            for (const ItemId item : model_.bestItemsWith(ties, rewarding, means)) {
                has_taken |= keep(item, round / 2);
            }
            if (!has_taken) {
                return true;
            }
        }
        return false;
    }

    Prices keptOf(const Prices& all, std::vector<ItemId>& items) const {
        Prices kept{{}, {}, all.weights, all.required};
        for (std::size_t place = 0; place < is_kept_.size(); ++place) {
            if (is_kept_[place]) {
                items.push_back(all.items[place]);
                kept.penalties.push_back(all.penalties[place]);
            }
        }
        return kept;
    }

private:
    const FeederModel& model_;
    const Prices& prices_;
    std::vector<bool> is_kept_;
};

void narrowBlock(Block& block, Prices& objective, const Prices& prices, TieCells ties, const Column& best,
                 double slack, double least_value, const Means& means) {
    constexpr std::size_t kFewItems = 60;
    constexpr std::size_t kMostCells = 100;
    if (block.model().ties().empty()) {
        ties.cells = {{{}, least_value}};
    }
    std::erase_if(ties.cells,
                  [&](const TieCells::Cell& cell) { return cell.least_value >= least_value + slack; });
    if (!block.isPlain() || prices.items.size() < kFewItems || ties.cells.size() > kMostCells) {
        return;
    }
    std::ranges::stable_sort(ties.cells, {}, &TieCells::Cell::least_value);
    KeptItems kept(block.model(), prices);
    for (const ItemId item : best.items) {
        kept.keep(item, 0);
    }
    for (const TieCells::Cell& cell : ties.cells) {
        if (!kept.keepAllWithin(cell.states, least_value + slack - cell.least_value, means)) {
            return;
        }
    }
    std::vector<ItemId> items;
    objective = kept.keptOf(objective, items);
    objective.items = block.narrowTo(std::move(items));
}

}  // namespace

void narrow(Master& master, Branch& root, const Schedule& best, double cutoff, const Means& means) {
    const std::size_t count = master.blocks.size();
    std::vector<Prices> prices = master.objective;
    std::vector<double> least_values(count);
    double bound = master.constant;
    for (std::size_t r = 0; r < root.rows.size(); ++r) {
        bound -= root.duals[r] * root.rows[r]->most;
    }
    const Means alone{means.meter, means.control};
    parallelFor(count, means.threads, [&](std::size_t b) {
        Block& block = *master.blocks[b];
        std::erase_if(root.ties[b].cells, [&](const TieCells::Cell& cell) { return cell.bound >= cutoff; });
        addDuals(master.offer, block.feeder(), block.year(), root.rows, root.duals, prices[b]);
        least_values[b] = block.price(prices[b], root.ties[b], root.effort, alone).least_value;
    });
    for (const double value : least_values) {
        bound += value;
    }
    if (std::isfinite(bound) && bound < cutoff) {
        parallelFor(count, means.threads, [&](std::size_t b) {
            narrowBlock(*master.blocks[b], master.objective[b], prices[b], root.ties[b], *best[b],
                        cutoff - bound, least_values[b], alone);
        });
    }
}

}  // namespace switchplan::programme

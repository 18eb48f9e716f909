#include "core/search/programme/branching.h"

#include <cmath>
#include <set>

namespace switchplan::programme {
namespace {

constexpr double kLeastFraction = 1e-6;

RowPtr workStays(ItemSet items, std::size_t year) {
    return std::make_shared<const Row>(
        Row{{{Summand::Of::Count, year, 1, items}, {Summand::Of::Count, year + 1, -1, items}}});
}

}  // namespace

void Split::restrict(const Offer& offer, Branch& branch, bool is_upwards) const {
    if (items.end == items.begin + 1) {
        for (const ItemId part : offer.partsOf(items.begin)) {
            branch.fixings.push_back({ItemSet::only(part), year, is_upwards});
        }
    } else if (!is_upwards && count < 1) {
        branch.fixings.push_back({items, year});
    } else {
        const double sign = is_upwards ? -1 : 1;
        branch.add(std::make_shared<const Row>(
                       Row{{{Summand::Of::Count, year, sign, items}}, std::floor(sign * count)}),
                   false);
    }
}

BlendedWork::BlendedWork(const Master& master, const Blend& blend)
    : master_(master), blend_(blend), done_(blend.size()) {
    for (std::size_t b = 0; b < blend.size(); ++b) {
        for (const auto& [column, share] : blend[b]) {
            for (const ItemId item : column->items) {
                done_[b][item] += share;
            }
        }
    }
}

/// Keeps the split that leaves the most money undecided.
class BlendedWork::Chooser {
public:
    void consider(Split split, const Item& example) {
        const double fraction = std::abs(split.count - std::round(split.count));
        const double score = fraction * (std::max(example.capital, example.yearly) + 1e-3) *
                             (1 + 0.25 * static_cast<double>(split.year));
        if (fraction > kLeastFraction && score > best_score_) {
            best_score_ = score;
            best = split;
        }
    }

    std::optional<Split> best;

private:
    double best_score_ = 0;
};

std::optional<Split> BlendedWork::bestSplit() const {
    const Offer& offer = master_.offer;
    // By year or block, and by group: the count, and one of the items.
    using Counts = std::map<std::pair<std::size_t, int>, std::pair<double, ItemId>>;
    Counts of_network;
    Counts of_blocks;
    std::array<Chooser, 4> levels;
    for (std::size_t b = 0; b < done_.size(); ++b) {
        const std::size_t year = master_.blocks[b]->year();
        for (auto entry = done_[b].begin(); entry != done_[b].end(); ++entry) {
            const auto [id, amount] = *entry;
            const Item& item = offer[id];
            levels[item.isAtPosition() ? 3 : 0].consider(
                {ItemSet::only(id), year, amount, !item.isAtPosition()}, item);
            if (!item.isAtPosition()) {
                continue;
            }
            for (auto* const count : {&of_network[{year, item.group()}], &of_blocks[{b, item.group()}]}) {
                *count = {count->first + amount, id};
            }
            double behind = 0;
            for (auto other = entry; other != done_[b].end() && other->first < item.end; ++other) {
                behind += offer[other->first].group() == item.group() ? other->second : 0;
            }
            levels[2].consider({{1U << item.group(), id, item.end}, year, behind}, item);
        }
    }
    for (const auto& [key, count] : of_network) {
        levels[0].consider({{1U << key.second}, key.first, count.first, true}, offer[count.second]);
    }
    for (const auto& [key, count] : of_blocks) {
        const Block& block = *master_.blocks[key.first];
        const ItemSet own = offer.itemsOf(block.feeder());
        levels[1].consider({{1U << key.second, own.begin, own.end}, block.year(), count.first, true},
                           offer[count.second]);
    }
    const auto* const first =
        std::ranges::find_if(levels, [](const Chooser& level) { return level.best.has_value(); });
    return first == levels.end() ? std::nullopt : first->best;
}

std::vector<RowPtr> BlendedWork::brokenLazyRows(const std::vector<RowPtr>& present) const {
    // Nodes of one zone have the same figures, so of rows that are broken alike one is enough.
    std::map<double, RowPtr, std::greater<>> broken;
    for (const RowPtr& row : master_.lazy_rows) {
        double sum = 0;
        for (std::size_t b = 0; b < blend_.size(); ++b) {
            for (const auto& [column, share] : blend_[b]) {
                sum += share * master_.coefficientOf(*row, b, *column);
            }
        }
        const double excess = (sum - row->most) / row->unit;
        if (excess > 1e-8 && std::ranges::count(present, row) == 0) {
            const bool is_of_figure =
                !row->summands.empty() && row->summands.front().of == Summand::Of::Figure;
            broken.emplace(
                is_of_figure && !row->excess ? excess : excess + 1e-12 * static_cast<double>(broken.size()),
                row);
        }
    }
    std::vector<RowPtr> rows;
    for (auto entry = broken.begin();
         entry != broken.end() && rows.size() < 4 + blend_.size() + present.size() / 2; ++entry) {
        rows.push_back(entry->second);
    }
    return rows;
}

/// Takes each run of items that lose from one year to the next. Its range reaches half way to the neighbours
/// that gain, or else the next solution would only shift the device by one position.
void BlendedWork::addRowsOfRuns(std::size_t block, int group, std::vector<RowPtr>& rows) const {
    const Offer& offer = master_.offer;
    Amounts losses;
    for (const auto& [of, sign] : {std::pair(block - 1, 1), {block, -1}}) {
        for (const auto& [item, amount] : done_[of]) {
            if (offer[item].group() == group) {
                losses[item] += sign * amount;
            }
        }
    }
    std::erase_if(losses, [](const auto& entry) { return std::abs(entry.second) <= kLeastFraction; });
    const ItemSet own = offer.itemsOf(master_.blocks[block]->feeder());
    const auto gains = [](const auto& entry) { return entry.second < 0; };
    for (auto run = std::ranges::find_if_not(losses, gains); run != losses.end();) {
        const auto after = std::find_if(run, losses.end(), gains);
        const ItemId begin = run == losses.begin() ? own.begin : (std::prev(run)->first + run->first + 1) / 2;
        const ItemId end = after == losses.end() ? own.end : (std::prev(after)->first + after->first + 1) / 2;
        rows.push_back(workStays({1U << group, begin, end}, master_.blocks[block - 1]->year()));
        run = std::find_if_not(after, losses.end(), gains);
    }
}

std::vector<RowPtr> BlendedWork::brokenRowsOfYears(bool is_coarse) const {
    const Offer& offer = master_.offer;
    std::vector<RowPtr> rows;
    for (std::size_t b = 1; b < done_.size(); ++b) {
        if (!master_.followsPrevious(b)) {
            continue;
        }
        const std::size_t year = master_.blocks[b - 1]->year();
        const ItemSet own = offer.itemsOf(master_.blocks[b]->feeder());
        std::map<int, double> losses;
        for (const auto& [item, amount] : done_[b - 1]) {
            const auto later = done_[b].find(item);
            if (offer[item].isAtPosition()) {
                losses[offer[item].group()] += amount;
            } else if (amount - (later == done_[b].end() ? 0 : later->second) > kLeastFraction) {
                rows.push_back(workStays(ItemSet::only(item), year));
            }
        }
        for (const auto& [item, amount] : done_[b]) {
            losses[offer[item].group()] -= amount;
        }
        for (const auto& [group, loss] : losses) {
            if (loss > kLeastFraction) {
                rows.push_back(workStays({1U << group, own.begin, own.end}, year));
            } else if (!is_coarse && group < Item::groupOf(Item::Kind::Project, Operation::Automatic)) {
                addRowsOfRuns(b, group, rows);
            }
        }
    }
    return rows;
}

std::vector<ItemId> BlendedWork::support(double least_share) const {
    std::set<ItemId> items;
    for (std::size_t b = 0; b < done_.size(); ++b) {
        for (const auto& [item, share] : done_[b]) {
            if (share >= least_share || blend_[b].front().column->has(item)) {
                items.insert(item);
            }
        }
    }
    return {items.begin(), items.end()};
}

RowPtr rowAgainst(const Master& master, const Schedule& schedule) {
    Row row{.most = -1};
    for (std::size_t b = 0; b < schedule.size(); ++b) {
        const std::size_t year = master.blocks[b]->year();
        row.summands.push_back(
            {Summand::Of::Count, year, -1, master.offer.itemsOf(master.blocks[b]->feeder())});
        for (const ItemId item : schedule[b]->items) {
            row.summands.push_back({Summand::Of::Count, year, 2, ItemSet::only(item)});
            ++row.most;
        }
    }
    return std::make_shared<const Row>(std::move(row));
}

}  // namespace switchplan::programme

#include "core/search/programme/schedules.h"

#include <cmath>
#include <set>

#include "core/base/deadline.h"

namespace switchplan::programme {
namespace {

std::map<ItemId, std::size_t> yearsOf(const Master& master, const Schedule& schedule) {
    std::map<ItemId, std::size_t> years;
    for (std::size_t b = 0; b < schedule.size(); ++b) {
        for (const ItemId item : schedule[b]->items) {
            years.try_emplace(item, master.blocks[b]->year());
        }
    }
    return years;
}

Schedule without(const Master& master, Schedule schedule, const std::vector<ItemId>& dropped) {
    for (std::size_t b = 0; b < schedule.size(); ++b) {
        if (std::ranges::any_of(dropped, [&](ItemId item) { return schedule[b]->has(item); })) {
            std::vector<ItemId> items = schedule[b]->items;
            std::erase_if(items, [&](ItemId item) { return std::ranges::count(dropped, item) > 0; });
            schedule[b] = master.blocks[b]->model().columnOf(std::move(items));
        }
    }
    return schedule;
}

}  // namespace

Schedule scheduleWith(const Master& master,
                      const std::function<const std::vector<ItemId>&(std::size_t)>& items_in) {
    Schedule schedule;
    for (const std::shared_ptr<Block>& block : master.blocks) {
        const std::vector<ItemId>& items = items_in(block->year());
        const ItemSet own = master.offer.itemsOf(block->feeder());
        schedule.push_back(block->model().columnOf(
            {std::ranges::lower_bound(items, own.begin), std::ranges::lower_bound(items, own.end)}));
    }
    return schedule;
}

std::vector<ItemId> itemsOf(const Schedule& schedule) {
    std::set<ItemId> items;
    for (const ColumnPtr& column : schedule) {
        items.insert(column->items.begin(), column->items.end());
    }
    return {items.begin(), items.end()};
}

Schedule withoutIdleWork(const Master& master, Schedule schedule, double seconds) {
    const auto start = std::chrono::steady_clock::now();
    const Offer& offer = master.offer;
    const double value = master.valueOf(schedule);
    const std::vector<ItemId> all = itemsOf(schedule);
    std::vector<std::vector<ItemId>> pieces;
    for (const ItemId item : all) {
        // Without its tie, a switch could stand where none is admissible. So ties come last.
        if (offer[item].kind <= Item::Kind::Upgrade || offer[item].kind == Item::Kind::Project) {
            pieces.push_back(offer.partsOf(item));
        }
        for (const ItemId other :
             offer[item].kind == Item::Kind::MoveIn ? std::span(all) : std::span<const ItemId>()) {
            if (offer[other].kind == Item::Kind::MoveOut && offer[other].type == offer[item].type) {
                pieces.push_back({item, other});
            }
        }
    }
    for (const ItemId item : all) {
        if (offer[item].kind == Item::Kind::Tie) {
            pieces.push_back(offer.partsOf(item));
        }
    }
    for (auto piece = pieces.begin(); piece != pieces.end() && secondsSince(start) < seconds; ++piece) {
        Schedule fewer = without(master, schedule, *piece);
        const auto is_allowed = [&](std::size_t b) {
            return fewer[b] == schedule[b] || master.blocks[b]->allows(*fewer[b]);
        };
        bool is_as_good = master.valueOf(fewer) <= value + 1e-13 * std::abs(value);
        for (std::size_t b = 0; b < fewer.size() && is_as_good; ++b) {
            is_as_good = is_allowed(b);
        }
        if (is_as_good) {
            schedule = std::move(fewer);
        }
    }
    return schedule;
}

Plan planOf(const Master& master, const Schedule& schedule) {
    const Offer& offer = master.offer;
    std::map<ItemId, std::size_t> years = yearsOf(master, schedule);
    std::map<ItemId, ItemId> origins;
    for (const PlanAction& action : offer.request().pinned) {
        if (const std::vector<ItemId> items = offer.itemsFor(action);
            action.kind == PlanAction::Kind::Move && !items.empty() && years.contains(items.front()) &&
            years.erase(items.back()) > 0) {
            origins[items.front()] = items.back();
        }
    }
    std::map<std::pair<std::size_t, Operation>, std::deque<ItemId>> moved_out;
    for (const auto& [item, year] : years) {
        if (offer[item].kind == Item::Kind::MoveOut) {
            moved_out[{year, offer[item].type}].push_back(item);
        }
    }
    Plan plan;
    for (const auto& [item, year] : years) {
        if (offer[item].kind == Item::Kind::MoveOut || offer[item].kind == Item::Kind::FurtherPart) {
            continue;
        }
        PlanAction action = offer.actionOf(item);
        action.year = year + 1;
        if (offer[item].kind == Item::Kind::MoveIn) {
            if (std::deque<ItemId>& free = moved_out[{year, action.type}];
                origins.try_emplace(item, free.empty() ? item : free.front()).second) {
                free.pop_front();
            }
            action.from = offer.actionOf(origins.at(item)).from;
        }
        plan.add(action);
    }
    return plan;
}

}  // namespace switchplan::programme

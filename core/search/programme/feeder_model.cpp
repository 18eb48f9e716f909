#include "core/search/programme/feeder_model.h"

#include "core/reliability/feeder_evaluator.h"

namespace switchplan::programme {

/// The feeder with one choice of ties.
class FeederModel::WithTies {
public:
    WithTies(const FeederModel& model, const States& states)
        : model_(model),
          offer_(model.offer_),
          has_undecided_(std::ranges::count(states, State::Undecided) > 0),
          share_(shareFor(model, states)),
          types_(typesOf(model)),
          evaluator_(share_.feeders().front(), share_.conditions(), types_),
          memory_(model.meter_, evaluator_.bytes() + bytesOf(share_.feeders().front().elements)) {}

    const Tree& share() const { return share_; }

    const WeightedProblem& problemFor(const Prices& prices) {
        const WeightedProblem::Needs needs = WeightedProblem::Needs::of(prices.weights);
        const std::scoped_lock lock(mutex_);
        const auto [entry, is_new] = problems_.try_emplace(needs, offer_, model_.feeder_, share_,
                                                           has_undecided_, model_.items_, needs);
        memory_.add(is_new ? entry->second.bytes() : 0);
        return entry->second;
    }

    /// From the evaluator, on the feeder with the work done.
    std::vector<double> figuresWith(const std::vector<ItemId>& items) const {
        std::vector<FeederSwitch> switches;
        std::optional<Feeder> changed;
        for (const ItemId id : items) {
            const Item& item = offer_[id];
            if (item.placesDevice()) {
                switches.push_back({item.element, item.type});
            } else if (!item.is_of_tie) {
                change(changed ? *changed : changed.emplace(share_.feeders().front()), item);
            }
        }
        return changed ? figuresBy(FeederEvaluator(*changed, share_.conditions(), types_), switches)
                       : figuresBy(evaluator_, switches);
    }

private:
    static Tree shareFor(const FeederModel& model, const States& states) {
        const Offer& offer = model.offer_;
        TieChoices::States of_all(offer.tieCount());
        for (std::size_t t = 0; t < states.size(); ++t) {
            of_all[offer[model.ties_[t]].source] = states[t];
        }
        Tree share = offer.shareOf(model.feeder_, model.year_, of_all);
        const Request& request = offer.request();
        if (std::ranges::all_of(request.limits, [&](const ReliabilityLimit& limit) {
                return limit.index() == request.index;
            })) {
            share.limitToIndex(request.index);
        }
        return share;
    }

    static std::vector<Operation> typesOf(const FeederModel& model) {
        std::array<bool, kNames<Operation>.size()> is_placed{};
        for (const ItemId id : model.items_) {
            is_placed[offset(model.offer_[id].type)] |= model.offer_[id].placesDevice();
        }
        std::vector<Operation> types;
        std::ranges::copy_if(allValues<Operation>(), std::back_inserter(types),
                             [&](Operation type) { return is_placed[offset(type)]; });
        return types;
    }

    void change(Feeder& feeder, const Item& item) const {
        if (item.kind == Item::Kind::MoveOut) {
            feeder.elements[item.element].device.reset();
            return;
        }
        for (const LineIndex line : offer_.project(item).lines) {
            if (const std::optional<Place> place = share_.placeOf(line)) {
                Failure& failure = feeder.elements[place->element].failure;
                failure = hardenedFailure(offer_, feeder, offer_.project(item), failure);
            }
        }
    }

    std::vector<double> figuresBy(const FeederEvaluator& evaluator,
                                  std::span<const FeederSwitch> switches) const {
        const std::vector<ElementIndex>& watched = offer_.watchedIn(model_.feeder_);
        std::vector<double> figures(figureCount(watched.size()));
        const Outages outages = evaluator.outages(switches);
        for (const Index index : allValues<Index>()) {
            figures[figureOf(index)] = outages.of(index);
        }
        const auto of_elements =
            watched.empty() ? std::vector<ElementFigures>() : evaluator.elementFigures(switches);
        for (std::size_t node = 0; node < watched.size(); ++node) {
            figures[figureOfNode(node, Index::Saifi)] = of_elements[watched[node]].frequency;
            figures[figureOfNode(node, Index::Saidi)] = of_elements[watched[node]].outage_h;
        }
        return figures;
    }

    const FeederModel& model_;
    const Offer& offer_;
    bool has_undecided_;
    Tree share_;
    std::vector<Operation> types_;
    FeederEvaluator evaluator_;
    MemoryClaim memory_;
    std::mutex mutex_;
    std::map<WeightedProblem::Needs, WeightedProblem> problems_;
};

FeederModel::FeederModel(const Offer& offer, std::uint32_t feeder, std::size_t year,
                         std::vector<ItemId> items, MemoryMeter& meter)
    : offer_(offer), feeder_(feeder), year_(year), items_(std::move(items)), meter_(meter) {
    std::ranges::copy_if(items_, std::back_inserter(ties_),
                         [&](ItemId item) { return offer[item].is_of_tie; });
}

FeederModel::~FeederModel() = default;

Prices FeederModel::freePrices() const {
    return {items_, std::vector<double>(items_.size()),
            std::vector<double>(figureCount(offer_.watchedIn(feeder_).size()))};
}

std::shared_ptr<FeederModel::WithTies> FeederModel::withTies(const States& states, bool recurs) const {
    constexpr std::size_t kMostKept = 12;
    {
        const std::scoped_lock lock(mutex_);
        const auto found =
            std::ranges::find_if(recent_, [&](const auto& entry) { return entry.first == states; });
        if (found != recent_.end()) {
            std::rotate(recent_.begin(), found, found + 1);
            return recent_.front().second;
        }
    }
    auto made = std::make_shared<WithTies>(*this, states);
    if (recurs) {
        const std::scoped_lock lock(mutex_);
        recent_.emplace(recent_.begin(), states, made);
        recent_.resize(std::min(recent_.size(), kMostKept));
    }
    return made;
}

FeederModel::Best FeederModel::bestWith(const States& states, const Prices& prices, bool recurs,
                                        const Means& means) const {
    means.control.throwIfStopped();
    const std::shared_ptr<WithTies> feeder = withTies(states, recurs);
    Column column{feeder->problemFor(prices).solve(prices, means.meter, means.control)};
    for (std::size_t t = 0; t < states.size(); ++t) {
        if (states[t] == State::In || (states[t] == State::Undecided && prices.penaltyOf(ties_[t]) < 0)) {
            column.items.push_back(ties_[t]);
        }
    }
    std::ranges::sort(column.items);
    column.figures = feeder->figuresWith(column.items);
    const double value = prices.valueOf(column);
    const bool is_real = value < kInfinity && std::ranges::count(states, State::Undecided) == 0;
    return {is_real ? std::make_shared<const Column>(std::move(column)) : nullptr, value};
}

std::vector<ItemId> FeederModel::bestItemsWith(const States& states, const Prices& prices,
                                               const Means& means) const {
    return withTies(states, true)->problemFor(prices).solve(prices, means.meter, means.control);
}

FeederModel::States FeederModel::statesIn(const std::vector<ItemId>& items) const {
    States states;
    for (const ItemId tie : ties_) {
        states.push_back(std::ranges::binary_search(items, tie) ? State::In : State::Out);
    }
    return states;
}

bool FeederModel::isAdmissible(const Column& column) const {
    const std::shared_ptr<WithTies> feeder = withTies(statesIn(column.items), true);
    return std::ranges::all_of(column.items, [&](ItemId id) {
        const Item& item = offer_[id];
        return !item.placesDevice() ||
               feeder->share().isAdmissible({0, item.element}, item.type, offer_.request().upgrade_only);
    });
}

ColumnPtr FeederModel::columnOf(std::vector<ItemId> items) const {
    std::vector<double> figures = withTies(statesIn(items), true)->figuresWith(items);
    return std::make_shared<const Column>(Column{std::move(items), std::move(figures)});
}

}  // namespace switchplan::programme

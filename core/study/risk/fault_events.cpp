#include <utility>

#include "core/reliability/placement.h"
#include "core/study/risk/risk_parts.h"

namespace switchplan::risk {
namespace {

constexpr std::array kSums{&Outages::customer_interruptions, &Outages::customer_hours, &Outages::energy_kwh,
                           &Outages::cost};
constexpr std::array kRates{&Failure::rate, &Failure::temporary_rate};

/// Joins the events whose effects agree but for rounding, as those of one zone do.
class EventList {
public:
    /// `yearly` is what they cause in a year.
    void add(double rate, const Outages& yearly, double weight) {
        std::array<float, kSums.size()> key{};
        for (std::size_t i = 0; rate > 0 && i < key.size(); ++i) {
            key.at(i) = static_cast<float>(std::min(yearly.*kSums.at(i) / rate, 1e38));
        }
        if (std::ranges::any_of(key, [](float sum) { return sum > 0; })) {
            // Neighbouring elements mostly have the same effect.
            if (by_effect_.empty() || latest_->first != key) {
                latest_ = by_effect_.try_emplace(key).first;
            }
            FaultEvents& events = latest_->second;
            events.rate += weight * rate;
            for (const auto sum : kSums) {
                events.effect.*sum += weight * yearly.*sum;
            }
        }
    }

    /// With the list that finish() makes, and the sums of its rates.
    std::size_t bytes() const { return by_effect_.size() * (2 * sizeof(FaultEvents) + 80); }

    /// So scaled that they add up to `expected`.
    std::vector<FaultEvents> finish(const Outages& expected) const {
        Outages total;
        for (const auto& entry : by_effect_) {
            total += entry.second.effect;
        }
        std::vector<FaultEvents> all;
        all.reserve(by_effect_.size());
        for (const auto& entry : by_effect_) {
            FaultEvents& events = all.emplace_back(entry.second);
            for (const auto sum : kSums) {
                events.effect.*sum *= total.*sum > 0 ? expected.*sum / total.*sum / events.rate : 0;
            }
        }
        return all;
    }

private:
    std::map<std::array<float, kSums.size()>, FaultEvents> by_effect_;
    decltype(by_effect_)::iterator latest_;
};

Failure onlyOf(const Failure& failure, double Failure::*rate) {
    Failure one{.repair_h = failure.repair_h};
    one.*rate = failure.*rate;
    return one;
}

/// In which of the states something fails: in as many as its probability asks for, spread at random.
std::vector<bool> failingStates(double probability, std::size_t states, RandomStream random) {
    std::vector<bool> fails(states);
    const auto count = static_cast<std::size_t>(probability * static_cast<double>(states) + random.uniform());
    for (std::size_t state = 0, left = count; left > 0 && state < states; ++state) {
        fails[state] = random.next() % (states - state) < left;
        left -= fails[state] ? 1 : 0;
    }
    return fails;
}

struct FailingDevice {
    ElementIndex element = 0;
    DeviceType type{};
    /// By state.
    std::vector<bool> fails;
};

class EventFinder {
public:
    EventFinder(const Tree& tree, std::span<const Switch> switches, const Control& control,
                MemoryClaim& memory)
        : tree_(tree),
          control_(control),
          memory_(memory),
          placement_(tree, switches),
          sure_(tree.conditions()),
          states_(sure_.protection.isSure()
                      ? 1
                      : std::clamp<std::size_t>(1'000'000 / (tree.elementCount() + 1), 16, 2000)),
          kinds_(sure_.has_temporary_faults ? 2 : 1) {
        sure_.protection.failure_probability = {};
        sure_.protection.transfer_probability = 1;
    }

    void addFeeder(std::uint32_t number, RandomStream random) {
        const Feeder& feeder = tree_.feeders()[number];
        const Protection& protection = tree_.conditions().protection;
        const std::vector<std::optional<DeviceType>> devices = placement_.devices(number);
        Feeder planned = feeder;
        std::vector<FailingDevice> failing;
        for (ElementIndex e = 1; e < feeder.size(); ++e) {
            planned.elements[e].device = devices[e];
            if (devices[e]) {
                failing.push_back({e, *devices[e],
                                   failingStates(protection.failureOf(*devices[e]), states_, random.of(e))});
            }
        }
        std::array<std::vector<std::size_t>, 2> by_transfer;
        const std::vector<bool> lacks_transfer =
            failingStates(1 - protection.transfer_probability, states_, random.of("ties"));
        for (std::size_t state = 0; state < states_; ++state) {
            by_transfer.at(lacks_transfer[state] ? 1 : 0).push_back(state);
        }
        for (const std::vector<std::size_t>& states : by_transfer) {
            for (std::size_t kind = 0; kind < kinds_ && !states.empty(); ++kind) {
                addFaults(planned, failing, states, kind);
            }
            planned.ties.clear();
        }
        events_.add(feeder.upstream.rate, upstreamOutages(feeder, sure_), 1);
        expected_ += placement_.evaluator(number).outages(placement_.in(number));
    }

    /// A supply's fault is one event for all its feeders.
    std::vector<FaultEvents> finish() {
        for (const MainSupply& supply : tree_.supplies()) {
            for (std::size_t kind = 0; kind < kRates.size(); ++kind) {
                MainSupply alone = supply;
                alone.failure = onlyOf(supply.failure, kRates.at(kind));
                const ElementFigures own = figuresOf(alone, sure_);
                for (std::size_t state = 0; state < states_; ++state) {
                    Outages yearly = at_supplies_[{supply.node, state, kind}];
                    yearly += {supply.customers * own.frequency, supply.customers * own.outage_h,
                               supply.load_kw * own.outage_h, 0, own.cost};
                    events_.add(supply.failure.*kRates.at(kind), yearly, weight());
                }
            }
        }
        return events_.finish(expected_ += supplyOutages(tree_));
    }

private:
    double weight() const { return 1 / static_cast<double>(states_); }

    void addFaults(Feeder feeder, std::span<const FailingDevice> devices, std::span<const std::size_t> states,
                   std::size_t kind) {
        const auto rate = kRates.at(kind);
        const Failure of_supply = onlyOf(std::exchange(feeder.supply_failure, {}), rate);
        for (Element& element : feeder.elements) {
            element.failure = onlyOf(element.failure, rate);
        }
        // Setting the terms up takes longer than evaluating them, and they hold for all states.
        std::optional<RiskEvaluator> evaluator;
        if (states_ > 1 && (sure_.has_costs || sure_.has_temporary_faults)) {
            evaluator.emplace(feeder, sure_, std::array{Operation::Manual});
        }
        for (const std::size_t state : states) {
            control_.throwIfStopped();
            for (const FailingDevice& device : devices) {
                feeder.elements[device.element].device =
                    device.fails[state] ? DeviceType::Manual : device.type;
            }
            const std::vector<Outages> caused = evaluator ? evaluator->causedByEach() : causedByEach(feeder);
            for (ElementIndex e = 0; e < feeder.size(); ++e) {
                events_.add(feeder.elements[e].failure.*rate, caused[e], weight());
            }
            if (of_supply.*rate > 0) {
                Feeder faultless = feeder;
                faultless.scaleFailures(0, 1);
                faultless.supply_failure = of_supply;
                at_supplies_[{feeder.supply, state, kind}] +=
                    FeederEvaluator(faultless, sure_, {}).outages({});
            }
            memory_.raiseTo(events_.bytes());
            control_.report(static_cast<double>(++done_) /
                            static_cast<double>(tree_.feeders().size() * kinds_ * states_));
        }
    }

    std::vector<Outages> causedByEach(const Feeder& feeder) const {
        std::vector<Outages> caused(feeder.elements.size());
        std::ranges::transform(FeederEvaluator(feeder, sure_, {}).elementFigures({}), caused.begin(),
                               &ElementFigures::caused);
        return caused;
    }

    const Tree& tree_;
    const Control& control_;
    MemoryClaim& memory_;
    Placement placement_;
    Conditions sure_;
    std::size_t states_;
    /// Of faults: permanent, and perhaps temporary.
    std::size_t kinds_;
    std::size_t done_ = 0;
    EventList events_;
    Outages expected_;
    std::map<std::tuple<NodeIndex, std::size_t, std::size_t>, Outages> at_supplies_;
};

}  // namespace

std::vector<FaultEvents> faultEventsOf(const Tree& tree, std::span<const Switch> switches,
                                       RandomStream random, const Control& control, MemoryClaim& memory) {
    EventFinder finder(tree, switches, control, memory);
    for (std::uint32_t feeder = 0; feeder < tree.feeders().size(); ++feeder) {
        finder.addFeeder(feeder, random.of(feeder));
    }
    return finder.finish();
}

}  // namespace switchplan::risk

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
            FaultEvents& events = by_effect_[key];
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

class EventFinder {
public:
    EventFinder(const Tree& tree, std::span<const Switch> switches)
        : tree_(tree),
          placement_(tree, switches),
          sure_(tree.conditions()),
          states_(sure_.protection.isSure()
                      ? 1
                      : std::clamp<std::size_t>(1'000'000 / (tree.elementCount() + 1), 16, 2000)) {
        sure_.protection.failure_probability = {};
        sure_.protection.transfer_probability = 1;
    }

    void addFeeder(std::uint32_t number, RandomStream random, const Control& control, MemoryClaim& memory) {
        const Feeder& feeder = tree_.feeders()[number];
        const Protection& protection = tree_.conditions().protection;
        const std::vector<std::optional<DeviceType>> devices = placement_.devices(number);
        std::map<ElementIndex, std::vector<bool>> failing;
        for (ElementIndex e = 1; e < feeder.size(); ++e) {
            if (devices[e]) {
                failing[e] = failingStates(protection.failureOf(*devices[e]), states_, random.of(e));
            }
        }
        const std::vector<bool> lacks_transfer =
            failingStates(1 - protection.transfer_probability, states_, random.of("ties"));
        for (std::size_t state = 0; state < states_; ++state) {
            control.report(static_cast<double>(number * states_ + state) /
                           static_cast<double>(tree_.feeders().size() * states_));
            Feeder now = feeder;
            now.ties.resize(lacks_transfer[state] ? 0 : now.ties.size());
            for (const auto& [e, fails] : failing) {
                now.elements[e].device = fails[state] ? DeviceType::Manual : devices[e];
            }
            for (std::size_t kind = 0; kind < (sure_.has_temporary_faults ? 2 : 1); ++kind) {
                control.throwIfStopped();
                addFaults(now, state, kind);
                memory.raiseTo(events_.bytes());
            }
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

    void addFaults(Feeder feeder, std::size_t state, std::size_t kind) {
        const auto rate = kRates.at(kind);
        const Failure of_supply = onlyOf(std::exchange(feeder.supply_failure, {}), rate);
        for (Element& element : feeder.elements) {
            element.failure = onlyOf(element.failure, rate);
        }
        const std::vector<ElementFigures> figures = FeederEvaluator(feeder, sure_, {}).elementFigures({});
        for (ElementIndex e = 0; e < feeder.size(); ++e) {
            events_.add(feeder.elements[e].failure.*rate, figures[e].caused, weight());
        }
        if (of_supply.*rate > 0) {
            feeder.scaleFailures(0, 1);
            feeder.supply_failure = of_supply;
            at_supplies_[{feeder.supply, state, kind}] += FeederEvaluator(feeder, sure_, {}).outages({});
        }
    }

    const Tree& tree_;
    Placement placement_;
    Conditions sure_;
    std::size_t states_;
    EventList events_;
    Outages expected_;
    std::map<std::tuple<NodeIndex, std::size_t, std::size_t>, Outages> at_supplies_;
};

}  // namespace

std::vector<FaultEvents> faultEventsOf(const Tree& tree, std::span<const Switch> switches,
                                       RandomStream random, const Control& control, MemoryClaim& memory) {
    EventFinder finder(tree, switches);
    for (std::uint32_t feeder = 0; feeder < tree.feeders().size(); ++feeder) {
        finder.addFeeder(feeder, random.of(feeder), control, memory);
    }
    return finder.finish();
}

}  // namespace switchplan::risk

#include "core/reliability/feeder_evaluator.h"

#include <algorithm>

#include "core/base/arithmetic.h"

namespace switchplan {
namespace {

/// Each element's own faults, which count in the first stage only.
std::vector<double> faultsIn(const Feeder& feeder, const Stage& stage) {
    return stage.time_h == 0 ? faultRates(feeder) : std::vector<double>(feeder.elements.size());
}

bool goesBeyondPaper(const Conditions& conditions, std::span<const Operation> new_types) {
    return !conditions.protection.isSure() || conditions.has_temporary_faults || conditions.has_costs ||
           std::ranges::any_of(new_types, [](Operation type) { return type >= Operation::Recloser; });
}

}  // namespace

inline FeederEvaluator::Amounts FeederEvaluator::Amounts::operator+(const Amounts& other) const {
    return {load_kw + other.load_kw, customers + other.customers, faults + other.faults, hours + other.hours};
}

inline FeederEvaluator::Amounts FeederEvaluator::Amounts::operator-(const Amounts& other) const {
    return {load_kw - other.load_kw, customers - other.customers, faults - other.faults, hours - other.hours};
}

/// The zones from the feeder's head down to the latest cut. Only these can still change.
class FeederEvaluator::ZoneStack {
public:
    ZoneStack(std::span<const Branch> behind, std::size_t most_cuts) : behind_(behind) {
        thread_local std::vector<Zone> room;  // Keeps its memory from call to call.
        if (room.size() <= most_cuts) {
            room.resize(most_cuts + 1);
        }
        lowest_ = room.data();
        *lowest_ = {.amounts = behind.front().amounts, .end = behind.front().end};
    }

    /// Cuts must come by rising element. Zones that end before this one are finished first.
    template <typename Visit>
    void cutAbove(ElementIndex top, Visit& visit) {
        if (lowest_->top == top) {
            return;
        }
        for (; lowest_->end <= top; --lowest_) {
            finish(*lowest_, visit);
        }
        const Branch& branch = behind_[top];
        lowest_->amounts = lowest_->amounts - branch.amounts;
        Zone* dark_with = branch.reach == kOutside ? nullptr : lowest_;
        while (dark_with != nullptr && branch.reach < dark_with->top) {
            dark_with = dark_with->dark_with;
        }
        *++lowest_ = {branch.amounts, top, branch.end, dark_with};
    }

    template <typename Visit>
    void finishAll(Visit& visit) {
        for (; lowest_->top > 0; --lowest_) {
            finish(*lowest_, visit);
        }
        finish(*lowest_, visit);
    }

private:
    template <typename Visit>
    static void finish(const Zone& zone, Visit& visit) {
        if (zone.dark_with != nullptr) {
            zone.dark_with->amounts.load_kw += zone.amounts.load_kw;
            zone.dark_with->amounts.customers += zone.amounts.customers;
        }
        visit(zone);
    }

    std::span<const Branch> behind_;
    Zone* lowest_;
};

FeederEvaluator::FeederEvaluator(const Feeder& feeder, const Conditions& conditions,
                                 std::span<const Operation> new_types)
    : feeder_(feeder), conditions_(conditions) {
    if (goesBeyondPaper(conditions, new_types)) {
        with_risks_.emplace(feeder, conditions, new_types);
        return;
    }
    for (Stage& stage : makeStages(feeder, conditions, new_types)) {
        StageTotals totals{std::move(stage)};
        const std::vector<double> faults = faultsIn(feeder, totals.stage);
        totals.behind.reserve(feeder.elements.size());
        for (ElementIndex e = 0; e < feeder.size(); ++e) {
            const Element& element = feeder.elements[e];
            totals.behind.push_back({{element.load_kw, element.customers, faults[e], totals.stage.hours[e]},
                                     element.end,
                                     totals.stage.reach[e]});
            if (element.device && conditions.times.of(*element.device) <= totals.stage.time_h) {
                totals.devices.push_back(e);
            }
        }
        for (ElementIndex e = feeder.size() - 1; e > 0; --e) {
            Amounts& parent = totals.behind[feeder.elements[e].parent].amounts;
            parent = parent + totals.behind[e].amounts;
        }
        stages_.push_back(std::move(totals));
    }
    for (const Tripper& tripper : trippers()) {
        customers_cut_off_ += tripper.faults * stages_.front().behind[tripper.element].amounts.customers;
    }
}

std::vector<FeederEvaluator::Tripper> FeederEvaluator::trippers() const {
    const StageTotals& totals = stages_.front();
    std::vector<Tripper> found;
    std::vector<std::size_t> above;
    for (const ElementIndex e : totals.devices) {
        if (!conditions_.protection.trips(*feeder_.elements[e].device)) {
            continue;
        }
        while (!above.empty() && totals.behind[found[above.back()].element].end <= e) {
            above.pop_back();
        }
        const double faults = totals.behind[e].amounts.faults;
        if (!above.empty()) {
            found[above.back()].faults -= faults;
        }
        above.push_back(found.size());
        found.push_back({e, faults});
    }
    return found;
}

std::size_t FeederEvaluator::bytes() const {
    constexpr std::size_t kStageBytes = sizeof(double) + sizeof(ElementIndex) + sizeof(Branch);
    return with_risks_ ? with_risks_->bytes() : stages_.size() * feeder_.elements.size() * kStageBytes;
}

inline Outages FeederEvaluator::outagesOf(const Amounts& dark, double faults, double hours) {
    return {dark.customers * faults, dark.customers * hours, dark.load_kw * hours};
}

template <typename Visit>
inline void FeederEvaluator::forEachZone(const StageTotals& totals, std::span<const FeederSwitch> switches,
                                         Visit visit) const {
    std::array<bool, kNames<Operation>.size()> is_usable{};
    for (const Operation type : allValues<Operation>()) {
        is_usable[offset(type)] = conditions_.times.of(type) <= totals.stage.time_h;
    }
    ZoneStack zones(totals.behind, totals.devices.size() + switches.size());
    auto device = totals.devices.begin();
    for (const FeederSwitch& added : switches) {
        for (; device != totals.devices.end() && *device < added.element; ++device) {
            zones.cutAbove(*device, visit);
        }
        if (is_usable[offset(added.type)]) {
            zones.cutAbove(added.element, visit);
        }
    }
    for (; device != totals.devices.end(); ++device) {
        zones.cutAbove(*device, visit);
    }
    zones.finishAll(visit);
}

Outages FeederEvaluator::outages(std::span<const FeederSwitch> switches) const {
    if (with_risks_) {
        return with_risks_->outages(switches);
    }
    Outages sum;
    for (const StageTotals& totals : stages_) {
        forEachZone(totals, switches, [&](const Zone& zone) {
            sum += outagesOf(zone.amounts, zone.amounts.faults, zone.amounts.hours);
        });
    }
    return {positivePart(sum.customer_interruptions), positivePart(sum.customer_hours),
            positivePart(sum.energy_kwh), momentariesAmong(customers_cut_off_, sum.customer_interruptions)};
}

std::vector<ElementFigures> FeederEvaluator::elementFigures(std::span<const FeederSwitch> switches) const {
    if (with_risks_) {
        return with_risks_->elementFigures(switches);
    }
    struct ZoneOf {
        Amounts amounts;
        bool is_top = false;
        ElementIndex dark_with = kOutside;
    };
    std::vector<ElementFigures> figures(feeder_.elements.size());
    std::vector<ZoneOf> zone_of;
    for (const StageTotals& totals : stages_) {
        const std::vector<double> faults = faultsIn(feeder_, totals.stage);
        zone_of.assign(figures.size(), {});
        forEachZone(totals, switches, [&](const Zone& zone) {
            const Amounts& own = zone.amounts;
            zone_of[zone.top] = {{positivePart(own.load_kw), positivePart(own.customers),
                                  positivePart(own.faults), positivePart(own.hours)},
                                 true,
                                 zone.dark_with == nullptr ? kOutside : zone.dark_with->top};
        });
        for (ElementIndex e = 0; e < feeder_.size(); ++e) {
            Amounts& amounts = zone_of[e].amounts;
            if (!zone_of[e].is_top) {
                amounts = zone_of[feeder_.elements[e].parent].amounts;
            } else if (zone_of[e].dark_with != kOutside) {
                // From here on the zone's exposure includes that of all zones which leave it dark.
                amounts.faults += zone_of[zone_of[e].dark_with].amounts.faults;
                amounts.hours += zone_of[zone_of[e].dark_with].amounts.hours;
            }
            figures[e].frequency += amounts.faults;
            figures[e].outage_h += amounts.hours;
            figures[e].caused += outagesOf(amounts, faults[e], totals.stage.hours[e]);
        }
    }
    std::vector<double> times_cut_off(figures.size());
    for (const Tripper& tripper : trippers()) {
        times_cut_off[tripper.element] = tripper.faults;
    }
    for (ElementIndex e = 0; e < feeder_.size(); ++e) {
        times_cut_off[e] += e > 0 ? times_cut_off[feeder_.elements[e].parent] : 0;
        figures[e].blinks = momentariesAmong(times_cut_off[e], figures[e].frequency);
    }
    return figures;
}

}  // namespace switchplan

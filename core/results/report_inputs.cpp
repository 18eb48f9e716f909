#include "core/results/report_inputs.h"

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/network/saved_studies.h"
#include "core/results/tables.h"
#include "core/study/prepare/snapshot.h"
#include "core/study/search/plan_search.h"

namespace switchplan {
namespace {

class ReportInputs {
public:
    explicit ReportInputs(const Result& subject)
        : subject_(subject),
          given_(subject.study.network().settings),
          conditions_(subject.study.tree().conditions()) {}

    Table table() && {
        const Snapshot& snapshot = *subject_.study.snapshot;
        const StudySettings settings = settingsOf(subject_.study.request);
        Summary summary = summarize(snapshot.network, *snapshot.whole_tree);
        summary.admissible_positions =
            snapshot.tree->admissiblePlaces(settings.device, settings.upgrade_only).size();
        table_ = summaryTable(summary);
        table_.drop("field");
        table_.name = table_.columns.front().title = "Inputs";
        table_.columns.back().title = "Value";
        add("Method", std::string(nameOf(settings.method)));
        add("Only upgrades of existing devices", settings.upgrade_only ? "yes" : "no");
        add("Barred positions", cellOf(snapshot.network.barred.size()));
        addLimits();
        addProgramme();
        if (given_.flow.is_on) {
            add("Lowest voltage of a back-feed (pu)", given_.flow.min_voltage_pu);
            add("Peak factor", given_.flow.peak_factor);
        }
        addFailureData();
        addFits();
        addProtection();
        addPurchases();
        return std::move(table_);
    }

    std::vector<std::string> assumptions() const {
        std::vector<std::string> texts{
            conditions_.protection.isSure()
                ? "One fault happens at a time, and devices always work."
                : "One fault happens at a time. Each device fails on its own, and is then opened by hand; "
                  "the indices are expected values.",
            given_.flow.is_on ? "A back-feed counts only if a balanced power flow keeps the lowest "
                                "voltage and every ampacity, and its path has the phases. "
                                "All load stays on, regulators stay at their taps, and low-voltage "
                                "networks are plain loads."
                              : "Back-feeds are not checked by a power flow.",
            "Load is transferred once, never through a chain of ties.",
            "A tie takes all the load behind a device or none.",
            "Breakers, reclosers, fuses and automatic switches cause no sustained interruption.",
            "Loads are yearly averages.",
            "AENS is the whole system's energy not supplied, also called ENS or EENS.",
            "The defaults apply to elements that have no failure figures of their own."};
        if (conditions_.has_temporary_faults) {
            texts.emplace_back(
                "MAIFI counts one momentary interruption for each fault, however often the device recloses.");
        }
        if (conditions_.has_costs) {
            texts.emplace_back(
                "ECOST is what a year's interruptions cost the customers. Each curve is straight between its "
                "points, and keeps its last slope.");
            for (const auto& [name, sector] : given_.sectors) {
                const std::string text = fmt::format(
                    "Sector {}. For each kW: {}. For each customer: {}. {}", printable(name),
                    curveText(sector.per_kw), curveText(sector.per_customer), printable(sector.source));
                texts.emplace_back(trimmed(text));
            }
        }
        return texts;
    }

private:
    void add(const std::string& title, SheetCell value) { table_.rows.push_back({title, std::move(value)}); }

    void addLimits() {
        const Request& request = subject_.study.request;
        const bool was_searched = subject_.search != nullptr;
        for (const auto& [title, limit] :
             std::initializer_list<std::pair<const char*, std::optional<double>>>{
                 {"Most new switches", was_searched ? request.max_switches : std::nullopt},
                 {"Most new ties",
                  was_searched ? (buildsTies(request) ? request.max_ties : 0) : std::nullopt},
                 {"Most reclosers in series", request.max_in_series},
                 {"Most new switches on a feeder", request.max_per_feeder},
                 {request.budgets.empty() ? "Budget for a year" : "Budget of capital",
                  request.years() > 1 ? std::nullopt : request.budget()},
                 {"Cost of a kWh not supplied", request.energy_cost},
                 {"Target", request.target}}) {
            if (limit) {
                add(title, *limit);
            }
        }
    }

    void addProgramme() {
        const Request& request = subject_.study.request;
        if (request.years() > 1) {
            add("What a year does not spend", request.carry_over ? "is carried over" : "is lost");
            add("Load growth a year (%)", 100 * request.load_growth);
            add("Horizon (years)", cellOf(request.horizon_years));
        }
        for (const auto& [title, actions] :
             {std::pair{"Pinned", &request.pinned}, {"Banned", &request.banned}}) {
            for (const PlanAction& action : *actions) {
                add(title, describe(action));
            }
        }
        for (const auto& [name, measure] : subject_.study.catalogue.measures) {
            if (request.allows(Request::Action::Harden) || !subject_.plan.projects.empty()) {
                add(fmt::format("Measure {}: price per km", printable(name)), cellOf(measure.price_per_km));
                add(fmt::format("Measure {}: factor on permanent faults", printable(name)),
                    measure.rate_factor);
                add(fmt::format("Measure {}: factor on temporary faults", printable(name)),
                    measure.temporary_factor);
                add(fmt::format("Measure {}: repair (h)", printable(name)),
                    measure.repair_h ? SheetCell(*measure.repair_h) : SheetCell("as before"));
            }
        }
    }

    void addFailureData() {
        add("Remote operating time (h)", given_.operating_times.remote_h);
        add("Manual operating time (h)", given_.operating_times.manual_h);
        add("Default line failures (1/km/yr)", given_.defaults.line_failure_rate_per_km);
        add("Default line repair (h)", given_.defaults.line_repair_h);
        add("Default load failures (1/yr)", given_.defaults.load_failure_rate);
        add("Default load repair (h)", given_.defaults.load_repair_h);
        add("Default junction failures (1/yr)", given_.defaults.junction_failure_rate);
        add("Default junction repair (h)", given_.defaults.junction_repair_h);
        for (const auto& [name, type] : given_.line_types) {
            for (const auto& [title, figure] :
                 {std::pair<const char*, std::optional<double>>{"Failures of line type {} (1/km/yr)",
                                                                type.failure_rate_per_km},
                  {"Repair of line type {} (h)", type.repair_h},
                  {"Temporary faults of line type {} (1/km/yr)", type.temporary_rate_per_km}}) {
                if (figure) {
                    add(fmt::format(fmt::runtime(title), printable(name)), *figure);
                }
            }
        }
    }

    void addFits() {
        for (const FeederFit& fit : given_.calibration.fits) {
            add(fmt::format("Fitted factor on the rates of {}", printable(fit.feeder)), fit.rate_factor);
            add(fmt::format("Fitted factor on the repairs of {}", printable(fit.feeder)), fit.repair_factor);
            add(fmt::format("SAIFI of {} from upstream (1/yr)", printable(fit.feeder)), fit.upstream_rate);
        }
    }

    void addProtection() {
        const Protection& protection = conditions_.protection;
        if (conditions_.has_temporary_faults) {
            add("Default temporary faults of lines (1/km/yr)", given_.defaults.line_temporary_rate_per_km);
            add("Fuses in a temporary fault", protection.fuse_saving ? "are saved" : "blow");
            add("Replacing a fuse (h)", conditions_.fuseReplacementHours());
        }
        for (const DeviceType type : allValues<DeviceType>()) {
            if (protection.failureOf(type) > 0) {
                add(fmt::format("Failure probability: {}", nameOf(type)), protection.failureOf(type));
            }
        }
        if (protection.transfer_probability < 1) {
            add("Probability that ties can be used", protection.transfer_probability);
        }
    }

    void addPurchases() {
        const Pricing pricing = subject_.appraisal ? subject_.plan.pricing : Pricing();
        if (const std::string& currency = subject_.study.catalogue.currency;
            subject_.appraisal && !currency.empty()) {
            add("Currency", currency);
        }
        for (const auto& [type, purchase] : pricing.purchases) {
            const std::string name = fmt::format("Type {}", nameOf(type));
            add(fmt::format("{}: purchase", name), purchase.price);
            if (pricing.upgrade_prices.contains(type)) {
                add(fmt::format("{}: purchase as an upgrade", name), pricing.upgrade_prices.at(type));
            }
            if (pricing.move_prices.contains(type)) {
                add(fmt::format("{}: a move", name), pricing.move_prices.at(type));
            }
            add(fmt::format("{}: lifetime (years)", name), purchase.lifetime_years);
            add(fmt::format("{}: upkeep a year", name), purchase.upkeep);
        }
        if (!pricing.purchases.empty()) {
            add("Discount rate (%)", 100 * pricing.discount_rate);
        }
    }

    static std::string curveText(const CostCurve& curve) {
        std::vector<std::string> parts;
        if (curve.momentary > 0) {
            parts.push_back(fmt::format("{:g} for a moment", curve.momentary));
        }
        for (const CostCurve::Point& point : curve.points) {
            parts.push_back(fmt::format("{:g} at {:.3g} h", point.cost, point.hours));
        }
        return parts.empty() ? "nothing" : fmt::format("{}", fmt::join(parts, ", "));
    }

    const Result& subject_;
    const NetworkSettings& given_;
    const Conditions& conditions_;
    Table table_;
};

}  // namespace

Table inputsTable(const Result& subject) {
    return ReportInputs(subject).table();
}

std::vector<std::string> modelAssumptions(const Result& subject) {
    return ReportInputs(subject).assumptions();
}

}  // namespace switchplan

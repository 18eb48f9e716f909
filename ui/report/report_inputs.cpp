#include "ui/report/report_inputs.h"

#include <QCoreApplication>

#include "core/network/saved_studies.h"
#include "core/results/tables.h"
#include "core/study/prepare/snapshot.h"
#include "ui/common/text.h"

namespace switchplan::ui {
namespace {

class ReportInputs {
    Q_DECLARE_TR_FUNCTIONS(Report)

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
        table_.name = table_.columns.front().title = tr("Inputs").toStdString();
        table_.columns.back().title = tr("Value").toStdString();
        add(tr("Method"), displayName(settings.method).toStdString());
        add(tr("Only upgrades of existing devices"),
            (settings.upgrade_only ? tr("yes") : tr("no")).toStdString());
        add(tr("Barred positions"), cellOf(snapshot.network.barred.size()));
        if (settings.rules.max_in_series) {
            add(tr("Most reclosers in series"), cellOf(*settings.rules.max_in_series));
        }
        if (settings.rules.max_per_feeder) {
            add(tr("Most new switches on a feeder"), cellOf(*settings.rules.max_per_feeder));
        }
        if (given_.flow.is_on) {
            add(tr("Lowest voltage of a back-feed (pu)"), given_.flow.min_voltage_pu);
            add(tr("Peak factor"), given_.flow.peak_factor);
        }
        addFailureData();
        addFits();
        addProtection();
        addPurchases();
        return std::move(table_);
    }

    QStringList assumptions() const {
        QStringList texts{
            conditions_.protection.isSure()
                ? tr("One fault happens at a time, and devices always work.")
                : tr("One fault happens at a time. Each device fails on its own, and is then opened by hand; "
                     "the indices are expected values."),
            given_.flow.is_on ? tr("A back-feed counts only if a balanced power flow keeps the lowest "
                                   "voltage and every ampacity, and its path has the phases. "
                                   "All load stays on, regulators stay at their taps, and low-voltage "
                                   "networks are plain loads.")
                              : tr("Back-feeds are not checked by a power flow."),
            tr("Load is transferred once, never through a chain of ties. A tie takes all the load behind a "
               "device or none."),
            tr("Breakers, reclosers, fuses and automatic switches cause no sustained interruption."),
            tr("Loads are yearly averages. AENS is the whole system's energy not supplied, also called ENS "
               "or EENS."),
            tr("The defaults apply to elements that have no failure figures of their own.")};
        if (conditions_.has_temporary_faults) {
            texts << tr(
                "MAIFI counts one momentary interruption for each fault, however often the device recloses.");
        }
        if (conditions_.has_costs) {
            texts << tr(
                "ECOST is what a year's interruptions cost the customers. Each curve is straight between its "
                "points, and keeps its last slope.");
            for (const auto& [name, sector] : given_.sectors) {
                texts << tr("Sector %1. For each kW: %2. For each customer: %3. %4")
                             .arg(toQt(name), curveText(sector.per_kw), curveText(sector.per_customer),
                                  toQt(sector.source))
                             .trimmed();
            }
        }
        return texts;
    }

private:
    void add(const QString& title, SheetCell value) {
        table_.rows.push_back({title.toStdString(), std::move(value)});
    }

    void addFailureData() {
        add(tr("Remote operating time (h)"), given_.operating_times.remote_h);
        add(tr("Manual operating time (h)"), given_.operating_times.manual_h);
        add(tr("Default line failures (1/km/yr)"), given_.defaults.line_failure_rate_per_km);
        add(tr("Default line repair (h)"), given_.defaults.line_repair_h);
        add(tr("Default load failures (1/yr)"), given_.defaults.load_failure_rate);
        add(tr("Default load repair (h)"), given_.defaults.load_repair_h);
        add(tr("Default junction failures (1/yr)"), given_.defaults.junction_failure_rate);
        add(tr("Default junction repair (h)"), given_.defaults.junction_repair_h);
        for (const auto& [name, type] : given_.line_types) {
            for (const auto& [title, figure] :
                 {std::pair{tr("Failures of line type %1 (1/km/yr)"), type.failure_rate_per_km},
                  {tr("Repair of line type %1 (h)"), type.repair_h},
                  {tr("Temporary faults of line type %1 (1/km/yr)"), type.temporary_rate_per_km}}) {
                if (figure) {
                    add(title.arg(toQt(name)), *figure);
                }
            }
        }
    }

    void addFits() {
        for (const FeederFit& fit : given_.calibration.fits) {
            add(tr("Fitted factor on the rates of %1").arg(toQt(fit.feeder)), fit.rate_factor);
            add(tr("Fitted factor on the repairs of %1").arg(toQt(fit.feeder)), fit.repair_factor);
            add(tr("SAIFI of %1 from upstream (1/yr)").arg(toQt(fit.feeder)), fit.upstream_rate);
        }
    }

    void addProtection() {
        const Protection& protection = conditions_.protection;
        if (conditions_.has_temporary_faults) {
            add(tr("Default temporary faults of lines (1/km/yr)"),
                given_.defaults.line_temporary_rate_per_km);
            add(tr("Fuses in a temporary fault"),
                (protection.fuse_saving ? tr("are saved") : tr("blow")).toStdString());
            add(tr("Replacing a fuse (h)"), conditions_.fuseReplacementHours());
        }
        for (const DeviceType type : allValues<DeviceType>()) {
            if (protection.failureOf(type) > 0) {
                add(tr("Failure probability: %1").arg(displayName(type).toLower()),
                    protection.failureOf(type));
            }
        }
        if (protection.transfer_probability < 1) {
            add(tr("Probability that ties can be used"), protection.transfer_probability);
        }
    }

    void addPurchases() {
        const Pricing pricing = subject_.appraisal ? subject_.plan.pricing : Pricing();
        if (const std::string& currency = given_.planning.catalogue.currency;
            subject_.appraisal && !currency.empty()) {
            add(tr("Currency"), currency);
        }
        for (const auto& [type, purchase] : pricing.purchases) {
            const QString name = displayName(deviceTypeOf(type));
            add(tr("%1: purchase").arg(name), purchase.price);
            if (pricing.upgrade_prices.contains(type)) {
                add(tr("%1: purchase as an upgrade").arg(name), pricing.upgrade_prices.at(type));
            }
            add(tr("%1: lifetime (years)").arg(name), purchase.lifetime_years);
            add(tr("%1: upkeep a year").arg(name), purchase.upkeep);
        }
        if (!pricing.purchases.empty()) {
            add(tr("Discount rate (%)"), 100 * pricing.discount_rate);
        }
    }

    static QString curveText(const CostCurve& curve) {
        QStringList parts;
        if (curve.momentary > 0) {
            parts << tr("%1 for a moment").arg(curve.momentary);
        }
        for (const CostCurve::Point& point : curve.points) {
            parts << tr("%1 at %2 h").arg(point.cost).arg(point.hours, 0, 'g', 3);
        }
        return parts.isEmpty() ? tr("nothing") : parts.join(", ");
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

QStringList modelAssumptions(const Result& subject) {
    return ReportInputs(subject).assumptions();
}

}  // namespace switchplan::ui

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/results/printing.h"
#include "core/results/studies.h"

namespace switchplan {
namespace {

Table comparisonTable(const Calibrated& calibrated) {
    Table table{.name = "Feeders",
                .columns = {{"id", "Feeder", Table::Format::Text},
                            {"customers", "Customers"},
                            {"saifi_recorded", "SAIFI recorded"},
                            {"saifi_before", "Before"},
                            {"saifi", "After"},
                            {"saidi_recorded", "SAIDI recorded (h)"},
                            {"saidi_before", "Before"},
                            {"saidi", "After"},
                            {"upstream_saifi", "Upstream SAIFI"},
                            {"rate_factor", "Rates ×"},
                            {"repair_factor", "Repairs ×"},
                            {"repair_h", "Repair (h)"}},
                .key = "feeders"};
    for (const Calibrated::FeederComparison& feeder : calibrated.feeders) {
        const auto part = [](const auto& whole, auto member) {
            return cellOf(whole ? std::optional<double>(*whole.*member) : std::nullopt);
        };
        table.subjects.emplace_back(feeder.first_line);
        table.rows.push_back({calibrated.network.lines[feeder.first_line].id, feeder.customers,
                              part(feeder.record, &FeederRecord::saifi), cellOf(feeder.before.saifi),
                              cellOf(feeder.after.saifi), part(feeder.record, &FeederRecord::saidi),
                              cellOf(feeder.before.saidi), cellOf(feeder.after.saidi),
                              part(feeder.record, &FeederRecord::upstream_saifi),
                              part(feeder.fit, &FeederFit::rate_factor),
                              part(feeder.fit, &FeederFit::repair_factor), feeder.repair_h});
    }
    return table;
}

Table estimateTable(const Calibrated& calibrated) {
    Table table{.name = "Line types",
                .columns = {{"type", "Line type", Table::Format::Text},
                            {"length_km", "Length (km)"},
                            {"faults", "Faults", Table::Format::Count},
                            {"failure_rate_per_km_before", "Before (1/km/yr)"},
                            {"failure_rate_per_km", "Estimate (1/km/yr)"},
                            {"repair_h", "Repair (h)"}},
                .key = "line_types"};
    for (const Calibrated::TypeEstimate& type : calibrated.types) {
        table.rows.push_back({type.type.empty() ? "(none)" : type.type, type.length_km, type.faults,
                              type.rate_before, type.failure_rate_per_km, type.repair_h});
    }
    return table;
}

}  // namespace

StudyResult resultOf(const Snapshot& /*snapshot*/, const Calibrated& calibrated, Audience /*audience*/) {
    StudyResult result{calibrated.status, {}, {comparisonTable(calibrated)}};
    if (!calibrated.types.empty()) {
        result.tables.push_back(estimateTable(calibrated));
    }
    if (calibrated.log) {
        result.sentences.push_back(calibrated.log->sentence());
    }
    result.sentences.push_back(fmt::format("{} of {} fitted.",
                                           calibrated.network.settings.calibration.fits.size(),
                                           counted(calibrated.feeders.size(), "feeder is", "feeders are")));
    return result;
}

void putFields(JsonObject& object, const Snapshot& /*snapshot*/, const Calibrated& calibrated) {
    putTable(putTable(object, comparisonTable(calibrated)), estimateTable(calibrated));
    const OperatingTimes& times = calibrated.network.settings.operating_times;
    object.raw("operating_times",
               JsonObject().number("remote_h", times.remote_h).number("manual_h", times.manual_h).finish());
    if (const std::optional<Calibrated::LogTotals>& log = calibrated.log) {
        object.raw("log", JsonObject()
                              .count("rows", log->rows)
                              .count("events", log->events)
                              .number("customer_interruptions", log->customer_interruptions)
                              .number("customer_hours", log->customer_hours)
                              .number("years", log->years)
                              .finish());
    }
}

}  // namespace switchplan

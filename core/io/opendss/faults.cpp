#include "core/io/opendss/faults.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/io/input/units.h"

namespace switchplan::io::opendss {
namespace {

/// What OpenDSS assumes for the failure properties that an element leaves out.
struct FaultDefaults {
    double rate;
    double percent_permanent;
    double repair_h;
};
constexpr FaultDefaults kLineFaults{0.1, 20, 3};
constexpr FaultDefaults kTransformerFaults{0.007, 100, 36};
constexpr FaultDefaults kSeriesFaults{0.0005, 100, 3};

/// Programs that write scripts repeat the defaults on every line code, which tells nothing.
FaultFigures figuresOfCode(const Object& branch) {
    if (branch.line_code == nullptr) {
        return {};
    }
    const FaultFigures& given = branch.line_code->faults;
    const bool is_default =
        given.rate.value_or(kLineFaults.rate) == kLineFaults.rate &&
        given.percent_permanent.value_or(kLineFaults.percent_permanent) == kLineFaults.percent_permanent &&
        given.repair_h.value_or(kLineFaults.repair_h) == kLineFaults.repair_h;
    return is_default ? FaultFigures() : given;
}

bool hasFailureData(const Object& object) {
    const bool is_branch = object.role() == Role::Line || object.role() == Role::Transformer ||
                           (object.role() == Role::Series && object.buses.size() > 1);
    return is_branch && (object.faults.isAnyGiven() || figuresOfCode(object).isAnyGiven());
}

}  // namespace

BranchFaults::BranchFaults(const Script& script, Reading& reading)
    : reading_(reading),
      takes_defaults_(
          !reading.options().failure_data &&
          (script.studies_reliability || std::ranges::any_of(script.circuit.objects, hasFailureData))) {}

void BranchFaults::apply(const Object& branch, double km_per_unit, Line& line) {
    const bool is_line = branch.role() == Role::Line;
    const FaultFigures& own = branch.faults;
    const FaultFigures code = figuresOfCode(branch);
    if (!own.isAnyGiven() && !code.isAnyGiven() && !(is_line && takes_defaults_)) {
        return;
    }
    ++(own.isAnyGiven() ? with_own_figures_ : (code.isAnyGiven() ? with_codes_figures_ : with_defaults_));

    const FaultDefaults usual =
        is_line ? kLineFaults : (branch.role() == Role::Transformer ? kTransformerFaults : kSeriesFaults);
    // A line code's rate is for its own unit of length.
    const double rate_km =
        !own.rate && code.isAnyGiven() ? branch.line_code->km_per_unit.value_or(km_per_unit) : km_per_unit;
    const double units = is_line ? converted(branch.length, km_per_unit / rate_km) : 1;
    const double rate = own.rate.value_or(code.rate.value_or(usual.rate));
    const double percent =
        own.percent_permanent.value_or(code.percent_permanent.value_or(usual.percent_permanent));
    line.failure_rate = converted(rate * units, percent / 100);
    if (percent < 100 && rate > 0 &&
        (own.rate || own.percent_permanent || code.rate || code.percent_permanent)) {
        line.temporary_rate = converted(rate * units, (100 - percent) / 100);
    }
    line.repair_h = own.repair_h.value_or(code.repair_h.value_or(usual.repair_h));

    constexpr double kShortUnitKm = 0.01;
    if (is_line && !branch.is_switch && rate == kLineFaults.rate && rate_km < kShortUnitKm) {
        absurd_.push_back(branch.name);
    }
}

void BranchFaults::giveNotices() {
    if (with_own_figures_ > 0) {
        reading_
            .notice("opendss_failure_data",
                    fmt::format(
                        "{} faultrate, pctperm or repair; faults a year are faultrate x pctperm / 100 x the "
                        "length as written, and the rest are temporary.",
                        counted(with_own_figures_, "branch sets", "branches set")))
            .with("count", with_own_figures_);
    }
    if (with_codes_figures_ > 0) {
        reading_
            .notice(
                "line_code_failure_data",
                fmt::format(
                    "{} faultrate, pctperm or repair from a line code. OpenDSS itself ignores them there.",
                    counted(with_codes_figures_, "line takes", "lines take")))
            .with("count", with_codes_figures_);
    }
    if (with_defaults_ > 0) {
        reading_
            .warn("opendss_default_failure_data",
                  fmt::format(
                      "OpenDSS's default failure data are used for {} (0.02 faults a year for each unit of "
                      "length as written, 3 h to repair).",
                      counted(with_defaults_, "line", "lines")),
                  Remedy{"To use published figures, such as those of overhead lines",
                         {{Setting::FailureData, "overhead"}}})
            .with("count", with_defaults_);
    }
    reading_.warnOf(
        {"opendss_rate_per_short_unit", ItemKind::Line}, absurd_, "line is", "lines are",
        "{0} measured in feet or metres, and OpenDSS's default faultrate of 0.1 then holds for each foot "
        "or metre, which is far too high: {1}. Set faultrate for that unit in the script.",
        Remedy{"To give lines without failure data published figures, such as those of overhead lines",
               {{Setting::FailureData, "overhead"}}});
}

}  // namespace switchplan::io::opendss

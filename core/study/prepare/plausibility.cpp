#include "core/study/prepare/plausibility.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/calibration/fit_warnings.h"
#include "core/reliability/evaluation.h"

namespace switchplan {
namespace {

// Each bound lies well beyond the figures of poor real networks, and short of what a wrong unit makes of
// usual ones. docs/model.md lists them.
constexpr double kMostFaultsPerKm = 5;
constexpr double kFewestFaultsPerKm = 2e-4;
/// A shorter line may carry the faults of its switch or its terminations.
constexpr double kShortLineKm = 0.1;
constexpr double kMostElementFaults = 10;
constexpr double kLongestLineRepairH = 100;
/// A transformer may wait weeks for its spare.
constexpr double kLongestStationRepairH = 1000;
constexpr double kShortestRepairH = 0.05;
constexpr double kLongestLineKm = 100;
constexpr double kShortestMeanLineKm = 0.002;
constexpr double kLargestFeederKw = 100'000;
constexpr double kSmallestMeanLoadKw = 0.2;
constexpr double kSmallestLoadPerCustomerKw = 0.02;
constexpr double kMostCustomersOfNode = 20'000;
constexpr double kHighestSaifi = 10;
constexpr double kHighestSaidiH = 100;

class PlausibilityCheck {
public:
    PlausibilityCheck(const Network& network, const Tree& tree) : network_(network), tree_(tree) {
        for (const Feeder& feeder : tree.feeders()) {
            double load_kw = 0;
            for (const Element& element : feeder.elements) {
                load_kw += element.load_kw;
                inspect(element);
            }
            if (load_kw > kLargestFeederKw) {
                heavy_feeders_.push_back(feeder.firstLine());
            }
        }
    }

    std::vector<Problem> find() && {
        checkIndices();
        checkFailures();
        checkLengths();
        checkLoads();
        checkManualSwitching();
        return std::move(warnings_);
    }

private:
    struct Elements {
        std::vector<NodeIndex> nodes;
        std::vector<LineIndex> lines;

        void addIf(bool is_meant, const Element& element) {
            if (is_meant) {
                element.is_line ? lines.push_back(element.position.line)
                                : nodes.push_back(element.position.at);
            }
        }
    };

    void inspect(const Element& element) {
        const Failure failure = element.failure;
        const double length_km = element.is_line ? network_.lines[element.position.line].length_km : 0;
        const bool has_length = length_km > 0;
        frequent_.addIf(failure.rate > (has_length ? kMostFaultsPerKm * std::max(length_km, kShortLineKm)
                                                   : kMostElementFaults),
                        element);
        long_.addIf(length_km > kLongestLineKm, element);
        crowded_.addIf(element.customers > kMostCustomersOfNode, element);
        if (failure.rate > 0) {
            slow_.addIf(failure.repair_h > (has_length ? kLongestLineRepairH : kLongestStationRepairH),
                        element);
            quick_.addIf(failure.repair_h > 0 && failure.repair_h < kShortestRepairH, element);
            longest_repair_h_ = std::max(longest_repair_h_, failure.repair_h);
            (element.is_line ? line_faults_ : node_faults_) += failure.rate;
            failing_nodes_ += element.is_line ? 0 : 1;
            failing_km_ += length_km;
        }
        measured_lines_ += has_length ? 1 : 0;
        length_km_ += length_km;
        loaded_nodes_ += element.load_kw > 0 ? 1 : 0;
        has_manual_switch_ |= element.device == DeviceType::Manual;
    }

    Problem& add(std::string code, std::string message) {
        return warnings_.emplace_back(Problem{
            .kind = Problem::Kind::Implausible, .message = std::move(message), .code = std::move(code)});
    }

    void addFor(std::string code, const Elements& elements, std::string message) {
        addIfAny(warnings_, network_,
                 {Problem::Kind::Implausible, std::move(message), elements.nodes, elements.lines,
                  std::move(code)});
    }

    void checkIndices() {
        const Evaluation evaluation = evaluateFeeders(tree_);
        const std::string cause =
            node_faults_ > line_faults_
                ? fmt::format(
                      "Most faults come from {} that each fail as a station does. If they are poles or "
                      "houses, "
                      "set the nodes' failure rate to 0, or import the original file again.",
                      counted(failing_nodes_, "node", "nodes"))
                : "Check the units of the lengths and failure rates, and whether fuses or reclosers are "
                  "missing.";
        if (!checkIndex(evaluation, Index::Saifi, kHighestSaifi, "a few interruptions a year", cause)) {
            checkIndex(evaluation, Index::Saidi, kHighestSaidiH, "some hours a year",
                       "Check the repair times and their unit, and whether switches or ties are missing.");
        }
        const bool supply_fails = std::ranges::any_of(
            tree_.supplies(), [](const MainSupply& supply) { return supply.failure.rate > 0; });
        if (line_faults_ + node_faults_ == 0 && !supply_fails && !tree_.feeders().empty()) {
            add("no_failures", "Nothing in the network ever fails, so every index is 0. Enter failure rates.")
                .remedy = Remedy{"To use published figures", {{Setting::FailureData}}};
        }
    }

    /// Names the feeders where the network's mean hides them.
    bool checkIndex(const Evaluation& evaluation, Index index, double highest, std::string_view usual,
                    std::string_view cause) {
        const auto message = [&](std::string_view finding) {
            return fmt::format("{} is {}, where real feeders have {}. {}", titleOf(index), finding, usual,
                               cause);
        };
        const std::string code = fmt::format("implausible_{}", nameOf(index));
        if (const double value = evaluation.indices.of(index).value_or(0); value > highest) {
            add(code, message(readableNumber(value, 3))).arguments["value"] = exactNumber(value);
            return true;
        }
        Elements feeders;
        for (const FeederFigures& feeder : evaluation.feeders) {
            if (feeder.indices.of(index).value_or(0) > highest) {
                feeders.lines.push_back(feeder.first_line);
            }
        }
        addFor(code, feeders, message(fmt::format("above {} on the feeders of {{}}", highest)));
        return !feeders.lines.empty();
    }

    void checkFailures() {
        addFor("high_failure_rate", frequent_,
               "The failure rate of {} is far above those of real networks. It may be per 100 km or in per "
               "cent, "
               "or the length may be in another unit.");
        if (failing_km_ > 0 && line_faults_ < kFewestFaultsPerKm * failing_km_) {
            add("low_failure_rate",
                fmt::format("The lines have {:.1g} faults per km and year, a failure rate far below those of "
                            "real networks. It "
                            "may be per metre or per hour, or the lengths may be in metres.",
                            line_faults_ / failing_km_))
                .arguments["rate_per_km"] = exactNumber(line_faults_ / failing_km_);
        }
        addFor(
            "long_repair_time", slow_,
            "The repair time of {} is far longer than real repairs take. It may be in minutes, not hours.");
        addFor("short_repair_time", quick_,
               "The repair time of {} is under three minutes. It may be in days or years, not hours.");
    }

    void checkLengths() {
        addFor("long_lines", long_,
               fmt::format("The length of {{}} is over {} km, which no distribution line has. It may be in "
                           "metres or feet.",
                           kLongestLineKm));
        if (measured_lines_ > 1 && length_km_ < kShortestMeanLineKm * static_cast<double>(measured_lines_)) {
            add("short_lines",
                fmt::format(
                    "The lines' mean length is {} m. Lengths in km may have been read as metres or feet.",
                    readableNumber(1000 * length_km_ / static_cast<double>(measured_lines_), 2)));
        }
    }

    void checkLoads() {
        addFor("high_load", {.lines = heavy_feeders_},
               fmt::format("The load downstream of {{}} is over {} MW, more than a feeder can carry. It may "
                           "be in W, or be "
                           "yearly energy, or kW may have been read as MW.",
                           kLargestFeederKw / 1000));
        const double load_kw = tree_.loadKw();
        if (loaded_nodes_ > 0 && (load_kw < kSmallestMeanLoadKw * static_cast<double>(loaded_nodes_) ||
                                  load_kw < kSmallestLoadPerCustomerKw * tree_.customers())) {
            add("low_load",
                fmt::format(
                    "The load is only {} kW for {} customers. It may be in MW or per unit, or the counts of "
                    "customers may be wrong.",
                    readableNumber(load_kw, 3), readableNumber(tree_.customers(), 1)))
                .arguments = {{"load_kw", exactNumber(load_kw)},
                              {"customers", exactNumber(tree_.customers())}};
        }
        addFor("high_customer_count", crowded_,
               fmt::format("There are over {} customers at {{}}. That may be a customer's id, not a count.",
                           readableNumber(kMostCustomersOfNode)));
    }

    void checkManualSwitching() {
        const double manual_h = tree_.operatingTimes().manual_h;
        const bool has_manual_tie = std::ranges::any_of(tree_.feeders(), [](const Feeder& feeder) {
            return std::ranges::count(feeder.ties, Operation::Manual, &TieEnd::operation) > 0;
        });
        if ((has_manual_switch_ || has_manual_tie) && longest_repair_h_ > 0 &&
            longest_repair_h_ <= manual_h) {
            Problem& warning = add(
                "manual_switching_too_slow",
                fmt::format(
                    "Manual switches and ties gain nothing here: switching by hand takes {} h, and no repair "
                    "takes longer. Enter real repair times.",
                    manual_h));
            warning.arguments["manual_h"] = exactNumber(manual_h);
            if (network_.settings.stand_in) {
                warning.remedy = Remedy{"To use other published figures", {{Setting::FailureData}}};
            }
        }
    }

    const Network& network_;
    const Tree& tree_;
    Elements frequent_;
    Elements slow_;
    Elements quick_;
    Elements long_;
    Elements crowded_;
    std::vector<LineIndex> heavy_feeders_;
    double line_faults_ = 0;
    double node_faults_ = 0;
    double failing_km_ = 0;
    double length_km_ = 0;
    double longest_repair_h_ = 0;
    std::size_t failing_nodes_ = 0;
    std::size_t measured_lines_ = 0;
    std::size_t loaded_nodes_ = 0;
    bool has_manual_switch_ = false;
    std::vector<Problem> warnings_;
};

}  // namespace

std::vector<Problem> checkPlausibility(const Network& network, const Tree& tree) {
    std::vector<Problem> warnings = PlausibilityCheck(network, tree).find();
    std::ranges::move(findFitWarnings(network, tree), std::back_inserter(warnings));
    return warnings;
}

}  // namespace switchplan

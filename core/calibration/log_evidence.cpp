#include "core/calibration/log_evidence.h"

#include <set>
#include <unordered_map>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/network/feeders.h"
#include "core/reliability/evaluation.h"

namespace switchplan {
namespace {

/// The mean of all types weighs as much as this many faults of a type's own.
constexpr double kPriorFaults = 2;

std::unordered_map<std::string, NodeOrLine> elementsById(const Network& network) {
    std::unordered_map<std::string, NodeOrLine> elements;
    for (const LineIndex line : network.lines.indices()) {
        elements.emplace(asciiLower(network.lines[line].id), line);
    }
    for (const NodeIndex node : network.nodes.indices()) {
        elements.emplace(asciiLower(network.nodes[node].id), node);
    }
    return elements;
}

/// A code that several substations use names a feeder only together with its substation.
class LoggedFeeders {
public:
    LoggedFeeders(const OutageLog& log, const Network& network, const Tree& tree)
        : names_(network, tree), network_(network), tree_(tree) {
        for (const OutageLog::Entry& entry : log.entries) {
            substations_[entry.feeder].insert(entry.substation);
        }
    }

    std::optional<std::uint32_t> of(const OutageLog::Entry& entry) const {
        for (const char* const mark : {"/", " ", "-", "_", ""}) {
            if (const auto feeder = entry.substation.empty()
                                        ? std::nullopt
                                        : names_.find(entry.substation + mark + entry.feeder)) {
                return feeder;
            }
        }
        const std::optional<std::uint32_t> feeder = names_.find(entry.feeder);
        const bool is_plain =
            !feeder || substations_.at(entry.feeder).size() == 1 ||
            asciiLower(network_.nodes[tree_.feeders()[*feeder].supply].id) == asciiLower(entry.substation);
        return is_plain ? feeder : std::nullopt;
    }

private:
    FeederNames names_;
    const Network& network_;
    const Tree& tree_;
    std::map<std::string, std::set<std::string>> substations_;
};

}  // namespace

FeederNames::FeederNames(const Network& network, const Tree& tree) {
    for (std::uint32_t f = 0; f < tree.feeders().size(); ++f) {
        const std::string& name = feederName(network, tree.feeders()[f]);
        feeders_.try_emplace(asciiLower(name), f);
        feeders_[name] = f;
    }
}

std::optional<std::uint32_t> FeederNames::find(const std::string& name) const {
    const auto found = feeders_.find(feeders_.contains(name) ? name : asciiLower(name));
    return found == feeders_.end() ? std::nullopt : std::optional(found->second);
}

LogEvidence::LogEvidence(const OutageLog& log, const Network& network, const Tree& tree, StudyStatus& status)
    : log_(log), network_(network), tree_(tree), status_(status) {
    const LoggedFeeders feeders(log, network, tree);
    const auto elements = elementsById(network);
    std::set<std::string> other_feeders;
    std::set<std::string> other_elements;
    for (const OutageLog::Entry& entry : log.entries) {
        const auto named = elements.find(asciiLower(entry.element));
        const std::optional<NodeOrLine> element =
            named == elements.end() ? std::nullopt : std::optional(named->second);
        const std::optional<Place> place = element ? tree.placeOf(*element) : std::nullopt;
        const std::optional<std::uint32_t> feeder =
            entry.feeder.empty() && place ? place->feeder : feeders.of(entry);
        if (!feeder) {
            other_feeders.insert(entry.feeder.empty()
                                     ? entry.element
                                     : (entry.substation.empty() ? "" : entry.substation + '/') +
                                           entry.feeder);
            continue;
        }
        const bool is_at_supply = element == NodeOrLine(tree.feeders()[*feeder].supply);
        placed_.push_back({&entry, *feeder, element, entry.is_upstream || is_at_supply});
        if (!element && !entry.element.empty() && !entry.is_upstream) {
            other_elements.insert(entry.element);
        }
    }
    const auto warn_of = [&](const char* code, const std::set<std::string>& names, std::string_view pattern) {
        if (!names.empty()) {
            status.add({code,
                        Severity::Warning,
                        fmt::format(fmt::runtime(pattern), quotedList({names.begin(), names.end()})),
                        {},
                        {{"count", std::to_string(names.size())}, {"first", *names.begin()}}});
        }
    };
    warn_of("records_of_unknown_feeders", other_feeders,
            "The log's entries for {} are left out, as the network has no such feeder. A feeder is named by "
            "its first line.");
    warn_of("log_of_unknown_elements", other_elements,
            "The network has no element {}, so those faults count for their feeders, but for no line type.");
}

std::vector<FeederRecord> LogEvidence::records() const {
    constexpr std::size_t kFewEvents = 5;
    const Evaluation evaluation = evaluateFeeders(tree_);
    const bool tells_upstream = log_.has_causes || std::ranges::any_of(placed_, [](const Placed& placed) {
                                    return placed.element.has_value();
                                });
    std::map<std::uint32_t, std::pair<FeederRecord, std::set<std::size_t>>> by_feeder;
    std::set<std::string> overrun;
    for (const Placed& placed : placed_) {
        const double customers = evaluation.feeders[placed.feeder].customers;
        auto& [record, events] = by_feeder[placed.feeder];
        record.feeder = feederName(network_, tree_.feeders()[placed.feeder]);
        events.insert(placed.entry->event);
        const double share = customers > 0 ? placed.entry->customers / customers / log_.years : 0;
        record.saifi += share;
        record.saidi += share * placed.entry->hours;
        if (tells_upstream) {
            record.upstream_saifi = record.upstream_saifi.value_or(0) + (placed.is_upstream ? share : 0);
            record.upstream_saidi =
                record.upstream_saidi.value_or(0) + (placed.is_upstream ? share * placed.entry->hours : 0);
        }
        if (placed.entry->customers > 1.5 * customers) {
            overrun.insert(record.feeder);
        }
    }
    std::vector<FeederRecord> records;
    std::vector<std::string> thin;
    for (const auto& [feeder, found] : by_feeder) {
        records.push_back(found.first);
        if (found.second.size() < kFewEvents) {
            thin.push_back(found.first.feeder);
        }
    }
    if (!thin.empty()) {
        status_.add({"few_logged_events",
                     Severity::Warning,
                     fmt::format("The records of {} are based on fewer than {} events each, so they are "
                                 "statistically uncertain. Use a longer log.",
                                 quotedList(thin), kFewEvents),
                     {.line = thin.front()},
                     {{"count", std::to_string(thin.size())}}});
    }
    if (!overrun.empty()) {
        status_.add(
            {"log_exceeds_customers",
             Severity::Warning,
             fmt::format(
                 "The log has outages of far more customers than the network gives {}, which inflates the "
                 "recorded indices. Give the loads their customers.",
                 quotedList({overrun.begin(), overrun.end()})),
             {.line = *overrun.begin()}});
    }
    return records;
}

std::vector<Calibrated::TypeEstimate> LogEvidence::estimateTypes() const {
    // A fault lasts as long as its last customers wait.
    std::map<std::size_t, std::pair<std::optional<NodeOrLine>, double>> faults;
    std::set<std::uint32_t> covered;
    for (const Placed& placed : placed_) {
        covered.insert(placed.feeder);
        if (!placed.is_upstream) {
            auto& [element, hours] = faults[placed.entry->event];
            element = element ? element : placed.element;
            hours = std::max(hours, placed.entry->hours);
        }
    }
    std::map<std::string, Calibrated::TypeEstimate> types;
    const auto type_of = [&](const Line& line) -> Calibrated::TypeEstimate& {
        return types[network_.settings.line_types.contains(line.type) ? line.type : ""];
    };
    const auto takes_its_type = [&](LineIndex index) {
        const std::optional<Place> place = tree_.placeOf(index);
        return place && covered.contains(place->feeder) && network_.lines[index].length_km > 0 &&
               !network_.lines[index].failure_rate;
    };
    Calibrated::TypeEstimate all;
    for (const LineIndex index : network_.lines.indices()) {
        if (const Line& line = network_.lines[index]; takes_its_type(index)) {
            type_of(line).length_km += line.length_km;
            type_of(line).rate_before = failureOf(network_, line).rate / line.length_km;
            all.length_km += line.length_km;
        }
    }
    double located = 0;
    for (const auto& [event, fault] : faults) {
        located += fault.first ? 1 : 0;
        if (const LineIndex* const line = fault.first ? std::get_if<LineIndex>(&*fault.first) : nullptr;
            line != nullptr && takes_its_type(*line)) {
            for (Calibrated::TypeEstimate* const sum : {&type_of(network_.lines[*line]), &all}) {
                sum->faults += 1;
                sum->repair_h += fault.second;
            }
        }
    }
    if (all.faults == 0) {
        if (located > 0) {
            status_.add({"no_line_type_estimated", Severity::Notice,
                         "No line type is estimated, as the log names no line that takes its failure rate "
                         "from one."});
        }
        return {};
    }
    // The faults that name no element are spread as the others are.
    const double years = log_.years * located / static_cast<double>(faults.size());
    const double mean_rate = all.faults / (all.length_km * years);
    std::vector<Calibrated::TypeEstimate> estimates;
    for (auto& [name, type] : types) {
        type.type = name;
        type.failure_rate_per_km =
            (type.faults + kPriorFaults) / (type.length_km * years + kPriorFaults / mean_rate);
        type.repair_h =
            (type.repair_h + kPriorFaults * all.repair_h / all.faults) / (type.faults + kPriorFaults);
        estimates.push_back(type);
    }
    return estimates;
}

}  // namespace switchplan

#include "core/network/problems.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/network/candidates.h"
#include "core/network/fields.h"
#include "core/network/flow_checks.h"
#include "core/network/risk_checks.h"
#include "core/network/stand_in.h"
#include "core/network/walk.h"

namespace switchplan {
namespace {

std::string idList(const Network& network, const Problem& problem, std::size_t most = 5) {
    std::vector<std::string> ids;
    for (const NodeIndex node : problem.nodes) {
        ids.push_back(network.nodes[node].id);
    }
    for (const LineIndex line : problem.lines) {
        ids.push_back(network.lines[line].id);
    }
    return quotedList(ids, most);
}

class ProblemFinder {
public:
    ProblemFinder(const Network& network, const Adjacency& adjacency)
        : network_(network), walk_(network, adjacency) {}

    void findErrors() {
        findBadFigures();
        std::ranges::move(findRiskErrors(network_), std::back_inserter(problems_));
        for (std::string& error : flowErrorsOf(network_.settings)) {
            problems_.push_back({Problem::Kind::BadFigure, std::move(error)});
        }
        if (!hasSupply()) {
            problems_.push_back(
                {Problem::Kind::NoSupply,
                 "The network has no main supply. Give the node that feeds it the kind \"supply\"."});
        }
        findLoops();
    }

    void findNotices() {
        if (hasSupply()) {
            findUnsupplied();
            findDeadTies();
        }
        findDoubtfulFailures();
        findFreeLoads(network_, problems_);
        findFlawedCandidates(network_, problems_);
        if (std::optional<Diagnostic> warning = standInWarning(network_)) {
            problems_.push_back(Problem::of(Problem::Kind::StandIn, std::move(*warning)));
        }
    }

    std::vector<Problem> take() { return std::move(problems_); }

private:
    void addIfAny(Problem problem) { switchplan::addIfAny(problems_, network_, std::move(problem)); }

    void findBadFigures() {
        const auto is_bad = [this](const auto& element) {
            const Failure failure = failureOf(network_, element);
            return !hasFiguresInRange(element) || !isValidFigure(failure.rate) ||
                   !isValidFigure(failure.repair_h) || !isValidFigure(failure.temporary_rate);
        };
        addIfAny({Problem::Kind::BadFigure,
                  "A figure of {} is negative or out of range. Give a number from 0 to 1e15.",
                  indicesWhere(network_.nodes, is_bad), indicesWhere(network_.lines, is_bad)});
        const OperatingTimes& times = network_.settings.operating_times;
        if (!isValidFigure(times.remote_h) || !isValidFigure(times.manual_h)) {
            problems_.push_back(
                {Problem::Kind::BadFigure,
                 "An operating time is negative or out of range. Give a number from 0 to 1e15."});
        }
    }

    void findLoops() {
        constexpr std::size_t kMostLoops = 50;
        const std::vector<LineIndex>& closers = walk_.loop_closers;
        for (std::size_t i = 0; i < std::min(closers.size(), kMostLoops); ++i) {
            Problem loop{.kind = Problem::Kind::Loop, .lines = loopOf(network_, walk_, closers[i])};
            const Line& closer = network_.lines[closers[i]];
            if (closer.from == closer.to) {
                loop.message =
                    fmt::format("Line {} is a loop from node {} to itself. Remove it or change an end.",
                                inQuotes(closer.id), inQuotes(network_.nodes[closer.from].id));
            } else {
                loop.message = fmt::format(
                    "A closed loop{} runs through {} {}. Make one line normally open, or remove it.",
                    rootOf(closer.from) == rootOf(closer.to) ? "" : " between two main supplies",
                    loop.lines.size() == 1 ? "line" : "lines", idList(network_, loop, 30));
            }
            problems_.push_back(std::move(loop));
        }
        if (closers.size() > kMostLoops) {
            addIfAny(
                {.kind = Problem::Kind::Loop,
                 .message = "More loops are closed by lines {}. Make them normally open, or remove them.",
                 .lines = {closers.begin() + kMostLoops, closers.end()}});
        }
    }

    NodeIndex rootOf(NodeIndex node) const {
        while (const std::optional<LineIndex> via = walk_.visits[node].via) {
            node = network_.lines[*via].otherEnd(node);
        }
        return node;
    }

    void findUnsupplied() {
        // An unloaded node beyond an open line only stands for a supply from outside.
        IndexedVector<NodeIndex, bool> is_outside(network_.nodes.size());
        for (const Line& line : network_.lines) {
            if (line.isOpen()) {
                is_outside[line.to] = true;
                is_outside[line.from] = is_outside[line.from] || isAltSupply(line.from);
            }
        }
        Problem problem{Problem::Kind::LooseNodes};
        double load_kw = 0;
        bool serves_anyone = false;
        for (const NodeIndex index : network_.nodes.indices()) {
            const Node& node = network_.nodes[index];
            const bool is_loaded = node.load_kw > 0 || node.customers > 0;
            if (walk_.visits[index].supplied) {
                serves_anyone |= is_loaded;
            } else if (!is_outside[index] || is_loaded) {
                problem.kind = is_loaded ? Problem::Kind::Unsupplied : problem.kind;
                problem.nodes.push_back(index);
                load_kw += node.load_kw;
            }
        }
        if (problem.kind == Problem::Kind::Unsupplied && !serves_anyone) {
            problem.kind = Problem::Kind::NothingSupplied;
            problem.message =
                "No load at all is supplied: no closed line leads from a main supply to {}. Connect them, "
                "close an open line, or make the node that feeds them the main supply.";
        } else {
            problem.message = fmt::format(
                "No main supply reaches {} with {} kW of load, which the indices leave out: {{}}.",
                counted(problem.nodes.size(), "node", "nodes"), readableNumber(load_kw));
            problem.arguments["load_kw"] = exactNumber(load_kw);
        }
        addIfAny(std::move(problem));
    }

    void findDeadTies() {
        addIfAny({.kind = Problem::Kind::DeadTie,
                  .message = "An open line that starts at an unsupplied node gives no supply: {}. Swap its "
                             "ends if it represents a supply from outside.",
                  .lines = indicesWhere(network_.lines, [this](const Line& line) {
                      return line.isOpen() && !walk_.visits[line.from].supplied &&
                             walk_.visits[line.to].supplied && !isAltSupply(line.from);
                  })});
    }

    void findDoubtfulFailures() {
        const NetworkSettings& settings = network_.settings;
        addIfAny({.kind = Problem::Kind::NoLength,
                  .message = "Lines with neither a length nor a failure rate are assumed never to fail: {}.",
                  .lines = indicesWhere(network_.lines, [&](const Line& line) {
                      return settings.defaults.line_failure_rate_per_km > 0 && !line.isOpen() &&
                             line.length_km == 0 && !line.failure_rate;
                  })});
        const auto lacks_repair_time = [this](const auto& element) {
            const Failure failure = failureOf(network_, element);
            return failure.rate > 0 && failure.repair_h == 0 && !element.repair_h;
        };
        addIfAny({Problem::Kind::NoRepairTime,
                  "Elements that fail but have no repair time add nothing to SAIDI and AENS: {}.",
                  indicesWhere(network_.nodes, lacks_repair_time),
                  indicesWhere(network_.lines, lacks_repair_time)});
        addIfAny({.kind = Problem::Kind::UnknownLineType,
                  .message = "Lines whose type is not among the line types use the default figures: {}.",
                  .lines = indicesWhere(network_.lines, [&](const Line& line) {
                      return !line.type.empty() && !settings.line_types.contains(line.type);
                  })});
    }

    bool hasSupply() const {
        return std::ranges::any_of(network_.nodes,
                                   [](const Node& node) { return node.kind == NodeKind::Supply; });
    }

    bool isAltSupply(NodeIndex node) const { return network_.nodes[node].kind == NodeKind::AltSupply; }

    const Network& network_;
    Walk walk_;
    std::vector<Problem> problems_;
};

}  // namespace

Problem Problem::of(Kind kind, Diagnostic diagnostic) {
    return {.kind = kind,
            .message = std::move(diagnostic.text),
            .code = std::move(diagnostic.code),
            .arguments = std::move(diagnostic.arguments),
            .remedy = std::move(diagnostic.remedy),
            .place = std::move(diagnostic.place)};
}

Diagnostic diagnosticOf(const Problem& problem, const Network& network) {
    constexpr auto kCodesOfKinds = std::to_array<std::string_view>(
        {"invalid_figure", "no_supply", "closed_loop", "nothing_supplied", "no_power_flow", "unsupplied_load",
         "unsupplied_tie", "line_without_length", "no_repair_time", "unknown_line_type", kStandInCode,
         "load_without_cost", "implausible_figure", "doubtful_calibration", "unsupplied_nodes",
         "invalid_candidate_tie", "electrical_check_unavailable", "outage_records"});
    static_assert(kCodesOfKinds.size() == static_cast<std::size_t>(Problem::Kind::Records) + 1);
    const Severity unless_error = problem.isWarning() ? Severity::Warning : Severity::Notice;
    Diagnostic diagnostic{.code = problem.code,
                          .severity = problem.isError() ? Severity::Error : unless_error,
                          .text = problem.message,
                          .place = problem.place,
                          .arguments = problem.arguments,
                          .remedy = problem.remedy};
    if (diagnostic.code.empty()) {
        diagnostic.code = kCodesOfKinds.at(static_cast<std::size_t>(problem.kind));
    }
    if (!problem.nodes.empty()) {
        diagnostic.place.node = network.nodes[problem.nodes.front()].id;
        diagnostic.with("nodes", problem.nodes.size());
    }
    if (!problem.lines.empty()) {
        diagnostic.place.line = network.lines[problem.lines.front()].id;
        diagnostic.with("lines", problem.lines.size());
    }
    return diagnostic;
}

void addIfAny(std::vector<Problem>& problems, const Network& network, Problem problem) {
    if (!problem.nodes.empty() || !problem.lines.empty()) {
        problem.message = fmt::format(fmt::runtime(problem.message), idList(network, problem));
        problems.push_back(std::move(problem));
    }
}

std::vector<Problem> findErrors(const Network& network, const Adjacency& adjacency) {
    ProblemFinder finder(network, adjacency);
    finder.findErrors();
    return finder.take();
}

std::vector<Problem> findProblems(const Network& network) {
    return findProblems(network, Adjacency(network));
}

std::vector<Problem> findProblems(const Network& network, const Adjacency& adjacency) {
    ProblemFinder finder(network, adjacency);
    finder.findErrors();
    finder.findNotices();
    return finder.take();
}

bool isValidFigure(double value) {
    return value >= 0 && value <= limits::kFigure;
}

}  // namespace switchplan

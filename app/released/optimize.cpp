#include "app/study_command.h"
#include "core/network/grid.h"
#include "core/network/named_switches.h"
#include "core/results/tables.h"
#include "core/study/search/plan_search.h"

namespace switchplan::app {
namespace {

/// A result in the form that `optimize` has had since release 1.
struct Optima {
    const Result& result;
    bool leaves_out_switches = false;
    /// See bestOfOtherIndices().
    std::map<Index, std::vector<double>> own_best;

    const Optimization& found() const { return *result.search; }
    const Network& network() const {
        return found().with_candidates ? *found().with_candidates : result.study.network();
    }

    Table table(std::size_t most_named) const {
        Table optima = optimaTable(network(), found(), own_best, leaves_out_switches ? 0 : most_named);
        for (const Figure& figure : shownFigures(network())) {
            optima.drop(leaves_out_switches && !figure.is(found().settings.index) ? figure.key() : "");
        }
        return optima;
    }

    /// With the fields that the JSON result has.
    Table csvTable() const {
        Table optima = table(SIZE_MAX);
        optima.drop("change_percent");
        optima.drop("proven");
        optima.columns.insert(optima.columns.begin() + 1, {{"value"}, {"proven_optimal"}});
        for (const Optimum& optimum : found().optima) {
            std::vector<SheetCell>& row = optima.rows[optimum.p()];
            row.insert(row.begin() + 1, {found().value(optimum.p()), optimum.proven ? "true" : "false"});
        }
        optima.drop(leaves_out_switches ? nameOf(found().settings.index) : "");
        return optima;
    }

    std::string json(SwitchLists& lists, const Optimum& optimum) const {
        const double value = found().value(optimum.p());
        JsonObject object;
        object.count("p", optimum.p()).number("value", value).flag("proven_optimal", optimum.proven);
        if (optimum.evaluated) {
            object.count("evaluated", *optimum.evaluated);
        }
        if (found().with_candidates) {
            object.list("ties", optimum.ties, jsonString);
        }
        if (optimum.bound) {
            object.number("bound", optimum.bound).number("gap", value > 0 ? 1 - *optimum.bound / value : 0);
        }
        if (!leaves_out_switches) {
            lists.put(putIndices(object, optimum.indices), optimum.switches);
        }
        for (const auto& [index, values] : own_best) {
            object.number("best_" + std::string(nameOf(index)),
                          optimum.p() < values.size() ? std::optional(values[optimum.p()]) : std::nullopt);
        }
        return object.finish();
    }
};

StudyResult resultOf(const Snapshot& snapshot, const Optima& optima, Audience audience) {
    constexpr std::size_t kMostInARow = 12;
    if (audience == Audience::Csv) {
        return {.tables = {optima.csvTable()}};
    }
    const Result& result = optima.result;
    StudyResult shown{{}, {adviceOf(result)}, {optima.table(kMostInARow)}, chartOf(result)};
    std::erase(shown.sentences, "");
    // Only this table has the switches' coordinates.
    if (!optima.leaves_out_switches &&
        result.switches.size() > (snapshot.network.settings.crs.empty() ? kMostInARow : 0)) {
        shown.tables.push_back(
            switchTable(result.built->network, result.switches, result.study.request.index, {}));
        shown.tables.back().drop("gain");
    }
    return shown;
}

void putFields(JsonObject& object, const Snapshot& /*snapshot*/, const Optima& optima) {
    const Optimization& found = optima.found();
    object.text("index", nameOf(found.settings.index))
        .text("method", nameOf(found.settings.method))
        .text("device", nameOf(found.settings.device))
        .count("admissible_positions", found.admissible_positions)
        .number("floor", found.valueOf(found.floor));
    if (const std::optional<double> target = optima.result.study.request.target) {
        const bool is_met = optima.result.status <= Result::Status::Feasible;
        object.number("target", target)
            .flag("target_reachable", is_met || !found.is_target_unreachable)
            .raw("target_p", is_met ? std::to_string(optima.result.point) : "null");
    }
    if (found.with_candidates) {
        object.list("ties", optima.result.plan.ties, jsonString);
    }
    SwitchLists lists(optima.network());
    object.list("results", found.optima, [&](const Optimum& optimum) { return optima.json(lists, optimum); });
}

/// The command shows every p, so it warns of the largest that counts on a back-feed that would fail.
Diagnostics backFeedWarningOfAny(const Result& result) {
    const Snapshot& snapshot = *result.study.snapshot;
    const Optimization& search = *result.search;
    const bool may_fail =
        snapshot.checked_tree || (search.with_candidates && !snapshot.network.settings.flow.is_on &&
                                  hasElectricalData(snapshot.network));
    std::map<std::vector<std::string>, SnapshotPtr> with_ties{{result.plan.ties, result.built}};
    with_ties.try_emplace({}, result.study.snapshot);
    for (std::size_t p = search.optima.size(); may_fail && !result.study.request.values_only && p-- > 0;) {
        const Optimum& optimum = search.optima[p];
        SnapshotPtr& built = with_ties[optimum.ties];
        built = built ? built : Snapshot::withWork(result.study.snapshot, {optimum.ties});
        std::vector<Switch> switches = search.switchesOf(p);
        if (search.with_candidates) {
            switches = switchesNamed(built->network, namesOf(*search.with_candidates, switches));
        }
        if (Diagnostics warning =
                backFeedWarning(*built, switches, optimum.indices, result.study.request.index);
            !warning.empty()) {
            return warning;
        }
    }
    return {};
}

class OptimizeCommand final : public StudyCommand {
public:
    explicit OptimizeCommand(CLI::App& program)
        : StudyCommand(program,
                       {RequestOptions::Placement | RequestOptions::Method | RequestOptions::Ties |
                            RequestOptions::Proposals,
                        PictureOptions::Kinds::ChartAndDiagram},
                       "optimize", "Find the best placement for each number of switches") {
        arguments().add_flag("--values-only", values_only_, "Leave out the switches and the other indices");
        arguments()
            .add_flag("--gaps", with_gaps_, "Also show how far each other index is from its own optimum")
            ->excludes("--new-ties");
    }

private:
    void adjust(ShownStudy& asked) override {
        // This command gives an optimum for each number of switches, and so is never a programme.
        asked.request.curve_up_to =
            asked.request.target
                ? std::nullopt
                : std::optional(asked.request.max_switches.value_or(StudySettings().max_switches));
        asked.request.values_only = values_only_ && !pictures().wantsDiagram() && !buildsTies(asked.request);
    }

    ExitStatus study(const Resources& resources) override {
        const Result result = input().plan(resources);
        input().tell(backFeedWarningOfAny(result));
        Optima optima{result, values_only_};
        if (with_gaps_ && !values_only_ && result.outcome.isComplete()) {
            optima.own_best = bestOfOtherIndices(input().tree(), result.search->settings, resources);
        }
        if (result.study.request.target && (format().is_json || format().is_csv)) {
            printNotices({adviceOf(result)});
        }
        return show(optima, result.outcome, &result);
    }

    bool values_only_ = false;
    bool with_gaps_ = false;
};

const CommandEntry optimize_entry(30, std::in_place_type<OptimizeCommand>);

}  // namespace
}  // namespace switchplan::app

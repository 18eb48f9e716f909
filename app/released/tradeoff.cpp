#include "app/study_command.h"
#include "core/results/tables.h"
#include "core/results/words.h"

namespace switchplan::app {
namespace {

/// A result in the form that `tradeoff` has had since release 1.
struct Front {
    const Result& result;
};

StudyResult resultOf(const Snapshot& snapshot, const Front& front, Audience audience) {
    constexpr std::size_t kMostInARow = 20;
    const Optimization& found = *front.result.search;
    Table table{.name = "Pareto front for " + words::switches(found.settings.max_switches),
                .shows_name = true};
    const std::vector<Figure> figures = shownFigures(snapshot.network);
    addFigureColumns(table, figures);
    table.columns.push_back({"switches", "Switches (line@node)", Table::Format::Text});
    for (const Optimum& point : found.optima) {
        table.rows.emplace_back();
        addFigureCells(table, figures, point.indices);
        table.rows.back().emplace_back(positionList(snapshot.network, point.switches,
                                                    audience == Audience::Csv ? SIZE_MAX : kMostInARow));
    }
    StudyResult shown{.tables = {table}, .chart = chartOf(front.result)};
    shown.sentences.assign(found.optima.empty() ? 0 : 1, adviceOf(front.result));
    shown.chart.marked.reset();
    return shown;
}

void putFields(JsonObject& object, const Snapshot& snapshot, const Front& front) {
    const Request& request = front.result.study.request;
    SwitchLists lists(snapshot.network);
    object
        .list("indices", std::array{request.index, *request.second_index},
              [](Index index) { return jsonString(nameOf(index)); })
        .count("p", front.result.search->settings.max_switches)
        .list("front", front.result.search->optima, [&](const Optimum& point) {
            JsonObject fields;
            return lists.put(putIndices(fields, point.indices), point.switches).finish();
        });
}

class TradeoffCommand final : public StudyCommand {
public:
    explicit TradeoffCommand(CLI::App& program)
        : StudyCommand(program, {RequestOptions::Placement, PictureOptions::Kinds::ChartOnly}, "tradeoff",
                       "Find the Pareto front of two indices for p switches") {
        arguments()
            .add_option_function<std::string>(
                "--indices", [this](const std::string& text) { parseIndices(text); },
                "Two of aens, saidi, saifi and cost")
            ->type_name("A,B")
            ->default_str("aens,saidi")
            ->excludes("--index");
    }

private:
    void adjust(ShownStudy& asked) override {
        asked.request.index = first_.value_or(asked.request.index);
        asked.request.second_index = second_;
    }

    ExitStatus study(const Resources& resources) override {
        const Result result = input().plan(resources);
        Diagnostics warning =
            backFeedWarning(*result.built, result.switches, result.indices, result.study.request.index);
        for (std::size_t point = 1;
             warning.empty() && result.built->checked_tree && point < result.search->optima.size(); ++point) {
            warning = backFeedWarning(*result.built, result.search->switchesOf(point),
                                      result.search->optima[point].indices, result.study.request.index);
        }
        input().tell(warning);
        return show(Front{result}, result.outcome);
    }

    void parseIndices(const std::string& text) {
        const std::vector<std::string> names = CLI::detail::split(text, ',');
        if (names.size() == 2) {
            first_ = parseName<Index>("--indices", names[0]);
            second_ = parseName<Index>("--indices", names[1]);
        }
        if (names.size() != 2 || first_ == second_) {
            throw CLI::ValidationError("--indices", "Name two different indices, as in aens,saidi.");
        }
    }

    std::optional<Index> first_;
    Index second_ = Index::Saidi;
};

const CommandEntry tradeoff_entry(60, std::in_place_type<TradeoffCommand>);

}  // namespace
}  // namespace switchplan::app

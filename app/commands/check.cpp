#include "app/console.h"
#include "app/input.h"
#include "app/json_results.h"
#include "ui/report/tables.h"

namespace switchplan::app {
namespace {

class CheckCommand final : public Command {
public:
    explicit CheckCommand(CLI::App& program)
        : Command(program, "check", "Print a summary of the network, with its notices and errors") {}

    ExitStatus run(const Control& control) override {
        input_.load(control);
        ui::Table table = ui::summaryTable(summarize(input_.network(), input_.tree()));
        if (format_.is_json) {
            JsonObject result = resultObject();
            for (const std::vector<SheetCell>& row : table.rows) {
                result.number(std::get<std::string>(row.front()), std::get<double>(row.back()));
            }
            printResult(result.list("notices", input_.notices(), jsonString).finish());
        } else if (format_.is_csv) {
            table.drop("title");
            printCsv(table);
        } else {
            table.drop("field");
            table.columns.front().title = input_.title();
            printTable(table);
        }
        return ExitStatus::Done;
    }

private:
    Input input_{arguments()};
    OutputFormat format_{arguments()};
};

}  // namespace

std::unique_ptr<Command> makeCheckCommand(CLI::App& program) {
    return std::make_unique<CheckCommand>(program);
}

}  // namespace switchplan::app

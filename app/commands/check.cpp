#include <fmt/format.h>

#include "app/console.h"
#include "app/input.h"
#include "core/base/text.h"
#include "core/results/printing.h"
#include "core/results/tables.h"

namespace switchplan::app {
namespace {

std::string readingJson(const TableReading& table) {
    return JsonObject()
        .text("name", table.name)
        .text("holds", nameOf(table.subject))
        .count("rows", table.rows)
        .list("columns", table.columns,
              [](const TableReading::ColumnReading& column) {
                  return JsonObject()
                      .text("name", column.name)
                      .text("meaning", nameOf(column.meaning))
                      .text("unit", column.unit)
                      .finish();
              })
        .finish();
}

std::string readingText(const TableReading& table) {
    if (table.subject == Subject::Ignored) {
        return fmt::format("\nTable {}: not read\n", inQuotes(table.name));
    }
    std::string text = fmt::format("\nTable {}: {}, {}\n", inQuotes(table.name), nameOf(table.subject),
                                   counted(table.rows, "row", "rows"));
    for (const TableReading::ColumnReading& column : table.columns) {
        if (column.meaning != Column::Ignored) {
            text += fmt::format("  {:<32} {}{}{}\n", inQuotes(column.name), nameOf(column.meaning),
                                column.unit.empty() ? "" : ", ", column.unit);
        }
    }
    return text;
}

std::string partJson(const InputPart& part) {
    JsonObject object;
    object.text("name", part.name).text("use", nameOf(part.use));
    for (const InputUse use : allValues<InputUse>()) {
        object.list(nameOf(use), part.itemsThatAre(use), jsonString);
    }
    return object.finish();
}

std::string accountText(const InputAccount& account) {
    constexpr std::array kTitles{"used", "no effect", "not read"};
    std::string text = account.empty() ? "" : "\nWhat the file holds\n";
    const auto add = [&](std::string_view indent, InputUse use, const std::vector<std::string>& names) {
        if (!names.empty()) {
            text += fmt::format("{}{}: {}\n", indent, kTitles.at(offset(use)),
                                printable(fmt::to_string(fmt::join(names, ", "))));
        }
    };
    std::array<std::vector<std::string>, kTitles.size()> whole;
    for (const InputPart& part : account) {
        if (part.items.empty()) {
            whole.at(offset(part.use)).push_back(part.name);
            continue;
        }
        text += fmt::format("  {}\n", printable(part.name));
        for (const InputUse use : allValues<InputUse>()) {
            add("    ", use, part.itemsThatAre(use));
        }
    }
    for (const InputUse use : allValues<InputUse>()) {
        add("  As a whole, ", use, whole.at(offset(use)));
    }
    return text;
}

class CheckCommand final : public Command {
public:
    explicit CheckCommand(CLI::App& program)
        : Command(program, "check",
                  "Print a summary of the network, what is read of its file, and its warnings and errors") {}

    ExitStatus run(const Control& control) override {
        input_.load(control);
        Table table = summaryTable(summarize(input_.network(), input_.tree()));
        if (format_.is_json) {
            JsonObject result = resultObject();
            for (const std::vector<SheetCell>& row : table.rows) {
                result.number(std::get<std::string>(row.front()), std::get<double>(row.back()));
            }
            printResult(putDiagnostics(result, input_.told())
                            .list("tables", input_.tables(), readingJson)
                            .list("account", input_.account(), partJson)
                            .finish());
        } else if (format_.is_csv) {
            table.drop("title");
            printCsv(table);
        } else {
            table.drop("field");
            table.columns.front().title = input_.title();
            printResult(textOf(table));
            for (const TableReading& reading : input_.tables()) {
                printResult(readingText(reading));
            }
            printResult(accountText(input_.account()));
        }
        return ExitStatus::Done;
    }

private:
    Input input_{arguments(), 0};
    OutputFormat format_{arguments()};
};

const CommandEntry check_entry(10, std::in_place_type<CheckCommand>);

}  // namespace
}  // namespace switchplan::app

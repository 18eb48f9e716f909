#include "app/read_options.h"

#include <algorithm>
#include <cmath>

#include "app/options.h"
#include "core/base/text.h"
#include "core/io/import_choices.h"
#include "core/network/course.h"

namespace switchplan::app {
namespace {

constexpr const char* kReadingGroup = "Reading";
constexpr const char* kTablesGroup = "Reading tables";

/// Takes one value each time that it is given, so that it never swallows the file's name.
template <typename Value>
CLI::Option* addRepeatable(CLI::App& arguments, const std::string& name, std::vector<Value>& values,
                           const std::string& description) {
    return arguments
        .add_option_function<std::string>(
            name, [&values](const std::string& text) { values.emplace_back(text); }, description)
        ->trigger_on_parse();
}

/// Units are spelled with capitals, so neither side's letter case counts.
template <typename Enum>
CLI::Option* addOptionalChoice(CLI::App& arguments, const std::string& name, std::optional<Enum>& value,
                               const std::string& description) {
    const auto parse = [&value, name](const std::string& text) {
        const auto choices = allValues<Enum>();
        const auto found = std::ranges::find(choices, asciiLower(text),
                                             [](Enum choice) { return asciiLower(nameOf(choice)); });
        value = found != choices.end() ? *found : parseName<Enum>(name, text);
    };
    return arguments.add_option_function<std::string>(name, parse, description + ": " + nameChoices<Enum>())
        ->type_name("NAME");
}

void addNetworkOptions(CLI::App& arguments, ReadOptions& options) {
    const auto parse_ties = [&options](const std::string& text) {
        const std::optional<Operation> operation = tieOperationNamed(asciiLower(text));
        if (!operation) {
            throw CLI::ValidationError(
                "--ties", inQuotes(text) + " is not a choice. Give " + std::string(kTieChoices) + ".");
        }
        options.assumed_tie = *operation;
    };
    const auto parse_factor = [&options](const std::string& text) {
        options.load_factor = parseFigure("--load-factor", text);
        if (options.load_factor == 0) {
            throw CLI::ValidationError("--load-factor", "0 would leave no load. Give a number such as 0.6.");
        }
    };
    for (CLI::Option* const option : {
             addRepeatable(arguments, "--supply", options.supplies,
                           "A main supply by its id or as X,Y, in place of the file's; repeat for more")
                 ->type_name("ID"),
             addRepeatable(arguments, "--alt-supply", options.alt_supplies,
                           "An alternative supply; repeat for more")
                 ->type_name("ID"),
             arguments.add_flag("--open-loops", options.open_loops,
                                "Open each closed loop at the line farthest from the supply"),
             arguments
                 .add_option_function<std::string>(
                     "--ties", parse_ties,
                     "How ties are operated where the file does not say: " + std::string(kTieChoices))
                 ->type_name("NAME")
                 ->default_str(std::string(nameOf(options.assumed_tie))),
             arguments
                 .add_option_function<std::string>("--load-factor", parse_factor,
                                                   "Multiplies every load, to turn peaks into averages")
                 ->type_name("NUMBER"),
             addOptionalChoice(arguments, "--failure-data", options.failure_data,
                               "The default figures where failure data are missing"),
             addOptionalChoice(arguments, "--load-unit", options.load_unit,
                               "The unit of loads that state none"),
             addOptionalChoice(arguments, "--length-unit", options.length_unit,
                               "The unit of lengths that state none"),
             addFigure(arguments, "--voltage", options.voltage_kv, "In kV, for main supplies that have none"),
             addFigure(arguments, "--base-mva", options.base_mva,
                       "The base of impedances in per unit, where the file gives none")
                 ->check(CLI::PositiveNumber),
             arguments
                 .add_option("--encoding", options.encoding, "The encoding of text, such as windows-1250")
                 ->type_name("NAME"),
         }) {
        option->group(kReadingGroup);
    }
}

void addTableOptions(CLI::App& arguments, ReadOptions& options) {
    const auto parse_row = [&options](const std::string& text) {
        const double row = parseFigure("--header-row", text);
        if (row != std::floor(row)) {
            throw CLI::ValidationError("--header-row", inQuotes(text) + " is not a whole number.");
        }
        options.header_row = static_cast<std::size_t>(row);
    };
    const auto parse_power_factor = [&options](const std::string& text) {
        options.power_factor = parseFigure("--power-factor", text);
        if (*options.power_factor == 0 || *options.power_factor > 1) {
            throw CLI::ValidationError("--power-factor", "Give a number above 0 and up to 1, such as 0.9.");
        }
    };
    for (CLI::Option* const option : {
             addRepeatable(arguments, "--with", options.further_files,
                           "A further table or GIS file of the same network; repeat for more")
                 ->type_name("FILE"),
             addRepeatable(arguments, "--sheet", options.sheets, "Read only this sheet; repeat for more")
                 ->type_name("NAME"),
             arguments
                 .add_option_function<std::string>("--header-row", parse_row,
                                                   "The header's row, or 0 if there is none")
                 ->type_name("N"),
             addKeyedChoice(arguments, "--table", options.tables, "NAME=SUBJECT", "Sheet2=ties",
                            "What a table holds, such as lines, nodes, ties or ignore; repeat for more"),
             addKeyedChoice(arguments, "--column", options.columns, "HEADER=MEANING", "Pmax=load",
                            "What a column holds, such as from, to, load or ignore; repeat for more"),
             arguments
                 .add_option_function<std::string>("--power-factor", parse_power_factor,
                                                   "For loads in kVA whose table gives none")
                 ->type_name("NUMBER"),
             addOptionalChoice(arguments, "--decimal-mark", options.decimal_mark,
                               "What 1.234 and 1,234 mean, where the table does not show it"),
         }) {
        option->group(kTablesGroup);
    }
}

CLI::Option* addPlaces(CLI::App& arguments, const std::string& name, std::vector<Point>& places,
                       const std::string& description) {
    const auto parse = [&places, name](const std::string& text) {
        const std::optional<Point> place = parsePlace(text);
        if (!place) {
            throw CLI::ValidationError(name, inQuotes(text) + " is not a place. Write it like 7.25,48.1.");
        }
        places.push_back(*place);
    };
    return arguments.add_option_function<std::string>(name, parse, description)
        ->trigger_on_parse()
        ->type_name("X,Y");
}

void addLayerOptions(CLI::App& arguments, ReadOptions& options) {
    for (CLI::Option* const option : {
             addKeyedChoice(arguments, "--layer", options.layers, "NAME=ROLE", "Cables=lines",
                            "What a layer holds: " + nameChoices<LayerRole>() + "; repeat for more"),
             addOptionalChoice(arguments, "--join", options.join, "What tells which lines meet"),
             addFigure(arguments, "--snap", options.snap_m,
                       "Line ends within this distance meet; 0.1 if not given")
                 ->type_name("METRES"),
             arguments.add_option("--crs", options.crs, "The coordinate system, such as EPSG:4326")
                 ->type_name("CODE"),
             addPlaces(arguments, "--close-gap", options.closed_gaps,
                       "Close the gap at this loose end; repeat for more"),
             addFigure(arguments, "--close-gaps", options.close_gaps_m, "Close every gap up to this width")
                 ->type_name("METRES"),
             addPlaces(arguments, "--open-at", options.open_places,
                       "Open the loop at this place; repeat for more"),
             addRepeatable(arguments, "--read-feeder", options.feeders,
                           "Read only this feeder of a BDGD file; repeat for more")
                 ->type_name("ID"),
         }) {
        option->group("Reading GIS layers");
    }
}

/// They are read as soon as they are named, so that the options after them count for more.
void addChoicesOption(CLI::App& arguments, ReadOptions& options) {
    const auto read = [&options](const std::string& path) {
        try {
            readImportChoices(path, options);
        } catch (const Error& error) {
            throw CLI::ValidationError("--choices", error.what());
        }
    };
    arguments
        .add_option_function<std::string>("--choices", read, "The choices that the import dialog has saved")
        ->trigger_on_parse()
        ->type_name("FILE")
        ->group(kReadingGroup);
}

}  // namespace

void addReadOptions(CLI::App& arguments, ReadOptions& options) {
    addNetworkOptions(arguments, options);
    addChoicesOption(arguments, options);
    addTableOptions(arguments, options);
    addLayerOptions(arguments, options);
}

}  // namespace switchplan::app

#include "core/io/opendss/script.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/io/input/scanning.h"
#include "core/io/opendss/editor.h"
#include "core/io/opendss/property_use.h"
#include "core/io/opendss/tokens.h"

namespace switchplan::io::opendss {
namespace {

namespace fs = std::filesystem;

/// Follows the files, folders and variables of a script, and hands the commands on objects to an Editor.
class Runner {
public:
    Runner(Reading& reading, const IncludeLoader& load)
        : reading_(reading), load_(load), editor_(script_, reading), folder_(reading.path().parent_path()) {}

    Script run(std::string_view text) && {
        bytes_known_ = text.size();
        runFile(reading_.path(), text);
        editor_.finish();
        reading_.warnOf("unknown_commands", unknown_commands_, "line starts", "lines start",
                        "{0} with no OpenDSS command, and nothing is read there: {1}.");
        reading_.warnOfUnread("commands_not_run", {reshaping_commands_.begin(), reshaping_commands_.end()},
                              "command that reshapes the circuit is", "commands that reshape the circuit are",
                              "{0} not carried out: {1}.");
        reading_.noticeOf("missing_coordinate_files", missing_coordinates_, "file of coordinates is",
                          "files of coordinates are", "{0} missing: {1}.");
        if (load_multiplier_ != 1) {
            reading_
                .warn("load_multiplier_ignored",
                      fmt::format("The script sets LoadMult to {0}, which is not applied.", load_multiplier_),
                      Remedy{"If it gives the average load",
                             {{Setting::LoadFactor, fmt::format("{}", load_multiplier_)}}})
                .with("factor", load_multiplier_);
        }
        return std::move(script_);
    }

private:
    void runFile(const fs::path& path, std::string_view text) {
        running_.push_back(path.lexically_normal());
        Editor::Place place{static_cast<std::uint32_t>(script_.files.size())};
        script_.files.push_back(printable(path.string()));
        script_.folders.push_back(folder_);
        bool in_comment = false;
        while (!text.empty()) {
            const std::string_view line = takeLine(text);
            ++place.line;
            editor_.moveTo(place);
            in_comment = in_comment || line.starts_with("/*");
            if (in_comment) {
                in_comment = !contains(line, "*/");
            } else if (variables_.empty() || !contains(line, '@')) {
                runLine(line);
            } else {
                runLine(withVariables(line));
            }
            reading_.advance(bytes_done_ += line.size(), bytes_known_);
        }
        running_.pop_back();
    }

    void runLine(std::string_view line) {
        line = trimmed(line);
        if (line.starts_with('~')) {
            editor_.more(Tokens(line.substr(1)));
            return;
        }
        Tokens tokens(line);
        const std::optional<Parameter> first = tokens.next();
        if (!first) {
            return;
        }
        if (!first->name.empty()) {
            editor_.assign(*first, tokens);
            return;
        }
        const std::string_view command = commandNamed(first->value);
        if (command.empty()) {
            unknown_commands_.emplace_back(first->value);
        } else if (!editor_.run(command, tokens)) {
            runFileCommand(command, tokens);
        }
    }

    void runFileCommand(std::string_view command, Tokens tokens) {
        if (command == "redirect" || command == "compile") {
            include(tokens, command == "compile");
        } else if (command == "buscoords" || command == "latlongcoords") {
            readCoordinates(tokens, command == "latlongcoords");
        } else if (command == "setbusxy") {
            locate(tokens, false);
        } else if (command == "cd") {
            changeFolder(tokens.nextValue());
        } else if (command == "set") {
            setOptions(tokens);
        } else if (command == "var") {
            while (const std::optional<Parameter> variable = tokens.next()) {
                variables_[asciiLower(variable->name)] = variable->value;
            }
        } else if (command == "relcalc") {
            script_.studies_reliability = true;
        } else if (isOneOf(command,
                           "reduce remove allocateloads reconductor rephase distribute makeposseq")) {
            reshaping_commands_.emplace(command);
        }
    }

    void setOptions(Tokens tokens) {
        while (const std::optional<Parameter> option = tokens.next()) {
            const std::string name = asciiLower(option->name);
            if (!name.empty()) {
                accountForOption(name, reading_.ledger());
            }
            if (const std::optional<double> hertz = numberOf(option->value);
                namesBaseFrequency(name) && hertz >= 1.0 && hertz <= 1000.0) {
                script_.circuit.frequency_hz = *hertz;
            } else if (name == "cfactors") {
                editor_.setAllLoads("cfactor", option->value);
            } else if (name == "datapath") {
                changeFolder(option->value);
            } else if (name == "allocationfactors") {
                editor_.setAllLoads("allocationfactor", option->value);
            } else if (name.starts_with("allowd") && !option->value.empty()) {
                editor_.allowDuplicates(contains("yYtT", option->value.front()));
            } else if (name == "loadmult" && reading_.options().load_factor == 1) {
                load_multiplier_ = numberOf(option->value).value_or(1);
            }
        }
    }

    /// A folder of the author's machine is passed over, as the files usually lie beside the script.
    void changeFolder(std::string_view name) { folder_ = resolvePath(folder_, name).value_or(folder_); }

    std::optional<ScriptFile> fetch(Tokens tokens) {
        if (++includes_ > limits::kIncludes) {
            editor_.abort(fmt::format("more than {} are included. Join some of them.",
                                      counted(limits::kIncludes, "file", "files")));
        }
        const std::string_view whole = tokens.rest();
        const std::string_view name = tokens.nextValue();
        std::optional<ScriptFile> file = load_(folder_, name);
        file = file ? std::move(file) : load_(folder_, whole);
        if (file) {
            countBytes(file->text.size());
        }
        return file;
    }

    void countBytes(std::size_t bytes) {
        bytes_known_ += bytes;
        if (bytes_known_ > limits::kFileBytes) {
            editor_.abort(fmt::format("the script and all that it includes exceed {} MiB. Split the network.",
                                      limits::kFileBytes >> 20U));
        }
    }

    void include(Tokens tokens, bool stay_in_folder) {
        const std::optional<ScriptFile> file = fetch(tokens);
        if (!file) {
            editor_.abort(fmt::format(
                "the file {} is not found from the folder {}. Copy it there, or correct the name.",
                inQuotes(tokens.rest()), inQuotes(folder_.empty() ? "." : folder_.string())));
        }
        if (std::ranges::count(running_, file->path.lexically_normal()) > 0) {
            editor_.abort(fmt::format("{} includes itself. Remove this line.", inQuotes(tokens.rest())));
        }
        if (running_.size() > limits::kIncludeDepth) {
            editor_.abort(
                fmt::format("files are included more than {} deep. Include them from the main file.",
                            limits::kIncludeDepth));
        }
        const fs::path before = std::exchange(folder_, file->path.parent_path());
        runFile(file->path, file->text);
        folder_ = stay_in_folder ? file->path.parent_path() : before;
    }

    void readCoordinates(Tokens tokens, bool latitude_first) {
        const std::optional<ScriptFile> file = fetch(tokens);
        if (!file) {
            missing_coordinates_.emplace_back(tokens.rest());
            return;
        }
        for (std::string_view text = file->text; !text.empty();) {
            const std::string_view line = takeLine(text);
            locate(Tokens(line), latitude_first);
            reading_.advance(bytes_done_ += line.size(), bytes_known_);
        }
    }

    void locate(Tokens tokens, bool latitude_first) {
        const std::string_view bus = tokens.nextValue();
        const std::optional<double> first = numberOf(tokens.nextValue());
        const std::optional<double> second = numberOf(tokens.nextValue());
        if (first && second) {
            script_.circuit.locate(bus, latitude_first ? Point{*second, *first} : Point{*first, *second});
        }
    }

    std::string withVariables(std::string_view line) {
        std::string result;
        for (std::size_t at = line.find('@'); at != std::string_view::npos; at = line.find('@')) {
            const std::string_view name = line.substr(at, line.find_first_of(" \t,=.@\"')]}", at + 1) - at);
            const auto variable = variables_.find(asciiLower(name));
            const bool is_being_set = trimmed(line.substr(at + name.size(), 8)).starts_with('=');
            const std::string_view value =
                variable == variables_.end() || is_being_set ? name : variable->second;
            countBytes(value.size());
            result.append(line.substr(0, at));
            // A list stays one value, unless it is put among others that brackets hold together already.
            const bool is_list = value.find_first_of(" \t,") != std::string_view::npos;
            countBytes(is_list ? result.size() : 0);
            result += is_list && !Tokens::endsInsideBrackets(result) ? fmt::format("{{{}}}", value) : value;
            line.remove_prefix(at + name.size());
        }
        return result.append(line);
    }

    Reading& reading_;
    const IncludeLoader& load_;
    Script script_;
    Editor editor_;
    fs::path folder_;
    std::vector<fs::path> running_;
    std::map<std::string, std::string> variables_;
    double load_multiplier_ = 1;
    std::size_t includes_ = 0;
    std::size_t bytes_known_ = 0;
    std::size_t bytes_done_ = 0;
    std::vector<std::string> unknown_commands_;
    std::set<std::string> reshaping_commands_;
    std::vector<std::string> missing_coordinates_;
};

}  // namespace

std::string Script::placeOf(const Object& object) const {
    return fmt::format("{}: line {}: {}", files[object.file], object.line, inQuotes(object.fullName()));
}

Script runScript(std::string_view text, Reading& reading, const IncludeLoader& load) {
    return Runner(reading, load).run(text);
}

}  // namespace switchplan::io::opendss

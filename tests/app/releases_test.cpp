#include <regex>
#include <utility>

#include "tests/app/program.h"

namespace switchplan::test {
namespace {

/// Later releases may add fields, and nothing else.
void expectToHold(const nlohmann::json& now, const nlohmann::json& then, const std::string& place) {
    if (then.is_object()) {
        for (const auto& field : then.items()) {
            ASSERT_TRUE(now.contains(field.key())) << place << '.' << field.key();
            expectToHold(now[field.key()], field.value(), place + '.' + field.key());
        }
    } else if (then.is_array() && now.size() == then.size()) {
        for (std::size_t i = 0; i < then.size(); ++i) {
            expectToHold(now[i], then[i], place);
        }
    } else if (then.is_number() && now.is_number()) {
        EXPECT_NEAR(now.get<double>(), then.get<double>(), 1e-9 * std::abs(then.get<double>())) << place;
    } else {
        EXPECT_EQ(now, then) << place;
    }
}

/// Each row is an object by column number, so that later columns may follow. A cell of "*" is left out: it
/// stands for wording, which may change.
nlohmann::json cellsOf(const std::string& csv) {
    static const std::regex cell(R"re((?:"((?:[^"]|"")*)"|([^,\n]*))(,|\n))re");
    nlohmann::json rows = nlohmann::json::array();
    nlohmann::json row = nlohmann::json::object();
    std::size_t column = 0;
    for (std::sregex_iterator found(csv.begin(), csv.end(), cell); found != std::sregex_iterator(); ++found) {
        const std::string text = found->str(1) + found->str(2);
        const nlohmann::json number = nlohmann::json::parse(text, nullptr, false);
        if (text != "*") {
            row[std::to_string(column)] = number.is_number() ? number : nlohmann::json(text);
        }
        ++column;
        if (found->str(3) == "\n") {
            rows.push_back(std::exchange(row, nlohmann::json::object()));
            column = 0;
        }
    }
    return rows;
}

/// A path is one of the source, or under out/ that of a file which the commands write. The input may also be
/// a sample's name.
std::vector<std::string> withFullPaths(std::vector<std::string> command, const ScratchFolder& folder) {
    if (command.at(1).find('/') == std::string::npos) {
        command[1] = "samples/" + command[1] + ".swplan";
    }
    for (std::string& word : command) {
        if (word.starts_with("out/")) {
            word = folder / word.substr(4);
        } else if (word.find('/') != std::string::npos) {
            word = sourcePath(word);
        }
    }
    return command;
}

void expectRecordedOutputs(const std::string& release) {
    const nlohmann::json recorded =
        nlohmann::json::parse(contentOf(sourcePath("tests/package/" + release + "/commands.json")));
    ASSERT_GE(recorded.size(), 10);
    const ScratchFolder folder;
    for (const nlohmann::json& run : recorded) {
        std::vector<std::string> command = withFullPaths(run["command"], folder);
        const std::string place = run["command"].dump();
        if (run.contains("result")) {
            expectToHold(runForJson(command), run["result"], place);
        }
        if (run.contains("csv")) {
            command.emplace_back("--csv");
            expectToHold(cellsOf(runProgram(command).out), cellsOf(run["csv"]), place + " as CSV");
        } else if (!run.contains("result")) {
            EXPECT_EQ(runProgram(command).status, 0) << place;
        }
    }
}

TEST(Release1, EachCommandStillGivesItsRecordedFields) {
    expectRecordedOutputs("release_1");
}

TEST(Release2, EachCommandStillGivesItsRecordedFields) {
    expectRecordedOutputs("release_2");
}

}  // namespace
}  // namespace switchplan::test

#include "tests/app/program.h"
#include "tests/support/files.h"

namespace switchplan::test::faults {
namespace {

const nlohmann::json& cases() {
    static const nlohmann::json all =
        nlohmann::json::parse(contentOf(sourcePath("tests/cases/faults/expected.json")));
    return all;
}

std::vector<std::string> caseNames() {
    std::vector<std::string> names;
    for (const auto& item : cases().items()) {
        names.push_back(item.key());
    }
    return names;
}

class InputsOnceMisread : public testing::TestWithParam<std::string> {};

/// Each case's source says how its values were worked out.
TEST_P(InputsOnceMisread, GiveTheRightFigures) {
    const nlohmann::json& known = cases().at(GetParam());
    const ScratchFolder folder;
    std::vector<std::string> command = known.at("command");
    for (std::string& word : command) {
        const std::filesystem::path file = sourcePath("tests/cases/faults/" + word);
        word = word == "OUT" ? (folder / "out.swplan").string() : (exists(file) ? file.string() : word);
    }
    const nlohmann::json result = runForJson(command);
    for (const auto& [path, right] : known.at("right").items()) {
        std::string pointer = '/' + path;
        std::ranges::replace(pointer, '.', '/');
        const nlohmann::json& found = result.at(nlohmann::json::json_pointer(pointer));
        if (right.is_number()) {
            EXPECT_NEAR(found.get<double>(), right.get<double>(), known.at("tolerance").get<double>())
                << path;
        } else {
            EXPECT_EQ(found, right) << path;
        }
    }
}

INSTANTIATE_TEST_SUITE_P(Faults, InputsOnceMisread, testing::ValuesIn(caseNames()));

TEST(Check, AccountsForEveryPropertyOfAScript) {
    const ScratchFolder folder;
    const std::string file = folder.write(
        "m.dss",
        "New Circuit.c bus1=s\nNew Line.a s b length=2 units=km r0=1 emergamps=9\nNew Monitor.m Line.a\n");
    EXPECT_EQ(
        runForJson({"check", file})["account"][1],
        nlohmann::json::parse(R"({"name": "Line", "use": "used", "used": ["bus1", "bus2", "length", "units"],
                                        "irrelevant": ["r0"], "unread": ["emergamps"]})"));
    EXPECT_NE(runProgram({"check", file}).out.find("not read: emergamps\n  As a whole, no effect: monitor"),
              std::string::npos);
}

}  // namespace
}  // namespace switchplan::test::faults

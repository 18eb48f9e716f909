#pragma once

#include <string>
#include <vector>

#include <gtest/gtest.h>
#include <nlohmann/json.hpp>

#include "tests/support/process.h"

/// Runs the real program, with no display.
namespace switchplan::test {

inline std::vector<std::string> programWith(std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), {"env", "-u", "DISPLAY", "-u", "WAYLAND_DISPLAY", "-u",
                                         "QT_QPA_PLATFORM", SWITCHPLAN_PROGRAM});
    return arguments;
}

inline Outcome runProgram(std::vector<std::string> arguments) {
    return runProcess(programWith(std::move(arguments)));
}

/// Adds --json, and expects success.
inline nlohmann::json runForJson(std::vector<std::string> arguments) {
    arguments.emplace_back("--json");
    const Outcome outcome = runProgram(std::move(arguments));
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return nlohmann::json::parse(outcome.out);
}

inline std::string samplePath(const std::string& name) {
    return sourcePath("samples/" + name + ".swplan");
}

}  // namespace switchplan::test

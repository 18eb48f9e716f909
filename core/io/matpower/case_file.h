#pragma once

#include <set>
#include <string>
#include <string_view>

#include "core/io/input/reading.h"
#include "core/io/matpower/matrix.h"

namespace switchplan::io::matpower {

/// The columns that are read, counted from 0.
enum BusColumn : std::size_t {
    BusNumber = 0,
    BusType = 1,
    BusLoadMw = 2,
    BusLoadMvar = 3,
    BusShuntMw = 4,
    BusShuntMvar = 5,
    BusVoltage = 7,
    BusBaseKv = 9
};
enum BranchColumn : std::size_t {
    BranchFrom = 0,
    BranchTo = 1,
    BranchR = 2,
    BranchX = 3,
    BranchB = 4,
    BranchRating = 5,
    BranchTap = 8,
    BranchStatus = 10
};
enum GeneratorColumn : std::size_t { GeneratorBus = 0, GeneratorVoltage = 5, GeneratorStatus = 7 };
/// The table of switches that PowerModels adds to the format.
enum SwitchColumn : std::size_t { SwitchFrom = 0, SwitchTo = 1, SwitchState = 4, SwitchStatus = 6 };

struct Case {
    std::string name;
    Matrix buses;
    Matrix branches;
    Matrix generators;
    Matrix switches;
    /// The fields of the case that are set but not read, such as "mpc.load3p".
    std::set<std::string> other_fields;
    Matrix base_mva;
};

/// Runs the assignments of a case file, and the conditions whose value is known. A statement that is not
/// understood is skipped if it cannot change the buses' loads or how they are joined, and leaves NaN where it
/// would have written; otherwise the file is refused, with the statement's line.
Case runCaseFile(std::string_view text, Reading& reading);

}  // namespace switchplan::io::matpower

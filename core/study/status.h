#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace switchplan {

/// How a study went. Whatever the ending, its result holds only what was finished.
struct StudyStatus {
    enum class Ending : std::uint8_t { Complete, Stopped, OutOfMemory };

    Ending ending = Ending::Complete;
    std::vector<std::string> notices;
    /// Why the study ran out of memory, and what to do.
    std::string failure;
    double seconds = 0;

    bool isComplete() const { return ending == Ending::Complete; }
};

}  // namespace switchplan

#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/base/diagnostic.h"

namespace switchplan {

/// How a study went. Whatever the ending, its result holds only what was finished.
struct StudyStatus {
    enum class Ending : std::uint8_t { Complete, Stopped, OutOfMemory };

    Ending ending = Ending::Complete;
    std::vector<std::string> notices;
    /// Why the study ran out of memory, and what to do.
    std::string failure;
    double seconds = 0;
    /// Those of the notices that put the result in doubt, such as why nothing can be gained.
    std::vector<std::string> warnings;
    /// The notices and the warnings as data.
    Diagnostics diagnostics;

    void add(const Diagnostic& diagnostic) {
        diagnostics.push_back(diagnostic);
        notices.push_back(diagnostic.sentences());
        if (diagnostic.isWarning()) {
            warnings.push_back(notices.back());
        }
    }
    /// Adds a warning without a code, if there is one. Release 2 had only this.
    void warn(const std::optional<std::string>& text) {
        if (text) {
            notices.push_back(*text);
            warnings.push_back(*text);
        }
    }
    bool isComplete() const { return ending == Ending::Complete; }
};

}  // namespace switchplan

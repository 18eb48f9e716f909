#include "core/base/diagnostic.h"

#include <algorithm>
#include <array>
#include <string_view>

#include <fmt/format.h>

namespace switchplan {

std::string Diagnostic::sentences() const {
    constexpr auto kSettings =
        std::to_array<std::string_view>({"the lowest voltage", "the candidate ties", "the time limit"});
    if (!remedy) {
        return text;
    }
    std::vector<std::string> steps;
    for (const auto& [setting, value] : remedy->changes) {
        steps.push_back(fmt::format("{}{}{}", kSettings.at(static_cast<std::size_t>(setting)),
                                    value.empty() ? "" : " to ", value));
    }
    return fmt::format("{} {}{} {}.", text, remedy->condition, remedy->condition.empty() ? "Set" : ", set",
                       fmt::join(steps, ", or "));
}

void merge(Diagnostics& list, const Diagnostics& more) {
    for (const Diagnostic& diagnostic : more) {
        if (std::ranges::find(list, diagnostic) == list.end()) {
            list.push_back(diagnostic);
        }
    }
}

}  // namespace switchplan

#include "core/results/words.h"

#include "core/base/text.h"
#include "core/results/figures.h"
#include "core/study/search/common_steps.h"

namespace switchplan::words {

std::string value(Index index, const Indices& indices) {
    return Figure(index).text(indices);
}

std::string titleWithUnit(Index index) {
    return Figure(index).titleWithUnit();
}

std::string withinRules(const SwitchRules& rules) {
    return rules == SwitchRules() ? "" : ", with " + rulesInWords(rules);
}

std::string switches(std::size_t count) {
    return counted(count, "switch", "switches");
}

std::string switchesAndTies(std::size_t switch_count, std::size_t tie_count) {
    return switches(switch_count) + (tie_count == 0 ? "" : " and " + counted(tie_count, "tie", "ties"));
}

std::string work(std::optional<DeviceType> replaced) {
    return replaced ? "upgrade from " + std::string(nameOf(*replaced)) : "new";
}

}  // namespace switchplan::words

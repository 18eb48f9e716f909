#include "core/base/diagnostic.h"

#include <array>

#include <fmt/format.h>

#include "core/base/text.h"

namespace switchplan {
namespace {

struct SettingWords {
    std::string_view key;
    std::string_view step;
};

constexpr auto kSettingWords = std::to_array<SettingWords>({
    {"min_voltage", "set the lowest voltage"},
    {"candidate_ties", "add candidate ties"},
    {"time_limit", "set the time limit"},
    {"supply", "set the main supply"},
    {"supply_place", "set the place of the main supply"},
    {"alt_supply", "set the alternative supply"},
    {"tie_operation", "set the tie operation"},
    {"open_loops", "have the loops opened"},
    {"failure_data", "set the default failure data"},
    {"load_unit", "set the load unit"},
    {"length_unit", "set the length unit"},
    {"load_factor", "set the load factor"},
    {"power_factor", "set the power factor"},
    {"voltage", "set the supply voltage"},
    {"base_mva", "set the base power"},
    {"encoding", "set the encoding"},
    {"header_row", "set the header row"},
    {"decimal_mark", "set the decimal mark"},
    {"further_files", "set the further files"},
    {"sheets", "set the sheets to read"},
    {"tables", "set the meanings of tables"},
    {"columns", "set the meanings of columns"},
    {"layers", "set the meanings of layers"},
    {"join", "set the way of joining lines"},
    {"snap", "set the snapping distance"},
    {"crs", "set the coordinate system"},
    {"close_gap", "set the gaps to close"},
    {"close_gaps", "set the widest gap to close"},
    {"read_feeders", "set the feeders to read"},
    {"background", "set the background map"},
    {"calibration", "calibrate the model"},
    {"record_columns", "set the meanings of the records' columns"},
    {"log_years", "set the years that the log covers"},
    {"upstream_share", "set the upstream share"},
    {"keep_major_events", "keep the major event days"},
    {"time_zone", "set the time zone"},
});
static_assert(kSettingWords.size() == static_cast<std::size_t>(Setting::TimeZone) + 1);

std::string plainStep(const Remedy::Change& change, const std::vector<std::string>& values) {
    const std::string_view step = kSettingWords.at(static_cast<std::size_t>(change.setting)).step;
    return fmt::format("{}{}{}{}", change.unsets ? "do not " : "", step, values.empty() ? "" : " to ",
                       fmt::join(values, " and "));
}

}  // namespace

std::string_view keyOf(Setting setting) {
    return kSettingWords.at(static_cast<std::size_t>(setting)).key;
}

std::optional<Setting> settingWithKey(std::string_view key) {
    const auto* const found = std::ranges::find(kSettingWords, key, &SettingWords::key);
    return found == kSettingWords.end() ? std::nullopt
                                        : std::optional(static_cast<Setting>(found - kSettingWords.begin()));
}

std::string Remedy::sentence(const Wording& wording) const {
    std::vector<std::string> steps;
    std::vector<std::string> values;
    for (std::size_t i = 0; i < changes.size(); ++i) {
        if (!changes[i].value.empty()) {
            values.push_back(changes[i].value);
        }
        if (i + 1 == changes.size() || changes[i + 1].setting != changes[i].setting) {
            steps.push_back(wording(changes[i], values));
            values.clear();
        }
    }
    std::string text = fmt::format("{}{}{}.", condition, condition.empty() || steps.empty() ? "" : ", ",
                                   fmt::join(steps, ", or "));
    if (text.front() >= 'a' && text.front() <= 'z') {
        text.front() = static_cast<char>(text.front() - 'a' + 'A');
    }
    return text;
}

bool Diagnostic::isRemediedBy(Setting setting) const {
    return remedy && std::ranges::count(remedy->changes, setting, &Remedy::Change::setting) > 0;
}

std::string Diagnostic::sentences() const {
    return sentences(plainStep);
}

std::string Diagnostic::sentences(const Remedy::Wording& wording) const {
    return remedy ? text + ' ' + remedy->sentence(wording) : text;
}

Diagnostic& Diagnostic::with(const std::string& name, std::string_view value) {
    arguments[name] = value;
    return *this;
}

Diagnostic& Diagnostic::with(const std::string& name, double value) {
    return with(name, exactNumber(value));
}

Diagnostic& Diagnostic::with(const std::string& name, std::size_t count) {
    return with(name, std::to_string(count));
}

void merge(Diagnostics& list, const Diagnostics& more) {
    for (const Diagnostic& diagnostic : more) {
        if (std::ranges::find(list, diagnostic) == list.end()) {
            list.push_back(diagnostic);
        }
    }
}

Diagnostics withSeverity(Diagnostics list, Severity severity) {
    std::erase_if(list, [&](const Diagnostic& diagnostic) { return diagnostic.severity != severity; });
    return list;
}

std::vector<std::string> sentencesOf(const Diagnostics& list) {
    std::vector<std::string> texts;
    texts.reserve(list.size());
    for (const Diagnostic& diagnostic : list) {
        texts.push_back(diagnostic.sentences());
    }
    return texts;
}

}  // namespace switchplan

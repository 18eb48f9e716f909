#include "core/io/import_choices.h"

#include <fmt/format.h>

#include "core/base/atomic_file.h"
#include "core/base/limits.h"
#include "core/io/input/input_file.h"
#include "core/io/json/json_fields.h"
#include "core/io/swplan/swplan.h"

namespace switchplan {
namespace {

constexpr const char* kChoicesFormat = "switchplan-import";

/// Calls `visit` with the key and the member of each option that is kept.
template <typename Visit>
void forEachChoice(Visit visit) {
    visit("supplies", &ReadOptions::supplies);
    visit("alt_supplies", &ReadOptions::alt_supplies);
    visit("open_loops", &ReadOptions::open_loops);
    visit("ties", &ReadOptions::assumed_tie);
    visit("load_factor", &ReadOptions::load_factor);
    visit("encoding", &ReadOptions::encoding);
    visit("load_unit", &ReadOptions::load_unit);
    visit("length_unit", &ReadOptions::length_unit);
    visit("sheets", &ReadOptions::sheets);
    visit("header_row", &ReadOptions::header_row);
    visit("columns", &ReadOptions::columns);
    visit("decimal_mark", &ReadOptions::decimal_mark);
    visit("tables", &ReadOptions::tables);
    visit("power_factor", &ReadOptions::power_factor);
    visit("failure_data", &ReadOptions::failure_data);
    visit("voltage_kv", &ReadOptions::voltage_kv);
    visit("base_mva", &ReadOptions::base_mva);
    visit("layers", &ReadOptions::layers);
    visit("join", &ReadOptions::join);
    visit("snap_m", &ReadOptions::snap_m);
    visit("crs", &ReadOptions::crs);
    visit("closed_gaps", &ReadOptions::closed_gaps);
    visit("open_places", &ReadOptions::open_places);
    visit("close_gaps_m", &ReadOptions::close_gaps_m);
    visit("feeders", &ReadOptions::feeders);
}

struct ChoiceWriter {
    JsonObject& file;
    std::string_view key;

    void operator()(bool value) const { file.flag(key, value); }
    void operator()(double value) const { file.number(key, value); }
    void operator()(std::size_t value) const { file.count(key, value); }
    void operator()(const std::string& value) const { file.text(key, value); }
    void operator()(const std::vector<std::string>& value) const { file.list(key, value, jsonString); }
    void operator()(const std::vector<Point>& value) const { putPlaces(file, key, value); }
    template <typename Value>
    void operator()(const std::optional<Value>& value) const {
        (*this)(*value);
    }
    template <typename Enum>
    void operator()(const std::map<std::string, Enum>& value) const {
        JsonObject object;
        for (const auto& [name, choice] : value) {
            object.text(name, nameOf(choice));
        }
        file.raw(key, object.finish());
    }
    template <typename Enum>
    requires std::is_enum_v<Enum>
    void operator()(Enum value) const { file.text(key, nameOf(value)); }
};

/// For a key that the file has.
struct ChoiceReader {
    JsonFields& file;
    std::string_view key;

    void operator()(bool& value) const { value = file.flag(key).value_or(false); }
    void operator()(double& value) const { value = file.figure(key).value_or(0); }
    void operator()(std::size_t& value) const { value = file.count(key).value_or(0); }
    void operator()(std::string& value) const { value = file.text(key).value_or(""); }
    void operator()(std::vector<std::string>& value) const { value = file.texts(key); }
    void operator()(std::vector<Point>& value) const { value = file.places(key); }
    template <typename Value>
    void operator()(std::optional<Value>& value) const {
        (*this)(value.emplace());
    }
    template <typename Enum>
    void operator()(std::map<std::string, Enum>& value) const {
        const nlohmann::json object = file.take(key).value_or(nlohmann::json::object());
        for (const auto& item : object.items()) {
            const auto choice = item.value().is_string()
                                    ? fromName<Enum>(item.value().template get<std::string>())
                                    : std::nullopt;
            if (choice && object.is_object()) {
                value[item.key()] = *choice;
            } else {
                file.fail(fmt::format("under \"{}\", {} has no valid meaning. Give {}.", key,
                                      inQuotes(item.key()), nameChoices<Enum>()));
            }
        }
    }
    template <typename Enum>
    requires std::is_enum_v<Enum>
    void operator()(Enum& value) const { value = file.choice<Enum>(key).value_or(value); }
};

}  // namespace

void writeImportChoices(const ReadOptions& options, const std::filesystem::path& path) {
    JsonObject file(JsonObject::Layout::FieldPerLine);
    file.text("format", kChoicesFormat).count("version", 1);
    forEachChoice([&](std::string_view key, auto member) {
        if (options.*member != ReadOptions().*member) {
            ChoiceWriter{file, key}(options.*member);
        }
    });
    writeFileAtomically(path, file.finish());
}

void readImportChoices(const std::filesystem::path& path, ReadOptions& options) {
    const std::string source = printable(path.string());
    bool is_too_deep = false;
    const auto watch_depth = [&](int depth, nlohmann::json::parse_event_t /*event*/,
                                 nlohmann::json& /*value*/) {
        is_too_deep |= depth > limits::kNesting;
        return !is_too_deep;
    };
    const nlohmann::json root = nlohmann::json::parse(io::readFileBytes(path), watch_depth, false);
    if (is_too_deep || !root.is_object() || !root.contains("format") || root["format"] != kChoicesFormat) {
        throw Error(source +
                    ": holds no import choices, or is damaged. Save them again from the import dialog.");
    }
    JsonFindings findings{ErrorList(source)};
    JsonFields file(root, "top level", findings);
    file.take("format");
    if (file.count("version") != 1) {
        throw Error(source + ": is of another version. Open it with a newer SwitchPlan.");
    }
    ReadOptions changed = options;
    forEachChoice([&](std::string_view key, auto member) {
        if (const auto value = root.find(key); value != root.end() && !value->is_null()) {
            ChoiceReader{file, key}(changed.*member);
        }
    });
    for (const UnknownKey& key : file.rest()) {
        file.fail(fmt::format("{} is no choice. Correct it, or remove it.", inQuotes(key.name)));
    }
    if (changed.assumed_tie > Operation::Manual) {
        file.fail(fmt::format("no tie is a recloser. Give \"ties\" {}.", kTieChoices));
    }
    findings.errors.throwIfAny();
    options = std::move(changed);
}

}  // namespace switchplan

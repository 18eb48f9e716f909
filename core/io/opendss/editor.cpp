#include "core/io/opendss/editor.h"

#include <algorithm>
#include <regex>
#include <utility>

#include <fmt/format.h>

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/io/input/scanning.h"
#include "core/io/opendss/property_use.h"

namespace switchplan::io::opendss {
namespace {

/// Nothing for a pattern that is malformed, or that could take very long to match.
std::optional<std::regex> namePattern(std::string_view pattern) {
    constexpr std::size_t kLongestPattern = 200;
    if (pattern.size() > kLongestPattern || contains(pattern, "(?") || std::ranges::count(pattern, '{') > 1) {
        return std::nullopt;
    }
    auto syntax = std::regex::ECMAScript | std::regex::icase | std::regex::nosubs;
#ifdef __GLIBCXX__
    syntax |= std::regex_constants::__polynomial;  // No backtracking.
#endif
    try {
        if (std::regex_search(pattern.begin(), pattern.end(), std::regex(R"(\{(\d*,)?\d{3})"))) {
            return std::nullopt;
        }
        return std::regex(pattern.begin(), pattern.end(), syntax);
    } catch (const std::regex_error&) {
        return std::nullopt;
    }
}

}  // namespace

bool Editor::run(std::string_view command, Tokens tokens) {
    if (command == "new") {
        define(tokens.nextValue());
        more(tokens);
    } else if (command == "edit") {
        select(tokens.nextValue());
        more(tokens);
    } else if (command == "more" || command == "m") {
        more(tokens);
    } else if (command == "select") {
        select(tokens.nextValue());
    } else if (command == "enable" || command == "disable") {
        setEnabled(tokens.nextValue(), command == "enable");
    } else if (command == "open" || command == "close") {
        setOpen(tokens, command == "open");
    } else if (command == "batchedit") {
        const std::string_view pattern = tokens.nextValue();
        batchEdit(pattern, tokens);
    } else if (command == "clear" || command == "clearall") {
        const double frequency_hz = script_.circuit.frequency_hz;
        script_.circuit = {};
        script_.circuit.frequency_hz = frequency_hz;
        script_.studies_reliability = false;
        active_ = nullptr;
    } else {
        return false;
    }
    return true;
}

void Editor::more(Tokens tokens) {
    next_property_ = 0;
    while (const std::optional<Parameter> parameter = active_ == nullptr ? std::nullopt : tokens.next()) {
        setProperty(*parameter);
    }
    endCommand();
}

void Editor::endCommand() {
    if (active_ != nullptr && active_->role() == Role::Load) {
        active_->load.endCommand();
    }
}

void Editor::assign(Parameter first, Tokens tokens) {
    if (const std::size_t dot = first.name.rfind('.'); dot != std::string_view::npos) {
        select(first.name.substr(0, dot));
        first.name.remove_prefix(dot + 1);
    }
    for (std::optional<Parameter> parameter = first; parameter && active_ != nullptr;
         parameter = tokens.next()) {
        setProperty(*parameter);
    }
    endCommand();
}

void Editor::setAllLoads(std::string_view property, std::string_view value) {
    forAllOf(findClass("Load"), [&](Object& load) {
        active_ = &load;
        setProperty({property, value});
        endCommand();
    });
}

void Editor::abort(const std::string& message) const {
    throw Error(placed(message));
}

void Editor::finish() {
    errors_.throwIfAny();
    reading_.warnOfUnread("unread_classes", {unread_classes_.begin(), unread_classes_.end()}, "class is",
                          "classes are", "{0} not read, though such objects carry power: {1}.");
    reading_.warnOfUnread("unknown_properties", {unknown_words_.begin(), unknown_words_.end()},
                          "class or property is", "classes or properties are",
                          "{0} unknown and skipped; check the spelling: {1}.");
    reading_.noticeOf("objects_redefined", redefined_, "object is", "objects are",
                      "{0} defined again; the later properties apply, as in OpenDSS: {1}.");
    reading_.warnOf("undefined_objects", undefined_, "command names", "commands name",
                    "{0} an object that is not defined, to no effect: {1}.");
}

Editor::Reference Editor::referenceTo(std::string_view full_name) {
    const std::size_t dot = full_name.find('.');
    if (dot == std::string_view::npos) {
        return {active_class_, full_name};
    }
    const std::string_view class_name = full_name.substr(0, dot);
    if (equalIgnoringCase(class_name, "circuit")) {
        return {active_class_ = findClass("Vsource"), "source"};
    }
    active_class_ = findClass(class_name);
    if (active_class_ == nullptr) {
        reading_.ledger().enter(asciiLower(class_name), "", useOfIdleClass(class_name));
    }
    if (active_class_ == nullptr && !isIdleClass(class_name)) {
        unknown_words_.emplace(class_name);
    } else if (active_class_ == nullptr && carriesPower(class_name)) {
        unread_classes_.emplace(class_name);
    }
    return {active_class_, full_name.substr(dot + 1)};
}

void Editor::define(std::string_view full_name) {
    constexpr std::string_view kCircuit = "circuit.";
    Circuit& circuit = script_.circuit;
    if (equalIgnoringCase(full_name.substr(0, kCircuit.size()), kCircuit)) {
        circuit.name = full_name.substr(kCircuit.size());
    }
    const Reference reference = referenceTo(full_name);
    active_ = nullptr;
    if (!contains(full_name, '.') || reference.name.empty()) {
        fail(fmt::format("{} names no object. Write a class and a name, as in Line.a.", inQuotes(full_name)));
    } else if (reference.of_class != nullptr) {
        const std::size_t count_before = circuit.objects.size();
        active_ = &circuit.define(*reference.of_class, reference.name);
        const bool is_element =
            !isOneOf(reference.of_class->name,
                     "LineCode XfmrCode LoadShape EnergyMeter WireData LineGeometry RegControl");
        if (circuit.objects.size() == count_before && is_element && allows_duplicates_) {
            active_ = &circuit.duplicate(*active_);
        } else if (circuit.objects.size() == count_before && is_element) {
            redefined_.push_back(active_->fullName());
        } else if (reference.of_class->name == "IndMach012") {
            active_->load.kw = 1000;
        }
        active_->file = place_.file;
        active_->line = place_.line;
        reading_.checkCount(circuit.objects.size() / 2);  // There may be as many loads as lines.
    }
}

void Editor::select(std::string_view full_name) {
    const Reference reference = referenceTo(full_name);
    active_ =
        reference.of_class == nullptr ? nullptr : script_.circuit.find(*reference.of_class, reference.name);
    if (reference.of_class != nullptr && active_ == nullptr && reference.of_class->role != Role::Meter &&
        reference.of_class->role != Role::Regulator && reference.of_class->role != Role::LoadShape &&
        reference.of_class->role != Role::Conductor) {
        undefined_.emplace_back(full_name);
    }
}

void Editor::setProperty(Parameter parameter) {
    const WordList& properties = active_->of_class->properties;
    if (parameter.name.empty() && !properties.isInOrder(next_property_)) {
        return;
    }
    const std::optional<std::size_t> place =
        parameter.name.empty() ? next_property_ : properties.find(parameter.name);
    if (!place) {
        accountForProperty(*active_->of_class, asciiLower(parameter.name), reading_.ledger());
        if (properties.isComplete() && !isDevice(active_->role())) {
            unknown_words_.insert(fmt::format("{}.{}", active_->of_class->name, asciiLower(parameter.name)));
        }
        next_property_ = SIZE_MAX / 2;
        return;
    }
    next_property_ = *place + 1;
    if (std::uint64_t& met = met_properties_[active_->of_class];
        (std::exchange(met, met | std::uint64_t{1} << *place) >> *place & 1U) == 0) {
        accountForProperty(*active_->of_class, properties[*place], reading_.ledger());
    }
    const std::string_view value = trimmed(parameter.value);
    if (value.empty()) {
        return;
    }
    if (const std::optional<std::string> remedy = script_.circuit.set(*active_, properties[*place], value)) {
        fail(fmt::format("{} has {}={}. {}.", inQuotes(active_->fullName()), properties[*place],
                         inQuotes(value), *remedy));
    }
}

void Editor::setEnabled(std::string_view full_name, bool is_enabled) {
    if (full_name.ends_with(".*")) {
        forAllOf(referenceTo(full_name).of_class, [&](Object& object) { object.is_enabled = is_enabled; });
        return;
    }
    select(full_name);
    if (active_ != nullptr) {
        active_->is_enabled = is_enabled;
    }
}

void Editor::setOpen(Tokens tokens, bool is_open) {
    select(tokens.nextValue());
    const double terminal = numberOf(tokens.nextValue()).value_or(0);
    if (active_ != nullptr) {
        // Without a terminal, OpenDSS takes the one that was named last.
        if (terminal >= 1) {
            active_->active_terminal = static_cast<std::uint8_t>(std::min(terminal, 3.0) - 1);
        }
        const std::size_t number = active_->active_terminal;
        std::erase_if(active_->switchings,
                      [&](const Switching& earlier) { return earlier.terminal == number; });
        active_->switchings.push_back({script_.circuit.nextStep(), number, is_open});
    }
}

void Editor::batchEdit(std::string_view pattern, Tokens tokens) {
    const Reference reference = referenceTo(pattern);
    const bool matches_all = reference.name == ".*" || reference.name == "*";
    const std::optional<std::regex> names = matches_all ? std::nullopt : namePattern(reference.name);
    if (!matches_all && !names && reference.of_class != nullptr) {
        fail(fmt::format("the pattern {} is malformed or too involved. Write a plainer one.",
                         inQuotes(reference.name)));
        return;
    }
    forAllOf(reference.of_class, [&](Object& object) {
        if (matches_all || std::regex_search(object.name, *names)) {
            active_ = &object;
            more(tokens);
        }
    });
}

void Editor::forAllOf(const ObjectClass* of_class, const std::function<void(Object&)>& visit) {
    if (of_class == nullptr) {
        return;
    }
    wildcard_visits_ += script_.circuit.objects.size();
    if (wildcard_visits_ > limits::kWildcardVisits) {
        abort(
            "too many commands address all objects of a class. Set the properties where the objects are "
            "defined.");
    }
    for (Object& object : script_.circuit.objects) {
        reading_.control().throwIfStopped();
        if (object.of_class == of_class) {
            visit(object);
        }
    }
}

std::string Editor::placed(const std::string& message) const {
    return fmt::format("{}: line {}: {}", script_.files[place_.file], place_.line, message);
}

}  // namespace switchplan::io::opendss

#pragma once

#include <string>

#include <CLI/CLI.hpp>

#include "core/base/text.h"
#include "core/search/search.h"

/// Options that several commands share.
namespace switchplan::app {

/// Accepts the enumeration's names, in any letter case.
template <typename Enum>
Enum parseName(const std::string& option, const std::string& text) {
    const std::optional<Enum> value = fromName<Enum>(CLI::detail::to_lower(text));
    if (!value) {
        throw CLI::ValidationError(option,
                                   "\"" + text + "\" is not a choice. Give " + nameChoices<Enum>() + ".");
    }
    return *value;
}

template <typename Enum>
CLI::Option* addChoice(CLI::App& arguments, const std::string& name, Enum& value,
                       const std::string& description) {
    return arguments
        .add_option_function<std::string>(
            name, [&value, name](const std::string& text) { value = parseName<Enum>(name, text); },
            description + ": " + nameChoices<Enum>())
        ->type_name("NAME")
        ->default_str(std::string(nameOf(value)));
}

/// Adds an option of the form KEY=NAME, which may be repeated.
template <typename Enum>
CLI::Option* addKeyedChoice(CLI::App& arguments, const std::string& name,
                            std::map<std::string, Enum>& choices, const std::string& form,
                            const std::string& example, const std::string& description) {
    const auto parse = [=, &choices](const std::string& text) {
        const std::size_t equals = text.rfind('=');
        if (equals == std::string::npos || equals == 0) {
            throw CLI::ValidationError(
                name, inQuotes(text) + " is not " + form + ", as in " + inQuotes(example) + ".");
        }
        choices[text.substr(0, equals)] = parseName<Enum>(name, text.substr(equals + 1));
    };
    return arguments.add_option_function<std::string>(name, parse, description)
        ->trigger_on_parse()
        ->type_name(form);
}

/// A number from 0 to `most`, with a decimal point whatever the locale.
double parseFigure(const std::string& option, const std::string& text, double most = limits::kFigure);
std::size_t parseCount(const std::string& option, const std::string& text, std::size_t most);

/// The value of these two may be a std::optional.
template <typename Value>
CLI::Option* addFigure(CLI::App& arguments, const std::string& name, Value& value,
                       const std::string& description) {
    const auto parse = [&value, name](const std::string& text) { value = parseFigure(name, text); };
    return arguments.add_option_function<std::string>(name, parse, description)->type_name("NUMBER");
}

template <typename Value>
CLI::Option* addCount(CLI::App& arguments, const std::string& name, Value& value,
                      const std::string& description, std::size_t most = std::size_t{1} << 50U) {
    const auto parse = [&value, name, most](const std::string& text) {
        value = parseCount(name, text, most);
    };
    const std::optional<std::size_t> usual = value;
    return arguments.add_option_function<std::string>(name, parse, description)
        ->type_name("N")
        ->default_str(usual ? std::to_string(*usual) : "");
}

/// --threads and --memory-limit.
class ResourceOptions {
public:
    explicit ResourceOptions(CLI::App& arguments);

    Resources with(const Control& control) const;

private:
    std::size_t threads_ = 0;
    std::size_t memory_mb_ = limits::kSearchMemoryBytes >> 20U;
};

}  // namespace switchplan::app

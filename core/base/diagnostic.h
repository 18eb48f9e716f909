#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace switchplan {

/// A warning puts the figures in doubt. An error leaves none.
enum class Severity : std::uint8_t { Notice, Warning, Error };

/// What a user can change. The command line has an option for each, and the window a control.
enum class Setting : std::uint8_t { MinVoltage, CandidateTies, TimeLimit };

/// What to do about a finding. Each front end puts it into its own words.
struct Remedy {
    struct Change {
        Setting setting{};
        /// The value to give it, or empty if the user must choose one.
        std::string value;

        bool operator==(const Change&) const = default;
    };

    /// Starts the sentence, as in "If the log covers another period". It may be empty.
    std::string condition;
    /// Any one of them helps.
    std::vector<Change> changes;

    bool operator==(const Remedy&) const = default;
};

/// One thing to tell about a file, a network or a result.
struct Diagnostic {
    /// Each part is empty where it does not apply.
    struct Location {
        std::string file;
        /// Counted from 1.
        std::optional<std::size_t> row;
        /// The ids of a line and of a node.
        std::string line;
        std::string node;

        bool operator==(const Location&) const = default;
    };

    /// Stays the same from release to release, as in "stand_in_failure_data".
    std::string code;
    Severity severity = Severity::Notice;
    /// The finding, in English. It names no option and no control.
    std::string text;
    Location place;
    /// The figures and names in the text, for programs.
    std::map<std::string, std::string> arguments;
    std::optional<Remedy> remedy;

    bool isWarning() const { return severity == Severity::Warning; }
    /// The text and the remedy, for a program that has no words of its own for the settings.
    std::string sentences() const;

    bool operator==(const Diagnostic&) const = default;
};

using Diagnostics = std::vector<Diagnostic>;

/// Appends those that the list does not hold yet.
void merge(Diagnostics& list, const Diagnostics& more);

}  // namespace switchplan

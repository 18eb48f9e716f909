#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace switchplan {

/// A warning puts the figures in doubt. An error leaves none.
enum class Severity : std::uint8_t { Notice, Warning, Error };

/// What a user can change. The command line has an option for each, and the window a control.
enum class Setting : std::uint8_t {
    MinVoltage,
    CandidateTies,
    TimeLimit,
    // The members of ReadOptions.
    Supply,
    /// A main supply that is given by its place on the map.
    SupplyPlace,
    AltSupply,
    TieOperation,
    OpenLoops,
    FailureData,
    LoadUnit,
    LengthUnit,
    LoadFactor,
    PowerFactor,
    Voltage,
    BaseMva,
    Encoding,
    HeaderRow,
    DecimalMark,
    FurtherFiles,
    Sheets,
    Tables,
    Columns,
    Layers,
    Join,
    Snap,
    Crs,
    CloseGap,
    CloseGaps,
    ReadFeeders,
    /// The map behind a picture.
    Background,
    // Those of a fit to recorded outages.
    Calibration,
    RecordColumns,
    LogYears,
    UpstreamShare,
    MajorEvents,
    TimeZone,
};

/// The name in JSON, such as "min_voltage".
std::string_view keyOf(Setting setting);
std::optional<Setting> settingWithKey(std::string_view key);

/// What to do about a finding. Each front end puts it into its own words.
struct Remedy {
    struct Change {
        Setting setting{};
        /// The value to give it, or empty if the user must choose one.
        std::string value;
        /// The setting is to be left out instead.
        bool unsets = false;

        bool operator==(const Change&) const = default;
    };

    /// Starts the sentence, as in "If the log covers another period". It may be empty.
    std::string condition;
    /// Any one of the settings helps. Changes of one setting that follow each other are needed together.
    std::vector<Change> changes;

    /// Words one step, as in "set the load factor to 0.5". `values` holds those that are not empty.
    using Wording = std::function<std::string(const Change& change, const std::vector<std::string>& values)>;
    /// The condition, and then the steps as alternatives.
    std::string sentence(const Wording& wording) const;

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
    bool isRemediedBy(Setting setting) const;
    /// The text and the remedy, for a program that has no words of its own for the settings.
    std::string sentences() const;
    std::string sentences(const Remedy::Wording& wording) const;

    /// These add an argument.
    Diagnostic& with(const std::string& name, std::string_view value);
    Diagnostic& with(const std::string& name, double value);
    Diagnostic& with(const std::string& name, std::size_t count);

    bool operator==(const Diagnostic&) const = default;
};

using Diagnostics = std::vector<Diagnostic>;

/// Appends those that the list does not hold yet.
void merge(Diagnostics& list, const Diagnostics& more);
Diagnostics withSeverity(Diagnostics list, Severity severity);
/// Diagnostic::sentences() of each.
std::vector<std::string> sentencesOf(const Diagnostics& list);

}  // namespace switchplan

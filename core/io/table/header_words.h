#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/io/read_options.h"

namespace switchplan::io::table {

/// A header in lower case, split into words at marks, blanks and capitals: "FromBus", "P [MW]", "length_km".
/// Lists of words are given with blanks between them.
class HeaderWords {
public:
    explicit HeaderWords(std::string_view header);

    /// The words outside brackets, joined.
    const std::string& whole() const { return whole_; }
    /// The same without the units.
    const std::string& name() const { return name_; }
    /// Whether whole() contains any of the parts.
    bool mentions(std::string_view parts) const;
    bool hasWord(std::string_view words) const;

    /// The size of the last unit that `size_of` knows.
    std::optional<double> unit(std::optional<double> (*size_of)(std::string_view)) const;
    /// A unit that no column of ours has, so that "P (pu)" or "Load (kVA)" is never taken for kilowatts.
    bool hasForeignUnit() const;
    /// Whether this is a unit alone, as in a row of units below the header: "kW", "[1/yr]", "-".
    bool isUnitAlone() const;
    /// What turns the figures of a column with this meaning into kW, km, hours or faults per km, if the
    /// header states a unit.
    std::optional<double> unitFactor(Column meaning) const;

private:
    void addWord(const std::string& word, bool is_bracketed);

    std::vector<std::string> words_;
    std::string whole_;
    std::string name_;
};

}  // namespace switchplan::io::table

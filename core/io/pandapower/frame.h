#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <nlohmann/json.hpp>

#include "core/base/error.h"
#include "core/io/input/reading.h"

namespace switchplan::io::pandapower {

/// Parses JSON as Python writes it, with NaN and Infinity read as null. `what` names it in the Error.
nlohmann::json parsePythonJson(std::string_view text, std::string_view what, const Reading& reading);

/// One table of a network: a pandas data frame in the "split" layout, or a GeoDataFrame.
class Frame {
public:
    /// One row. A faulty cell is recorded as an error and read as missing.
    class Row {
    public:
        Row(const Frame& frame, std::size_t number) : frame_(frame), number_(number) {}

        /// The index label, by which other tables refer to the row.
        std::string label() const;
        /// Null if the table has no such column.
        const nlohmann::json& operator[](std::string_view column) const;
        /// Text, or a number's digits; empty for anything else.
        std::string text(std::string_view column) const;
        std::optional<double> number(std::string_view column) const;
        bool flag(std::string_view column, bool if_missing) const;
        bool isInService() const { return flag("in_service", true); }
        void fail(std::string_view message) const;

    private:
        const Frame& frame_;
        std::size_t number_;
    };

    /// Takes the table out of the network's object. A missing table has no rows. Throws Error if it is
    /// malformed.
    Frame(nlohmann::json& network, std::string name, const Reading& reading, ErrorList& errors);

    const std::string& name() const { return name_; }
    const std::vector<std::string>& columns() const { return columns_; }
    /// Whether any row was asked for the column, and whether any has a value in it other than 0, false or "".
    bool wasAskedFor(std::size_t column) const { return was_asked_for_[column]; }
    bool isFilled(std::size_t column) const;
    std::size_t size() const { return rows_.size(); }
    Row operator[](std::size_t number) const { return {*this, number}; }

private:
    std::string name_;
    ErrorList& errors_;
    std::vector<std::string> columns_;
    mutable std::vector<bool> was_asked_for_;
    nlohmann::json labels_;
    nlohmann::json rows_;
};

}  // namespace switchplan::io::pandapower

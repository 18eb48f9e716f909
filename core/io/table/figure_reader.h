#pragma once

#include "core/io/table/cell_values.h"
#include "core/io/table/findings.h"

namespace switchplan::io::table {

/// Turns the cells of a table into figures. The unit is the first of these that states one: the cell, the
/// header, a column of units, the options.
class FigureReader {
public:
    FigureReader(const Table& table, const ReadOptions& options, Findings& findings);

    /// In kW, km, hours or faults per km and year. A faulty cell is recorded, and read as missing.
    std::optional<double> read(std::size_t row, const Field& field, const Cell& cell);
    /// In the header's unit. A cell that is no plain number is missing, and no fault.
    std::optional<double> readPlain(const Field& field, const Cell& cell);

private:
    struct Place {
        std::size_t row;
        const Field& field;
        const Cell& cell;
    };

    std::optional<double> withOwnUnit(const Place& place);
    std::optional<double> number(const Place& place, std::string_view text);
    std::optional<double> inUnit(const Place& place, double value, const FigureUnit& unit);
    FigureUnit unitBeside(const Place& place) const;
    double assumedUnit(const Field& field);
    double powerFactor(const Place& place);
    std::optional<DecimalMark> decimalMark();
    void ask(const Field& field, const Diagnostic& question);
    void fail(const Place& place, std::string_view message);

    const Table& table_;
    const ReadOptions& options_;
    Findings& findings_;
    std::vector<const Field*> unit_columns_;
    const Field* power_factor_column_;
    std::optional<std::optional<DecimalMark>> decimal_mark_;
};

}  // namespace switchplan::io::table

#pragma once

#include <span>
#include <vector>

#include "core/base/control.h"

namespace switchplan::programme {

/// Minimises c·x with A x = b and x ≥ 0, by the revised simplex method with a dense inverse. A search solves
/// thousands of these a second, most with a handful of rows. No bound rests on its accuracy: any duals give a
/// true one.
class LinearProgramme {
public:
    struct Entry {
        /// Of its row in a column, and of its column in a row.
        std::size_t index = 0;
        double value = 0;
    };

    /// The numbers of the rows and the costs should be near 1.
    /// Each of these two returns the new index.
    std::size_t addRow(double right_side, std::span<const Entry> entries);
    std::size_t addColumn(double cost, std::vector<Entry> entries);
    void setCost(std::size_t column, double cost) { columns_[column].cost = cost; }
    /// Each new row needs a column in the basis, which must keep the solution at x ≥ 0.
    void addToBasis(std::size_t column, double value);
    /// Rounding has spoilt the basis, so the programme must be made anew.
    struct Singular : std::exception {};
    /// Goes on from the last solution. Throws Stopped or Singular.
    void solve(const Control& control);

    double valueOf(std::size_t column) const;
    double reducedCostOf(std::size_t column) const;
    std::span<const double> duals() const { return duals_; }

private:
    struct Column {
        double cost = 0;
        std::vector<Entry> entries;
        double norm = 1;
        /// Its place in the basis, or -1.
        std::ptrdiff_t place = -1;
    };

    std::size_t rows() const { return right_sides_.size(); }
    std::span<double> inverseColumn(std::size_t row) {
        return std::span(inverse_).subspan(row * rows(), rows());
    }
    bool invert(std::vector<std::size_t> basis);
    void findDuals();
    void findDirection(std::size_t column);
    void pivot(std::size_t column, std::size_t place);
    std::size_t bestToEnter();
    double slopeOf(std::size_t column) const;
    std::size_t firstToLeave() const;

    std::vector<double> right_sides_;
    std::vector<Column> columns_;
    /// The last that could be inverted.
    std::vector<std::size_t> sound_basis_;
    /// The columns that were steepest when all were last looked at.
    std::vector<std::size_t> candidates_;
    bool has_new_rows_ = false;
    std::vector<std::size_t> basis_;
    std::vector<double> inverse_;
    std::vector<double> values_;
    std::vector<double> duals_;
    std::vector<double> direction_;
    std::size_t pivots_since_inversion_ = 0;
};

}  // namespace switchplan::programme

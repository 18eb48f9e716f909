#pragma once

#include <stdexcept>
#include <string_view>
#include <vector>

namespace switchplan::io::matpower {

/// A statement is malformed, or uses more of MATLAB than is understood here.
class NotUnderstood : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

struct Matrix {
    std::size_t rows = 0;
    std::size_t columns = 0;
    /// Row by row.
    std::vector<double> cells;

    static Matrix of(double value) { return {1, 1, {value}}; }
    bool isScalar() const { return cells.size() == 1; }
    double& at(std::size_t row, std::size_t column) { return cells[row * columns + column]; }
    double at(std::size_t row, std::size_t column) const { return cells[row * columns + column]; }
};

/// Rows and columns of a matrix, counted from 0.
struct Selection {
    std::vector<std::size_t> rows;
    std::vector<std::size_t> columns;
};

/// These throw NotUnderstood where the sizes do not fit.
/// `symbol` is one of + - * / ^ .* ./ .^ and works element by element.
Matrix combine(const Matrix& left, std::string_view symbol, const Matrix& right);
Matrix selected(const Matrix& matrix, const Selection& selection);
void assign(Matrix& matrix, const Selection& selection, const Matrix& value);

}  // namespace switchplan::io::matpower

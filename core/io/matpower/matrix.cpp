#include "core/io/matpower/matrix.h"

#include <cmath>

namespace switchplan::io::matpower {
namespace {

double arithmetic(double left, char symbol, double right) {
    switch (symbol) {
    case '+':
        return left + right;
    case '-':
        return left - right;
    case '*':
        return left * right;
    case '/':
        return left / right;
    default:
        return std::pow(left, right);
    }
}

}  // namespace

Matrix combine(const Matrix& left, std::string_view symbol, const Matrix& right) {
    const bool has_scalar = left.isScalar() || right.isScalar();
    if ((symbol == "*" && !has_scalar) || (symbol == "/" && !right.isScalar()) ||
        (symbol == "^" && !(left.isScalar() && right.isScalar()))) {
        throw NotUnderstood("it uses matrix algebra");
    }
    if (!has_scalar && (left.rows != right.rows || left.columns != right.columns)) {
        throw NotUnderstood("its matrices differ in size");
    }
    Matrix result = left.isScalar() ? right : left;
    for (std::size_t i = 0; i < result.cells.size(); ++i) {
        result.cells[i] = arithmetic(left.cells[left.isScalar() ? 0 : i], symbol.back(),
                                     right.cells[right.isScalar() ? 0 : i]);
    }
    return result;
}

Matrix selected(const Matrix& matrix, const Selection& selection) {
    Matrix part{selection.rows.size(), selection.columns.size()};
    for (const std::size_t row : selection.rows) {
        for (const std::size_t column : selection.columns) {
            part.cells.push_back(matrix.at(row, column));
        }
    }
    return part;
}

void assign(Matrix& matrix, const Selection& selection, const Matrix& value) {
    const bool is_vector = selection.rows.size() == 1 || selection.columns.size() == 1;
    if (!value.isScalar() && (value.cells.size() != selection.rows.size() * selection.columns.size() ||
                              (!is_vector && value.rows != selection.rows.size()))) {
        throw NotUnderstood("its two sides differ in size");
    }
    std::size_t next = 0;
    for (const std::size_t row : selection.rows) {
        for (const std::size_t column : selection.columns) {
            matrix.at(row, column) = value.cells[value.isScalar() ? 0 : next++];
        }
    }
}

}  // namespace switchplan::io::matpower

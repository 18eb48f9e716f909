#pragma once

#include <cmath>

/// Comparisons for hot loops whose outcome is unpredictable. These forms compile without a branch, also in
/// vector loops, where those of the standard library do not.
namespace switchplan {

inline double larger(double a, double b) {
    return a > b ? a : b;
}

inline double smaller(double a, double b) {
    return a < b ? a : b;
}

/// Exactly max(value, 0), for a finite value.
inline double positivePart(double value) {
    return (value + std::abs(value)) / 2;
}

/// Whether `a` is below `b` by more than rounding explains.
inline bool isClearlyBelow(double a, double b) {
    constexpr double kRounding = 1e-11;
    return a < b * (1 - kRounding);
}

}  // namespace switchplan

#pragma once

#include <cstddef>

/// Bounds on input, far above real use, so that a damaged file is refused before it exhausts the machine.
namespace switchplan::limits {

inline constexpr std::size_t kFileBytes = std::size_t{1} << 30;
inline constexpr std::size_t kNodes = 5'000'000;
inline constexpr std::size_t kLines = 5'000'000;
inline constexpr int kNesting = 64;
/// Keeps every product and sum of figures finite.
inline constexpr double kFigure = 1e15;
inline constexpr int kPictureSidePx = 16'000;
inline constexpr std::size_t kSearchMemoryBytes = std::size_t{4} << 30;

}  // namespace switchplan::limits

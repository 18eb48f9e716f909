#pragma once

#include <string>
#include <vector>

#include "core/network/network.h"

namespace switchplan {

/// Something wrong with a network, or assumed about it, with the elements concerned.
struct Problem {
    enum class Kind : std::uint8_t {
        // These make the network invalid.
        BadFigure,
        NoSupply,
        /// `lines` starts with the line farthest from the supply, the natural one to open.
        Loop,
        // The others are notices.
        Unsupplied,
        DeadTie,
        NoLength,
        NoRepairTime,
        UnknownLineType,
    };

    Kind kind;
    std::string message;
    std::vector<NodeIndex> nodes;
    std::vector<LineIndex> lines;

    bool isError() const { return kind <= Kind::Loop; }
};

/// The problems that make the network invalid.
std::vector<Problem> findErrors(const Network& network);
/// The errors, and then the notices.
std::vector<Problem> findProblems(const Network& network);

/// Whether a load, length, rate or time is usable: not negative, and finite with room to spare.
bool isValidFigure(double value);

}  // namespace switchplan

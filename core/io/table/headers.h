#pragma once

#include <string_view>

#include "core/io/read_options.h"

namespace switchplan::io::table {

struct HeaderMeaning {
    /// Decides between columns of one meaning.
    enum class Certainty : std::uint8_t {
        /// A word that often means something else, such as "source".
        Vague,
        Likely,
        /// A figure with a fitting unit, or an id that is called a number.
        Specific,
        /// One of the .swplan field names.
        Exact,
        /// The user said so.
        Chosen,
    };

    Column meaning = Column::Ignored;
    Certainty certainty = Certainty::Likely;
    /// The load of one phase, or the load or the customers of one sector, to which the others add.
    bool is_part = false;
    /// Of several loads, the last in this order counts.
    enum class Sort : std::uint8_t { Peak, Energy, Unstated, Average };
    Sort sort = Sort::Unstated;
};

/// What a header says by itself. The other columns of its table may still change that.
HeaderMeaning recogniseHeader(std::string_view text);

bool holdsIds(Column meaning);
bool holdsFigures(Column meaning);

/// Whether a name that is not understood speaks of faults, outages or customers.
bool speaksOfReliability(std::string_view name);
/// Whether it speaks of these or of anything else that figures rest on, even if it is misspelled.
bool soundsRelevant(std::string_view name);
/// Whether it does, or names a status, a flag, a time or an impedance.
bool mayBearOnResult(std::string_view name);
/// Whether it is a known name of what no figure rests on, such as an impedance or a comment.
bool isHarmless(std::string_view name);

}  // namespace switchplan::io::table

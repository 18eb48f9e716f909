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
        /// A figure with a fitting unit.
        WithUnit,
        /// One of the .swplan field names.
        Exact,
        /// The user said so.
        Chosen,
    };

    Column meaning = Column::Ignored;
    Certainty certainty = Certainty::Likely;
};

/// What a header says by itself. The other columns of its table may still change that.
HeaderMeaning recogniseHeader(std::string_view text);

bool holdsIds(Column meaning);

}  // namespace switchplan::io::table

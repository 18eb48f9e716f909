#pragma once

#include <set>
#include <string>
#include <vector>

#include "core/base/error.h"
#include "core/io/table/table.h"

namespace switchplan::io::table {

/// What reading the rows of all tables has turned up.
struct Findings {
    ErrorList errors;
    /// Faults that an option can mend.
    ErrorList questions;
    /// The columns that a question has been asked about. One question for each is enough.
    std::set<const Field*> asked;
    /// Such as "row 70 of Lines".
    std::vector<std::string> skipped_rows;

    /// Throws Error, or OpenQuestion if there are only questions.
    void throwIfAny() const {
        errors.throwIfAny();
        try {
            questions.throwIfAny();
        } catch (const Error& open) {
            throw OpenQuestion(open.diagnostics());
        }
    }
};

}  // namespace switchplan::io::table

#pragma once

#include <map>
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

    /// The meanings for which each table's rows have been asked.
    std::map<const Table*, Meanings> taken;

    /// A column of figures that no row was asked for has not reached the model, so it must not be shown as
    /// read.
    void forgetUntakenColumns(std::vector<Table>& tables) const {
        for (Table& table : tables) {
            const auto of_table = taken.find(&table);
            for (Field& field : table.fields) {
                const bool is_figure =
                    holdsFigures(field.meaning) ||
                    (field.meaning >= Column::ReactiveLoad && field.meaning <= Column::Ampacity);
                if (is_figure && of_table != taken.end() && !of_table->second.has(field.meaning) &&
                    !table.has(Column::Element) && !table.isEmpty(field)) {
                    static_cast<HeaderMeaning&>(field) = {};
                }
            }
        }
    }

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

#pragma once

#include "ui/document/document.h"
#include "ui/document/fields.h"

namespace switchplan::ui {

struct CellEdit {
    std::size_t row = 0;
    std::size_t field = 0;
    QString text;
};

/// Makes all changes as one undo step, or none of them: throws Error, which names a bad cell and its reason.
void editCells(Document& document, ElementKind kind, const std::vector<CellEdit>& cells,
               const QString& step_name);

}  // namespace switchplan::ui

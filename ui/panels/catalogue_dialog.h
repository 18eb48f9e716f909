#pragma once

#include "ui/document/document.h"

namespace switchplan::ui {

/// Lets the user edit the catalogue, the sites and the projects, or read them from a spreadsheet, as one undo
/// step.
void editCatalogue(QWidget* parent, Document& document);

}  // namespace switchplan::ui

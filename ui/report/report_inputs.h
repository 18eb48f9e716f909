#pragma once

#include <QStringList>

#include "core/results/exports.h"

/// What a report's figures rest on.
namespace switchplan::ui {

Table inputsTable(const Result& subject);
/// What the model leaves out, and how the network's interruptions are counted and priced.
QStringList modelAssumptions(const Result& subject);

}  // namespace switchplan::ui

#pragma once

#include "core/search/exact/sites.h"
#include "core/search/exact/table_steps.h"

namespace switchplan::exact {

/// The sweep for a problem with projects. While it is inside a project's lines, it keeps one set of tables
/// with the project and one without. Once it has met all the lines, it unites the two.
LabelTable sweepWithProjects(const Sites& sites, TableSteps& steps, MemoryClaim& memory);

}  // namespace switchplan::exact

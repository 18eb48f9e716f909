#pragma once

#include "core/results/table.h"
#include "core/study/assess/result.h"

/// What a report's figures rest on.
namespace switchplan {

Table inputsTable(const Result& subject);

/// What the model leaves out, and how the network's interruptions are counted and priced.
std::vector<std::string> modelAssumptions(const Result& subject);

}  // namespace switchplan

#pragma once

#include "core/io/json/json_fields.h"
#include "core/io/json_text.h"

/// The keys `planning` and `view` of a .swplan file.
namespace switchplan {

Planning readPlanning(JsonFields fields);
SavedView readView(JsonFields fields);

std::string planningJson(const Planning& planning);
std::string viewJson(const SavedView& view);

/// Whether the plan has work that the lists of switches and ties of version 2 cannot hold.
bool needsActions(const Plan& plan);

}  // namespace switchplan

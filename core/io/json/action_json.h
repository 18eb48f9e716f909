#pragma once

#include "core/io/json/json_fields.h"

namespace switchplan {

/// Refuses keys that its kind of action does not have.
PlanAction readAction(JsonFields& fields);
/// Records an error for an action on a position, a project or a tie that an earlier one has.
void readActionsInto(Plan& plan, JsonFields& fields, std::string_view key);
JsonObject actionJson(const PlanAction& action);

/// One for each figure that the object names.
std::vector<ReliabilityLimit> readLimits(JsonFields& fields);
JsonObject limitJson(const ReliabilityLimit& limit);

}  // namespace switchplan

#pragma once

#include "core/io/json/json_fields.h"
#include "core/io/json_text.h"

/// The keys "flow" and "candidate_ties", and the conductors of line types and defaults.
namespace switchplan {

void readFlowAndCandidates(JsonFields& file, double version, NetworkSettings& settings);
void putFlowAndCandidates(JsonObject& file, const NetworkSettings& settings);

/// Each key is read with the prefix, or else without.
Conductor readConductor(JsonFields& fields, std::string_view prefix = {});
void putConductor(JsonObject& object, const Conductor& conductor, std::string_view prefix = {});

}  // namespace switchplan

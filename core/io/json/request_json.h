#pragma once

#include "core/io/json/json_fields.h"

namespace switchplan {

/// It keeps the keys that it does not know in Request::unknown.
Request readRequestFields(JsonFields& fields);

/// Leaves out the fields that have their default.
std::string requestJson(const Request& request);

}  // namespace switchplan

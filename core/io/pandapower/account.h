#pragma once

#include "core/io/pandapower/frame.h"

/// What became of the tables and columns of a pandapower network.
namespace switchplan::io::pandapower {

/// For a table whose rows have been read.
void accountForColumns(const Frame& frame, Ledger& ledger);

/// For the tables that are still in the network's object. It warns of those that may matter.
void accountForOtherTables(nlohmann::json& network, Reading& reading, ErrorList& errors);

}  // namespace switchplan::io::pandapower

#pragma once

#include "core/io/input/ledger.h"
#include "core/io/opendss/vocabulary.h"

/// What the reader makes of the words of a script.
namespace switchplan::io::opendss {

/// `property` is one that the class lists, or else as the script spells it.
void accountForProperty(const ObjectClass& of_class, std::string_view property, Ledger& ledger);
/// For a class of OpenDSS whose objects are not kept.
InputUse useOfIdleClass(std::string_view name);
/// For an option of the command Set, in lower case.
void accountForOption(std::string_view option, Ledger& ledger);

}  // namespace switchplan::io::opendss

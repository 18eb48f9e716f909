#pragma once

#include "ui/document/document.h"

namespace switchplan::ui {

/// The request's limits as the user has changed them, or nothing if the user cancels. A new limit starts on
/// the node that is selected, if one is.
std::optional<std::vector<ReliabilityLimit>> editLimits(QWidget* parent, const Document& document,
                                                        const Request& request);

}  // namespace switchplan::ui

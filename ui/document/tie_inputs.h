#pragma once

#include "core/study/prepare/tie_proposals.h"
#include "ui/document/document.h"

namespace switchplan::ui {

/// The name under which the planning keeps what a drawn or proposed tie costs, per km and year.
inline constexpr const char* kTiePriceInput = "tie_price_per_km";

inline ProposalRequest proposalRequestOf(const Document& document) {
    constexpr double kExamplePrice = 3000;
    return {.price_per_km = document.input(kTiePriceInput, kExamplePrice), .operation = Operation::Remote};
}

}  // namespace switchplan::ui

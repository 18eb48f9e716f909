#include "core/io/pandapower/account.h"

#include "core/io/input/scanning.h"
#include "core/io/table/headers.h"

namespace switchplan::io::pandapower {
namespace {

/// Those of short-circuit studies, optimal power flows and drawings, and those that repeat other columns.
bool isIrrelevantColumn(const std::string& name) {
    return isOneOf(name,
                   "name type zone std_type geo coords geometry controllable shift_degree shift_mv_degree "
                   "shift_lv_degree va_degree slack_weight sn_mva sn_kva tap_min tap_max tp_min tp_max "
                   "tap_step_degree tp_st_degree tap_phase_shifter tap_changer_type max_step vector_group "
                   "rtf_pu xtf_pu endtemp_degree mag0_percent mag0_rx si0_hv_partial order level index "
                   "initial_run recycle origin_id description") ||
           name.starts_with("min_") || name.starts_with("max_") || name.starts_with("s_sc_") ||
           name.starts_with("rx_") || contains(name, "0_") || name.starts_with("r0") ||
           name.starts_with("x0");
}

/// pandapower's own columns whose effect on a flow is slight, or on the safe side.
bool isMinorColumn(const std::string& name) {
    return isOneOf(name, "pfe_kw i0_percent g_us_per_km in_ka tap_side tap_neutral tap_step_percent") ||
           name.starts_with("const_");
}

bool isTable(const nlohmann::json& value) {
    return value.is_object() && value.contains("_class") && value["_class"].is_string() &&
           value["_class"].get_ref<const std::string&>().ends_with("DataFrame");
}

}  // namespace

void accountForColumns(const Frame& frame, Ledger& ledger) {
    // Generators are left out as a whole, with a notice.
    const bool is_of_no_effect = isOneOf(frame.name(), "gen sgen asymmetric_sgen storage res_bus");
    for (std::size_t column = 0; frame.size() > 0 && column < frame.columns().size(); ++column) {
        const std::string& name = frame.columns()[column];
        if (frame.wasAskedFor(column)) {
            ledger.enter(frame.name(), name, InputUse::Used);
        } else if (is_of_no_effect || !frame.isFilled(column) ||
                   (isIrrelevantColumn(name) && !isMinorColumn(name))) {
            ledger.enter(frame.name(), name, InputUse::Irrelevant);
        } else if (!isMinorColumn(name) && !table::speaksOfReliability(name) &&
                   table::mayBearOnResult(name)) {
            ledger.enterDoubtful(frame.name(), name);  // Columns of failure data have their own warning.
        } else {
            ledger.enter(frame.name(), name, InputUse::Unread);
        }
    }
}

void accountForOtherTables(nlohmann::json& network, Reading& reading, ErrorList& errors) {
    std::vector<std::string> names;
    for (const auto& [name, value] : network.items()) {
        if (isTable(value)) {
            names.push_back(name);
        }
    }
    std::vector<std::string> unread;
    for (const std::string& name : names) {
        const bool is_irrelevant = name.starts_with("res_") || name.starts_with('_') ||
                                   name.ends_with("geodata") || name.ends_with("_cost") ||
                                   isOneOf(name, "measurement group characteristic output_writer substation");
        if (is_irrelevant) {
            reading.ledger().enter(name.starts_with("res_") ? "other results" : name, "",
                                   InputUse::Irrelevant);
        } else if (Frame(network, name, reading, errors).size() > 0) {
            reading.ledger().enter(name, "", InputUse::Unread);
            unread.push_back(name);
        }
    }
    reading.warnOfUnread("unread_tables", unread, "table is", "tables are",
                         "{0} not read, so any loads, lines or devices there are missing: {1}.");
}

}  // namespace switchplan::io::pandapower

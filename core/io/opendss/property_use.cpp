#include "core/io/opendss/property_use.h"

#include "core/base/text.h"
#include "core/io/input/scanning.h"

namespace switchplan::io::opendss {
namespace {

struct Uses {
    /// Besides the electrical ones, and those that all classes share.
    std::string_view used;
    /// They change OpenDSS's own flow a little, or only where the reader has a warning already.
    std::string_view unread;
    /// They may change a figure much.
    std::string_view doubtful;
};

Uses usesOf(Role role) {
    switch (role) {
    case Role::Line:
    case Role::LineCode:
        return {"length units faultrate pctperm repair", "emergamps seasons ratings linetype earthmodel",
                "wires cncables tscables conductors"};
    case Role::Transformer:
    case Role::TransformerCode:
        return {"kv kvs windings xfmrcode faultrate pctperm repair",
                "xht xlt x13 x23 xscarray %noloadloss %imag emerghkva normamps emergamps seasons ratings"};
    case Role::Series:
        return {"faultrate pctperm repair", "normamps emergamps rp xl", "cmatrix parallel rcurve lcurve"};
    case Role::Load:
        return {
            "phases kv kw pf kvar kva xfkva allocationfactor kwh kwhdays cfactor numcust relweight class "
            "model yearly daily duty",
            "growth status zipv cvrwatts cvrvars cvrcurve"};
    case Role::LoadShape:
        return {"mult pmult pmax csvfile sngfile dblfile pqcsvfile useactual interval action", "qmult"};
    case Role::Meter:
        return {"element terminal int_rate int_duration"};
    case Role::Regulator:
        return {"transformer", "winding vreg band ptratio ctprim r x"};
    case Role::Conductor:
        return {
            "rdc rac runits gmrac gmrunits radius radunits normamps diam nconds nphases cond wire x h units",
            "emergamps", "spacing wires cncable tscable cncables tscables"};
    case Role::Source:
    case Role::Generator:
        return {};
    default:
        return {"monitoredobj monitoredterm switchedobj switchedterm action normal state"};
    }
}

}  // namespace

void accountForProperty(const ObjectClass& of_class, std::string_view property, Ledger& ledger) {
    const Uses uses = usesOf(of_class.role);
    const bool is_shared = isOneOf(property, "like enabled bus bus1 bus2 buses");
    if (isOneOf(property, uses.doubtful)) {
        ledger.enterDoubtful(of_class.name, property);
    } else if (is_shared || isOneOf(property, uses.used) ||
               (of_class.role != Role::Conductor && isElectrical(of_class.role, property))) {
        ledger.enter(of_class.name, property, InputUse::Used);
    } else {
        const bool is_unknown = of_class.properties.isComplete() && !of_class.properties.find(property);
        ledger.enter(of_class.name, property,
                     is_unknown || isOneOf(property, uses.unread) ? InputUse::Unread : InputUse::Irrelevant);
    }
}

InputUse useOfIdleClass(std::string_view name) {
    return isOneOf(asciiLower(name),
                   "tshape priceshape xycurve tcc_curve spectrum monitor sensor fmonitor fault dynamicexp")
               ? InputUse::Irrelevant
               : InputUse::Unread;
}

void accountForOption(std::string_view option, Ledger& ledger) {
    if (isOneOf(option, "year %growth")) {
        ledger.enterDoubtful("Set", option);
    } else if (isOneOf(option, "datapath allocationfactors cfactors") || option.starts_with("allowd") ||
               namesBaseFrequency(option)) {
        ledger.enter("Set", option, InputUse::Used);
    } else {
        ledger.enter(
            "Set", option,
            isOneOf(option, "loadmult loadmodel earthmodel") ? InputUse::Unread : InputUse::Irrelevant);
    }
}

}  // namespace switchplan::io::opendss

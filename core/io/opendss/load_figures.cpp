#include "core/io/opendss/load_figures.h"

#include <cmath>

#include "core/io/draft/electrics.h"

namespace switchplan::io::opendss {

void LoadFigures::allocate(Basis by) {
    basis = by;
    if (by == Basis::Kwh) {
        kw = kwh_days > 0 ? kwh / (24 * kwh_days) : 0;
    } else if (transformer_kva > 0) {
        kw = converted(transformer_kva, allocation_factor * std::abs(power_factor));
    } else {
        return;
    }
    takes_kw_from_shape = false;
}

void LoadFigures::set(std::string_view property, double value) {
    if (property == "kw" || property == "kva") {
        has_lost_kvar = has_new_kvar_;
        has_lost_kva = takes_kw_from_shape = false;
        basis = property == "kw" ? Basis::KwAndPf : Basis::KvaAndPf;
        (property == "kw" ? kw : kva) = value;
    } else if (property == "kvar") {
        has_lost_kva = basis == Basis::KvaAndPf && kw != converted(kva, std::abs(power_factor));
        has_lost_kvar = false;
        basis = Basis::KwAndKvar;
        kvar = value;
        has_new_kvar_ = true;
    } else if (property == "xfkva" || property == "allocationfactor") {
        (property == "xfkva" ? transformer_kva : allocation_factor) = value;
        allocate(Basis::TransformerKva);
    } else if (property.starts_with("kwh") || property == "cfactor") {
        (property == "kwh" ? kwh : (property == "kwhdays" ? kwh_days : peak_factor)) = value;
        if (property == "kwh" || kwh != 0) {
            allocate(Basis::Kwh);
        }
    } else if (property == "pf") {
        has_lost_kvar = false;
        has_per_cent = std::abs(value) > 1;
        power_factor = has_per_cent ? value / 100 : value;
    } else if (property == "relweight") {
        weight = value;
    } else {
        customers = value;
    }
}

void LoadFigures::endCommand() {
    has_new_kvar_ = false;
    if (basis == Basis::KvaAndPf) {
        kw = converted(kva, std::abs(power_factor));
    }
    if (basis != Basis::KwAndKvar) {
        kvar = reactivePartOf(kw, power_factor);
        return;
    }
    kva = std::hypot(kw, kvar);
    if (kva > 0) {
        power_factor = std::abs(kw) / kva * (kw * kvar < 0 ? -1 : 1);
    }
}

}  // namespace switchplan::io::opendss

#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace switchplan::io::opendss {

struct Object;

/// The properties from which a load's power and customers follow, at the defaults of OpenDSS. As there, their
/// order matters: the last one decides which pair of them counts, and the others follow when the command
/// ends.
struct LoadFigures {
    enum class Basis : std::uint8_t { KwAndPf, KwAndKvar, KvaAndPf, TransformerKva, Kwh };

    Basis basis = Basis::KwAndPf;
    bool is_single_phase = false;
    /// The first conductor that it connects to, or 0.
    std::uint8_t conductor = 0;
    std::uint8_t model = 1;
    /// Its power factor was above 1.
    bool has_per_cent = false;
    /// The script gave its kvar, and a later kW or kVA has replaced them.
    bool has_lost_kvar = false;
    /// The script gave its kVA, and kvar in the same command left the kW as they were.
    bool has_lost_kva = false;
    /// For a load in kWh this is the average, which `peak_factor` multiplies.
    double kw = 10;
    double kvar = 0;
    double kva = 0;
    double transformer_kva = 0;
    double allocation_factor = 0.5;
    double kwh = 0;
    double kwh_days = 30;
    double peak_factor = 4;
    double power_factor = 0.88;
    double weight = 1;
    double load_class = 1;
    std::optional<double> customers;
    /// Its last load shape, and whether that gives its kW.
    const Object* shape = nullptr;
    bool takes_kw_from_shape = false;

    void set(std::string_view property, double value);
    void endCommand();

private:
    void allocate(Basis by);

    /// The command in hand has given the kvar.
    bool has_new_kvar_ = false;
};

}  // namespace switchplan::io::opendss

#include "core/io/opendss/electrics.h"

#include <map>
#include <numbers>

#include "core/io/draft/electrics.h"
#include "core/io/opendss/assignments.h"
#include "core/io/opendss/passives.h"

namespace switchplan::io::opendss {
namespace {

/// The matrices of a line or a line code, as far as they are given.
class Matrices {
public:
    void setOrder(double conductors) {
        order_ = static_cast<std::size_t>(std::clamp(conductors, 1.0, 16.0));
        neutral_ = order_ - 1;
    }
    void setNeutral(double number) { neutral_ = static_cast<std::size_t>(std::clamp(number, 1.0, 16.0)) - 1; }

    void set(char kind, std::vector<double> numbers, Impedance& found) {
        *std::array{&found.r, &found.x, &found.c}.at(std::string_view("rxc").find(kind)) =
            phaseValueOf(numbers, found.phases);
        if (kind != 'c') {
            (kind == 'r' ? r_ : x_) = std::move(numbers);
            z_ = matrixOf(r_, x_, order_);
        }
        if (z_.size() > 3) {
            takePhaseValues(z_, found);
        }
    }

    void foldNeutral(Impedance& found) {
        if (z_.size() > 1 && neutral_ < z_.size()) {
            foldConductor(z_, neutral_);
            setOrder(static_cast<double>(z_.size()));
            found.phases = static_cast<int>(std::min<std::size_t>(order_, 3));
            takePhaseValues(z_, found);
        }
    }

private:
    std::size_t order_ = 3;
    std::size_t neutral_ = 2;
    std::vector<double> r_;
    std::vector<double> x_;
    ImpedanceMatrix z_;
};

/// For a property that gives a figure of the impedance, or says how to take those.
void setImpedance(std::string_view property, const std::string& value, double frequency_hz,
                  Matrices& matrices, Impedance& found) {
    if (property == "kron" && contains("yYtT", value.front())) {
        matrices.foldNeutral(found);
    } else if (property == "neutral") {
        matrices.setNeutral(usableNumberOf(value).value_or(1));
    } else if (property.ends_with("matrix")) {
        matrices.set(property.front(), numbersOf(value), found);
        found.km_per_unit.reset();
    } else if (property == "b1") {
        found.c = 1000 * usableNumberOf(value).value_or(0) / (2 * std::numbers::pi * frequency_hz);
    } else if (property.ends_with('1')) {
        (property == "r1" ? found.r : (property == "x1" ? found.x : found.c)) = usableNumberOf(value);
        found.km_per_unit.reset();
    }
}

/// At OpenDSS's defaults.
struct Windings {
    explicit Windings(const Object& transformer) {
        std::size_t winding = 0;
        for (const auto& [property, value] : transformer.electrical) {
            const bool is_array = isOneOf(property, "kvas taps %rs");
            const std::vector<double> numbers =
                is_array ? numbersOf(value) : std::vector{usableNumberOf(value).value_or(0)};
            if (property == "wdg") {
                winding = static_cast<std::size_t>(std::clamp(numbers.front(), 1.0, 3.0)) - 1;
            } else if (property == "%loadloss") {
                percent_r.fill(numbers.front() / 2);
            } else if (std::array<double, 3>* const figures = figuresOf(property)) {
                const std::size_t first = is_array ? 0 : winding;
                std::copy_n(numbers.begin(), std::min(numbers.size(), figures->size() - first),
                            &figures->at(first));
            }
        }
    }

    std::array<double, 3>* figuresOf(std::string_view property) {
        if (property.starts_with("kva") || property.starts_with("tap")) {
            return property.starts_with("kva") ? &kva : &taps;
        }
        return property.starts_with("%r") ? &percent_r : nullptr;
    }

    std::array<double, 3> kva{1000, 1000, 1000};
    std::array<double, 3> taps{1, 1, 1};
    std::array<double, 3> percent_r{0.2, 0.2, 0.2};
};

double kilovoltsOfWinding(const Object& transformer, std::size_t winding) {
    return winding < transformer.kv.size() && transformer.kv[winding] > 0
               ? static_cast<double>(transformer.kv[winding])
               : 12.47;
}

double lineKilovoltsOf(const Object& transformer, std::size_t winding) {
    return lineVoltageOf(transformer, winding, kilovoltsOfWinding(transformer, winding));
}

}  // namespace

Electrics::Electrics(Circuit& circuit, Draft& draft) : circuit_(circuit), draft_(draft) {
    for (const Object& object : circuit.objects) {
        if (object.role() == Role::Regulator) {
            regulated_.insert(circuit.find(object.switched));
        } else if (const std::optional<double> hertz = object.role() == Role::Source
                                                           ? lastNumber(object, "frequency basefreq")
                                                           : std::nullopt;
                   hertz >= 1.0) {
            circuit.frequency_hz = *hertz;
        }
    }
}

// NOLINTNEXTLINE(misc-no-recursion): a line names a code, and a code names nothing.
const Impedance& Electrics::shared(const Object* model) {
    const auto [known, is_new] = shared_.try_emplace(model);
    if (is_new && model != nullptr) {
        known->second =
            model->role() == Role::Conductor ? impedanceOfGeometry(*model, circuit_) : impedanceOf(*model);
    }
    return known->second;
}

// NOLINTNEXTLINE(misc-no-recursion): see shared().
Impedance Electrics::impedanceOf(const Object& object) {
    Impedance found;
    Matrices matrices;
    for (const auto& [property, value] : object.electrical) {
        if (property == "linecode" || property == "geometry") {
            found = shared(circuit_.find((property == "linecode" ? "linecode." : "linegeometry.") + value));
        } else if (property == "switch" || property == "spacing") {
            found = property == "spacing" || object.is_switch ? Impedance{.phases = found.phases} : found;
        } else if (property.ends_with("phases")) {
            matrices.setOrder(usableNumberOf(value).value_or(3));
            found.phases = static_cast<int>(std::clamp(usableNumberOf(value).value_or(3), 1.0, 3.0));
        } else if (property == "normamps") {
            found.ampacity_a = usableNumberOf(value);
        } else {
            setImpedance(property, value, circuit_.frequency_hz, matrices, found);
        }
    }
    if (const std::optional<double> hertz = lastNumber(object, "basefreq");
        hertz >= 1.0 && found.x && object.line_code == nullptr) {
        *found.x *= circuit_.frequency_hz / *hertz;
    }
    if (object.role() == Role::LineCode) {
        found.km_per_unit = object.km_per_unit;
    }
    return found;
}

void Electrics::addToLine(const Object& object, double km_per_unit, Line& line) {
    const Impedance found = impedanceOf(object);
    const double units = object.length * km_per_unit / found.km_per_unit.value_or(km_per_unit);
    const double share = found.phases / 3.0;
    if (found.r >= 0.0 && found.x) {
        line.r_ohm = rounded(*found.r * units / share);
        line.x_ohm = rounded(*found.x * units / share);
    }
    line.charging_us =
        rounded(2e-3 * std::numbers::pi * circuit_.frequency_hz * found.c.value_or(0) * units * share);
    if (found.ampacity_a > 0.0) {
        line.ampacity_a = rounded(*found.ampacity_a * share);
    }
    // Scripts leave a switch at three phases wherever it stands.
    if (!object.is_switch || found.phases < 3) {
        line.phases = found.phases;
    }
}

void Electrics::addToLink(const Object& object, std::span<const LineIndex> legs) {
    Line& first = draft_.network.lines[legs.front()];
    if (object.role() != Role::Transformer) {
        if (const std::complex<double> ohms = ohmsInSeries(object, circuit_.frequency_hz);
            std::abs(ohms) > 0) {
            first.r_ohm = rounded(std::max(ohms.real(), 0.0));
            first.x_ohm = rounded(ohms.imag());
        }
        return;
    }
    const Windings windings(object);
    const double high_kv = lineKilovoltsOf(object, 0);
    if (windings.kva[0] > 0) {
        constexpr double kNormalOverload = 1.1;
        const double ohms_per_cent = 10 * high_kv * high_kv / windings.kva[0];
        const double most_kva = lastNumber(object, "normhkva").value_or(0);
        first.ampacity_a = amperesOf(most_kva > 0 ? most_kva : kNormalOverload * windings.kva[0], high_kv);
        first.r_ohm = rounded(std::abs(windings.percent_r[0] + windings.percent_r[1]) * ohms_per_cent);
        first.x_ohm = rounded(lastNumber(object, "xhl x12").value_or(7) * ohms_per_cent);
    }
    for (std::size_t winding = 1; winding < std::clamp<std::size_t>(legs.size(), 2, 3); ++winding) {
        const LineIndex leg = legs[legs.size() == 1 ? 0 : winding];
        draft_.line_facts[leg].nominal_ratio = static_cast<float>(lineKilovoltsOf(object, winding) / high_kv);
        draft_.line_facts[leg].is_regulated = regulated_.contains(&object);
        draft_.network.lines[leg].voltage_ratio =
            perUnitVoltage(windings.taps.at(winding) / windings.taps[0]);
        transformers_.push_back(leg);
    }
}

void Electrics::addToSource(const Object& source, Node& node) {
    const double given_kv = lastNumber(source, "basekv").value_or(115);
    const double base_kv = phaseCountOf(source) == 1 ? toSixDigits(std::numbers::sqrt3 * given_kv) : given_kv;
    const std::complex<double> ohms = ohmsOfSource(source, base_kv);
    node.source_r_ohm = rounded(std::max(ohms.real(), 0.0));
    node.source_x_ohm = rounded(ohms.imag());
    node.voltage_kv = base_kv > 0 ? std::optional(base_kv) : std::nullopt;
    node.voltage_pu = perUnitVoltage(lastNumber(source, "pu").value_or(1));
}

void Electrics::addShunt(const Object& shunt, NodeIndex node) {
    const Shunt found = shuntOf(shunt, circuit_.frequency_hz);
    draft_.addCapacitor(node, rounded(found.kilovars), found.rated_kv);
}

void Electrics::finish() {
    std::map<std::pair<NodeIndex, NodeIndex>, std::vector<LineIndex>> banks;
    for (const LineIndex index : transformers_) {
        banks[{draft_.network.lines[index].from, draft_.network.lines[index].to}].push_back(index);
    }
    for (const auto& [ends, bank] : banks) {
        double sum = 0;
        for (const LineIndex index : bank) {
            sum += draft_.network.lines[index].voltage_ratio.value_or(1);
        }
        const double mean = rounded(sum / static_cast<double>(bank.size()));
        for (const LineIndex index : bank) {
            draft_.network.lines[index].voltage_ratio = mean == 1 ? std::nullopt : std::optional(mean);
        }
    }
}

}  // namespace switchplan::io::opendss

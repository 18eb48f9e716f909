#include "core/io/opendss/passives.h"

#include <numbers>

#include "core/io/opendss/assignments.h"
#include "core/io/opendss/impedance.h"

namespace switchplan::io::opendss {
namespace {

constexpr double kUsualKv = 12.47;

bool isCapacitor(const Object& object) {
    return object.of_class->name == "Capacitor";
}

std::string_view lastOf(const Object& object, std::string_view properties) {
    const auto found =
        std::find_if(object.electrical.rbegin(), object.electrical.rend(),
                     [&](const Assignment& given) { return isOneOf(given.property, properties); });
    return found == object.electrical.rend() ? "" : found->property;
}

bool isDelta(const Object& object, std::size_t terminal) {
    bool is_delta = false;
    std::size_t winding = 0;
    for (const auto& [property, value] : object.electrical) {
        if (property == "wdg") {
            winding = static_cast<std::size_t>(std::clamp(usableNumberOf(value).value_or(1), 1.0, 16.0)) - 1;
        }
        const std::vector<std::string_view> words =
            split(property.starts_with("conn") ? value : std::string_view(), " \t,");
        if (const std::size_t place = property == "conns" ? terminal : 0;
            place < words.size() && (property == "conns" || winding == terminal)) {
            is_delta = lowerCase(words[place].front()) == 'd' || equalIgnoringCase(words[place], "ll");
        }
    }
    return is_delta;
}

/// The sum over the steps that are switched on, in kvar or in µF, whichever was given last.
double sizeOfBank(const Object& bank) {
    constexpr double kMostSteps = 100;
    std::vector<double> steps{isCapacitor(bank) ? 1200.0 : 100.0};
    for (const auto& [property, value] : bank.electrical) {
        const std::vector<double> numbers = numbersOf(value);
        if (isOneOf(property, "kvar cuf") && !numbers.empty()) {
            steps = numbers;
        } else if (property == "numsteps" && steps.size() == 1 && !numbers.empty()) {
            const double count = std::floor(std::clamp(numbers.front(), 1.0, kMostSteps));
            steps.assign(static_cast<std::size_t>(count), steps.front() / count);
        }
    }
    const std::vector<double> states = numbersOf(lastText(bank, "states"));
    double sum = 0;
    for (std::size_t step = 0; step < steps.size(); ++step) {
        sum += step < states.size() && states[step] == 0 ? 0 : steps[step];
    }
    return sum;
}

double ratedLineKv(const Object& object) {
    const double kv = lastNumber(object, "kv").value_or(kUsualKv);
    return lineVoltageOf(object, 0, kv > 0 ? kv : kUsualKv);
}

std::complex<double> pairIn(std::string_view text) {
    const std::vector<double> numbers = numbersOf(text);
    return numbers.size() < 2 ? 0 : std::complex(numbers[0], numbers[1]);
}

/// For each phase. Nothing if it is given in kvar.
std::optional<std::complex<double>> ownOhmsOf(const Object& object, double frequency_hz) {
    const double omega = 2 * std::numbers::pi * frequency_hz;
    const double r = std::max(lastNumber(object, "r").value_or(0), 0.0);
    const std::string_view given = lastOf(object, "kvar cuf x lmh z z1 xmatrix");
    const auto of_matrix = [&](std::string_view name) {
        return phaseValueOf(numbersOf(lastText(object, name)), phaseCountOf(object)).value_or(0);
    };
    if (given == "cuf") {
        return std::complex(r, sizeOfBank(object) > 0 ? -1e6 / (omega * sizeOfBank(object)) : 0);
    }
    if (given == "x" || given == "lmh") {
        return std::complex(r, lastNumber(object, given).value_or(0) * (given == "x" ? 1 : omega / 1000));
    }
    if (given == "xmatrix") {
        return std::complex(of_matrix("rmatrix"), of_matrix("xmatrix"));
    }
    return given.starts_with('z') ? std::optional(pairIn(lastText(object, given))) : std::nullopt;
}

}  // namespace

int phaseCountOf(const Object& object) {
    return static_cast<int>(std::clamp(lastNumber(object, "phases").value_or(3), 1.0, 3.0));
}

double lineVoltageOf(const Object& object, std::size_t terminal, double rated_kv) {
    const std::uint8_t named = terminal < object.named_phases.size() ? object.named_phases.at(terminal) : 0;
    const bool is_between_phases = named > 1 || (named == 0 && isDelta(object, terminal));
    return phaseCountOf(object) == 1 && !is_between_phases ? std::numbers::sqrt3 * rated_kv : rated_kv;
}

std::complex<double> ohmsOfSource(const Object& source, double line_kv) {
    const std::string_view given = lastOf(source, "mvasc3 isc3 r1 x1 z1 puz1");
    const double share = phaseCountOf(source) / 3.0;
    if (given == "r1" || given == "x1") {
        return std::complex(lastNumber(source, "r1").value_or(0), lastNumber(source, "x1").value_or(0)) /
               share;
    }
    if (given.ends_with("z1")) {
        const double base_mva = lastNumber(source, "basemva").value_or(100);
        return pairIn(lastText(source, given)) / share *
               (given == "z1" || base_mva <= 0 ? 1 : line_kv * line_kv / base_mva);
    }
    const double level = given.empty() ? 0 : lastNumber(source, given).value_or(0);
    const double mva = given == "isc3" ? std::numbers::sqrt3 * line_kv * level / 1000 : level;
    return mva > 0 ? std::polar(line_kv * line_kv / mva, std::atan(lastNumber(source, "x1r1").value_or(4)))
                   : 0;
}

std::complex<double> ohmsInSeries(const Object& object, double frequency_hz) {
    if (const std::optional<std::complex<double>> own = ownOhmsOf(object, frequency_hz)) {
        return *own * (3.0 / phaseCountOf(object));
    }
    const double kilovars = lastOf(object, "kvar").empty() ? 0 : sizeOfBank(object);
    const double kv = ratedLineKv(object);
    return {std::max(lastNumber(object, "r").value_or(0), 0.0) * 3 / phaseCountOf(object),
            kilovars > 0 ? (isCapacitor(object) ? -1000 : 1000) * kv * kv / kilovars : 0};
}

Shunt shuntOf(const Object& object, double frequency_hz) {
    const double kv = ratedLineKv(object);
    const std::optional<std::complex<double>> ohms = ownOhmsOf(object, frequency_hz);
    if (!ohms) {
        return {(isCapacitor(object) ? 1 : -1) * sizeOfBank(object), kv};
    }
    const double branches = phaseCountOf(object) * (isDelta(object, 0) ? 1 : 1 / 3.0);
    return {std::abs(*ohms) > 0 ? 1000 * kv * kv * branches * (1.0 / *ohms).imag() : 0, kv};
}

}  // namespace switchplan::io::opendss

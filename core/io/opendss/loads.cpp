#include "core/io/opendss/loads.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/io/draft/electrics.h"
#include "core/io/input/scanning.h"
#include "core/io/opendss/tokens.h"

namespace switchplan::io::opendss {
namespace {

/// The highest number in one column of a text file, counted from 1.
std::optional<double> peakOfColumn(std::string_view text, std::size_t column) {
    std::optional<double> peak;
    while (!text.empty()) {
        const std::vector<std::string_view> cells = split(takeLine(text), " \t,");
        if (const std::optional<double> value =
                column <= cells.size() ? parseNumber(cells[column - 1]) : std::nullopt) {
            peak = std::max(peak.value_or(*value), *value);
        }
    }
    return peak;
}

/// One leg of a 120/240 V service. A load that states no voltage may be one.
bool mayBeLeg(const Object& load) {
    constexpr float kHighestLegKv = 0.14F;
    return load.load.is_single_phase && !load.load.customers && load.load.conductor > 0 &&
           (load.kv.empty() || load.kv.front() < kHighestLegKv);
}

}  // namespace

LoadConverter::LoadConverter(const Script& script, const IncludeLoader& load, Draft& draft)
    : script_(script),
      load_file_(load),
      draft_(draft),
      has_classes_(std::ranges::any_of(script.circuit.objects,
                                       [](const Object& object) { return object.load.load_class != 1; })) {}

void LoadConverter::add(const Object& load, NodeIndex node) {
    const LoadFigures& figures = load.load;
    std::optional<double> customers = figures.customers;
    if (figures.weight != 1) {
        customers = customers.value_or(1) * figures.weight;
        weighted_.push_back(load.name);
    }
    const double load_kw = kilowattsOf(load);
    draft_.addLoad(node, load_kw, customers);
    const double power_factor = figures.power_factor / (std::abs(figures.power_factor) > 1 ? 100 : 1);
    draft_.network.nodes[node].load_kvar +=
        load_kw < 0 ? 0 : figures.kvar.value_or(reactivePartOf(load_kw, power_factor));
    if (has_classes_) {
        draft_.addSector(node, "class " + exactNumber(figures.load_class), load_kw);
    }
    if (!customers && load_kw >= 0 && mayBeLeg(load)) {
        legs_.push_back({node, &load});
    }
    has_peak_loads_ |= figures.basis != LoadFigures::Basis::Kwh;
}

double LoadConverter::kilowattsOf(const Object& load) {
    const LoadFigures& figures = load.load;
    const auto power_factor = [&] {
        const double given = std::abs(figures.power_factor);
        if (given > 1) {
            in_per_cent_.push_back(load.name);
        }
        return given > 1 ? given / 100 : given;
    };
    switch (figures.basis) {
    case LoadFigures::Basis::Kva:
        return converted(figures.kva, power_factor());
    case LoadFigures::Basis::TransformerKva:
        return converted(figures.transformer_kva, figures.allocation_factor * power_factor());
    case LoadFigures::Basis::Kwh:
        return figures.kwh / (24 * figures.kwh_days);
    case LoadFigures::Basis::Shape:
        if (const std::optional<double> peak = peakOf(*figures.shape)) {
            return *peak;
        }
        with_unread_shape_.push_back(load.name);
        break;
    case LoadFigures::Basis::Kw:
        break;
    }
    return figures.kw;
}

std::optional<double> LoadConverter::peakOf(const Object& shape) {
    const auto [known, is_new] = peaks_.try_emplace(shape.shape.text.get());
    std::optional<double>& peak = known->second;
    if (!is_new || !shape.shape.text) {
        return peak;
    }
    std::optional<ScriptFile> file;
    double column = 1;
    Tokens tokens(*shape.shape.text);
    while (const std::optional<Parameter> parameter = tokens.next()) {
        const std::string name = asciiLower(parameter->name);
        const std::optional<double> number = parseNumber(parameter->value);
        if (isOneOf(name, "file csvfile pqcsvfile") && !file) {
            file = load_file_(script_.folders[shape.file], parameter->value);
        } else if (name.starts_with("col") && number) {
            column = std::clamp(*number, 1.0, 1e6);
        } else if (name.empty() && number) {
            peak = std::max(peak.value_or(*number), *number);
        }
    }
    // A shape without a fixed interval has the hour before each value.
    const bool has_hours = shape.shape.has_hours && !shape.shape.text->starts_with("file");
    return peak = file ? peakOfColumn(file->text, has_hours ? 2 : static_cast<std::size_t>(column)) : peak;
}

/// Two loads on conductors 1 and 2 of a bus, whose names differ only in the last character, are one house.
std::size_t LoadConverter::joinLegs() {
    const auto house = [](const Leg& leg) {
        return std::pair(leg.node, std::string_view(leg.load->name).substr(0, leg.load->name.size() - 1));
    };
    std::ranges::sort(legs_, {}, house);
    std::size_t houses = 0;
    for (auto first = legs_.begin(); first != legs_.end();) {
        const auto end =
            std::find_if(first, legs_.end(), [&](const Leg& leg) { return house(leg) != house(*first); });
        if (end - first == 2 &&
            first->load->load.conductor + std::next(first)->load->load.conductor == 1 + 2) {
            --draft_.node_facts[first->node].uncounted_loads;
            ++houses;
        }
        first = end;
    }
    return houses;
}

void LoadConverter::finish(Reading& reading) {
    if (const std::size_t houses = joinLegs(); houses > 0) {
        reading
            .notice("split_phase_loads",
                    fmt::format("{} written as two loads, one on each leg of the service.",
                                counted(houses, "customer is", "customers are")))
            .with("count", houses);
    }
    if (has_peak_loads_ && reading.options().load_factor == 1) {
        reading.notice("peak_loads", "OpenDSS loads are usually peak figures, but AENS needs averages.",
                       Remedy{"To scale them", {{Setting::LoadFactor}}});
    }
    reading.noticeOf("customers_weighted", weighted_, "load has", "loads have",
                     "{0} a RelWeight, by which the customers are multiplied, as in OpenDSS's indices: {1}.");
    reading.warnOf("power_factor_in_per_cent", in_per_cent_, "load has", "loads have",
                   "{0} a power factor (pf) above 1, which is read as a percentage: {1}.");
    reading.warnOf("unread_load_shapes", with_unread_shape_, "load takes", "loads take",
                   "{0} kW from a load shape that is binary or missing, so the kW property is used: {1}.");
}

}  // namespace switchplan::io::opendss

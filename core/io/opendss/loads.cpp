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
                                       [](const Object& object) { return object.load.load_class != 1; })) {
    // Shapes of factors peak near 1, and at 2 or 3 where their mean is 1.
    constexpr double kHighestFactor = 5;
    has_shapes_of_kw_ = std::ranges::any_of(script.circuit.objects, [&](const Object& object) {
        return peakBehindShare(object.load) > kHighestFactor;
    });
}

std::optional<double> LoadConverter::peakBehindShare(const LoadFigures& load) {
    const bool may_be_share = load.shape != nullptr && !load.takes_kw_from_shape &&
                              !load.shape->shape.is_normalised &&
                              load.basis <= LoadFigures::Basis::KvaAndPf && load.kw > 0 && load.kw <= 1;
    return may_be_share ? peakOf(*load.shape) : std::nullopt;
}

void LoadConverter::add(const Object& load, NodeIndex node) {
    const LoadFigures& figures = load.load;
    std::optional<double> customers = figures.customers;
    if (figures.weight != 1) {
        customers = customers.value_or(1) * figures.weight;
        weighted_.push_back(load.name);
    }
    const double load_kw = kilowattsOf(load);
    draft_.addLoad(node, load_kw, customers);
    const bool keeps_kvar = figures.basis == LoadFigures::Basis::KwAndKvar && figures.takes_kw_from_shape;
    if (load_kw >= 0) {
        const double peak_factor = figures.basis == LoadFigures::Basis::Kwh ? figures.peak_factor : 1;
        draft_.network.nodes[node].load_kvar += load_kw == figures.kw || keeps_kvar
                                                    ? figures.kvar
                                                    : reactivePartOf(load_kw, figures.power_factor);
        average_kw_ += load_kw;
        peak_kw_ += peak_factor * load_kw;
        peak_factors_.insert(peak_factor);
    }
    if (has_classes_) {
        draft_.addSector(node, "class " + exactNumber(figures.load_class), load_kw);
    }
    if (!customers && load_kw >= 0 && mayBeLeg(load)) {
        legs_.push_back({node, &load});
    } else if (!customers && load_kw >= 0 &&
               (figures.model != 1 || asciiLower(load.name).ends_with("_m1") ||
                asciiLower(load.name).ends_with("_m2"))) {
        modelled_.push_back({node, &load});
    }
    has_peak_loads_ |= figures.basis != LoadFigures::Basis::Kwh;
}

double LoadConverter::kilowattsOf(const Object& load) {
    const LoadFigures& figures = load.load;
    if (figures.has_per_cent && (figures.basis == LoadFigures::Basis::KvaAndPf ||
                                 figures.basis == LoadFigures::Basis::TransformerKva)) {
        in_per_cent_.push_back(load.name);
    }
    if (figures.has_lost_kva || figures.has_lost_kvar) {
        overridden_.push_back(load.name);
    }
    if (figures.takes_kw_from_shape) {
        if (const std::optional<double> peak = peakOf(*figures.shape)) {
            return *peak;
        }
        with_unread_shape_.push_back(load.name);
    } else if (const std::optional<double> peak = has_shapes_of_kw_ ? peakBehindShare(figures) : std::nullopt;
               peak > 1.0) {
        shares_.push_back(load.name);
        return converted(figures.kw, *peak);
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

/// Two loads of a bus, whose names differ only in the last character, may be one customer.
std::size_t LoadConverter::joinHalves(std::vector<Leg>& halves,
                                      bool (*are_one)(const LoadFigures&, const LoadFigures&)) {
    const auto house = [](const Leg& leg) {
        return std::pair(leg.node, std::string_view(leg.load->name).substr(0, leg.load->name.size() - 1));
    };
    std::ranges::sort(halves, {}, house);
    std::size_t houses = 0;
    for (auto first = halves.begin(); first != halves.end();) {
        const auto end =
            std::find_if(first, halves.end(), [&](const Leg& leg) { return house(leg) != house(*first); });
        if (end - first == 2 && are_one(first->load->load, std::next(first)->load->load)) {
            --draft_.node_facts[first->node].uncounted_loads;
            ++houses;
        }
        first = end;
    }
    return houses;
}

/// A load in kWh keeps its average for AENS, and the power flow has one factor for all loads.
void LoadConverter::settlePeakFactor(Reading& reading) {
    if (peak_kw_ <= 0 || peak_kw_ == average_kw_) {
        return;
    }
    const double factor = toSixDigits(peak_kw_ / average_kw_);
    draft_.network.settings.flow.peak_factor = factor;
    const bool is_mean = peak_factors_.size() > 1;
    reading
        .tell({"peak_factor_from_cfactor", is_mean ? Severity::Warning : Severity::Notice,
               fmt::format("Loads in kWh count with their averages, and the power flow multiplies all loads "
                           "by {}. That is {}.",
                           readableNumber(factor, 3),
                           is_mean ? "the mean of their Cfactors, which differ, so single voltages may "
                                     "differ from OpenDSS's"
                                   : "their Cfactor")})
        .with("peak_factor", factor);
}

void LoadConverter::finish(Reading& reading) {
    const auto are_models = [](const LoadFigures& a, const LoadFigures& b) {
        return a.model != b.model && a.conductor == b.conductor && a.kw == b.kw;
    };
    const auto are_legs = [](const LoadFigures& a, const LoadFigures& b) {
        return a.conductor + b.conductor == 1 + 2;
    };
    if (const std::size_t houses = joinHalves(legs_, are_legs); houses > 0) {
        reading
            .notice("split_phase_loads",
                    fmt::format("{} written as two loads, one on each leg of the service.",
                                counted(houses, "customer is", "customers are")))
            .with("count", houses);
    }
    modelled_.insert(modelled_.end(), legs_.begin(), legs_.end());
    if (const std::size_t houses = joinHalves(modelled_, are_models); houses > 0) {
        reading
            .notice("loads_of_two_models", fmt::format("{} written as two equal loads of different models.",
                                                       counted(houses, "customer is", "customers are")))
            .with("count", houses);
    }
    settlePeakFactor(reading);
    reading.warnOf("loads_scaled_by_shape", shares_, "load has", "loads have",
                   "{0} 1 kW or less and a load shape far above 1, so the kW are read as a share of the "
                   "shape's peak: {1}.");
    reading.warnOf("load_properties_overridden", overridden_, "load has", "loads have",
                   "{0} kvar after kVA, or kW after kvar, in one command. As in OpenDSS, the earlier figure "
                   "then has no effect: {1}. Write kW and then kvar, or kVA and pf.");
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

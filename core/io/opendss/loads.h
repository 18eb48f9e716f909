#pragma once

#include <map>

#include "core/io/draft/draft.h"
#include "core/io/opendss/script.h"

namespace switchplan::io::opendss {

/// Hands a script's loads to the draft, each with its kilowatts and customers.
class LoadConverter {
public:
    LoadConverter(const Script& script, const IncludeLoader& load, Draft& draft);

    void add(const Object& load, NodeIndex node);
    void finish(Reading& reading);

private:
    /// A load that may be one half of a customer.
    struct Leg {
        NodeIndex node{};
        const Object* load = nullptr;
    };

    double kilowattsOf(const Object& load);
    std::optional<double> peakOf(const Object& shape);
    /// The peak of a shape that is no set of factors, although the script does not say that it is in kW.
    std::optional<double> peakBehindShare(const LoadFigures& load);
    std::size_t joinHalves(std::vector<Leg>& halves, bool (*are_one)(const LoadFigures&, const LoadFigures&));
    void settlePeakFactor(Reading& reading);

    const Script& script_;
    const IncludeLoader& load_file_;
    Draft& draft_;
    std::map<const std::string*, std::optional<double>> peaks_;
    std::vector<Leg> legs_;
    /// Those of another model than constant power.
    std::vector<Leg> modelled_;
    /// Of all loads: the kW that count for AENS, and those of OpenDSS's power flow.
    double average_kw_ = 0;
    double peak_kw_ = 0;
    std::set<double> peak_factors_;
    bool has_shapes_of_kw_ = false;
    /// Not all loads are of the class that OpenDSS starts with, so the classes are sectors.
    bool has_classes_;
    bool has_peak_loads_ = false;
    std::vector<std::string> in_per_cent_;
    std::vector<std::string> weighted_;
    std::vector<std::string> shares_;
    std::vector<std::string> overridden_;
    std::vector<std::string> with_unread_shape_;
};

}  // namespace switchplan::io::opendss

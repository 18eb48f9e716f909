#include "core/io/gis/bdgd_customers.h"

#include <algorithm>
#include <deque>
#include <numeric>

#include <fmt/format.h>

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/io/draft/electrics.h"

namespace switchplan::io::gis::bdgd {
namespace {

constexpr double kHoursAYear = 8760;
/// ANEEL's reference value.
constexpr double kPowerFactor = 0.92;
constexpr std::string_view kLowVoltageCustomers = "UCBT_tab UCBT";
constexpr std::string_view kMediumVoltageCustomers = "UCMT_tab UCMT";

struct Sum {
    std::array<double, kSectors.size()> kwh{};
    double customers = 0;
};

struct Suffered {
    double customers = 0;
    double cuts = 0;
    double hours = 0;
};

double yearOf(const Record& record, std::size_t first_month) {
    double sum = 0;
    for (std::size_t month = 0; month < 12; ++month) {
        sum += std::clamp(record.number(first_month + month), 0.0, limits::kFigure / 12);
    }
    return sum;
}

/// A customer whose contract changed during the year has a row for each part of it, and only the last is
/// active.
class CustomerRows {
public:
    struct Customer {
        /// Null while no active row has been met, and if its node is on no line.
        const NodeIndex* node = nullptr;
        std::size_t sector = 0;
        Suffered* feeder = nullptr;
        double kwh = 0;
        double cuts = 0;
        double hours = 0;
    };

    /// Rows that cannot be of one customer each get their own.
    Customer& of(const std::string& id, bool is_active) {
        const std::size_t* const known = id.empty() ? nullptr : numbers_.find(id);
        if (known != nullptr && !(is_active && all_[*known].node != nullptr)) {
            return all_[*known];
        }
        numbers_.insert(id, all_.size());
        return all_.emplace_back();
    }

    void addTo(std::map<NodeIndex, Sum>& sums) const {
        for (const Customer& customer : all_) {
            if (customer.node != nullptr) {
                sums[*customer.node].kwh.at(customer.sector) += customer.kwh;
                ++sums[*customer.node].customers;
                ++customer.feeder->customers;
                customer.feeder->cuts += customer.cuts;
                customer.feeder->hours += customer.hours;
            }
        }
    }

private:
    IdMap<std::size_t> numbers_;
    std::deque<Customer> all_;
};

/// A file without any interruptions has no records.
void addRecords(const std::map<std::string, Suffered>& by_feeder, Calibration& calibration) {
    if (std::ranges::any_of(by_feeder, [](const auto& feeder) { return feeder.second.cuts > 0; })) {
        for (const auto& [feeder, suffered] : by_feeder) {
            if (!feeder.empty()) {
                calibration.records.push_back({feeder, rounded(suffered.cuts / suffered.customers),
                                               rounded(suffered.hours / suffered.customers)});
            }
        }
    }
}

/// Each transformer's node. Without `ratings_stand_in`, they add no load.
IdMap<NodeIndex> readTransformers(Draft& draft, const Layers& layers, const IdMap<NodeIndex>& nodes,
                                  bool ratings_stand_in) {
    enum Field { Code, Pac, Rating, State, Type };
    IdMap<NodeIndex> transformers;
    layers.forEach("UNTRMT UNTRD", {"COD_ID", "PAC_1", "POT_NOM", "SIT_ATIV", "TIP_UNID"}, 2, false,
                   [&](const Record& record) {
                       if (const NodeIndex* const node = nodes.find(record.text(Pac))) {
                           transformers.insert(record.text(Code), *node);
                           if (ratings_stand_in && record.text(State) != "DS" && record.text(Type) != "54") {
                               draft.addLoad(*node, record.number(Rating));
                           }
                       }
                   });
    return transformers;
}

}  // namespace

void addCustomers(Draft& draft, const Layers& layers, const IdMap<NodeIndex>& nodes,
                  const std::function<bool(const std::string&)>& is_read, Reading& reading) {
    const bool has_customers = layers.has(kLowVoltageCustomers);
    const IdMap<NodeIndex> transformers = readTransformers(draft, layers, nodes, !has_customers);
    if (!has_customers) {
        reading.warn("loads_from_transformer_ratings",
                     "The table of customers, UCBT_tab, is missing, so the transformers' ratings are used as "
                     "their loads, which overstates AENS several times.",
                     Remedy{"To scale them to a typical average load", {{Setting::LoadFactor, "0.3"}}});
    }
    enum Field { Key, State, Code, Feeder, Class, Energies, Cuts = Energies + 12, Hours = Cuts + 12 };
    std::map<NodeIndex, Sum> sums;
    std::map<std::string, Suffered> by_feeder;
    std::size_t unplaced = 0;
    for (const bool is_low : {true, false}) {
        std::vector<std::string> fields{is_low ? "UNI_TR_MT UNI_TR_D" : "PAC", "SIT_ATIV", "COD_ID", "CTMT",
                                        "CLAS_SUB"};
        CustomerRows rows;
        for (const char* const figure : {"ENE", "FIC", "DIC"}) {
            std::ranges::move(monthsOf(figure), std::back_inserter(fields));
        }
        layers.forEach(is_low ? kLowVoltageCustomers : kMediumVoltageCustomers, fields, 2, false,
                       [&](const Record& record) {
                           const bool is_active = record.text(State) == "AT";
                           CustomerRows::Customer& customer = rows.of(record.text(Code), is_active);
                           customer.kwh += yearOf(record, Energies);
                           customer.cuts += yearOf(record, Cuts);
                           customer.hours += yearOf(record, Hours);
                           if (is_active) {
                               customer.node = (is_low ? transformers : nodes).find(record.text(Key));
                               customer.sector = sectorOf(record.text(Class));
                               customer.feeder =
                                   customer.node == nullptr ? nullptr : &by_feeder[record.text(Feeder)];
                               unplaced += customer.node == nullptr && is_read(record.text(Feeder)) ? 1 : 0;
                           }
                       });
        rows.addTo(sums);
    }
    for (const auto& [node, sum] : sums) {
        const double load_kw = rounded(std::accumulate(sum.kwh.begin(), sum.kwh.end(), 0.0) / kHoursAYear);
        draft.addLoad(node, load_kw, sum.customers);
        draft.network.nodes[node].load_kvar = reactivePartOf(load_kw, kPowerFactor);
        draft.network.nodes[node].sector = kSectors.at(std::ranges::max_element(sum.kwh) - sum.kwh.begin());
    }
    addRecords(by_feeder, draft.network.settings.calibration);
    if (unplaced > 0) {
        reading
            .warn("customers_not_placed",
                  fmt::format("{} left out, with a transformer or a node that is on no line.",
                              counted(unplaced, "active customer is", "active customers are")))
            .with("count", unplaced);
    }
    if (!sums.empty()) {
        reading
            .notice("average_loads_used",
                    fmt::format("Each node has its active customers' average load, at a power factor of {}, "
                                "and the sector "
                                "that uses most there. Street lights, generators and capacitors are left "
                                "out. For a power flow at peak load, set its peak factor.",
                                kPowerFactor))
            .with("power_factor", kPowerFactor);
    }
}

}  // namespace switchplan::io::gis::bdgd

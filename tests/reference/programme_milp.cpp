#include "tests/reference/programme_milp.h"

#include <cmath>
#include <set>

#include <fmt/format.h>

#include "core/reliability/evaluation.h"
#include "tests/support/files.h"
#include "tests/support/process.h"

namespace switchplan::test {
namespace {

class ProgrammeWriter {
public:
    ProgrammeWriter(const Network& network, const Request& request)
        : network_(network),
          request_(request),
          tree_(network),
          years_(std::max<std::size_t>(request.budgets.size(), 1)) {
        for (const Project& project : network.settings.projects) {
            for (const std::string& id : project.lines) {
                projects_[*findLine(network, id)] = &project;
            }
        }
        for (std::size_t year = 0; year < years_; ++year) {
            addWork(year);
            limited_.assign(request.limits.size(), {});
            for (const MainSupply& supply : tree_.supplies()) {
                charge("one", supply.customers, supply.node, supply.failure.rate,
                       supply.failure.rate * supply.failure.repair_h, year);
            }
            for (std::uint32_t f = 0; f < tree_.feeders().size(); ++f) {
                addFeeder(f, year);
            }
            for (std::size_t l = 0; l < limited_.size() && year + 1 == years_; ++l) {
                rows_ += fmt::format("{} <= {}\n", textOf(limited_[l]), kScale * request.limits[l].most);
            }
        }
    }

    std::string text() const {
        return fmt::format("Minimize\n obj: {}\nSubject To\n one = 1\n{}Binaries\n{}End\n",
                           textOf(objective_), rows_, binaries_);
    }

    /// Keeps the figures well above the solver's tolerances.
    static constexpr double kScale = 1e4;

private:
    using Sum = std::map<std::string, double>;

    static std::string textOf(const Sum& sum) {
        std::string text = " 0 zero";
        for (const auto& [variable, factor] : sum) {
            text += fmt::format("\n {:+} {}", factor, variable);
        }
        return text;
    }

    static std::string switchAt(Place place, Operation type, std::size_t year) {
        return fmt::format("x{}_{}_{}_{}", place.feeder, place.element, nameOf(type), year);
    }

    void addWork(std::size_t year) {
        const Catalogue& catalogue = network_.settings.planning.catalogue;
        Sum spent;
        const auto add = [&](const auto& name_in, double price) {
            binaries_ += ' ' + name_in(year) + '\n';
            spent[name_in(year)] = price;
            if (year > 0) {
                spent[name_in(year - 1)] = -price;
                rows_ += fmt::format(" {} - {} <= 0\n", name_in(year - 1), name_in(year));
            }
            if (request_.goal == Request::Goal::LeastCapital && year + 1 == years_) {
                objective_[name_in(year)] = kScale * price;
            }
        };
        std::map<Place, Sum> at_one_place;
        for (const Operation type : request_.types) {
            for (const Place place : tree_.admissiblePlaces(type)) {
                add([&](std::size_t in) { return switchAt(place, type, in); },
                    catalogue.pricing.purchases.at(type).price);
                at_one_place[place][switchAt(place, type, year)] = 1;
            }
        }
        for (const auto& entry : at_one_place) {
            rows_ += textOf(entry.second) + " <= 1\n";
        }
        for (const Project& project : network_.settings.projects) {
            add([&](std::size_t in) { return fmt::format("h{}_{}", project.id, in); }, *project.price);
        }
        if (!request_.budgets.empty()) {
            rows_ += fmt::format("{} <= {}\n", textOf(spent), request_.budgets[year]);
        }
    }

    /// What it adds that the variable is 1, so that the node is out for so many faults and hours a year.
    void charge(const std::string& variable, double customers, NodeIndex node, double faults, double hours,
                std::size_t year) {
        const double share = kScale * customers / tree_.customers();
        if (request_.goal == Request::Goal::LeastIndex) {
            const auto horizon = static_cast<double>(request_.horizon_years);
            objective_[variable] +=
                share * hours * (year + 1 < years_ ? 1 : horizon - static_cast<double>(year)) / horizon;
        }
        for (std::size_t l = 0; l < limited_.size(); ++l) {
            const ReliabilityLimit& limit = request_.limits[l];
            if (!limit.isOnNodes() || limit.id == network_.nodes[node].id) {
                limited_[l][variable] +=
                    (limit.isOnNodes() ? kScale : share) * (limit.index() == Index::Saifi ? faults : hours);
            }
        }
    }

    /// The switches that would keep the load supplied by this time, or nothing if a device that stands does.
    std::optional<Sum> helpers(std::uint32_t f, ElementIndex fault, ElementIndex load, double time_h,
                               std::size_t year) const {
        const Feeder& feeder = tree_.feeders()[f];
        const OperatingTimes& times = tree_.operatingTimes();
        const ElementIndex top = feeder.commonAncestor(fault, load);
        Sum found;
        for (const ElementIndex start : {fault, load}) {
            for (ElementIndex e = start; e != top; e = feeder.elements[e].parent) {
                const bool helps = start == fault || std::ranges::any_of(feeder.ties, [&](const TieEnd& tie) {
                                       return tie.element >= e && tie.element < feeder.elements[e].end &&
                                              times.of(tie.operation) <= time_h;
                                   });
                if (helps && feeder.elements[e].device && times.of(*feeder.elements[e].device) <= time_h) {
                    return std::nullopt;
                }
                for (const Operation type : request_.types) {
                    if (helps && times.of(type) <= time_h && tree_.isAdmissible({f, e}, type)) {
                        found[switchAt({f, e}, type, year)] = 1;
                    }
                }
            }
        }
        return found;
    }

    void addPair(std::uint32_t f, ElementIndex fault, ElementIndex load, std::array<double, 2> span_h,
                 std::size_t year) {
        const Feeder& feeder = tree_.feeders()[f];
        const Element& failing = feeder.elements[fault];
        const Element& dark = feeder.elements[load];
        const auto add = [&](const std::string& variable, const Failure& failure, double factor) {
            const double hours =
                std::min(failure.repair_h, span_h[1]) - std::min(failure.repair_h, span_h[0]);
            charge(variable, dark.customers, dark.position.at, span_h[0] == 0 ? factor * failure.rate : 0,
                   factor * failure.rate * hours, year);
        };
        std::optional<Sum> sum = helpers(f, fault, load, span_h[0], year);
        if (!sum || (span_h[0] >= failing.failure.repair_h && fault > 0)) {
            return;
        }
        const std::string variable = fmt::format("y{}", pairs_++);
        add(variable, failing.failure, 1);
        add(variable, fault == 0 ? feeder.supply_failure : Failure(), 1);
        (*sum)[variable] = 1;
        if (const auto project = projects_.find(failing.position.line);
            failing.is_line && project != projects_.end()) {
            add(variable + 'h', failing.failure,
                network_.settings.planning.catalogue.measures.at(project->second->measure).rate_factor);
            add(variable + 'h', fault == 0 ? feeder.supply_failure : Failure(), 1);
            (*sum)[variable + 'h'] = 1;
            rows_ += fmt::format(" {}h - h{}_{} <= 0\n", variable, project->second->id, year);
        }
        rows_ += textOf(*sum) + " >= 1\n";
    }

    void addFeeder(std::uint32_t f, std::size_t year) {
        const Feeder& feeder = tree_.feeders()[f];
        const std::array<double, 4> times_h{0, tree_.operatingTimes().remote_h,
                                            tree_.operatingTimes().manual_h, INFINITY};
        for (ElementIndex load = 0; load < feeder.size(); ++load) {
            for (ElementIndex fault = 0; fault < feeder.size() && feeder.elements[load].customers > 0;
                 ++fault) {
                for (std::size_t stage = 0;
                     stage < 3 && (fault == 0 || feeder.elements[fault].failure.rate > 0); ++stage) {
                    addPair(f, fault, load, {times_h[stage], times_h[stage + 1]}, year);
                }
            }
        }
    }

    const Network& network_;
    const Request& request_;
    Tree tree_;
    std::size_t years_;
    std::map<LineIndex, const Project*> projects_;
    Sum objective_;
    std::vector<Sum> limited_;
    std::string rows_;
    std::string binaries_;
    std::size_t pairs_ = 0;
};

}  // namespace

std::pair<Network, Request> withWorkForMilp(Network network, double budget, double share) {
    using enum Operation;
    constexpr std::size_t kMostLines = 4;
    const Tree tree(network);
    Catalogue& catalogue = network.settings.planning.catalogue;
    catalogue.pricing.purchases = {{Manual, {4'000}}, {Remote, {11'000}}, {Recloser, {19'000}}};
    catalogue.measures["covered"] = {.rate_factor = 0.3};
    std::vector<Project>& projects = network.settings.projects;
    for (const Feeder& feeder : tree.feeders()) {
        for (ElementIndex e = 0; e < feeder.size(); ++e) {
            if (!feeder.elements[e].is_line) {
                continue;
            }
            if (e == 0 || feeder.elements[e].parent != e - 1 || projects.back().lines.size() == kMostLines) {
                projects.push_back({fmt::format("P{}", projects.size()), "covered", {}, 0});
            }
            const Line& line = network.lines[feeder.elements[e].position.line];
            projects.back().lines.push_back(line.id);
            *projects.back().price += 100 * std::ceil(30 * line.length_km);
        }
    }
    const Evaluation today = evaluate(tree);
    const LoadPoint& worst = *std::ranges::max_element(today.load_points, {}, &LoadPoint::outage_h);
    Request request{.index = Index::Saidi, .types = {Remote, Manual, Recloser}, .budgets = {budget}};
    request.limits = {
        {ReliabilityLimit::On::System, "", ReliabilityLimit::Figure::Saifi, share * *today.indices.saifi},
        {ReliabilityLimit::On::Node, network.nodes[worst.node].id, ReliabilityLimit::Figure::OutageHours,
         share * share * worst.outage_h}};
    return {std::move(network), std::move(request)};
}

std::optional<double> solveProgrammeByCbc(const Network& network, const Request& request, double seconds) {
    const ScratchFolder folder;
    const std::filesystem::path model =
        folder.write("programme.lp", ProgrammeWriter(network, request).text());
    // The time limit of CBC does not interrupt a long relaxation.
    if (runProcess({"timeout", "--foreground", fmt::format("{:.3f}", seconds), "cbc", model, "solve",
                    "solution", folder / "solution"})
            .status != 0) {
        return std::nullopt;
    }
    const std::string solution = contentOf(folder / "solution");
    constexpr std::string_view kOptimal = "Optimal - objective value";
    if (solution.starts_with(kOptimal)) {
        return std::stod(solution.substr(kOptimal.size())) / ProgrammeWriter::kScale;
    }
    return solution.starts_with("Infeasible") || solution.starts_with("Integer infeasible")
               ? std::optional<double>(INFINITY)
               : std::nullopt;
}

}  // namespace switchplan::test

#include "core/network/projects.h"

#include <set>
#include <unordered_map>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/text.h"

namespace switchplan {
namespace {

/// The first line that the others before it and after it do not join to the first, if there is one.
std::optional<LineIndex> lineApart(const Network& network, const std::vector<LineIndex>& lines) {
    std::map<NodeIndex, NodeIndex> parents;
    const auto root_of = [&](NodeIndex node) {
        for (parents.try_emplace(node, node); parents[node] != node; node = parents[node]) {
            parents[node] = parents[parents[node]];
        }
        return node;
    };
    for (const LineIndex line : lines) {
        const NodeIndex root = root_of(network.lines[line].from);
        parents[root_of(network.lines[line].to)] = root;
    }
    const NodeIndex first = root_of(network.lines[lines.front()].from);
    const auto apart = std::ranges::find_if(
        lines, [&](LineIndex line) { return root_of(network.lines[line].from) != first; });
    return apart == lines.end() ? std::nullopt : std::optional(*apart);
}

Hardening hardeningOf(const Network& network, std::string id,
                      const std::pair<const std::string, Measure>& measure, std::vector<LineIndex> lines,
                      std::optional<double> price) {
    double length_km = 0;
    for (const LineIndex line : lines) {
        length_km += network.lines[line].length_km;
    }
    return {std::move(id),  measure.first,
            measure.second, std::move(lines),
            length_km,      price.value_or(measure.second.price_per_km.value_or(0) * length_km)};
}

using LinesById = std::unordered_map<std::string_view, LineIndex>;

/// Returns why the project cannot be done, as the end of a sentence, or else adds it.
std::optional<std::string> addProject(const Network& network, const Project& project,
                                      const Catalogue& catalogue, const LinesById& by_id,
                                      std::vector<Hardening>& found) {
    const auto measure = catalogue.measures.find(project.measure);
    if (measure == catalogue.measures.end()) {
        return fmt::format(
            "names the measure {}, which the catalogue does not have. Add it, or name another.",
            inQuotes(project.measure));
    }
    if (!project.price && !measure->second.price_per_km) {
        return "has no price, and its measure has no price per km. Give one of them.";
    }
    std::vector<LineIndex> lines;
    for (const std::string& id : project.lines) {
        if (!by_id.contains(id)) {
            return fmt::format("names the line {}, which the network does not have. Correct or remove it.",
                               inQuotes(id));
        }
        lines.push_back(by_id.at(id));
    }
    if (lines.empty() || std::set(lines.begin(), lines.end()).size() < lines.size()) {
        return "has no line, or has one twice. List each of its lines once.";
    }
    if (const std::optional<LineIndex> apart = lineApart(network, lines)) {
        return fmt::format(
            "has lines that are not connected: {} is apart from {}. Add the lines between "
            "them, or make two projects.",
            inQuotes(network.lines[*apart].id), inQuotes(project.lines.front()));
    }
    found.push_back(hardeningOf(network, project.id, *measure, std::move(lines), project.price));
    return std::nullopt;
}

/// The closed lines between forks and devices, leaving out stretches that have no length or never fail.
std::vector<std::vector<LineIndex>> stretchesOf(const Network& network, const Tree& tree) {
    std::vector<std::vector<LineIndex>> stretches;
    for (const Feeder& feeder : tree.feeders()) {
        for (ElementIndex e = 0; e < feeder.size(); ++e) {
            const Element& element = feeder.elements[e];
            if (!element.is_line || element.end == e + 1) {
                continue;
            }
            const Element* const node = e > 0 ? &feeder.elements[element.parent] : nullptr;
            if (node == nullptr || element.device || node->device || element.parent != e - 1 ||
                node->end != element.end) {
                stretches.emplace_back();
            }
            stretches.back().push_back(element.position.line);
        }
    }
    std::erase_if(stretches, [&](const std::vector<LineIndex>& lines) {
        return std::ranges::none_of(lines, [&](LineIndex line) {
            const Failure failure = failureOf(network, network.lines[line]);
            return network.lines[line].length_km > 0 && failure.rate + failure.temporary_rate > 0;
        });
    });
    return stretches;
}

}  // namespace

Failure Hardening::appliedTo(Failure failure) const {
    return {failure.rate * measure.rate_factor, measure.repair_h.value_or(failure.repair_h),
            failure.temporary_rate * measure.temporary_factor};
}

std::vector<Hardening> hardeningsOf(const Network& network, const Tree& tree, const Catalogue& catalogue,
                                    bool with_proposals) {
    const std::vector<Project>& projects = network.settings.projects;
    LinesById by_id;
    for (const LineIndex line : network.lines.indices()) {
        if (!projects.empty()) {
            by_id.emplace(network.lines[line].id, line);
        }
    }
    std::vector<Hardening> found;
    Diagnostics errors;
    for (const Project& project : projects) {
        if (const std::optional<std::string> flaw = addProject(network, project, catalogue, by_id, found)) {
            errors.push_back({"project_refused", Severity::Error,
                              fmt::format("The project {} {}", inQuotes(project.id), *flaw)});
            errors.back().with("project", project.id);
        }
    }
    if (!errors.empty()) {
        throw Error(std::move(errors));
    }
    for (const auto& measure : catalogue.measures) {
        if (!with_proposals || !measure.second.price_per_km ||
            std::ranges::count(projects, measure.first, &Project::measure) > 0) {
            continue;
        }
        for (const std::vector<LineIndex>& lines : stretchesOf(network, tree)) {
            std::string id = measure.first + ' ' + network.lines[lines.front()].id;
            while (std::ranges::count(projects, id, &Project::id) > 0) {
                id += '\'';
            }
            found.push_back(hardeningOf(network, id, measure, lines, std::nullopt));
        }
    }
    return found;
}

Cost costOf(const Pricing& pricing, const Hardening& project) {
    return costOf(pricing, Purchase{project.price, project.measure.lifetime_years, project.measure.upkeep});
}

void harden(Network& network, std::span<const Hardening> projects) {
    std::set<std::string> done;
    for (const Hardening& project : projects) {
        for (const LineIndex index : project.lines) {
            Line& line = network.lines[index];
            const Failure was = failureOf(network, line);
            const Failure now = project.appliedTo(was);
            line.failure_rate = now.rate != was.rate ? now.rate : line.failure_rate;
            line.repair_h = now.repair_h != was.repair_h ? now.repair_h : line.repair_h;
            line.temporary_rate =
                now.temporary_rate != was.temporary_rate ? now.temporary_rate : line.temporary_rate;
            done.insert(line.id);
        }
    }
    std::erase_if(network.settings.projects, [&](const Project& project) {
        return std::ranges::any_of(project.lines, [&](const std::string& id) { return done.contains(id); });
    });
}

void growLoads(Network& network, double factor) {
    for (Node& node : network.nodes) {
        node.load_kw *= factor;
        node.load_kvar *= factor;
    }
}

}  // namespace switchplan

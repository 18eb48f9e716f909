#include "core/network/named_switches.h"

#include <algorithm>
#include <unordered_map>

namespace switchplan {
namespace {

/// Only an edit that keeps the number of elements can have renamed any.
template <typename Items>
std::map<std::string, std::string> newIdsOf(const Items& before, const Items& after) {
    std::map<std::string, std::string> new_ids;
    for (std::size_t i = 0; before.size() == after.size() && i < after.size(); ++i) {
        if (before.at(i).id != after.at(i).id) {
            new_ids.emplace(before.at(i).id, after.at(i).id);
        }
    }
    return new_ids;
}

void rename(std::string& id, const std::map<std::string, std::string>& new_ids) {
    if (const auto found = new_ids.find(id); found != new_ids.end()) {
        id = found->second;
    }
}

void renameAll(std::vector<std::string>& ids, const std::map<std::string, std::string>& new_ids) {
    for (std::string& id : ids) {
        rename(id, new_ids);
    }
}

/// The new ids of an edit's elements.
struct Renaming {
    Renaming(const Network& before, const Network& after)
        : lines(newIdsOf(before.lines, after.lines)), nodes(newIdsOf(before.nodes, after.nodes)) {}

    template <typename Named>
    void follow(Named& position) const {
        rename(position.line, lines);
        rename(position.at, nodes);
    }

    std::map<std::string, std::string> lines;
    std::map<std::string, std::string> nodes;
};

/// One edit may rename, add and remove candidates. So a candidate is renamed if its id is gone, and a new id
/// has its course.
std::map<std::string, std::string> newIdsOfCandidates(const std::vector<CandidateTie>& before,
                                                      const std::vector<CandidateTie>& after) {
    const auto has_id_of = [](const std::vector<CandidateTie>& ties, const CandidateTie& tie) {
        return std::ranges::count(ties, tie.id(), &CandidateTie::id) > 0;
    };
    std::map<std::string, std::string> new_ids;
    for (const CandidateTie& old : before) {
        const auto renamed = std::ranges::find_if(after, [&](const CandidateTie& tie) {
            return std::tie(tie.from, tie.to, tie.upgrades) == std::tie(old.from, old.to, old.upgrades) &&
                   !has_id_of(before, tie) && !has_id_of(after, old);
        });
        if (renamed != after.end()) {
            new_ids.emplace(old.id(), renamed->id());
        }
    }
    return new_ids;
}

}  // namespace

std::vector<NamedSwitch> namesOf(const Network& network, std::span<const Switch> switches) {
    std::vector<NamedSwitch> names;
    for (const auto& [position, type] : switches) {
        names.push_back({network.lines[position.line].id, network.nodes[position.at].id, type});
    }
    return names;
}

NamedPosition nameOf(const Network& network, Position position) {
    return {network.lines[position.line].id, network.nodes[position.at].id};
}

std::vector<std::optional<Position>> positionsNamed(const Network& network,
                                                    std::span<const NamedPosition> names) {
    if (names.empty()) {
        return {};
    }
    std::unordered_map<std::string_view, std::optional<LineIndex>> lines;
    for (const NamedPosition& name : names) {
        lines.try_emplace(name.line);
    }
    for (const LineIndex line : network.lines.indices()) {
        if (const auto found = lines.find(network.lines[line].id); found != lines.end()) {
            found->second = line;
        }
    }
    std::vector<std::optional<Position>> positions;
    for (const NamedPosition& name : names) {
        std::optional<Position>& position = positions.emplace_back();
        if (const std::optional<LineIndex> index = lines.at(name.line)) {
            const Line& line = network.lines[*index];
            const NodeIndex at = network.nodes[line.from].id == name.at ? line.from : line.to;
            if (network.nodes[at].id == name.at) {
                position = {*index, at};
            }
        }
    }
    return positions;
}

std::vector<Switch> switchesNamed(const Network& network, std::span<const NamedSwitch> names) {
    std::vector<NamedPosition> places;
    for (const NamedSwitch& name : names) {
        places.push_back({name.line, name.at});
    }
    const std::vector<std::optional<Position>> positions = positionsNamed(network, places);
    std::vector<Switch> switches;
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (positions[i]) {
            switches.push_back({*positions[i], names[i].type});
        }
    }
    return switches;
}

std::map<Position, const WorkSite*> sitesOf(const Network& network) {
    const std::vector<WorkSite>& sites = network.settings.sites;
    std::vector<NamedPosition> names(sites.size());
    std::ranges::transform(sites, names.begin(), &WorkSite::position);
    const std::vector<std::optional<Position>> positions = positionsNamed(network, names);
    std::map<Position, const WorkSite*> found;
    for (std::size_t i = 0; i < sites.size(); ++i) {
        if (positions[i]) {
            found[*positions[i]] = &sites[i];
        }
    }
    return found;
}

void followRenaming(Planning& planning, const Network& before, const Network& after) {
    if (planning == Planning()) {
        return;
    }
    const Renaming renaming(before, after);
    const auto ties = newIdsOfCandidates(before.settings.candidate_ties, after.settings.candidate_ties);
    const auto projects = newIdsOf(before.settings.projects, after.settings.projects);
    const auto follow = [&](PlanAction& action) {
        renaming.follow(action.position);
        renaming.follow(action.from);
        rename(action.position.line, ties);
        rename(action.id, action.kind == PlanAction::Kind::Tie ? ties : projects);
    };
    for (NamedSwitch& trial : planning.trials) {
        renaming.follow(trial);
    }
    for (Plan& plan : planning.plans) {
        std::vector<PlanAction> actions = plan.actions();
        std::ranges::for_each(actions, follow);
        if (actions != plan.actions()) {
            plan = plan.until(0);
            std::ranges::for_each(actions, [&](const PlanAction& action) { plan.add(action); });
        }
    }
    renameAll(planning.feeders, renaming.lines);
    for (Request& study : planning.studies) {
        renameAll(study.feeders, renaming.lines);
        std::ranges::for_each(study.pinned, follow);
        std::ranges::for_each(study.banned, follow);
        for (ReliabilityLimit& limit : study.limits) {
            rename(limit.id, limit.isOnNodes() ? renaming.nodes : renaming.lines);
        }
    }
}

void followRenamingInCandidates(const Network& before, Network& after) {
    NetworkSettings& settings = after.settings;
    if (settings.candidate_ties.empty() && settings.sites.empty() && settings.projects.empty()) {
        return;
    }
    const Renaming renaming(before, after);
    for (CandidateTie& candidate : settings.candidate_ties) {
        rename(candidate.from, renaming.nodes);
        rename(candidate.to, renaming.nodes);
        rename(candidate.upgrades, findLine(before, candidate.upgrades) ? renaming.lines : renaming.nodes);
    }
    for (WorkSite& site : settings.sites) {
        renaming.follow(site.position);
    }
    for (Project& project : settings.projects) {
        renameAll(project.lines, renaming.lines);
    }
}

std::vector<std::optional<DeviceType>> devicesReplacedBy(const Network& network,
                                                         std::span<const Switch> switches) {
    std::map<Position, std::optional<DeviceType>> standing;
    for (const Switch& added : switches) {
        standing.try_emplace(added.position);
    }
    for (const Device& device : network.devices) {
        if (const auto found = standing.find(device.position); found != standing.end()) {
            found->second = device.type;
        }
    }
    std::vector<std::optional<DeviceType>> replaced(switches.size());
    std::ranges::transform(switches, replaced.begin(),
                           [&](const Switch& added) { return standing.at(added.position); });
    return replaced;
}

}  // namespace switchplan

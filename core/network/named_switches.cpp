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

/// One edit may rename, add and remove candidates. So a candidate is renamed if its id is gone, and a new id
/// has its course.
void followCandidates(Plan& plan, const std::vector<CandidateTie>& before,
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
    renameAll(plan.ties, new_ids);
    for (NamedSwitch& name : plan.switches) {
        rename(name.line, new_ids);
    }
}

}  // namespace

std::vector<NamedSwitch> namesOf(const Network& network, std::span<const Switch> switches) {
    std::vector<NamedSwitch> names;
    for (const auto& [position, type] : switches) {
        names.push_back({network.lines[position.line].id, network.nodes[position.at].id, type});
    }
    return names;
}

std::vector<Switch> switchesNamed(const Network& network, std::span<const NamedSwitch> names) {
    if (names.empty()) {
        return {};
    }
    std::unordered_map<std::string_view, std::optional<LineIndex>> lines;
    for (const NamedSwitch& name : names) {
        lines.try_emplace(name.line);
    }
    for (const LineIndex line : network.lines.indices()) {
        if (const auto found = lines.find(network.lines[line].id); found != lines.end()) {
            found->second = line;
        }
    }
    std::vector<Switch> switches;
    for (const NamedSwitch& name : names) {
        if (const std::optional<LineIndex> index = lines.at(name.line)) {
            const Line& line = network.lines[*index];
            const NodeIndex at = network.nodes[line.from].id == name.at ? line.from : line.to;
            if (network.nodes[at].id == name.at) {
                switches.push_back({{*index, at}, name.type});
            }
        }
    }
    return switches;
}

void followRenaming(Planning& planning, const Network& before, const Network& after) {
    if (planning == Planning()) {
        return;
    }
    const auto lines = newIdsOf(before.lines, after.lines);
    const auto nodes = newIdsOf(before.nodes, after.nodes);
    const auto follow = [&](std::vector<NamedSwitch>& switches) {
        for (NamedSwitch& name : switches) {
            rename(name.line, lines);
            rename(name.at, nodes);
        }
    };
    follow(planning.trials);
    for (Plan& plan : planning.plans) {
        follow(plan.switches);
        followCandidates(plan, before.settings.candidate_ties, after.settings.candidate_ties);
    }
    renameAll(planning.feeders, lines);
    for (Request& study : planning.studies) {
        renameAll(study.feeders, lines);
    }
}

void followRenamingInCandidates(const Network& before, Network& after) {
    if (after.settings.candidate_ties.empty()) {
        return;
    }
    const auto lines = newIdsOf(before.lines, after.lines);
    const auto nodes = newIdsOf(before.nodes, after.nodes);
    for (CandidateTie& candidate : after.settings.candidate_ties) {
        rename(candidate.from, nodes);
        rename(candidate.to, nodes);
        rename(candidate.upgrades, findLine(before, candidate.upgrades) ? lines : nodes);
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

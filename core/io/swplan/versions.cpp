#include "core/io/swplan/versions.h"

#include <algorithm>
#include <span>

#include "core/io/swplan/old_notices.h"
#include "core/io/swplan/swplan_planning.h"
#include "core/io/swplan/swplan_studies.h"
#include "core/network/fields.h"

namespace switchplan {
namespace {

using Names = std::span<const std::string_view>;

/// Visits the unknown keys of each kind of object that the versions up to this one add to, with the names
/// that they take and the ending that sets an earlier version's keys apart.
template <typename AnyNetwork, typename Visit>
void forEachKeyList(AnyNetwork& network, int version, Visit visit) {
    auto& settings = network.settings;
    if (version >= 3) {
        visit(settings.unknown, kKeysOfVersion3, "_v2");
        for (auto& candidate : settings.candidate_ties) {
            visit(candidate.line.unknown, kTieKeysOfVersion3, "_v2");
        }
        for (auto& node : network.nodes) {
            visit(node.unknown, kNodeKeysOfVersion3, "_v2");
        }
    }
    if (version < 2 || settings.has_keys_of_version_2) {
        return;
    }
    const auto of_version_1 = [&](auto& keys) { visit(keys, kKeysOfVersion2, "_v1"); };
    of_version_1(settings.unknown);
    of_version_1(settings.defaults.unknown);
    if (settings.study) {
        of_version_1(settings.study->unknown);
    }
    for (auto& type : settings.line_types) {
        of_version_1(type.second.unknown);
    }
    for (auto& node : network.nodes) {
        of_version_1(node.unknown);
    }
    for (auto& line : network.lines) {
        of_version_1(line.unknown);
    }
}

void renameOwnKeys(UnknownKeys& keys, Names taken, std::string_view ending) {
    for (UnknownKey& key : keys) {
        if (std::ranges::count(taken, key.name) > 0) {
            std::string name = key.name;
            while (std::ranges::count(keys, name, &UnknownKey::name) > 0) {
                name += ending;
            }
            key.name = name;
        }
    }
    std::ranges::stable_sort(keys, {}, &UnknownKey::name);
}

template <typename Item>
bool usesFieldsOf(int version, const std::vector<Item>& items) {
    return std::ranges::any_of(fieldsOf<Item>(), [&](const ElementField<Item>& field) {
        return field.since_version == version && isInUse(field, items);
    });
}

bool usesRisk(const NetworkSettings& settings) {
    const StudySettings study = settings.study ? settings.study->settings : StudySettings();
    return settings.protection != Protection() || !settings.sectors.empty() ||
           settings.defaults.line_temporary_rate_per_km != 0 ||
           std::ranges::any_of(
               settings.line_types,
               [](const auto& type) { return type.second.temporary_rate_per_km.has_value(); }) ||
           study.index == Index::Cost || study.device == Operation::Recloser || study.rules != SwitchRules();
}

bool usesFlow(const NetworkSettings& settings) {
    return settings.flow != FlowSettings() || !settings.candidate_ties.empty() ||
           settings.defaults.line_conductor != Conductor() ||
           std::ranges::any_of(settings.line_types,
                               [](const auto& type) { return type.second.conductor != Conductor(); });
}

bool needsVersion2(const Network& network) {
    const NetworkSettings& settings = network.settings;
    return settings.stand_in || !settings.import_warnings.empty() || settings.planning != Planning() ||
           settings.view != SavedView() || settings.has_keys_of_version_2 || usesRisk(settings) ||
           !settings.crs.empty() || settings.calibration != Calibration() ||
           std::ranges::any_of(network.lines, [](const Line& line) { return !line.path.empty(); }) ||
           usesFlow(settings) || usesFieldsOf(2, network.nodes) || usesFieldsOf(2, network.lines) ||
           std::ranges::any_of(network.nodes, [](const Node& node) { return node.schematic.has_value(); });
}

bool needsVersion3(const NetworkSettings& settings) {
    const Planning& planning = settings.planning;
    const auto has_estimate = [](const auto& type) {
        return type.second.fitted_failure_rate_per_km || type.second.fitted_repair_h;
    };
    const auto is_of_version_3 = [](const Plan& plan) {
        return plan.pricing.counts_ties_as_capital || !plan.pricing.move_prices.empty() ||
               plan.pricing.offers(Operation::Fuse) || needsActions(plan);
    };
    // The last test finds what would read back from version 2 as something else.
    return !settings.sites.empty() || !settings.projects.empty() || hasOwnImportDiagnostics(settings) ||
           planning.catalogue != Catalogue() || !planning.studies.empty() || planning.shown != PlanChoice() ||
           std::ranges::any_of(settings.candidate_ties, &CandidateTie::hasCapitalOrLifetime) ||
           std::ranges::any_of(planning.plans, is_of_version_3) ||
           std::ranges::any_of(settings.calibration.unfitted_types, has_estimate) ||
           settings.calibration.unfitted_times || planningOfVersion2(settings) != planning;
}

}  // namespace

int versionAtGlance(std::string_view text) {
    constexpr std::string_view kKey = "\"version\"";
    const std::size_t key = text.find(kKey);
    const std::size_t value =
        key == std::string_view::npos ? key : text.find_first_not_of(": \t\r\n", key + kKey.size());
    const char digit = value == std::string_view::npos ? '1' : text[value];
    return digit == '2' || digit == '3' ? digit - '0' : 1;
}

int earliestVersionFor(const Network& network) {
    if (needsVersion3(network.settings) || usesFieldsOf(3, network.nodes)) {
        return 3;
    }
    return needsVersion2(network) ? 2 : 1;
}

std::optional<Network> withOwnKeysRenamed(const Network& network, int version) {
    bool is_any_in_the_way = false;
    forEachKeyList(network, version, [&](const UnknownKeys& keys, Names taken, std::string_view /*ending*/) {
        for (const UnknownKey& key : keys) {
            is_any_in_the_way |= std::ranges::count(taken, key.name) > 0;
        }
    });
    if (!is_any_in_the_way) {
        return std::nullopt;
    }
    Network renamed = network;
    forEachKeyList(renamed, version, renameOwnKeys);
    return renamed;
}

}  // namespace switchplan

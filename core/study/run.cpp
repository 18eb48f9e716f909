#include "core/study/run.h"

#include "core/network/saved_studies.h"
#include "core/study/assess/assess.h"
#include "core/study/prepare/programme_checks.h"
#include "core/study/search/plan_search.h"

namespace switchplan {

namespace {

bool hasRecloserBehindFuse(const Result& result) {
    const Tree& tree = *result.built->tree;
    return std::ranges::any_of(result.switches, [&](const Switch& added) {
        Place place = tree.placeBelow(added.position).value();
        while (added.type == Operation::Recloser && place.element > 0 &&
               tree[place].device != DeviceType::Fuse) {
            place.element = tree[place].parent;
        }
        return added.type == Operation::Recloser && place.element > 0;
    });
}

}  // namespace

ReadResult openNetwork(const std::filesystem::path& path, const ReadOptions& options,
                       const Control& control) {
    ReadResult result = readNetwork(path, options, control);
    if (!result.is_native) {
        result.network.settings.flow = Snapshot::ofImport(result.network)->network.settings.flow;
    }
    return result;
}

Result run(const Network& network, const Request& request, const Resources& resources) {
    return run(prepare(network, request, resources.control), resources);
}

Result run(const PreparedStudy& study, const Resources& resources, const OptimizeObserver& observer) {
    Request request = study.request;
    request.time_limit_s -= study.seconds;
    Optimization found = searchPlans({study.tree(), request, study.pricing, &study.network(), *study.projects,
                                      study.catalogue.max_fuse_load_kw},
                                     resources, observer);
    if (request.is_programme) {
        assessProgrammes(study, found);
    }
    Result result = resultAt(study, std::make_shared<const Optimization>(std::move(found)));
    // Only the search for programmes knows that rule, and it seldom binds.
    if (!request.is_programme && !request.is_released && !fieldThatNeedsCounts(request) &&
        hasRecloserBehindFuse(result)) {
        PreparedStudy ruled = study;
        ruled.request.is_programme = true;
        ruled.seconds = result.outcome.seconds;
        return run(ruled, resources, observer);
    }
    return result;
}

Result assess(const Network& network, const Request& request, const Plan& plan, const Details& details,
              const Resources& resources) {
    Result result = assess(prepare(network, request, resources.control), plan);
    addDetails(result, details, resources);
    return result;
}

Result runShown(const Network& network, const Resources& resources) {
    const ShownStudy shown = shownStudy(mainStudyOf(network.settings), network.settings.planning);
    const PreparedStudy study = prepare(network, shown.request, resources.control);
    return shown.plan ? assess(study, *shown.plan)
                      : resultAt(study, run(study, resources).search, shown.point);
}

}  // namespace switchplan

#include "core/reliability/same_pole.h"

namespace switchplan {
namespace {

/// Whether a cut above the element does the same as one above the next.
bool isLikeNext(const Feeder& feeder, ElementIndex e) {
    const Element& element = feeder.elements[e];
    return e > 0 && element.end > e + 1 && feeder.elements[e + 1].end == element.end &&
           element.load_kw + element.customers + element.failure.rate + element.failure.temporary_rate == 0 &&
           std::ranges::none_of(feeder.ties, [&](const TieEnd& tie) {
               return tie.element == e || tie.meets == e || tie.refuses(e) != tie.refuses(e + 1);
           });
}

}  // namespace

std::optional<Position> upgradeInPlaceOf(const Tree& tree, const Switch& added) {
    const std::optional<Place> place = tree.placeBelow(added.position);
    if (!place || tree[*place].device || tree.conditions().protection.hasFailingDevices()) {
        return std::nullopt;
    }
    const Feeder& feeder = tree.feeders()[place->feeder];
    for (const ElementIndex step : {1, -1}) {
        for (ElementIndex e = place->element; isLikeNext(feeder, std::min(e, e + step));) {
            e += step;
            if (tree.isAdmissible({place->feeder, e}, added.type, true)) {
                return feeder.elements[e].position;
            }
        }
    }
    return std::nullopt;
}

}  // namespace switchplan

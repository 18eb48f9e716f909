#pragma once

#include "core/search/exact/sites.h"
#include "core/search/exact/table_steps.h"

namespace switchplan::exact {

/// A subtree's tables. With a limit on reclosers in series, table r has the placements that are allowed if
/// the subtree may have r on one path. So a join takes the two tables of the same r, and the labels need not
/// know. Table 0 has no new recloser, and so is the one that a new fuse can stand above.
using Layers = std::vector<LabelTable>;

/// The steps of a sweep, for all layers of a subtree at once.
class LayerSteps {
public:
    LayerSteps(const Sites& sites, TableSteps& steps) : sites_(sites), steps_(steps) {}

    std::size_t layerCount() const {
        const FeederProblem& problem = sites_.problem();
        return problem.rules.max_in_series.value_or(problem.guards_fuses ? 1 : 0) + 1;
    }

    /// Gives each layer the one label of the site alone.
    void start(int site, Layers& layers) const;
    /// Takes the tables through the site's position, or through a whole chain that starts there. Returns the
    /// last site passed.
    int passUpFrom(int site, Layers& layers);
    /// Joins the tables that were last passed, those above `site`, to its parent's. `gathered` is, per term,
    /// the most that these hold so far.
    void join(int site, Layers& part, Layers& of_parent, std::span<const Amount> gathered,
              const LabelFilter& filter = {});
    /// What the rest of the feeder can add to tables below the site's position that hold at most so much.
    const Box& boxAround(int site, std::span<const Amount> gathered);
    /// The breaker closes the first zone, which leaves only the costs.
    static LabelTable closeHead(const LabelTable& table);

private:
    void describePassage(int site, Layout below);
    void chooseSources(int site, std::size_t layer, const Layers& layers);

    const Sites& sites_;
    TableSteps& steps_;
    Passage passage_;
    Box box_above_;
    Box box_around_;
};

}  // namespace switchplan::exact

#include "core/search/exact/layer_steps.h"

namespace switchplan::exact {

LabelTable LayerSteps::closeHead(const LabelTable& table) {
    const Layout layout = table.layout;
    LabelTable head{{.objectives = layout.objectives}, table.rows};
    head.makeRoomFor(table.size());
    for (std::size_t l = 0; l < table.size(); ++l) {
        const double* const label = table.label(l);
        double* const costs = head.numbers.data() + l * layout.objectives;
        std::copy_n(label, layout.objectives, costs);
        for (int t = 0; t < layout.terms; ++t) {
            costs[layout.objectiveOf(t)] += label[layout.exposureAt(t)] * label[layout.weightAt(t)];
        }
        head.traces[l] = table.traces[l];
    }
    for (LabelTable::Row& row : head.rows) {
        row.sifted = 0;
    }
    return head;
}

void LayerSteps::start(int site, Layers& layers) const {
    const Layout layout = sites_.layoutOf(site);
    for (LabelTable& table : layers) {
        table.resetToZero(layout);
        for (int t = 0; t < layout.terms; ++t) {
            const Amount& own = sites_.term(site, t).own;
            table.numbers[layout.exposureAt(t)] = own.exposure;
            std::fill_n(table.numbers.begin() + layout.weightAt(t), layout.classes, own.weight);
        }
    }
}

void LayerSteps::describePassage(int s, Layout below) {
    const Site& site = sites_[s];
    const Site& parent = sites_[site.parent];
    passage_.layout = sites_.layoutOf(site.parent);
    if (const FeederProblem& problem = sites_.problem(); problem.hasRisks()) {
        passage_.risks = std::span(problem.risks).subspan(problem.slotOf(s, 0), problem.terms);
        passage_.option_leaks = problem.option_leaks;
    }
    passage_.weights.clear();
    for (int t = 0; t < passage_.layout.terms; ++t) {
        int own_class = 0;
        for (int j = 0; j < parent.classes(); ++j) {
            const ElementIndex top = parent.topOfClass(j);
            while (own_class + 1 < site.classes() && site.topOfClass(own_class + 1) >= top) {
                ++own_class;
            }
            passage_.weights.push_back(
                {below.weightAt(t, own_class), holds(site.fixed_terms, t), sites_.reach(s, t) < top});
        }
    }
}

/// A recloser takes one of the r that the subtree may have, so its labels come from the layer below. A
/// new one must also leave enough for those that stand behind it.
void LayerSteps::chooseSources(int s, std::size_t layer, const Layers& layers) {
    const Site& site = sites_[s];
    const FeederProblem& problem = sites_.problem();
    const auto places = [&](const Choice& choice, Operation type) {
        return choice.option >= 0 && problem.options[choice.option].type == type;
    };
    if (static_cast<int>(layer) <= site.reclosers_below) {
        std::erase_if(passage_.choices,
                      [&](const Choice& choice) { return places(choice, Operation::Recloser); });
    }
    for (Choice& choice : passage_.choices) {
        if (layer > 0 && problem.guards_fuses && places(choice, Operation::Fuse)) {
            choice.source = &layers.front();
        } else if (layer > 0 && problem.rules.max_in_series &&
                   (site.has_recloser || places(choice, Operation::Recloser))) {
            choice.source = &layers[layer - 1];
        }
    }
}

int LayerSteps::passUpFrom(int site, Layers& layers) {
    // A chain ends with a full sift, which a short one does not repay.
    constexpr int kShortestChain = 16;
    if (const int length = chainLength(sites_, site); length >= kShortestChain) {
        const int top = site - length + 1;
        steps_.passChain(makeChain(sites_, site, length), layers.front(), sites_.boxAbove(top, box_above_));
        return top;
    }
    sites_.boxAbove(site, box_above_);
    describePassage(site, layers.front().layout);
    for (std::size_t layer = layers.size(); layer-- > 0;) {
        sites_.listChoices(site, passage_.choices);
        if (sites_.problem().rules.max_in_series || layers.size() > 1) {
            chooseSources(site, layer, layers);
        }
        steps_.pass(passage_, layers[layer], box_above_);
    }
    return site;
}

void LayerSteps::join(int site, Layers& part, Layers& of_parent, std::span<const Amount> gathered,
                      const LabelFilter& filter) {
    const int parent = sites_[site].parent;
    for (std::size_t layer = 0; layer < part.size(); ++layer) {
        // Needless labels multiply in a join, so it pays to drop them unless the other side has very few.
        constexpr std::size_t kVeryFew = 4;
        if (part[layer].size() > 1 && of_parent[layer].size() > kVeryFew) {
            steps_.sift(part[layer], box_above_);
        }
        if (of_parent[layer].size() > 1 && part[layer].size() > kVeryFew) {
            steps_.sift(of_parent[layer], boxAround(parent, gathered));
        }
    }
    for (int t = 0; t < sites_.problem().terms; ++t) {
        box_around_.most[t] = sites_.term(parent, t).whole - (gathered[t] + sites_.term(site, t).handed_up);
    }
    for (std::size_t layer = 0; layer < part.size(); ++layer) {
        steps_.join(part[layer], of_parent[layer], box_around_, filter);
    }
}

const Box& LayerSteps::boxAround(int site, std::span<const Amount> gathered) {
    for (int t = 0; t < sites_.problem().terms; ++t) {
        box_around_.most[t] = sites_.term(site, t).whole - gathered[t];
    }
    return box_around_;
}

}  // namespace switchplan::exact

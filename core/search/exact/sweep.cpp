#include "core/search/exact/sweep.h"

#include "core/search/exact/layer_steps.h"

namespace switchplan::exact {
namespace {

/// The sites from the head down to the current one whose children are partly joined.
class OpenSites {
public:
    struct Entry {
        int site = 0;
        Layers layers;
        /// Per term, the most that the site itself and the children joined so far can hold.
        std::vector<Amount> gathered;
    };

    OpenSites(MemoryClaim& memory, std::size_t layers, int terms)
        : memory_(memory), blank_{0, Layers(layers), std::vector<Amount>(terms)} {}

    bool isOnTop(int site) const { return depth_ > 0 && entries_[depth_ - 1].site == site; }
    Entry& top() { return entries_[depth_ - 1]; }

    /// The entry's tables are left from earlier use, for the sake of their memory.
    Entry& push(int site) {
        if (depth_ == entries_.size()) {
            // The list may have room for as many again, and each table starts with one label.
            memory_.add(2 * sizeof(Entry) + 2 * bytesOf(blank_.layers) + bytesOf(blank_.gathered));
            entries_.push_back(blank_);
        }
        entries_[depth_].site = site;
        return entries_[depth_++];
    }

    void pop() { --depth_; }

private:
    MemoryClaim& memory_;
    Entry blank_;
    std::vector<Entry> entries_;
    std::size_t depth_ = 0;
};

class Sweep {
public:
    Sweep(const Sites& sites, TableSteps& steps, MemoryClaim& memory, const SweepHooks& hooks)
        : sites_(sites),
          steps_(steps),
          hooks_(hooks),
          layer_steps_(sites, steps),
          layers_(layer_steps_.layerCount()),
          open_(memory, layers_.size(), sites.problem().terms) {}

    /// Sites are in depth-first order, so going backwards finishes each subtree before its parent.
    LabelTable run() && {
        for (int site = sites_.size() - 1; site > 0; --site) {
            takeTables(site);
            site = layer_steps_.passUpFrom(site, layers_);
            if (hooks_.after_pass) {
                hooks_.after_pass(sites_, site, layers_.front());
            }
            handToParent(site);
        }
        takeTables(0);
        return LayerSteps::closeHead(layers_.back());
    }

private:
    void takeTables(int site) {
        if (open_.isOnTop(site)) {
            std::swap(layers_, open_.top().layers);
            for (LabelTable& table : open_.top().layers) {
                steps_.recycle(table);
            }
            open_.pop();
        } else {
            layer_steps_.start(site, layers_);
        }
    }

    void handToParent(int site) {
        const int parent = sites_[site].parent;
        const int terms = sites_.problem().terms;
        if (!open_.isOnTop(parent)) {
            OpenSites::Entry& entry = open_.push(parent);
            layer_steps_.start(parent, entry.layers);
            for (int t = 0; t < terms; ++t) {
                entry.gathered[t] = sites_.term(parent, t).own;
            }
        }
        OpenSites::Entry& entry = open_.top();
        const bool is_last_child = site == parent + 1;
        const LabelFilter filter =
            is_last_child && hooks_.filter_below ? hooks_.filter_below(sites_, parent) : LabelFilter();
        layer_steps_.join(site, layers_, entry.layers, entry.gathered, filter);
        for (int t = 0; t < terms; ++t) {
            entry.gathered[t] = entry.gathered[t] + sites_.term(site, t).handed_up;
        }
    }

    const Sites& sites_;
    TableSteps& steps_;
    const SweepHooks& hooks_;
    LayerSteps layer_steps_;
    /// Of the site at hand.
    Layers layers_;
    OpenSites open_;
};

}  // namespace

LabelTable sweep(const Sites& sites, TableSteps& steps, MemoryClaim& memory, const SweepHooks& hooks) {
    return Sweep(sites, steps, memory, hooks).run();
}

}  // namespace switchplan::exact

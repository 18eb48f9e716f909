#include "core/search/exact/project_sweep.h"

#include <map>

#include "core/search/exact/feeder_solution.h"
#include "core/search/exact/layer_steps.h"

namespace switchplan::exact {
namespace {

class ProjectSweep {
public:
    ProjectSweep(const Sites& sites, TableSteps& steps, MemoryClaim& memory)
        : sites_(sites),
          problem_(sites.problem()),
          steps_(steps),
          layer_steps_(sites, steps),
          memory_(memory),
          stretches_at_(problem_.sites.size()),
          stretches_of_(problem_.project_penalties.size()),
          is_taken_(problem_.stretches.size()) {
        for (std::size_t s = 0; s < problem_.stretches.size(); ++s) {
            stretches_at_[problem_.stretches[s].site].push_back(s);
            for (const int project : problem_.stretches[s].projects) {
                stretches_of_[project].push_back(s);
            }
        }
    }

    LabelTable run() && {
        for (int site = sites_.size() - 1; site > 0; --site) {
            Part part = finish(site);
            for (Variant& variant : part.variants) {
                layer_steps_.passUpFrom(site, variant.layers);
            }
            Part& parent = partOf(sites_[site].parent);
            join(part, parent);
            takeStretchesOfOpenProjects(parent);
        }
        return LayerSteps::closeHead(finish(0).variants.front().layers.back());
    }

private:
    struct Variant {
        /// Those of the open projects that are done, in rising order.
        std::vector<int> chosen;
        Layers layers;
    };
    /// A site with some of its stretches and children.
    struct Part {
        int site = 0;
        /// The projects of which it has some stretches but not all, with how many.
        std::map<int, std::size_t> open;
        std::vector<Variant> variants;
        std::vector<Amount> gathered;
    };

    static bool has(const Variant& variant, int project) {
        return std::ranges::binary_search(variant.chosen, project);
    }

    static Layers copyOf(const Layers& layers) {
        Layers copy(layers.size());
        std::ranges::transform(layers, copy.begin(), &LabelTable::trimmed);
        return copy;
    }

    Part& partOf(int site) {
        if (parts_.empty() || parts_.back().site != site) {
            Part& part = parts_.emplace_back(Part{site});
            layer_steps_.start(
                site, part.variants.emplace_back(Variant{{}, Layers(layer_steps_.layerCount())}).layers);
            for (int t = 0; t < problem_.terms; ++t) {
                part.gathered.push_back(sites_.term(site, t).own);
            }
        }
        return parts_.back();
    }

    Part finish(int site) {
        Part part = std::move(partOf(site));
        parts_.pop_back();
        for (const std::size_t stretch : stretches_at_[site]) {
            if (!is_taken_[stretch]) {
                take(stretch, part);
                takeStretchesOfOpenProjects(part);
            }
        }
        return part;
    }

    /// These go first, so that few projects are open at once.
    void takeStretchesOfOpenProjects(Part& part) {
        for (auto entry = part.open.begin(); entry != part.open.end();) {
            const std::vector<std::size_t>& stretches = stretches_of_[entry->first];
            const auto next = std::ranges::find_if(stretches, [&](std::size_t stretch) {
                return !is_taken_[stretch] && problem_.stretches[stretch].site == part.site;
            });
            if (next == stretches.end()) {
                ++entry;
            } else {
                take(*next, part);
                entry = part.open.begin();
            }
        }
    }

    /// Way 0 leaves the lines as they stand, and the others are those of the stretch's projects.
    void addExposure(const FeederProblem::Stretch& stretch, std::size_t way, Layers& layers) const {
        for (LabelTable& table : layers) {
            for (std::size_t l = 0; l < table.size(); ++l) {
                for (int t = 0; t < problem_.terms; ++t) {
                    table.numbers[l * table.layout.width() + table.layout.exposureAt(t)] +=
                        stretch.exposures[way * problem_.terms + t];
                }
            }
        }
    }

    void take(std::size_t index, Part& part) {
        const FeederProblem::Stretch& stretch = problem_.stretches[index];
        const std::vector<int>& projects = stretch.projects;
        is_taken_[index] = true;
        for (Variant& variant : std::exchange(part.variants, {})) {
            const auto is_chosen = [&](int project) { return has(variant, project); };
            const auto count = std::ranges::count_if(projects, is_chosen);
            for (std::size_t p = 0; p < projects.size() && count == 0; ++p) {
                if (!part.open.contains(projects[p])) {
                    Variant& with =
                        part.variants.emplace_back(Variant{variant.chosen, copyOf(variant.layers)});
                    with.chosen.insert(std::ranges::upper_bound(with.chosen, projects[p]), projects[p]);
                    addExposure(stretch, p + 1, with.layers);
                }
            }
            if (count <= 1) {
                addExposure(stretch,
                            count == 0 ? 0 : std::ranges::find_if(projects, is_chosen) - projects.begin() + 1,
                            variant.layers);
                part.variants.push_back(std::move(variant));
            }
        }
        for (int t = 0; t < problem_.terms; ++t) {
            part.gathered[t].exposure += sites_.mostExposureOf(stretch, t);
        }
        for (const int project : projects) {
            ++part.open[project];
        }
        closeWholeProjects(part);
    }

    void join(Part& child, Part& parent) {
        const bool is_alone = child.variants.size() == 1 && parent.variants.size() == 1;
        for (Variant& own : std::exchange(parent.variants, {})) {
            for (Variant& other : child.variants) {
                const bool agrees = std::ranges::all_of(child.open, [&](const auto& entry) {
                    return !parent.open.contains(entry.first) ||
                           has(own, entry.first) == has(other, entry.first);
                });
                if (!agrees) {
                    continue;
                }
                Variant& both = parent.variants.emplace_back();
                std::ranges::set_union(own.chosen, other.chosen, std::back_inserter(both.chosen));
                both.layers = is_alone ? std::exchange(own.layers, {}) : copyOf(own.layers);
                Layers part = is_alone ? std::exchange(other.layers, {}) : copyOf(other.layers);
                layer_steps_.join(child.site, part, both.layers, parent.gathered);
            }
        }
        for (int t = 0; t < problem_.terms; ++t) {
            parent.gathered[t] = parent.gathered[t] + sites_.term(child.site, t).handed_up;
        }
        for (const auto& [project, stretches] : child.open) {
            parent.open[project] += stretches;
        }
        closeWholeProjects(parent);
    }

    void closeWholeProjects(Part& part) {
        std::size_t bytes = 0;
        for (const Variant& variant : part.variants) {
            bytes += variant.layers.size() * (sizeof(LabelTable) + variant.layers.back().bytes());
        }
        memory_.add(bytes - std::min(bytes, most_bytes_));
        most_bytes_ = std::max(bytes, most_bytes_);
        for (auto entry = part.open.begin(); entry != part.open.end();) {
            if (entry->second == stretches_of_[entry->first].size()) {
                close(entry->first, part);
                entry = part.open.erase(entry);
            } else {
                ++entry;
            }
        }
    }

    void close(int project, Part& part) {
        const Box& box = layer_steps_.boxAround(part.site, part.gathered);
        for (const Variant& with : part.variants) {
            std::vector<int> others = with.chosen;
            if (std::erase(others, project) == 0) {
                continue;
            }
            Layers& without = std::ranges::find(part.variants, others, &Variant::chosen)->layers;
            for (std::size_t layer = 0; layer < without.size(); ++layer) {
                steps_.unite(without[layer], with.layers[layer], problem_.project_penalties[project],
                             traceOfProject(project), box);
            }
        }
        std::erase_if(part.variants, [&](const Variant& variant) { return has(variant, project); });
    }

    const Sites& sites_;
    const FeederProblem& problem_;
    TableSteps& steps_;
    LayerSteps layer_steps_;
    MemoryClaim& memory_;
    std::size_t most_bytes_ = 0;
    /// By site, and by project.
    std::vector<std::vector<std::size_t>> stretches_at_;
    std::vector<std::vector<std::size_t>> stretches_of_;
    std::vector<bool> is_taken_;
    /// From the head down to the current site.
    std::vector<Part> parts_;
};

}  // namespace

LabelTable sweepWithProjects(const Sites& sites, TableSteps& steps, MemoryClaim& memory) {
    return ProjectSweep(sites, steps, memory).run();
}

}  // namespace switchplan::exact

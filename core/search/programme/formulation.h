#pragma once

#include "core/search/programme/master.h"

namespace switchplan::programme {

/// The feeders' models for all years, with all items on offer or only some.
class Models {
public:
    /// `only` must be in rising order. The offer and the meter must outlive the object.
    Models(const Offer& offer, MemoryMeter& meter, const std::vector<ItemId>* only = nullptr);

    const Offer& offer() const { return offer_; }
    const std::shared_ptr<const FeederModel>& of(std::uint32_t feeder, std::size_t year) const {
        return models_[feeder][std::min(year, models_[feeder].size() - 1)];
    }

private:
    const Offer& offer_;
    std::vector<std::vector<std::shared_ptr<const FeederModel>>> models_;
};

/// A request's limit on one feeder, one node or the system.
struct Cap {
    /// Its place among the request's limits, and the id of the feeder or node.
    std::size_t limit = 0;
    std::string subject;
    double most = 0;
    std::size_t first_year = 0;
    /// The figure is this, plus what no work can change in each year.
    Summand summand;
    std::vector<double> fixed;
    double unit = 1;

    /// The highest figure in the years in which it holds.
    double figureOf(const Master& master, const Schedule& schedule) const;
};

/// Writes a request as a master problem. Years are counted from 0.
class Formulation {
public:
    /// The request may differ from the offer's in its goal and its budgets, and may lack its limits.
    Formulation(const Models& models, Request request);

    /// They may be changed before a master problem is made.
    std::vector<Cap> caps;

    Master whole(const Models& models) const;
    /// One year alone, which keeps the work done before.
    Master oneYear(const Models& models, std::size_t year, const std::vector<ItemId>& done) const;
    /// The least sum of the shares by which the caps are exceeded, within the budgets.
    Master nearestMiss(const Models& models) const;

private:
    struct Years {
        std::size_t first = 0;
        std::size_t end = 0;
    };

    Master begin(const Models& models, Years years, bool has_hard_caps) const;
    void addCaps(std::size_t number, const Models& models);
    void setObjective(Master& master) const;
    void addBudgets(Years years, double spent_before, Master& master) const;
    void addCounts(Years years, Master& master) const;
    void addLinks(Years years, Master& master) const;
    void addWishes(Years years, Master& master) const;
    double weightOfIndex() const;

    const Offer& offer_;
    Request request_;
    std::vector<double> year_weights_;
    /// The sum behind the index with no work done.
    double sum_before_ = 0;
};

}  // namespace switchplan::programme

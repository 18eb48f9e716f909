#pragma once

#include <functional>

#include "core/search/programme/linear_programme.h"
#include "core/search/programme/master.h"

namespace switchplan::programme {

/// What a branch needs to know of the search around it.
class Incumbent {
public:
    virtual ~Incumbent() = default;

    /// A branch whose bound reaches this holds nothing better than what is known.
    virtual double cutoff() const = 0;
    virtual void offer(const Schedule& schedule) = 0;

    /// A typical size of the objective. The first relaxation sets it.
    double scale = 0;
    /// Of pricing so far. It measures the work done, and unlike time is the same in every run.
    std::size_t rounds = 0;
};

/// Column generation in one branch. A linear programme blends the known columns and sets the duals, and each
/// block answers with its best column at those prices. The answers add up to a bound.
///
/// Two things keep the duals from swinging. Prices lie between the programme's duals and the best so
/// far. And each row may be broken at a cost a little above its best dual, which rises until no row is.
class Relaxation {
public:
    /// It keeps the branch's bound, duals and ties up to date.
    Relaxation(const Master& master, Branch& branch, Incumbent& incumbent, const Means& means);

    /// False if the branch holds nothing better than the incumbent. It may be called again after rows are
    /// added.
    bool solve();
    Blend blend() const;
    /// Leaves the branch the columns and the added rows that its parts are likely to need.
    void handDown();

private:
    struct Known {
        ColumnPtr column;
        double cost = 0;
        std::size_t index = 0;
    };
    /// Of one round of pricing: the sum of the best columns found, and the bound.
    struct Round {
        double estimate = 0;
        double bound = 0;
        bool improves = false;
    };

    Prices pricesOf(std::size_t block, std::span<const double> duals, bool with_objective = true) const;
    std::vector<Priced> priceAll(std::span<const double> duals, int effort, bool with_objective = true);
    double chargeOfRows(std::span<const double> duals) const;
    bool findFirstColumns();
    void chooseScale();
    double firstStepOf(const Row& row) const;
    void makeProgramme();
    void enterNewRows();
    void solveProgramme();
    void enter(std::size_t block, Known& known);
    /// True if the column is new, and would improve the programme's solution.
    bool add(std::size_t block, const ColumnPtr& column);
    Round take(const std::vector<Priced>& priced, std::span<const double> duals);
    std::vector<double> programmeDuals() const;
    double programmeValue() const;
    double costOfBrokenRows() const;
    bool isBroken(std::size_t row) const;
    /// False if it is proven that no blend keeps the rows.
    bool raiseCosts(std::span<const double> duals, int effort);
    /// The duals then swing more, and the last bit of a bound takes longer.
    bool hasManyRows() const { return branch_.rows.size() > 20; }
    double slack() const;
    bool converge(int effort, bool is_one_round);

    const Master& master_;
    Branch& branch_;
    Incumbent& incumbent_;
    const Means& means_;
    /// By block, where the branch's fixings change the objective.
    std::vector<std::optional<Prices>> fixed_;
    std::vector<std::vector<Known>> known_;
    /// Its first rows are the blocks', whose shares add up to 1.
    std::optional<LinearProgramme> programme_;
    /// By row: the column that breaks it, and by how much that costs more than the row's best dual.
    std::vector<std::size_t> breakers_;
    std::vector<double> steps_;
    /// The column of each excess that some row has.
    std::map<std::size_t, std::size_t> excesses_;
    int raises_ = 0;
    /// The estimate at the branch's duals.
    double best_estimate_ = -kInfinity;
    bool has_improved_ = false;
};

}  // namespace switchplan::programme

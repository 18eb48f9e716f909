#pragma once

#include <span>

#include "core/base/control.h"
#include "core/search/exact/row_builder.h"
#include "core/search/exact/sites.h"

namespace switchplan::exact {

/// One way to treat a position: leave it as it is, or put a switch there.
struct Choice {
    Mask cut_terms = 0;
    std::int64_t units = 0;
    double penalty = 0;
    Trace trace = Trace::Empty;
};

/// How a subtree's labels pass the position above it.
struct Passage {
    /// The layout above the position.
    Layout layout;
    std::vector<Choice> choices;
    /// For each W of that layout, term by term.
    struct Weight {
        /// Where the label below holds it.
        int source = 0;
        /// The parent has counted it already.
        bool is_dropped = false;
        bool is_back_fed = false;
    };
    std::vector<Weight> weights;
};

/// The two steps of the dynamic programme. Each keeps only the labels that can still be part of an optimum.
class TableSteps {
public:
    /// New traces go into `traces`, whose growth is charged to `traces_memory`.
    TableSteps(Allowance allowance, Traces& traces, MemoryClaim& traces_memory, MemoryMeter& meter,
               const Control& control);

    /// Replaces `table` by all sums of a label of `part` and one of `table`. The part's items come first in
    /// the traces.
    void join(const LabelTable& part, LabelTable& table, const Box& box);
    /// Replaces `table` by its labels as they arrive above the position, with each choice there.
    void pass(const Passage& passage, LabelTable& table, const Box& box);

private:
    template <int kTerms>
    void joinAs(Shape<kTerms> shape, const LabelTable& few_rows, const LabelTable& many_rows,
                bool few_come_first, const Box& box);
    template <int kTerms>
    void passAs(Shape<kTerms> shape, const Passage& passage, const LabelTable& table, const Box& box);
    template <typename UnitsOf, typename Offer, typename Finish>
    void forEachSum(std::size_t count, UnitsOf units_of, const LabelTable& table, Offer offer, Finish finish);
    void adoptResult(LabelTable& table);
    void checkResources();

    Allowance allowance_;
    Traces& traces_;
    MemoryClaim& traces_memory_;
    MemoryClaim tables_memory_;
    MemoryClaim scratch_memory_;
    const Control& control_;
    RowScratch scratch_;
    LabelTable result_;
    /// The part of result_ that is charged to tables_memory_.
    std::size_t result_bytes_ = 0;
    std::vector<std::size_t> cursors_;
};

}  // namespace switchplan::exact

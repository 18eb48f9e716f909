#pragma once

#include "core/search/exact/allowance.h"
#include "core/search/exact/chain.h"
#include "core/search/exact/passage.h"
#include "core/search/exact/row_builder.h"
#include "core/search/exact/sum_merger.h"
#include "core/search/memory_meter.h"

namespace switchplan::exact {

/// The steps of the dynamic programme. They keep every label that can still be part of an optimum. Each takes
/// the box of its result.
class TableSteps {
public:
    /// New traces go into `traces`. They are charged to the meter for as long as the object lives.
    TableSteps(const Allowance& allowance, Traces& traces, MemoryMeter& meter, const Control& control);

    /// Replaces `table` by all sums of a label of `part` and one of `table`, and uses the part up. The part's
    /// items come first in the traces. The box must start at zero. The filter is asked before the dear tests.
    void join(LabelTable& part, LabelTable& table, const Box& box, const LabelFilter& filter = {});
    /// Replaces `table` by its labels as they arrive above the position, with each choice there.
    void pass(const Passage& passage, LabelTable& table, const Box& box);
    /// The same for all positions of a chain at once.
    void passChain(const Chain& chain, LabelTable& table, const Box& box);
    /// Adds the labels of `other`, each with this penalty and trace. Both tables must have one row.
    void unite(LabelTable& table, const LabelTable& other, double penalty, Trace trace, const Box& box);
    /// Drops the needless labels that pass() has carried along.
    void sift(LabelTable& table, const Box& box);
    /// Takes over the memory of a table that is used up, if it is large.
    void recycle(LabelTable& table);

private:
    template <typename Shape>
    class Join;
    template <typename Shape>
    class ChainPass;

    /// A row of each of the two tables in a join.
    struct RowPair {
        /// No sum of their labels costs less.
        double floor = 0;
        std::uint32_t few = 0;
        std::uint32_t many = 0;
    };

    void prepareResult(std::size_t expected_labels);
    void adoptResult(LabelTable& table);
    void checkResources();

    std::int64_t most_units_;
    MemoryMeter& meter_;
    MemoryClaim traces_memory_;
    MemoryClaim tables_memory_;
    MemoryClaim scratch_memory_;
    RowContext context_;
    SumMerger merger_;
    std::vector<double> floors_;
    std::vector<RowPair> pairs_;
    /// Large, idle tables. Without them, memory would be left behind in small tables while large ones grow
    /// anew.
    std::vector<LabelTable> spares_;
    LabelTable result_;
    /// The part of result_ that is charged to tables_memory_.
    std::size_t result_bytes_ = 0;
};

}  // namespace switchplan::exact

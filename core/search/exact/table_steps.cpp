#include "core/search/exact/table_steps.h"

namespace switchplan::exact {
namespace {

void addToAll(const double* label, LabelTable& table) {
    withShape(table.layout, [&](auto shape) {
        const int width = shape.layout().width();
        for (std::size_t at = 0; at < table.numbers.size(); at += width) {
            for (int i = 0; i < width; ++i) {
                table.numbers[at + i] += label[i];
            }
        }
    });
}

bool isOnlyTheEmptyPlacement(const LabelTable& table) {
    return table.size() == 1 && table.traces.front() == Trace::Empty;
}

}  // namespace

TableSteps::TableSteps(Allowance allowance, Traces& traces, MemoryClaim& traces_memory, MemoryMeter& meter,
                       const Control& control)
    : allowance_(allowance),
      traces_(traces),
      traces_memory_(traces_memory),
      tables_memory_(meter),
      scratch_memory_(meter),
      control_(control) {}

void TableSteps::join(const LabelTable& part, LabelTable& table, const Box& box) {
    if (isOnlyTheEmptyPlacement(part)) {
        addToAll(part.label(0), table);
        return;
    }
    withShape(table.layout, [&](auto shape) {
        if (part.rows.size() <= table.rows.size()) {
            joinAs(shape, part, table, true, box);
        } else {
            joinAs(shape, table, part, false, box);
        }
    });
    adoptResult(table);
}

void TableSteps::pass(const Passage& passage, LabelTable& table, const Box& box) {
    withShape(passage.layout, [&](auto shape) { passAs(shape, passage, table, box); });
    adoptResult(table);
}

/// Visits the pairs of one of `count` items and a row of the table by rising sum of what they spend, as a
/// merge of sorted lists does, so that a budget with few reachable sums costs no more than a count of
/// switches.
template <typename UnitsOf, typename Offer, typename Finish>
void TableSteps::forEachSum(std::size_t count, UnitsOf units_of, const LabelTable& table, Offer offer,
                            Finish finish) {
    cursors_.assign(count, 0);
    for (std::int64_t spent = 0; spent <= allowance_.units;) {
        std::int64_t next = allowance_.units + 1;
        for (std::size_t i = 0; i < count; ++i) {
            std::size_t& cursor = cursors_[i];
            if (cursor < table.rows.size() && units_of(i) + table.rows[cursor].spent == spent) {
                offer(i, table.rows[cursor++]);
            }
            if (cursor < table.rows.size()) {
                next = std::min(next, units_of(i) + table.rows[cursor].spent);
            }
        }
        finish(spent);
        checkResources();
        spent = next;
    }
}

template <int kTerms>
void TableSteps::joinAs(Shape<kTerms> shape, const LabelTable& few_rows, const LabelTable& many_rows,
                        bool few_come_first, const Box& box) {
    RowBuilder builder(shape, box, allowance_.toll, scratch_, result_);
    const std::size_t width = shape.layout().width();
    const auto offer = [&](std::size_t row, const LabelTable::Row& other) {
        for (std::size_t a = few_rows.rows[row].begin; a < few_rows.rows[row].end; ++a) {
            builder.reserve(other.end - other.begin);
            for (std::size_t b = other.begin; b < other.end; ++b) {
                double* const sum = builder.next();
                for (std::size_t i = 0; i < width; ++i) {
                    sum[i] = few_rows.numbers[a * width + i] + many_rows.numbers[b * width + i];
                }
                const Trace one = few_rows.traces[a];
                const Trace two = many_rows.traces[b];
                builder.offer(few_come_first ? one : two, few_come_first ? two : one);
            }
        }
    };
    forEachSum(
        few_rows.rows.size(), [&](std::size_t row) { return few_rows.rows[row].spent; }, many_rows, offer,
        [&](std::int64_t spent) { builder.finishRow(spent, traces_, control_); });
}

template <int kTerms>
void TableSteps::passAs(Shape<kTerms> shape, const Passage& passage, const LabelTable& table,
                        const Box& box) {
    RowBuilder builder(shape, box, allowance_.toll, scratch_, result_);
    const Layout below = table.layout;
    const auto offer = [&](std::size_t c, const LabelTable::Row& row) {
        const Layout above = shape.layout();
        const Choice& choice = passage.choices[c];
        builder.reserve(row.end - row.begin);
        for (std::size_t l = row.begin; l < row.end; ++l) {
            const double* const label = table.label(l);
            double* const passed = builder.next();
            std::copy_n(label, above.objectives, passed);
            passed[0] += choice.penalty;
            for (int t = 0; t < above.terms; ++t) {
                const bool is_cut = holds(choice.cut_terms, t);
                const double exposure = label[below.exposureAt(t)];
                passed[above.objectiveOf(t)] += is_cut ? exposure * label[below.weightAt(t)] : 0;
                passed[above.exposureAt(t)] = is_cut ? 0 : exposure;
                for (int j = 0; j < above.classes; ++j) {
                    const Passage::Weight& weight = passage.weights[t * above.classes + j];
                    passed[above.weightAt(t, j)] =
                        weight.is_dropped || (is_cut && weight.is_back_fed) ? 0 : label[weight.source];
                }
            }
            builder.offer(choice.trace, table.traces[l]);
        }
    };
    forEachSum(
        passage.choices.size(), [&](std::size_t c) { return passage.choices[c].units; }, table, offer,
        [&](std::int64_t spent) { builder.finishRow(spent, traces_, control_); });
}

void TableSteps::adoptResult(LabelTable& table) {
    std::swap(table, result_);
    result_bytes_ = result_.bytes();
}

void TableSteps::checkResources() {
    control_.throwIfStopped();
    traces_memory_.raiseTo(traces_.bytes());
    scratch_memory_.raiseTo(scratch_.bytes());
    if (result_.bytes() > result_bytes_) {
        tables_memory_.add(result_.bytes() - std::exchange(result_bytes_, result_.bytes()));
    }
    if (traces_.isNearlyFull()) {
        traces_memory_.refuse();
    }
}

}  // namespace switchplan::exact

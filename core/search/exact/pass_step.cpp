#include <algorithm>

#include "core/search/exact/table_steps.h"

/// Takes a subtree's labels past the position above it, once for each choice there. The symbols c, T, W and D
/// are those of labels.h; docs/algorithms.md derives the steps.
namespace switchplan::exact {
namespace {

/// Makes the rows above one position from the rows below it.
template <typename Shape>
class Pass {
public:
    Pass(Shape shape, const Passage& passage, Layout below, RowBuilder<Shape>& builder)
        : shape_(shape),
          passage_(passage),
          builder_(builder),
          passed_(shape.makeNumbers()),
          keeps_classes_(below.classes == shape.layout().classes),
          cut_clears_weights_(std::ranges::all_of(passage.weights, [](const Passage::Weight& weight) {
              return weight.is_dropped || weight.is_back_fed;
          })) {}

    void addRow(std::size_t choice_index, const LabelTable& table, const LabelTable::Row row) {
        const Layout above = shape_.layout();
        const Choice& choice = passage_.choices[choice_index];
        builder_.reserve(row.size());
        const bool cuts_nothing = choice_index == 0 && choice.cut_terms == 0;
        const bool cuts_every_term = choice.cut_terms + 1 == 1U << above.terms;
        if (cuts_nothing && keeps_classes_ && above.offsets == 0) {
            // The row passes whole, and stays as sifted as it was.
            builder_.carry(table, row,
                           [&](const double* label, double* to) { passLabel({}, above, label, to); });
        } else if (!passage_.risks.empty()) {
            for (std::uint32_t l = row.begin; l < row.end; ++l) {
                passWithRisks(choice, table.layout, table.label(l), passed_.data());
                builder_.offer(passed_, choice.trace, table.traces[l]);
            }
        } else if (above.objectives == 1 && cut_clears_weights_ && cuts_every_term) {
            // Nothing stays open, so only the cost tells the labels apart.
            const std::uint32_t l = cheapestWhenClosed(shape_, table, row).label;
            passLabel(choice, table.layout, table.label(l), builder_.append(choice.trace, table.traces[l]));
        } else {
            for (std::uint32_t l = row.begin; l < row.end; ++l) {
                passLabel(choice, table.layout, table.label(l), passed_.data());
                builder_.offer(passed_, choice.trace, table.traces[l]);
            }
        }
    }

private:
    /// A sure cut closes the open zone: T × W goes into c, and T starts again from 0. W passes on, as a fault
    /// above leaves it dark too, unless a tie feeds it.
    [[gnu::always_inline]] void passLabel(const Choice& choice, Layout below, const double* label,
                                          double* passed) const {
        const Layout above = shape_.layout();
        // With one objective the second entry is not used, and reading it needs no branch.
        std::array<double, kMostObjectives> costs{label[0] + choice.penalty, label[above.objectives - 1]};
        for (int t = 0; t < above.terms; ++t) {
            const bool is_cut = holds(choice.cut_terms, t);
            const double exposure = label[below.exposureAt(t)];
            costs[above.objectiveOf(t)] += is_cut ? exposure * label[below.weightAt(t)] : 0;
            passed[above.exposureAt(t)] = is_cut ? 0 : exposure;
            for (int j = 0; j < above.classes; ++j) {
                const Passage::Weight& weight = passage_.weights[t * above.classes + j];
                passed[above.weightAt(t, j)] =
                    weight.is_dropped || (is_cut && weight.is_back_fed) ? 0 : label[weight.source];
            }
        }
        for (int objective = 0; objective < above.objectives; ++objective) {
            passed[objective] = costs[objective];
        }
    }

    /// The probability that the position does not cut: that of the device which stands, or of the new switch.
    double leakOf(const Choice& choice, int term) const {
        if (!holds(choice.cut_terms, term)) {
            return 1;
        }
        return choice.option < 0 ? passage_.risks[term].leak
                                 : passage_.option_leaks[choice.option * shape_.layout().terms + term];
    }

    /// The cut closes the zone if it works, and else leaves it open.
    [[gnu::always_inline]] void passWithRisks(const Choice& choice, Layout below, const double* label,
                                              double* passed) const {
        const Layout above = shape_.layout();
        std::array<double, kMostObjectives> costs{label[0] + choice.penalty, label[above.objectives - 1]};
        for (int t = 0; t < above.terms; ++t) {
            const FeederProblem::Risk& risk = passage_.risks[t];
            const double leak = leakOf(choice, t);
            const double exposure = label[below.exposureAt(t)];
            passed[above.exposureAt(t)] = leak * exposure;
            double first_offset = 0;
            for (int j = 0; j < above.classes; ++j) {
                const Passage::Weight& how = passage_.weights[t * above.classes + j];
                const int own_class = how.source - below.weightAt(t);
                // A working cut lets a tie take the weight behind it, but for what a failed transfer strands.
                const double spared = how.is_back_fed ? (1 - leak) * (label[how.source] - risk.stranded) : 0;
                // A fault that leaks through shows that the cut has failed, so it spares nothing. The new T ×
                // W lacks that part, and D makes up for it.
                const double offset_below = own_class > 0 ? label[below.offsetAt(t, own_class)] : 0;
                const double offset = leak * (exposure * spared + offset_below);
                passed[above.weightAt(t, j)] = how.is_dropped ? 0 : label[how.source] - spared;
                // Class 0 has no D: its offset goes into c, and the others are counted from it.
                if (j == 0) {
                    first_offset = offset;
                } else {
                    passed[above.offsetAt(t, j)] = offset - first_offset;
                }
            }
            const double dark_if_closed = (1 - leak) * label[below.weightAt(t)];
            costs[above.objectiveOf(t)] +=
                exposure * (dark_if_closed + (choice.can_blow ? risk.charge : 0)) + first_offset;
        }
        for (int objective = 0; objective < above.objectives; ++objective) {
            passed[objective] = costs[objective];
        }
    }

    Shape shape_;
    const Passage& passage_;
    RowBuilder<Shape>& builder_;
    typename Shape::Numbers passed_;
    /// The ring classes above the position are those below it.
    bool keeps_classes_;
    /// No W is left after a cut.
    bool cut_clears_weights_;
};

}  // namespace

void TableSteps::pass(const Passage& passage, LabelTable& table, const Box& box) {
    prepareResult(table.size() + table.rows.size());
    withShape(passage.layout, [&](auto shape) {
        RowBuilder builder(shape, box, context_, result_);
        Pass pass(shape, passage, table.layout, builder);
        const std::vector<Choice>& choices = passage.choices;
        const auto source_of = [&](std::size_t choice) -> const LabelTable& {
            return choices[choice].source != nullptr ? *choices[choice].source : table;
        };
        const auto units_of = [&](std::size_t choice) { return choices[choice].units; };
        const auto visit = [&](std::size_t choice, std::size_t row) {
            pass.addRow(choice, source_of(choice), source_of(choice).rows[row]);
        };
        const auto finish = [&](std::int64_t spent) { builder.finishRow(spent); };
        // Rows are visited by what they spend with their choice, so each new row is finished in one go.
        if (std::ranges::all_of(choices, [](const Choice& choice) { return choice.source == nullptr; })) {
            merger_.run(choices.size(), units_of, table.rows, visit, finish);
        } else {
            merger_.merge(
                choices.size(),
                units_of, [&](std::size_t choice) -> const auto& { return source_of(choice).rows; }, visit,
                finish);
        }
    });
    adoptResult(table);
}

void TableSteps::unite(LabelTable& table, const LabelTable& other, double penalty, Trace trace,
                       const Box& box) {
    prepareResult(table.size() + other.size());
    withShape(table.layout, [&](auto shape) {
        RowBuilder builder(shape, box, context_, result_);
        builder.reserve(table.size() + other.size());
        auto label = shape.makeNumbers();
        const auto offer_all = [&](const LabelTable& source, double added, Trace first) {
            builder.descendFrom(source.rows.front());
            for (std::size_t l = 0; l < source.size(); ++l) {
                std::copy_n(source.label(l), shape.layout().width(), label.begin());
                label[0] += added;
                builder.offer(label, first, source.traces[l]);
            }
        };
        offer_all(table, 0, Trace::Empty);
        offer_all(other, penalty, trace);
        builder.finishRow(0);
    });
    adoptResult(table);
}

void TableSteps::sift(LabelTable& table, const Box& box) {
    prepareResult(table.size());
    withShape(table.layout, [&](auto shape) {
        RowBuilder builder(shape, box, context_, result_);
        builder.reserve(table.size());
        for (LabelTable::Row row : table.rows) {
            row.sifted = row.size() == row.sifted ? row.sifted : 0;
            builder.carry(table, row, [&](const double* label, double* to) {
                std::copy_n(label, shape.layout().width(), to);
            });
            builder.finishRow(row.spent);
        }
    });
    adoptResult(table);
}

}  // namespace switchplan::exact

#include <algorithm>

#include "core/search/exact/table_steps.h"

namespace switchplan::exact {
namespace {

/// Makes the rows above one position from the rows below it.
template <typename Shape>
class Pass {
public:
    Pass(Shape shape, const Passage& passage, const LabelTable& table, RowBuilder<Shape>& builder)
        : shape_(shape),
          passage_(passage),
          table_(table),
          builder_(builder),
          passed_(shape.makeNumbers()),
          keeps_classes_(table.layout.classes == shape.layout().classes),
          cut_clears_weights_(std::ranges::all_of(passage.weights, [](const Passage::Weight& weight) {
              return weight.is_dropped || weight.is_back_fed;
          })) {}

    void addRow(std::size_t choice_index, const LabelTable::Row row) {
        const Layout above = shape_.layout();
        const Choice& choice = passage_.choices[choice_index];
        builder_.reserve(row.size());
        if (choice_index == 0 && choice.cut_terms == 0 && keeps_classes_) {
            builder_.carry(table_, row,
                           [&](const double* label, double* to) { passLabel({}, above, label, to); });
        } else if (above.objectives == 1 && cut_clears_weights_ && choice.cut_terms + 1 == 1 << above.terms) {
            // Nothing stays open, so only the cost tells the labels apart.
            const std::uint32_t l = cheapestWhenClosed(shape_, table_, row).label;
            passLabel(choice, table_.layout, table_.label(l),
                      builder_.append(choice.trace, table_.traces[l]));
        } else {
            for (std::uint32_t l = row.begin; l < row.end; ++l) {
                passLabel(choice, table_.layout, table_.label(l), passed_.data());
                builder_.offer(passed_, choice.trace, table_.traces[l]);
            }
        }
    }

private:
    [[gnu::always_inline]] void passLabel(const Choice& choice, Layout below, const double* label,
                                          double* passed) const {
        const Layout above = shape_.layout();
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

    Shape shape_;
    const Passage& passage_;
    const LabelTable& table_;
    RowBuilder<Shape>& builder_;
    typename Shape::Numbers passed_;
    bool keeps_classes_;
    bool cut_clears_weights_;
};

}  // namespace

void TableSteps::pass(const Passage& passage, LabelTable& table, const Box& box) {
    prepareResult(table.size() + table.rows.size());
    withShape(passage.layout, [&](auto shape) {
        RowBuilder builder(shape, box, context_, result_);
        Pass pass(shape, passage, table, builder);
        merger_.run(
            passage.choices.size(), [&](std::size_t choice) { return passage.choices[choice].units; },
            table.rows, [&](std::size_t choice, std::size_t row) { pass.addRow(choice, table.rows[row]); },
            [&](std::int64_t spent) { builder.finishRow(spent); });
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

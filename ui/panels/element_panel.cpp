#include "ui/panels/element_panel.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QHeaderView>
#include <QLineEdit>
#include <QScopedValueRollback>
#include <QStyledItemDelegate>
#include <QVBoxLayout>
#include <set>

#include "ui/common/widgets.h"

namespace switchplan::ui {
namespace {

class ChoiceDelegate final : public QStyledItemDelegate {
public:
    explicit ChoiceDelegate(ElementModel* model) : QStyledItemDelegate(model), model_(model) {}

    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& option,
                          const QModelIndex& index) const override {
        const QStringList choices = model_->choicesOf(index.column());
        if (choices.isEmpty()) {
            return QStyledItemDelegate::createEditor(parent, option, index);
        }
        auto* const box = new QComboBox(parent);
        box->addItems(choices);
        // Leaving the box commits the choice, so one click is enough.
        connect(box, &QComboBox::activated, parent, [parent] { parent->setFocus(); });
        return box;
    }

private:
    ElementModel* model_;
};

class ElementGrid final : public GridView {
public:
    explicit ElementGrid(ElementModel* model) : model_(model) {
        setModel(model);
        setItemDelegate(new ChoiceDelegate(model));
        horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
        horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
        horizontalHeader()->setSortIndicatorClearable(true);
        setSortingEnabled(true);
    }

    /// One value fills the selection. A block goes in from the selection's top left cell.
    void paste() override {
        const QList<QStringList> block = parseClipboardBlock(QGuiApplication::clipboard()->text());
        const QModelIndexList selected = selectedIndexes();
        if (block.isEmpty() || selected.isEmpty()) {
            return;
        }
        if (block.size() == 1 && block.front().size() == 1) {
            fill(block.front().front(), ElementPanel::tr("Paste"));
            return;
        }
        const QModelIndex corner = *std::min_element(selected.begin(), selected.end());
        std::vector<CellEdit> cells;
        for (qsizetype r = 0; r < block.size(); ++r) {
            if (corner.row() + r >= model_->rowCount({}) ||
                corner.column() + block[r].size() > model_->columnCount({})) {
                emit model_->refused(ElementPanel::tr("The block has %1 rows and %2 columns, and does not "
                                                      "fit from this cell on. Start further up or left.")
                                         .arg(block.size())
                                         .arg(block[r].size()));
                return;
            }
            for (qsizetype c = 0; c < block[r].size(); ++c) {
                cells.push_back({static_cast<std::size_t>(corner.row() + r),
                                 static_cast<std::size_t>(corner.column() + c), block[r][c]});
            }
        }
        model_->edit(std::move(cells), ElementPanel::tr("Paste"));
    }

    void clearCells() override { fill({}, ElementPanel::tr("Clear Cells")); }

private:
    void fill(const QString& text, const QString& step_name) {
        std::vector<CellEdit> cells;
        for (const QModelIndex& index : selectedIndexes()) {
            cells.push_back(
                {static_cast<std::size_t>(index.row()), static_cast<std::size_t>(index.column()), text});
        }
        model_->edit(std::move(cells), step_name);
    }

    ElementModel* model_;
};

}  // namespace

ElementPanel::ElementPanel(Document& document, ElementKind kind)
    : document_(document), model_(new ElementModel(document, kind, this)), view_(new ElementGrid(model_)) {
    const QString name = kind == ElementKind::Node ? "nodes" : "lines";
    view_->setObjectName(name);
    error_ = new ErrorLabel(name + "_error");
    auto* const filter = new QLineEdit;
    filter->setObjectName(name + "_filter");
    filter->setPlaceholderText(tr("Filter"));
    filter->setToolTip(tr("Show only the rows that hold this text"));
    filter->setClearButtonEnabled(true);
    filter->setFixedWidth(200);

    auto* const top = new QHBoxLayout;
    top->setContentsMargins(4, 4, 4, 0);
    top->addWidget(filter);
    top->addWidget(error_, 100);
    top->addStretch(1);
    auto* const layout = layoutWithoutMargins<QVBoxLayout>(this);
    layout->setSpacing(4);
    layout->addLayout(top);
    layout->addWidget(view_);

    connect(filter, &QLineEdit::textChanged, model_, &ElementModel::setFilter);
    connect(model_, &ElementModel::refused, this, [this](const QString& reason) {
        error_->setText(tr("Nothing was changed. %1").arg(reason));
        error_->show();
    });
    connect(&document, &Document::edited, error_, &QWidget::hide);
    connect(&document, &Document::edited, this, &LazyPanel::invalidate);
    connect(&document, &Document::selectionChanged, this, &LazyPanel::invalidate);
    connect(view_->selectionModel(), &QItemSelectionModel::selectionChanged, this, [this] {
        if (!is_syncing_) {
            const QScopedValueRollback syncing(is_syncing_, true);
            emit pointedAt(chosenElements());
        }
    });
}

ElementSet ElementPanel::chosenElements() const {
    std::set<std::size_t> elements;
    for (const QItemSelectionRange& range : view_->selectionModel()->selection()) {
        for (int row = range.top(); row <= range.bottom(); ++row) {
            elements.insert(model_->elementOf(row));
        }
    }
    ElementSet chosen;
    for (const std::size_t element : elements) {
        if (model_->kind() == ElementKind::Node) {
            chosen.nodes.push_back(static_cast<NodeIndex>(element));
        } else {
            chosen.lines.push_back(static_cast<LineIndex>(element));
        }
    }
    return chosen;
}

void ElementPanel::refresh() {
    const bool is_own_doing = is_syncing_;
    const QScopedValueRollback syncing(is_syncing_, true);
    model_->reload();
    if (!is_own_doing && chosenElements() != document_.selection()) {
        showSelection();
    }
}

void ElementPanel::showSelection() {
    // Qt slows down badly with many ranges. Past this many the model's tint alone shows the selection.
    constexpr qsizetype kMostRanges = 200;
    QItemSelection ranges;
    const int rows = model_->rowCount({});
    for (int row = 0; row < rows && ranges.size() <= kMostRanges; ++row) {
        const int first = row;
        while (row < rows && model_->isSelected(row)) {
            ++row;
        }
        if (row > first) {
            ranges.select(model_->index(first, 0), model_->index(row - 1, model_->columnCount({}) - 1));
        }
    }
    if (!ranges.isEmpty()) {
        view_->scrollTo(ranges.front().topLeft());
    }
    view_->selectionModel()->select(ranges.size() > kMostRanges ? QItemSelection() : ranges,
                                    QItemSelectionModel::ClearAndSelect);
}

}  // namespace switchplan::ui

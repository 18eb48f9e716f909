#include "ui/import/sheets_view.h"

#include <QCheckBox>
#include <QComboBox>
#include <QHeaderView>
#include <QTabBar>
#include <QTableWidget>
#include <QVBoxLayout>
#include <QWheelEvent>
#include <algorithm>

#include "ui/common/text.h"
#include "ui/common/theme.h"

namespace switchplan::ui {
namespace {

/// Scrolling the preview must not change a meaning on the way.
class MeaningBox : public QComboBox {
protected:
    void wheelEvent(QWheelEvent* event) override { event->ignore(); }
};

}  // namespace

SheetsView::SheetsView(ReadOptions& options, std::function<void()> on_change)
    : options_(options),
      on_change_(std::move(on_change)),
      tabs_(new QTabBar),
      chosen_(new QCheckBox(tr("&Read this sheet"))),
      grid_(new QTableWidget) {
    tabs_->setObjectName("sheets");
    tabs_->setExpanding(false);
    tabs_->setDrawBase(false);
    chosen_->setObjectName("read-sheet");
    grid_->setObjectName("preview");
    grid_->setEditTriggers(QAbstractItemView::NoEditTriggers);
    grid_->setSelectionMode(QAbstractItemView::NoSelection);
    grid_->setTabKeyNavigation(false);
    grid_->setWordWrap(false);
    grid_->setHorizontalScrollMode(QAbstractItemView::ScrollPerPixel);
    grid_->horizontalHeader()->hide();
    grid_->horizontalHeader()->setMaximumSectionSize(40 * fontMetrics().averageCharWidth());
    grid_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() * 3 / 2);
    grid_->verticalHeader()->setDefaultAlignment(Qt::AlignCenter);

    auto* const top = new QHBoxLayout;
    top->setSpacing(fontMetrics().height());
    top->addWidget(tabs_, 1);
    top->addWidget(chosen_);
    auto* const column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addLayout(top);
    column->addWidget(grid_);

    connect(tabs_, &QTabBar::currentChanged, this, [this] {
        showSheet();
        grid_->scrollTo(grid_->model()->index(0, 0));
    });
    connect(chosen_, &QCheckBox::clicked, this, [this](bool is_chosen) { chooseSheet(is_chosen); });
}

void SheetsView::setSheets(std::vector<SheetPreview> sheets) {
    const bool are_same = std::ranges::equal(sheets, sheets_, {}, &SheetPreview::name, &SheetPreview::name);
    sheets_ = std::move(sheets);
    const QSignalBlocker quiet(tabs_);
    if (!are_same) {
        while (tabs_->count() > 0) {
            tabs_->removeTab(0);
        }
        for (const SheetPreview& sheet : sheets_) {
            tabs_->addTab(toQt(sheet.name).replace('&', QStringLiteral("&&")));
        }
        // A workbook often starts with a sheet of notes.
        const auto is_table = [](const SheetPreview& sheet) {
            return std::ranges::count(sheet.columns, Column::Ignored, &SheetPreview::ColumnPreview::meaning) +
                       1 <
                   std::ssize(sheet.columns);
        };
        tabs_->setCurrentIndex(static_cast<int>(std::ranges::find_if(sheets_, is_table) - sheets_.begin()));
    }
    for (int tab = 0; tab < tabs_->count(); ++tab) {
        tabs_->setTabTextColor(tab, sheets_[tab].is_chosen ? QColor() : Theme::of(palette()).faint);
    }
    showSheet();
}

QString SheetsView::titleOf(Column meaning) {
    // In the order of the enumeration.
    const auto titles = std::to_array<QString>({tr("Not used"),
                                                tr("Kind of row"),
                                                tr("Id"),
                                                tr("From"),
                                                tr("To"),
                                                tr("Node"),
                                                tr("Line"),
                                                tr("Kind of node"),
                                                tr("Load"),
                                                tr("Customers"),
                                                tr("x"),
                                                tr("y"),
                                                tr("Length"),
                                                tr("Type"),
                                                tr("Faults a year"),
                                                tr("Faults per km"),
                                                tr("Repair time"),
                                                tr("Node's faults"),
                                                tr("Node's repair time"),
                                                tr("Tie"),
                                                tr("Is closed"),
                                                tr("Is open"),
                                                tr("Tie's capacity"),
                                                tr("Device"),
                                                tr("Device's end"),
                                                tr("Breaker"),
                                                tr("Manual switch"),
                                                tr("Fuse"),
                                                tr("Setting"),
                                                tr("Setting's value")});
    static_assert(std::tuple_size_v<decltype(titles)> == kNames<Column>.size());
    return titles[static_cast<std::size_t>(meaning)];
}

const SheetPreview* SheetsView::currentSheet() const {
    return tabs_->currentIndex() < 0 ? nullptr : &sheets_[tabs_->currentIndex()];
}

void SheetsView::showSheet() {
    const SheetPreview none;
    const SheetPreview& sheet = currentSheet() == nullptr ? none : *currentSheet();
    const auto chosen_worksheets = std::ranges::count_if(
        sheets_, [](const SheetPreview& other) { return other.is_worksheet && other.is_chosen; });
    chosen_->setVisible(sheet.is_worksheet);
    chosen_->setChecked(sheet.is_chosen);
    chosen_->setEnabled(!sheet.is_chosen || chosen_worksheets > 1);
    grid_->setColumnCount(static_cast<int>(sheet.columns.size()));
    grid_->setRowCount(sheet.rows.empty() ? 0 : static_cast<int>(sheet.rows.size()) + 1);
    showRows(sheet);
    showMeanings(sheet);
}

void SheetsView::showMeanings(const SheetPreview& sheet) {
    for (int column = 0; column < grid_->columnCount(); ++column) {
        auto* box = qobject_cast<QComboBox*>(grid_->cellWidget(0, column));
        if (box == nullptr) {
            box = new MeaningBox;
            box->setAccessibleName(tr("What column %1 holds").arg(column + 1));
            box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
            box->setMaxVisibleItems(static_cast<int>(kNames<Column>.size()));
            for (const Column meaning : allValues<Column>()) {
                box->addItem(titleOf(meaning));
            }
            connect(box, &QComboBox::activated, this,
                    [this, column](int index) { chooseMeaning(column, static_cast<Column>(index)); });
            grid_->setCellWidget(0, column, box);
        }
        box->setCurrentIndex(static_cast<int>(sheet.columns[column].meaning));
        box->view()->setMinimumWidth(box->view()->sizeHintForColumn(0) + 2 * fontMetrics().height());
        grid_->resizeColumnToContents(column);
        const int room_for_title =
            fontMetrics().horizontalAdvance(box->currentText()) + 5 * fontMetrics().height() / 2;
        grid_->setColumnWidth(column, std::max(grid_->columnWidth(column), room_for_title));
        grid_->setRowHeight(0, box->sizeHint().height());
    }
}

void SheetsView::showRows(const SheetPreview& sheet) {
    QStringList row_titles{tr("Holds")};
    for (const SheetPreview::RowPreview& row : sheet.rows) {
        const bool is_header = row.number == sheet.header_row;
        for (int column = 0; column < grid_->columnCount(); ++column) {
            auto* const item = new QTableWidgetItem(toQt(row.cells[column]));
            if (row.number < sheet.header_row || sheet.columns[column].meaning == Column::Ignored) {
                item->setForeground(Theme::of(palette()).faint);
            }
            if (is_header) {
                QFont bold = font();
                bold.setBold(true);
                item->setFont(bold);
                item->setBackground(palette().alternateBase());
            }
            grid_->setItem(static_cast<int>(row_titles.size()), column, item);
        }
        row_titles.append(QString::number(row.number));
    }
    grid_->setVerticalHeaderLabels(row_titles);
}

void SheetsView::chooseMeaning(int column, Column meaning) {
    const std::vector<SheetPreview::ColumnPreview>& columns = currentSheet()->columns;
    // Several columns of loads add up. Any other meaning moves.
    for (const SheetPreview::ColumnPreview& other : columns) {
        if (meaning != Column::Load && meaning != Column::Ignored && other.meaning == meaning) {
            options_.columns[other.key] = Column::Ignored;
        }
    }
    options_.columns[columns[column].key] = meaning;
    on_change_();
}

void SheetsView::chooseSheet(bool is_chosen) {
    sheets_[tabs_->currentIndex()].is_chosen = is_chosen;
    options_.sheets.clear();
    for (const SheetPreview& sheet : sheets_) {
        if (sheet.is_worksheet && sheet.is_chosen) {
            options_.sheets.push_back(sheet.name);
        }
    }
    on_change_();
}

}  // namespace switchplan::ui

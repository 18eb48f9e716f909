#include "ui/panels/feeders_panel.h"

#include <QBoxLayout>

#include "core/network/feeders.h"
#include "core/results/tables.h"
#include "ui/common/widgets.h"

namespace switchplan::ui {

FeedersPanel::FeedersPanel(Workspace& workspace)
    : workspace_(workspace), view_(new ResultView), limit_(new QPushButton(tr("Study These"))) {
    nameWidget(view_, "feeders", tr("Click a feeder to see it alone. Hold Ctrl to choose several."));
    view_->allowSorting();
    nameWidget(limit_, "limit_button",
               tr("Put new switches only on the chosen feeders. The others still back-feed."));
    limit_->setEnabled(false);
    auto* const side = new QVBoxLayout;
    side->setContentsMargins(0, 6, 6, 6);
    side->addWidget(limit_);
    side->addStretch();
    auto* const layout = layoutWithoutMargins<QHBoxLayout>(this);
    layout->addWidget(view_, 1);
    layout->addLayout(side);

    Document& document = workspace.document;
    connect(&workspace.shown, &ShownPlan::changed, this, &LazyPanel::invalidate);
    connect(&document, &Document::emptied, this, [this] { sorted_by_.reset(); });
    connect(&document, &Document::pictureChanged, this, &FeedersPanel::followShownFeeder);
    connect(view_, &ResultView::picked, this,
            [this, &document](std::size_t row) { document.showFeeder(names_.at(row)); });
    connect(view_->selectionModel(), &QItemSelectionModel::selectionChanged, this,
            [this] { limit_->setEnabled(!view_->chosenRows().empty()); });
    connect(limit_, &QPushButton::clicked, this, [this, &document] {
        std::vector<std::string> names;
        for (const std::size_t row : view_->chosenRows()) {
            names.push_back(names_.at(row));
        }
        document.limitTo(names);
        document.showFeeder(names.size() == 1 ? names.front() : "");
    });
}

void FeedersPanel::followShownFeeder() {
    const std::optional<std::uint32_t> feeder = workspace_.document.shownFeeder();
    if (!feeder) {
        view_->clearSelection();
    } else if (isVisible()) {
        view_->markRow(*feeder);
    }
}

void FeedersPanel::refresh() {
    const SnapshotPtr standing = workspace_.document.snapshot();
    if (!standing->whole_tree) {
        runner_.cancel();
        view_->setTable({});
        return;
    }
    runner_.fetch(
        [standing, built = workspace_.shown.snapshot(),
         switches = workspace_.shown.plan().switches](const Control&) {
            return feederTable(built->network, *built->whole_tree, switches, standing->whole_tree.get());
        },
        [this](const Table& table) { showTable(table); });
}

void FeedersPanel::showTable(Table table) {
    names_.clear();
    for (const std::vector<SheetCell>& row : table.rows) {
        names_.push_back(std::get<std::string>(row.front()));
    }
    table.drop("load_kw");
    const Index minimised = workspace_.study.settings().index;
    if (minimised == Index::Cost) {  // It would stand last, and out of sight.
        table.moveBefore("cost_before", "aens_before");
        table.moveBefore("cost_after", "aens_before");
    }
    int worst_column = -1;
    for (const Figure& figure : shownFigures(workspace_.document.network())) {
        // Each unit stands once, or the columns would not fit.
        const auto before = std::ranges::find(table.columns, figure.key() + "_before", &Table::Column::key);
        if (before == table.columns.end()) {
            continue;
        }
        before->title.erase(before->title.rfind(' '));
        std::next(before)->title = tr("after").toStdString();
        worst_column = figure.is(minimised) ? static_cast<int>(before - table.columns.begin()) : worst_column;
    }
    view_->setTable(std::move(table), workspace_.shown.state() == ShownPlan::State::OutOfDate);
    if (std::exchange(sorted_by_, minimised) != minimised) {
        view_->sortByColumn(worst_column, Qt::DescendingOrder);
    }
    if (workspace_.document.shownFeeder()) {
        followShownFeeder();
    }
}

}  // namespace switchplan::ui

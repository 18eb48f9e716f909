#include "ui/panels/problems_panel.h"

#include <QHBoxLayout>
#include <QLabel>

#include "ui/common/icons.h"
#include "ui/common/remedies.h"
#include "ui/common/text.h"

namespace switchplan::ui {
namespace {

/// An item has its place among the snapshot's problems under Qt::UserRole, or else its import notice here.
constexpr int kNoticeRole = Qt::UserRole + 1;

}  // namespace

ProblemsPanel::ProblemsPanel(Document& document)
    : document_(document),
      list_(new QListWidget),
      loop_box_(new QWidget),
      loop_lines_(new QComboBox),
      dismiss_(new QPushButton(tr("Mark as Resolved"))) {
    dismiss_->setObjectName("dismiss_button");
    dismiss_->setToolTip(tr("Take this notice of the import out of the file and its reports"));
    list_->setObjectName("problems");
    list_->setWordWrap(true);
    list_->setSpacing(2);
    list_->setFrameShape(QFrame::NoFrame);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    loop_lines_->setObjectName("loop_lines");
    loop_lines_->setToolTip(tr("The lines of the loop. The first is the farthest from the supply."));
    loop_lines_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    auto* const open = new QPushButton(tr("Open This Line"));
    open->setObjectName("open_line_button");
    open->setToolTip(tr("Make the line a normally open, manual tie"));

    auto* const loop_layout = new QHBoxLayout(loop_box_);
    loop_layout->setContentsMargins(6, 0, 6, 6);
    loop_layout->addWidget(new QLabel(tr("Break the loop at line")));
    loop_layout->addWidget(loop_lines_);
    loop_layout->addWidget(open);
    loop_layout->addStretch();
    auto* const layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addWidget(list_);
    layout->addWidget(loop_box_);
    layout->addWidget(dismiss_, 0, Qt::AlignLeft);

    connect(&document, &Document::replaced, this, &ProblemsPanel::refresh);
    connect(&document, &Document::edited, this, &ProblemsPanel::refresh);
    connect(list_, &QListWidget::currentRowChanged, this, &ProblemsPanel::showProblem);
    connect(list_, &QListWidget::clicked, this,
            [this](const QModelIndex& index) { showProblem(index.row()); });
    connect(loop_lines_, &QComboBox::activated, this, [this] {
        emit pointedAt({.lines = {static_cast<LineIndex>(loop_lines_->currentData().toUInt())}});
    });
    connect(open, &QPushButton::clicked, this, &ProblemsPanel::openChosenLine);
    connect(dismiss_, &QPushButton::clicked, this, &ProblemsPanel::dismissChosenNotice);
    refresh();
}

void ProblemsPanel::refresh() {
    const QSignalBlocker quiet(list_);
    list_->clear();
    loop_box_->hide();
    dismiss_->hide();
    const bool is_blank = document_.network().nodes.empty();
    const auto add = [this](const QString& kind, const Diagnostic& diagnostic, const QVariant& problem = {}) {
        auto* const item = new QListWidgetItem(icon(kind), withClicks(diagnostic), list_);
        item->setData(Qt::UserRole, problem);
        if (const auto notice = importNoticeOf(document_.network().settings, diagnostic)) {
            item->setData(kNoticeRole, QByteArray::fromStdString(*notice));
        }
    };
    const std::span<const Problem> problems =
        is_blank ? std::span<const Problem>() : document_.snapshot()->problems;
    const auto add_problems = [&](const QString& kind, auto is_meant) {
        for (std::size_t i = 0; i < problems.size(); ++i) {
            if (is_meant(problems[i])) {
                add(kind, diagnosticOf(problems[i], document_.network()), static_cast<uint>(i));
            }
        }
    };
    const Diagnostics imported = document_.importDiagnostics();
    add_problems("error", std::mem_fn(&Problem::isError));
    add_problems("warning", std::mem_fn(&Problem::isWarning));
    for (const Diagnostic& warning : withSeverity(imported, Severity::Warning)) {
        add("warning", warning);
    }
    add_problems("notice", [](const Problem& problem) { return !problem.isError() && !problem.isWarning(); });
    for (const Diagnostic& notice : withSeverity(imported, Severity::Notice)) {
        add("notice", notice);
    }
    emit counted(list_->count(), document_.tree() == nullptr && !is_blank);
    if (list_->count() == 0) {
        list_->addItem(tr("Nothing is wrong, and nothing was assumed."));
        list_->item(0)->setFlags(Qt::ItemIsEnabled);
    }
}

void ProblemsPanel::showProblem(int row) {
    constexpr std::size_t kMostOffered = 500;
    const std::vector<Problem>& problems = document_.snapshot()->problems;
    const QVariant number = list_->item(row) == nullptr ? QVariant() : list_->item(row)->data(Qt::UserRole);
    const Problem* const problem = number.isValid() ? &problems.at(number.toUInt()) : nullptr;
    loop_box_->setVisible(problem != nullptr && problem->kind == Problem::Kind::Loop);
    dismiss_->setVisible(list_->item(row) != nullptr && list_->item(row)->data(kNoticeRole).isValid());
    if (problem == nullptr) {
        return;
    }
    loop_lines_->clear();
    for (const LineIndex line :
         std::span(problem->lines).first(std::min(problem->lines.size(), kMostOffered))) {
        loop_lines_->addItem(toQt(document_.network().lines[line].id).left(60), static_cast<uint>(line));
    }
    emit pointedAt({problem->nodes, problem->lines});
}

void ProblemsPanel::dismissChosenNotice() {
    const std::string notice = list_->currentItem()->data(kNoticeRole).toByteArray().toStdString();
    document_.edit(tr("Dismiss Notice"),
                   [&](Network& network) { forgetImportNotice(network.settings, notice); });
}

void ProblemsPanel::openChosenLine() {
    const auto line = static_cast<LineIndex>(loop_lines_->currentData().toUInt());
    document_.edit(tr("Open Line"), [&](Network& network) {
        setOpen(network, {&line, 1}, Operation::Manual);
    });
    document_.select({.lines = {line}});
}

}  // namespace switchplan::ui

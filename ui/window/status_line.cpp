#include "ui/window/status_line.h"

#include "core/base/text.h"
#include "ui/common/text.h"

namespace switchplan::ui {

StatusLine::StatusLine(const Workspace& workspace, FileControl& files)
    : workspace_(workspace),
      files_(files),
      text_(plainLabel()),
      progress_(new QProgressBar),
      cancel_(new QToolButton) {
    text_->setObjectName("status");
    text_->setWordWrap(false);
    text_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    text_->setIndent(6);
    progress_->setFixedSize(160, fontMetrics().height());
    progress_->setTextVisible(false);
    cancel_->setText(tr("Cancel"));
    cancel_->setToolTip(tr("Stop opening the file"));
    // A fixed height keeps the canvas still as these come and go.
    setFixedHeight(cancel_->sizeHint().height() + 4);
    addWidget(text_, 2);
    QLabel* const hint = plainLabel(tr("Click a node or a line to edit it, or a tick to try a switch."));
    hint->setObjectName("canvas_hint");
    hint->setWordWrap(false);
    hint->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    hint->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    hint->setForegroundRole(QPalette::PlaceholderText);
    addWidget(hint, 2);
    addPermanentWidget(progress_);
    addPermanentWidget(cancel_);

    connect(cancel_, &QToolButton::clicked, &files, &FileControl::cancel);
    connect(&files, &FileControl::activityChanged, this, &StatusLine::refresh);
    connect(&files, &FileControl::autosaveFailed, this, [this](const Diagnostics& errors) {
        showMessage(tr("Autosave failed. %1").arg(toQt(sentencesOf(errors))));
    });
    connect(&workspace.study, &LiveStudy::changed, this, &StatusLine::refresh);
    refresh();
}

void StatusLine::refresh() {
    const LiveStudy& study = workspace_.study;
    const bool is_opening = !files_.activity().isEmpty();
    const auto count = [](std::size_t number) { return numberText(static_cast<double>(number), 1); };
    const std::size_t lines = workspace_.document.network().lines.size();
    QStringList parts{lines == 1 ? tr("1 line") : tr("%1 lines").arg(count(lines))};
    if (study.isCurrent()) {
        const Optimization& optimization = *study.result()->optimization;
        parts << (optimization.admissible_positions == 1
                      ? tr("1 admissible position")
                      : tr("%1 admissible positions").arg(count(optimization.admissible_positions)));
        if (!study.isRunning()) {
            parts << (optimization.status.isComplete() ? tr("solved in %1") : tr("stopped after %1"))
                         .arg(toQt(readableDuration(optimization.status.seconds)));
        }
    }
    if (study.isRunning()) {
        parts << tr("searching…");
    }
    text_->setText(is_opening ? files_.activity() : parts.join(" · "));

    const double share = is_opening ? files_.progress() : study.progress();
    progress_->setMaximum(share > 0 ? 100 : 0);
    progress_->setValue(qRound(100 * share));
    progress_->setVisible(is_opening || study.isRunning());
    cancel_->setVisible(is_opening);
}

}  // namespace switchplan::ui

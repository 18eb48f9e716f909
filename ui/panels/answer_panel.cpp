#include "ui/panels/answer_panel.h"

#include <QEvent>
#include <QGridLayout>

#include "core/base/text.h"
#include "core/reliability/evaluation.h"
#include "core/results/answer.h"
#include "core/results/figures.h"
#include "ui/common/remedies.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"
#include "ui/panels/warnings_box.h"

namespace switchplan::ui {
namespace {

QLabel* namedLabel(const QString& name, bool is_bold = false) {
    QLabel* const label = is_bold ? boldLabel({}) : plainLabel();
    label->setObjectName(name);
    label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    return label;
}

QString otherIndicesText(const Network& network, Index minimised, const Indices& indices) {
    QStringList lines;
    for (const Figure& figure : shownFigures(network)) {
        if (!figure.is(minimised)) {
            lines << QStringLiteral("%1  %2").arg(toQt(figure.title()), toQt(figure.text(indices)));
        }
    }
    return lines.join('\n');
}

}  // namespace

AnswerPanel::AnswerPanel(Workspace& workspace)
    : workspace_(workspace),
      caption_(namedLabel("answer_caption", true)),
      value_(namedLabel("answer_value", true)),
      change_(namedLabel("answer_change")),
      others_(namedLabel("answer_others")),
      install_(new QPushButton(tr("Install These Switches"))),
      remarks_(namedLabel("remarks")),
      trial_box_(new QGroupBox(tr("Your trial"))),
      trial_text_(namedLabel("trial_text")),
      show_trials_(new QPushButton(tr("Show"))) {
    nameWidget(install_, "install_button",
               tr("Turn the shown switches into existing devices, and plan on from there"));
    nameWidget(show_trials_, "show_trials_button", tr("Show the trial switches in place of this plan"));
    auto* const clear_trials = new QPushButton(tr("Clear"));
    nameWidget(clear_trials, "clear_trials_button", tr("Remove all trial switches"));
    auto* const trial_layout = new QGridLayout(trial_box_);
    trial_layout->addWidget(trial_text_, 0, 0, 1, 2);
    trial_layout->addWidget(show_trials_, 1, 0);
    trial_layout->addWidget(clear_trials, 1, 1);

    auto* const layout = layoutWithoutMargins<QVBoxLayout>(this);
    for (QWidget* const widget :
         std::initializer_list<QWidget*>{caption_, value_, change_, others_, remarks_, trial_box_,
                                         new WarningsBox(workspace), install_}) {
        layout->addWidget(widget);
    }
    layout->addStretch();

    connect(install_, &QPushButton::clicked, &workspace.shown, &ShownPlan::installPlan);
    connect(show_trials_, &QPushButton::clicked, this,
            [&workspace] { workspace.document.showPlan({PlanChoice::Source::Trials}); });
    connect(clear_trials, &QPushButton::clicked, &workspace.shown, &ShownPlan::clearTrials);
    connect(&workspace.shown, &ShownPlan::changed, this, &AnswerPanel::refresh);
    refresh();
}

void AnswerPanel::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange) {
        refresh();
    }
}

void AnswerPanel::refresh() {
    const ShownPlan& shown = workspace_.shown;
    const Result& plan = shown.plan();

    const bool is_out_of_date = shown.state() == ShownPlan::State::OutOfDate;

    const Index index = plan.study.request.index;
    const std::optional<double> before = plan.before.of(index);
    const Theme theme = Theme::of(palette());

    caption_->setText(workspace_.shown.caption());
    value_->setText(valueText(index, plan.indices));
    QFont large = value_->font();
    large.setPointSizeF(font().pointSizeF() * (value_->text().size() > 14 ? 1.25 : 1.6));
    value_->setFont(large);
    change_->setText(!before ? displayName(index)
                             : tr("%1, %2 from %3")
                                   .arg(displayName(index),
                                        toQt(readableChange(*before, plan.indices.of(index).value_or(0))),
                                        numberText(*before)));
    others_->setText(otherIndicesText(workspace_.document.network(), index, plan.indices));
    setTextColour(caption_, is_out_of_date ? theme.faint : theme.planned);
    for (QLabel* const label : {value_, change_, others_}) {
        setTextColour(label, is_out_of_date ? theme.faint : palette().color(QPalette::WindowText));
    }
    for (QWidget* const widget :
         std::initializer_list<QWidget*>{caption_, value_, change_, others_, install_}) {
        widget->setVisible(shown.state() != ShownPlan::State::None);
    }
    install_->setEnabled(workspace_.shown.canInstallPlan());
    install_->setText(plan.built && plan.built->unbuilt ? tr("Install This Plan")
                                                        : tr("Install These Switches"));
    // A page gives the notices of its own plan, and the bar above the canvas names the feeders.
    Diagnostics own = ownDiagnosticsOf(plan);
    std::erase_if(own, [&](const Diagnostic& each) {
        return each.code == "limited_to_feeders" ||
               (!each.isWarning() && shown.source() == ShownPlan::Source::Study);
    });
    remarks_->setText((remarks() + "\n\n" + toQt(withClicks(own))).trimmed());
    const bool warns = std::ranges::any_of(own, &Diagnostic::isWarning);
    setTextColour(remarks_, warns ? theme.warning : palette().color(QPalette::WindowText));
    remarks_->setVisible(!remarks_->text().isEmpty());
    trial_box_->setVisible(!workspace_.shown.trials().empty());
    show_trials_->setEnabled(shown.source() != ShownPlan::Source::Trials);
    trial_text_->setText(workspace_.shown.trials().empty() ? QString() : trialText());
}

QString AnswerPanel::remarks() const {
    const LiveStudy& study = workspace_.study;
    if (workspace_.document.tree() == nullptr) {
        return workspace_.document.network().nodes.empty()
                   ? QString()
                   : tr("The network cannot be solved as it is. See Problems.");
    }
    QStringList lines;
    if (const std::optional<SearchProgress>& progress = study.provisional()) {
        lines << tr("%1 of %2 selections\n%3 a second\nAbout %4 left")
                     .arg(toQt(readableCount(progress->visited)), toQt(readableCount(progress->total)),
                          toQt(readableCount(progress->rate())),
                          toQt(readableDuration(progress->secondsLeft())));
    } else if (!study.remarks().empty()) {
        lines << toQt(study.remarks());
    } else if (study.isCurrent() &&
               study.result()->optimization->status.ending == StudyStatus::Ending::Stopped) {
        lines << tr("Stopped. The results up to p = %1 are kept.")
                     .arg(study.result()->optimization->optima.size() - 1);
    }
    if (!study.isCurrent() && !study.isRunning() &&
        (!study.isLive() || study.settings().method != Method::Exact)) {
        lines << tr("Press Run to search.");
    }
    return lines.join("\n\n");
}

QString AnswerPanel::trialText() const {
    const std::vector<Switch> trials = workspace_.shown.trials();
    const LiveStudy& study = workspace_.study;
    if (workspace_.document.tree() == nullptr) {
        return switchCountText(trials.size());
    }
    const Index index = study.settings().index;
    const Indices indices = indicesWith(*workspace_.document.tree(), trials);
    const QString count = switchCountText(trials.size());
    const Optimum* const rival = workspace_.shown.rivalOfTrials();
    if (rival == nullptr || workspace_.shown.source() != ShownPlan::Source::Trials) {
        return tr("%1: %2").arg(count, valueText(index, indices));
    }
    const double best = rival->indices.of(index).value_or(0);
    const double tried = indices.of(index).value_or(0);
    if (!rival->proven) {
        return tr("%1 against ES4's result for %2.").arg(toQt(readableChange(best, tried)), count);
    }
    return std::abs(tried - best) <= 1e-9 * best
               ? tr("That is optimal for %1.").arg(count)
               : tr("%1 against the optimum for %2, %3.")
                     .arg(toQt(readableChange(best, tried)), count, valueText(index, rival->indices));
}

}  // namespace switchplan::ui

#include "ui/window/failure_data_bar.h"

#include <QGridLayout>
#include <QPushButton>

#include "core/network/stand_in.h"
#include "core/reliability/evaluation.h"
#include "ui/common/text.h"

namespace switchplan::ui {
namespace {

QString descriptionOf(FailureData source) {
    if (source == FailureData::None) {
        return FailureDataBar::tr("What has no failure data of its own never fails.");
    }
    const Defaults figures = figuresOf(source);
    const QString lines =
        FailureDataBar::tr("%1 faults per km and year, %2 h to repair.")
            .arg(QString::number(figures.line_failure_rate_per_km), QString::number(figures.line_repair_h));
    return source == FailureData::Paper
               ? FailureDataBar::tr("%1 Stations fail too. From Galias's paper.").arg(lines)
               : FailureDataBar::tr("%1 From the Roy Billinton Test System.").arg(lines);
}

}  // namespace

FailureDataBar::FailureDataBar(Document& document)
    : document_(document), question_(plainLabel()), choices_(new QButtonGroup(this)) {
    setObjectName("failure_data_bar");
    setStyleSheet("switchplan--ui--FailureDataBar { background: rgba(255, 190, 40, 70); }");
    auto* const row = new QHBoxLayout(this);
    row->setContentsMargins(10, 4, 6, 4);
    row->addWidget(question_, 1);
    for (const FailureData source : allValues<FailureData>()) {
        auto* const button = new QPushButton;
        button->setObjectName("failure_data_" + toQt(nameOf(source)));
        button->setCheckable(true);
        button->setToolTip(descriptionOf(source));
        choices_->addButton(button, static_cast<int>(source));
        row->addWidget(button);
    }
    auto* const done = new QPushButton(tr("Done"));
    done->setObjectName("failure_data_done");
    row->addWidget(done);
    hide();

    connect(done, &QPushButton::clicked, this, &QWidget::hide);
    connect(choices_, &QButtonGroup::idClicked, this, [this](int id) {
        document_.edit(tr("Change Failure Data"), [id](Network& network) {
            setStandIn(network.settings, static_cast<FailureData>(id));
        });
    });
    // A fit to records answers the question.
    connect(&document, &Document::edited, this, [this] {
        document_.network().settings.calibration.isFitted() && !was_fitted_ ? hide() : refresh();
    });
    connect(&document, &Document::replaced, this, [this] {
        runner_.cancel();
        document_.isImportedUnasked() && document_.snapshot()->standIn() != nullptr ? ask() : hide();
    });
}

void FailureDataBar::ask() {
    for (const FailureData source : allValues<FailureData>()) {
        showChoice(source, {});
    }
    was_fitted_ = document_.network().settings.calibration.isFitted();
    show();
    refresh();
}

void FailureDataBar::refresh() {
    if (isHidden()) {
        return;
    }
    NetworkSettings settings = document_.network().settings;
    const std::optional<StandIn> now = settings.stand_in;
    const bool can_choose = setStandIn(settings, FailureData::Paper);
    question_->setText(can_choose ? tr("Which default figures should be used where failure data are missing?")
                                  : tr("This network has default failure figures of its own. "
                                       "Edit > Network Settings changes them."));
    choices_->setExclusive(false);
    for (QAbstractButton* const button : choices_->buttons()) {
        button->setVisible(can_choose);
        button->setChecked(now && choices_->id(button) == static_cast<int>(now->source));
    }
    choices_->setExclusive(true);
    if (!can_choose || document_.tree() == nullptr) {
        return;
    }
    runner_.start([this, snapshot = document_.snapshot()](const JobRunner::Context& job) {
        Network network = snapshot->network;
        for (const FailureData source : allValues<FailureData>()) {
            job.control.throwIfStopped();
            network.settings = snapshot->network.settings;
            setStandIn(network.settings, source);
            job.post([this, source, indices = indicesWith(Tree(network), {})] {
                showChoice(source, customerIndicesText(indices, "\n"));
            });
        }
    });
    runner_.waitBriefly();
}

void FailureDataBar::showChoice(FailureData source, const QString& figures) {
    choices_->button(static_cast<int>(source))->setText((displayName(source) + '\n' + figures).trimmed());
}

}  // namespace switchplan::ui

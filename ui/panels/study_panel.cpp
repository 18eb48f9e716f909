#include "ui/panels/study_panel.h"

#include <QFormLayout>
#include <QScopedValueRollback>

#include "ui/common/icons.h"
#include "ui/common/pending_edit.h"
#include "ui/panels/answer_panel.h"
#include "ui/panels/rules_dialog.h"

namespace switchplan::ui {

StudyPanel::StudyPanel(Workspace& workspace)
    : workspace_(workspace),
      index_(new EnumBox<Index>(
          "index", tr("AENS: energy not supplied. SAIDI: outage hours per customer. "
                      "SAIFI: interruptions per customer. ECOST: what the interruptions cost."))),
      max_switches_(new QSpinBox),
      device_(new EnumBox<Operation>("device", tr("How the new switches are operated"))),
      method_(new EnumBox<Method>(
          "method", tr("Exact is fast and proven. The others are the paper's exhaustive methods."))),
      upgrade_only_(new QCheckBox(tr("Only upgrade devices"))),
      rules_(new QPushButton),
      live_(new QCheckBox(tr("Live"))),
      run_(new QPushButton) {
    device_->setOffered(Operation::Fuse, false);
    max_switches_->setObjectName("max_switches");
    max_switches_->setRange(0, 1'000'000);
    max_switches_->setMinimumWidth(100);
    max_switches_->setKeyboardTracking(false);
    max_switches_->setSuffix(tr(" switches"));
    max_switches_->setToolTip(tr("The optimum is found for every number of switches up to this"));
    nameWidget(
        upgrade_only_, "upgrade_only",
        tr("Consider only positions where a slower device stands, such as manual switches to make remote"));
    nameWidget(rules_, "rules_button",
               tr("Change the limits on reclosers in series and on new switches in a feeder"));
    nameWidget(live_, "live", tr("Search again after every edit"));
    nameWidget(run_, "run_button", tr("Start the search, or stop it and keep what is proven"));

    auto* const form = new QFormLayout;
    form->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    form->addRow(tr("Minimise"), index_);
    form->addRow(tr("Up to"), max_switches_);
    form->addRow(tr("Switch"), device_);
    form->addRow(tr("Method"), method_);
    form->addRow(upgrade_only_);
    form->addRow(rules_);
    form->addRow(live_, run_);
    auto* const layout = new QVBoxLayout(this);
    layout->addLayout(form);
    layout->addSpacing(6);
    layout->addWidget(new AnswerPanel(workspace), 1);

    LiveStudy& study = workspace.study;
    for (QComboBox* const box : std::initializer_list<QComboBox*>{index_, device_, method_}) {
        box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        connect(box, &QComboBox::currentIndexChanged, this, &StudyPanel::applySettings);
    }
    connect(max_switches_, &QSpinBox::valueChanged, this, &StudyPanel::applySettings);
    connect(upgrade_only_, &QCheckBox::clicked, this, &StudyPanel::applySettings);
    connect(rules_, &QPushButton::clicked, this, [this, &study] { editRules(window(), study); });
    connect(live_, &QCheckBox::clicked, &study, &LiveStudy::setLive);
    connect(run_, &QPushButton::clicked, &study, [this, &study] {
        if (study.isRunning()) {
            study.stop();
        } else if (takePendingEdit(window())) {
            study.run();
        }
    });
    connect(&study, &LiveStudy::changed, this, &StudyPanel::refresh);
    refresh();
}

void StudyPanel::applySettings() {
    if (!is_refreshing_) {
        workspace_.study.setSettings({index_->value(), static_cast<std::size_t>(max_switches_->value()),
                                      device_->value(), method_->value(), upgrade_only_->isChecked(), false,
                                      workspace_.study.settings().rules});
    }
}

void StudyPanel::refresh() {
    const QScopedValueRollback refreshing(is_refreshing_, true);
    const LiveStudy& study = workspace_.study;
    const StudySettings& settings = study.settings();
    index_->setOffered(Index::Cost, settings.index == Index::Cost ||
                                        hasCosts(workspace_.document.network().settings.sectors));
    index_->setValue(settings.index);
    if (const int most =
            static_cast<int>(std::min<std::size_t>(settings.max_switches, max_switches_->maximum()));
        most != max_switches_->value()) {
        max_switches_->setValue(most);
    }
    device_->setValue(settings.device);
    method_->setValue(settings.method);
    upgrade_only_->setChecked(settings.upgrade_only);
    upgrade_only_->setVisible(settings.upgrade_only || !workspace_.document.network().devices.empty());
    QStringList limits;
    if (settings.rules.max_in_series) {
        limits << tr("%1 in series").arg(*settings.rules.max_in_series);
    }
    if (settings.rules.max_per_feeder) {
        limits << tr("%1 a feeder").arg(*settings.rules.max_per_feeder);
    }
    rules_->setText(limits.isEmpty() ? tr("Limits…") : tr("≤ %1").arg(limits.join(", ")));
    rules_->setVisible(!limits.isEmpty() || settings.device == Operation::Recloser);
    live_->setChecked(study.isLive() && settings.method == Method::Exact);
    live_->setEnabled(settings.method == Method::Exact);
    run_->setText(study.isRunning() ? tr("Stop") : tr("Run"));
    run_->setIcon(icon(study.isRunning() ? "stop" : "run"));
    run_->setEnabled(workspace_.document.tree() != nullptr);
}

}  // namespace switchplan::ui

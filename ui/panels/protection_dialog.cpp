#include "ui/panels/protection_dialog.h"

#include <QFormLayout>
#include <QGroupBox>

#include "core/base/error.h"
#include "core/network/risk_checks.h"
#include "ui/common/widgets.h"

namespace switchplan::ui {

ProtectionDialog::ProtectionDialog(NetworkSettings settings, QWidget* parent)
    : FigureDialog(tr("Protection"), "protection_error", parent),
      settings_(std::move(settings)),
      fuse_scheme_(new QComboBox) {
    body()->addWidget(makeTemporaryFaults());
    body()->addWidget(makeProbabilities());
}

QWidget* ProtectionDialog::makeTemporaryFaults() {
    auto* const box = new QGroupBox(tr("Temporary faults"));
    auto* const form = new QFormLayout(box);
    QLineEdit* const rate =
        addFigure("temporary_rate", tr("Temporary faults"), settings_.defaults.line_temporary_rate_per_km);
    rate->setToolTip(
        tr("For lines that have no rate of their own or of their type. They clear once the line is dead for "
           "a moment."));
    form->addRow(tr("On lines (1/km/yr)"), rate);
    fuse_scheme_->setObjectName("fuse_scheme");
    fuse_scheme_->addItems(
        {tr("Blow: only those behind are out"), tr("Are saved: the recloser above trips first")});
    fuse_scheme_->setCurrentIndex(settings_.protection.fuse_saving ? 1 : 0);
    form->addRow(tr("Fuses"), fuse_scheme_);
    QLineEdit* const replacement =
        addFigure("fuse_replacement_h", tr("Replacing a fuse"), settings_.protection.fuse_replacement_h);
    replacement->setPlaceholderText(
        tr("The manual time, %1").arg(editableText(settings_.operating_times.manual_h)));
    form->addRow(tr("Replacing a fuse (h)"), replacement);
    return box;
}

QWidget* ProtectionDialog::makeProbabilities() {
    auto* const box = new QGroupBox(tr("Probabilities, from 0 to 1"));
    auto* const form = new QFormLayout(box);
    Protection& protection = settings_.protection;
    for (const DeviceType type : allValues<DeviceType>()) {
        // One that fails is opened by hand, which a manual switch is anyway.
        if (type != DeviceType::Manual || protection.failureOf(type) != 0) {
            const QString title = tr("%1 fails").arg(displayName(type));
            QLineEdit* const editor =
                addFigure("fails_" + toQt(nameOf(type)), title, protection.failure_probability[offset(type)]);
            editor->setToolTip(tr("It is then opened by hand. A feeder's own breaker never fails."));
            form->addRow(title, editor);
        }
    }
    const QString transfer = tr("Ties can be used");
    form->addRow(transfer, addFigure("transfer_probability", transfer, protection.transfer_probability));
    return box;
}

void ProtectionDialog::take() {
    settings_.protection.fuse_saving = fuse_scheme_->currentIndex() == 1;
    if (const std::vector<std::string> errors = riskErrorsOf(settings_); !errors.empty()) {
        throw Error(errors.front());
    }
}

}  // namespace switchplan::ui

#include "ui/panels/count_slider.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QSlider>

#include "ui/common/widgets.h"

namespace switchplan::ui {

CountSlider::CountSlider(Workspace& workspace) {
    LiveStudy& study = workspace.study;
    auto* const slider = new QSlider(Qt::Horizontal);
    nameWidget(slider, "p_slider", tr("The number of switches to show"));
    slider->setPageStep(1);
    slider->setTickPosition(QSlider::TicksBelow);
    auto* const most = new QLabel;
    auto* const chosen = new QLabel;
    QFont bold = font();
    bold.setBold(true);
    chosen->setFont(bold);
    chosen->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    chosen->setMinimumWidth(QFontMetrics(bold).horizontalAdvance("p = 0000"));

    auto* const layout = new QHBoxLayout(this);
    layout->setContentsMargins(10, 5, 10, 2);
    layout->addWidget(new QLabel(tr("Switches")));
    layout->addSpacing(8);
    layout->addWidget(new QLabel("0"));
    layout->addWidget(slider, 1);
    layout->addWidget(most);
    layout->addWidget(chosen);

    connect(slider, &QSlider::valueChanged, &study, &LiveStudy::pickP);
    // Taking hold of the slider brings the optimum back in place of another study's plan.
    connect(slider, &QSlider::sliderPressed, &study, [&study] { study.pickP(study.shownP()); });
    connect(&workspace.shown, &ShownPlan::changed, this, [=, &study, &workspace] {
        chosen->setEnabled(workspace.shown.source() == ShownPlan::Source::Optimum);
        const int highest =
            study.result() != nullptr ? static_cast<int>(study.result()->optimization->optima.size()) - 1 : 0;
        const QSignalBlocker quiet(slider);
        slider->setRange(0, highest);
        slider->setValue(static_cast<int>(study.shownP()));
        slider->setTickInterval(1 + highest / 50);
        most->setNum(highest);
        chosen->setText(tr("p = %1").arg(study.shownP()));
    });
}

}  // namespace switchplan::ui

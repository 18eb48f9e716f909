#include "ui/panels/warnings_box.h"

#include <QVBoxLayout>

#include "ui/common/icons.h"
#include "ui/common/remedies.h"
#include "ui/common/text.h"

namespace switchplan::ui {

WarningsBox::WarningsBox(Workspace& workspace)
    : workspace_(workspace),
      stand_in_(plainLabel()),
      change_(new QPushButton(tr("Change Failure Data"))),
      findings_(plainLabel()),
      show_(new QPushButton(icon("warning"), {})) {
    setStyleSheet("switchplan--ui--WarningsBox { background: rgba(255, 190, 40, 70); border-radius: 4px; }");
    stand_in_->setObjectName("answer_stand_in");
    change_->setObjectName("change_failure_data_button");
    findings_->setObjectName("answer_warnings");
    show_->setObjectName("show_warnings_button");
    auto* const layout = new QVBoxLayout(this);
    layout->setContentsMargins(6, 6, 6, 6);
    for (QWidget* const widget : std::initializer_list<QWidget*>{stand_in_, change_, findings_, show_}) {
        layout->addWidget(widget);
    }
    connect(change_, &QPushButton::clicked, this, &WarningsBox::wantsFailureData);
    connect(show_, &QPushButton::clicked, this, &WarningsBox::wantsProblems);
    connect(&workspace.document, &Document::replaced, this, &WarningsBox::refresh);
    connect(&workspace.document, &Document::edited, this, &WarningsBox::refresh);
    refresh();
}

/// Implausible figures come first, as they are the likeliest to be wrong.
Diagnostics WarningsBox::findings() const {
    const Document& document = workspace_.document;
    Diagnostics implausible;
    Diagnostics others;
    for (const Problem& problem : document.snapshot()->problems) {
        if (problem.isWarning() && problem.kind != Problem::Kind::StandIn) {
            (problem.kind == Problem::Kind::Implausible ? implausible : others)
                .push_back(diagnosticOf(problem, document.network()));
        }
    }
    merge(implausible, others);
    merge(implausible, withSeverity(document.importDiagnostics(), Severity::Warning));
    return implausible;
}

void WarningsBox::refresh() {
    constexpr qsizetype kMostShown = 2;
    constexpr qsizetype kMostLetters = 130;
    const Document& document = workspace_.document;
    const Problem* const stand_in = document.snapshot()->standIn();
    if (stand_in != nullptr) {
        const FailureData source = document.network().settings.stand_in.value_or(StandIn()).source;
        stand_in_->setText(source == FailureData::None
                               ? tr("Leaves out the faults of lines that have no data.")
                               : tr("Based on default failure data: %1.").arg(displayName(source).toLower()));
        stand_in_->setToolTip(plainTooltip(withClicks(diagnosticOf(*stand_in, document.network()))));
    }
    QStringList all;
    QStringList shown;
    for (const Diagnostic& warning : findings()) {
        all.append(withClicks(warning));
        if (const QString text = toQt(warning.text); shown.size() < kMostShown) {
            shown.append(text.size() > kMostLetters ? text.left(kMostLetters) + "…" : text);
        }
    }
    findings_->setText(shown.join("\n\n"));
    findings_->setToolTip(plainTooltip(all.join("\n\n")));
    show_->setText(all.size() == 1 ? tr("Show the Warning") : tr("Show All %1 Warnings").arg(all.size()));
    stand_in_->setVisible(stand_in != nullptr);
    change_->setVisible(stand_in != nullptr);
    findings_->setVisible(!all.isEmpty());
    show_->setVisible(!all.isEmpty());
    setHidden(document.tree() == nullptr || (stand_in == nullptr && all.isEmpty()));
}

}  // namespace switchplan::ui

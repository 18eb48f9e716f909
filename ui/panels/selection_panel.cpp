#include "ui/panels/selection_panel.h"

#include <QComboBox>
#include <QLineEdit>

#include "ui/canvas/descriptions.h"
#include "ui/common/widgets.h"
#include "ui/document/cell_edits.h"

namespace switchplan::ui {
namespace {

/// The text that all rows share, if they do.
std::optional<QString> commonText(const Field& field, const Network& network,
                                  const std::vector<std::size_t>& rows) {
    QString first = field.text(network, rows.front());
    if (std::ranges::all_of(rows, [&](std::size_t row) { return field.text(network, row) == first; })) {
        return first;
    }
    return std::nullopt;
}

}  // namespace

SelectionPanel::SelectionPanel(Workspace& workspace)
    : workspace_(workspace),
      forms_{makeForm(ElementKind::Node), makeForm(ElementKind::Line)},
      error_(new ErrorLabel("selection_error")),
      fault_title_(boldLabel(tr("A fault here"))),
      fault_(plainLabel()),
      reach_(plainLabel()),
      profile_(new QPushButton(tr("Voltage Profile"))) {
    reach_->setObjectName("reach_text");
    nameWidget(profile_, "profile_button", tr("Show the voltage along this tie's back-feed"));
    connect(profile_, &QPushButton::clicked, this, &SelectionPanel::wantsProfile);
    fault_->setObjectName("fault_text");
    auto* const layout = new QVBoxLayout(this);
    for (QWidget* const widget : std::initializer_list<QWidget*>{
             reach_, profile_, forms_[0].box, forms_[1].box, error_, fault_title_, fault_}) {
        layout->addWidget(widget);
    }
    layout->addStretch();
    connect(&workspace.document, &Document::selectionChanged, this, &LazyPanel::invalidate);
    connect(&workspace.document, &Document::edited, this, &LazyPanel::invalidate);
    connect(&workspace.shown, &ShownPlan::changed, this, &SelectionPanel::refreshFault);
}

SelectionPanel::Form SelectionPanel::makeForm(ElementKind kind) {
    auto* const box = new QWidget;
    Form form{kind, box, boldLabel({}), new QFormLayout};
    // The title stays out of the form: Qt 6.4 writes out of bounds when a form with hidden rows holds a
    // label that wraps.
    auto* const column = new QVBoxLayout(box);
    column->setContentsMargins(0, 0, 0, 8);
    column->addWidget(form.title);
    column->addLayout(form.layout);
    const std::vector<Field>& fields = fieldsOf(kind);
    for (std::size_t f = 0; f < fields.size(); ++f) {
        QWidget* editor = nullptr;
        if (fields[f].choices) {
            auto* const choice = new QComboBox;
            choice->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
            connect(choice, &QComboBox::textActivated, this,
                    [=, this](const QString& text) { commit(kind, f, text); });
            editor = choice;
        } else {
            auto* const line = new QLineEdit;
            connect(line, &QLineEdit::editingFinished, this, [=, this] {
                if (line->isModified()) {
                    line->setModified(false);
                    commit(kind, f, line->text());
                }
            });
            editor = line;
        }
        editor->setObjectName((kind == ElementKind::Node ? "node_" : "line_") + fields[f].name);
        form.layout->addRow(fields[f].heading(), editor);
        form.editors.push_back(editor);
    }
    return form;
}

void SelectionPanel::commit(ElementKind kind, std::size_t field, const QString& text) {
    std::vector<CellEdit> cells;
    for (const std::size_t row : rowsOf(workspace_.document.selection(), kind)) {
        if (fieldsOf(kind)[field].appliesTo(workspace_.document.network(), row)) {
            cells.push_back({row, field, text});
        }
    }
    try {
        error_->hide();
        editCells(workspace_.document, kind, cells, tr("Change %1").arg(fieldsOf(kind)[field].title));
    } catch (const Error& error) {
        error_->setText(toQt(error.messages()));
        error_->show();
    }
}

void SelectionPanel::refresh() {
    error_->hide();
    for (const Form& form : forms_) {
        refreshForm(form);
    }
    const std::optional<NodeOrLine> element = workspace_.document.selection().single();
    reach_->setText(element ? describeReach(workspace_, *element) : QString());
    reach_->setVisible(!reach_->text().isEmpty());
    profile_->setVisible(!reach_->text().isEmpty());
    refreshFault();
}

void SelectionPanel::refreshForm(const Form& form) const {
    const Network& network = workspace_.document.network();
    const std::vector<std::size_t> rows = rowsOf(workspace_.document.selection(), form.kind);
    form.box->setVisible(!rows.empty());
    if (rows.empty()) {
        return;
    }
    const bool is_node = form.kind == ElementKind::Node;
    if (rows.size() == 1) {
        form.title->setText(
            (is_node ? tr("Node %1") : tr("Line %1"))
                .arg(fontMetrics().elidedText(toQt(idOf(network, elementAt(form.kind, rows.front()))),
                                              Qt::ElideMiddle, 130)));
    } else {
        form.title->setText(
            (is_node ? tr("%1 nodes") : tr("%1 lines")).arg(numberText(static_cast<double>(rows.size()), 1)));
    }
    for (std::size_t f = 0; f < form.editors.size(); ++f) {
        const Field& field = fieldsOf(form.kind)[f];
        const bool names_one = !field.number && !field.choices;
        const bool is_shown =
            (rows.size() == 1 || !names_one) && field.isOfferedFor(network) &&
            std::ranges::any_of(rows, [&](std::size_t row) { return field.appliesTo(network, row); });
        form.layout->setRowVisible(form.editors[f], is_shown);
        const std::optional<QString> text = is_shown ? commonText(field, network, rows) : QString();
        if (auto* const choice = qobject_cast<QComboBox*>(form.editors[f])) {
            choice->clear();
            choice->addItems(field.choices(network));
            choice->setPlaceholderText(text ? *text : tr("various"));
            choice->setCurrentIndex(text ? choice->findText(*text) : -1);
        } else if (auto* const line = qobject_cast<QLineEdit*>(form.editors[f])) {
            line->setText(text.value_or(QString()));
            line->setCursorPosition(0);
            line->setPlaceholderText(rows.size() == 1 ? field.shownText(network, rows.front())
                                                      : (text ? QString() : tr("various")));
        }
    }
}

void SelectionPanel::refreshFault() {
    const std::optional<NodeOrLine> element = workspace_.document.selection().single();
    fault_->setText(element ? describeFault(workspace_, *element) : QString());
    fault_title_->setVisible(!fault_->text().isEmpty());
}

}  // namespace switchplan::ui

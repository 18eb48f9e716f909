#include "ui/panels/candidates_dialog.h"

#include <QFileDialog>
#include <QHeaderView>
#include <QPushButton>
#include <set>

#include "core/base/text.h"
#include "core/io/network_file.h"
#include "core/network/candidates.h"
#include "core/network/fields.h"
#include "core/network/flow_checks.h"
#include "ui/common/widgets.h"
#include "ui/worker/modal_job.h"

namespace switchplan::ui {
namespace {

enum CandidateColumn : int {
    IdColumn,
    FromColumn,
    ToColumn,
    UpgradesColumn,
    TieColumn,
    PriceColumn,
    CapitalColumn,
    LifetimeColumn,
    FirstFieldColumn
};

/// The fields of its line that follow, in the order of the table of fields.
std::vector<const ElementField<Line>*> candidateFields(const Network& network) {
    std::vector<const ElementField<Line>*> fields;
    for (const ElementField<Line>& field : switchplan::fieldsOf<Line>()) {
        const bool is_conductors = std::ranges::any_of(kConductorFigures, [&](const ConductorFigure& figure) {
            return &figure.description() == &field;
        });
        if (field.since_version == 1 ? field.key != "tie" : is_conductors && network.settings.flow.is_on) {
            fields.push_back(&field);
        }
    }
    return fields;
}

}  // namespace

CandidatesDialog::CandidatesDialog(Network network, const ProposalRequest& request, QWidget* parent)
    : FigureDialog(tr("Candidate Ties"), "candidates_error", parent),
      network_(std::move(network)),
      request_(request),
      table_(new QTableWidget),
      count_(new QSpinBox),
      price_(addFigure("tie_price_per_km", tr("Price"), request_.price_per_km)) {
    QStringList headings{tr("Id"),        tr("From"),         tr("To"),         tr("Or upgrades"),
                         tr("Closed by"), tr("Price a year"), tr("Or capital"), tr("Lifetime (years)")};
    for (const ElementField<Line>* const field : candidateFields(network_)) {
        headings << toQt(field->title) + (field->unit.empty() ? QString() : " (" + toQt(field->unit) + ')');
    }
    table_->setObjectName("candidates");
    table_->setColumnCount(static_cast<int>(headings.size()));
    table_->setHorizontalHeaderLabels(headings);
    table_->horizontalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
    table_->verticalHeader()->hide();
    body()->addWidget(plainLabel(
        tr("Candidates change nothing until a study builds them. One without “To” leads to a supply "
           "outside. You can also draw them with the Tie tool.")));
    body()->addWidget(table_, 1);
    body()->addLayout(makeButtons());
    showCandidates();
    resize(1120, 400);
    fitToScreen(this);
}

QLayout* CandidatesDialog::makeButtons() {
    auto* const row = new QHBoxLayout;
    const auto add = [&](const QString& name, const QString& text, const QString& tooltip,
                         const std::function<void()>& work) {
        auto* const button = new QPushButton(text);
        nameWidget(button, name, tooltip);
        button->setAutoDefault(false);
        connect(button, &QPushButton::clicked, this, work);
        row->addWidget(button);
    };
    add("add_candidate", tr("Add"), tr("Add a row to fill in"), [this] {
        change([this] {
            network_.settings.candidate_ties.push_back(
                {{.id = freeCandidateId(network_), .length_km = 1, .tie = request_.operation}});
        });
        table_->setCurrentCell(table_->rowCount() - 1, FromColumn);
        table_->setFocus();
    });
    add("remove_candidates", tr("Remove"), tr("Remove the selected rows"), [this] {
        std::set<int, std::greater<>> rows;
        for (const QModelIndex& cell : table_->selectionModel()->selectedIndexes()) {
            rows.insert(cell.row());
        }
        for (const int chosen : rows) {
            table_->removeRow(chosen);
            network_.settings.candidate_ties.erase(network_.settings.candidate_ties.begin() + chosen);
        }
    });
    add("import_candidates", tr("From a Table…"), tr("Add the rows of a CSV file or a workbook"), [this] {
        if (const QString path = QFileDialog::getOpenFileName(this, tr("Candidate Ties"), lastFolder(),
                                                              tr("Tables (*.csv *.xlsx *.tsv *.txt)"));
            !path.isEmpty()) {
            import(path);
        }
    });
    add("add_upgrades", tr("Upgrades"), tr("Add a candidate for making each manual tie remote"),
        [this] { change([this] { addUpgrades(); }); });
    row->addStretch();
    add("propose_candidates", tr("Propose"),
        tr("Add the nearest pairs of nodes on the map that would give most load a second supply"),
        [this] { change([this] { propose(); }); });
    count_->setObjectName("proposal_count");
    count_->setRange(1, 100);
    count_->setValue(static_cast<int>(request_.count));
    price_->setMaximumWidth(6 * fontMetrics().height());
    price_->setToolTip(tr("For proposed and drawn ties"));
    for (QWidget* const widget : std::initializer_list<QWidget*>{count_, new QLabel(tr("at")), price_,
                                                                 new QLabel(tr("per km and year"))}) {
        row->addWidget(widget);
    }
    return row;
}

void CandidatesDialog::change(const std::function<void()>& work) {
    attempt([&] {
        readTable();
        work();
        showCandidates();
    });
}

void CandidatesDialog::import(const QString& path) {
    change([&] {
        runModally(this, tr("Reading the table…"), [&](const Control& control) {
            network_ = withCandidatesOf(toPath(path), network_, {.assumed_tie = request_.operation}, control)
                           .network;
        });
    });
}

void CandidatesDialog::propose() {
    request_.count = static_cast<std::size_t>(count_->value());
    request_.price_per_km = readFigure(tr("Price"), price_->text()).value_or(0);
    std::size_t found = 0;
    const bool is_done = runModally(this, tr("Proposing ties…"), [&](const Control& control) {
        found = proposeTies(network_, Tree(network_), request_, control);
    });
    if (is_done && found == 0) {
        throw Error(tr("No further tie would give any load a second supply.").toStdString());
    }
}

void CandidatesDialog::addUpgrades() {
    std::vector<CandidateTie>& all = network_.settings.candidate_ties;
    const std::size_t before = all.size();
    const auto offer = [&](const std::string& id, std::optional<Operation> operation) {
        if (operation == Operation::Manual && std::ranges::count(all, id, &CandidateTie::upgrades) == 0) {
            all.push_back(
                {.line = {.id = freeCandidateId(network_), .tie = Operation::Remote}, .upgrades = id});
        }
    };
    for (const Line& line : network_.lines) {
        offer(line.id, line.tie);
    }
    for (const Node& node : network_.nodes) {
        offer(node.id, node.kind == NodeKind::AltSupply ? std::optional(node.tie) : std::nullopt);
    }
    if (all.size() == before) {
        throw Error(tr("There is no further manual tie to upgrade.").toStdString());
    }
}

void CandidatesDialog::showCandidates() {
    table_->setRowCount(static_cast<int>(candidates().size()));
    const std::vector<const ElementField<Line>*> fields = candidateFields(network_);
    for (int row = 0; row < table_->rowCount(); ++row) {
        const CandidateTie& candidate = candidates()[row];
        QStringList cells{QString::fromStdString(candidate.id()),
                          QString::fromStdString(candidate.from),
                          QString::fromStdString(candidate.to),
                          QString::fromStdString(candidate.upgrades),
                          QString(),
                          editableText(candidate.price),
                          editableText(candidate.capital),
                          editableText(candidate.lifetime_years)};
        for (const ElementField<Line>* const field : fields) {
            cells << (field->isFigure()
                          ? editableText(field->isUsual(candidate.line) ? std::nullopt
                                                                        : field->figure(candidate.line))
                          : QString::fromStdString(std::string(field->text(candidate.line))));
        }
        for (int column = 0; column < cells.size(); ++column) {
            table_->setItem(row, column, new QTableWidgetItem(cells[column]));
        }
        auto* const operation = new EnumBox<Operation>({}, tr("How the tie is closed"));
        operation->setOffered(Operation::Recloser, false);
        operation->setOffered(Operation::Fuse, false);
        operation->setValue(*candidate.line.tie);
        table_->setCellWidget(row, TieColumn, operation);
    }
}

void CandidatesDialog::readTable() {
    const std::vector<const ElementField<Line>*> fields = candidateFields(network_);
    for (int row = 0; row < table_->rowCount(); ++row) {
        CandidateTie& candidate = network_.settings.candidate_ties[row];
        const auto text = [&](int column) { return table_->item(row, column)->text().trimmed(); };
        const auto figure = [&](int column) {
            return readFigure(tr("Row %1, %2").arg(row + 1).arg(table_->horizontalHeaderItem(column)->text()),
                              text(column));
        };
        candidate.line.id = text(IdColumn).toStdString();
        candidate.from = text(FromColumn).toStdString();
        candidate.to = text(ToColumn).toStdString();
        candidate.upgrades = text(UpgradesColumn).toStdString();
        candidate.line.tie = static_cast<Operation>(
            qobject_cast<QComboBox*>(table_->cellWidget(row, TieColumn))->currentIndex());
        candidate.price = figure(PriceColumn).value_or(0);
        candidate.capital = figure(CapitalColumn);
        candidate.lifetime_years = figure(LifetimeColumn).value_or(CandidateTie().lifetime_years);
        int column = FirstFieldColumn;
        for (const ElementField<Line>* const field : fields) {
            if (field->isFigure()) {
                field->setFigure(candidate.line, figure(column++));
            } else {
                field->setText(candidate.line, text(column++).toStdString());
            }
        }
    }
}

void CandidatesDialog::take() {
    readTable();
    if (const std::vector<std::string> errors = flowErrorsOf(network_.settings); !errors.empty()) {
        throw Error(errors.front());
    }
    std::vector<Problem> flaws;
    findFlawedCandidates(network_, flaws);
    if (!flaws.empty()) {
        throw Error(flaws.front().message);
    }
}

}  // namespace switchplan::ui

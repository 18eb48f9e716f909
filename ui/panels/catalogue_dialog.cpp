#include "ui/panels/catalogue_dialog.h"

#include <QCoreApplication>
#include <QFileDialog>
#include <QHeaderView>
#include <QPushButton>
#include <QTabWidget>
#include <QTableWidget>

#include "core/io/catalogue_file.h"
#include "ui/common/widgets.h"
#include "ui/panels/figure_dialog.h"

namespace switchplan::ui {
namespace {

class CatalogueDialog final : public FigureDialog {
    Q_DECLARE_TR_FUNCTIONS(CatalogueDialog)

public:
    CatalogueDialog(const Document& document, QWidget* parent)
        : FigureDialog(tr("Catalogue, Sites and Projects"), "catalogue_error", parent),
          document_(document),
          prices_{document.planning().catalogue, document.network().settings.sites,
                  document.network().settings.projects},
          note_(plainLabel()) {
        auto* const tabs = new QTabWidget;
        for (const auto& [title, hint] :
             {std::pair{tr("Devices"), tr("A type is manual, remote, automatic, recloser or fuse. Only the "
                                          "type and the price are needed.")},
              {tr("Measures"),
               tr("A factor is the share of the faults that remains, as in 0.3 for a covered line.")},
              {tr("Sites"), tr("A site is one end of a line. Write yes under Required or Fixed, and put "
                               "semicolons between the types.")},
              {tr("Projects"), tr("Put semicolons between the lines. Without a price, the measure's price "
                                  "per km counts.")}}) {
            auto* const page = new QWidget;
            auto* const layout = new QVBoxLayout(page);
            layout->addWidget(addGrid());
            layout->addWidget(plainLabel(hint));
            tabs->addTab(page, title);
        }
        auto* const import = new QPushButton(tr("Read a Spreadsheet…"));
        nameWidget(import, "read_catalogue",
                   tr("Each table that the file has takes the place of the one here"));
        import->setAutoDefault(false);
        connect(import, &QPushButton::clicked, this, [this] { readFile(); });
        body()->addWidget(tabs, 1);
        body()->addWidget(note_);
        body()->addWidget(import, 0, Qt::AlignLeft);
        fill();
        resize(64 * fontMetrics().height(), 26 * fontMetrics().height());
        fitToScreen(this);
    }

    const PriceList& prices() const { return prices_; }

private:
    /// It always ends in an empty row. A row whose cells are emptied is gone.
    QTableWidget* addGrid() {
        auto* const grid = grids_.emplace_back(new QTableWidget);
        grid->setObjectName(QString("catalogue_%1").arg(grids_.size()));
        grid->horizontalHeader()->setStretchLastSection(true);
        connect(grid, &QTableWidget::cellChanged, grid,
                [grid](int row) { grid->setRowCount(std::max(grid->rowCount(), row + 2)); });
        auto* const clear = new QAction(tr("Empty the Cells"), grid);
        clear->setShortcut(QKeySequence::Delete);
        clear->setShortcutContext(Qt::WidgetShortcut);
        connect(clear, &QAction::triggered, grid, [grid] {
            for (QTableWidgetItem* const item : grid->selectedItems()) {
                item->setText({});
            }
        });
        grid->addAction(clear);
        grid->setContextMenuPolicy(Qt::ActionsContextMenu);
        return grid;
    }

    static QString titleOfKey(const std::string& key) {
        static const std::map<std::string, QString> titles{
            {"type", tr("Type")},
            {"price", tr("Price")},
            {"upgrade_price", tr("As an upgrade")},
            {"move_price", tr("To move")},
            {"lifetime_years", tr("Lifetime (years)")},
            {"upkeep", tr("Upkeep a year")},
            {"max_load_kw", tr("Most load (kW)")},
            {"yearly_price", tr("Or a yearly price")},
            {"currency", tr("Currency")},
            {"measure", tr("Measure")},
            {"price_per_km", tr("Price per km")},
            {"rate_factor", tr("Factor, permanent faults")},
            {"temporary_factor", tr("Factor, temporary faults")},
            {"repair_h", tr("Repair (h)")},
            {"line", tr("Line")},
            {"at", tr("At node")},
            {"extra_price", tr("Extra price")},
            {"types", tr("Only these types")},
            {"required", tr("Required")},
            {"fixed", tr("Fixed")},
            {"id", tr("Project")},
            {"lines", tr("Lines")}};
        return titles.at(key);
    }

    void fill() {
        const std::vector<TextTable> tables = tablesOf(prices_);
        for (std::size_t t = 0; t < tables.size(); ++t) {
            QTableWidget* const grid = grids_[t];
            QStringList titles;
            std::ranges::transform(tables[t].header, std::back_inserter(titles), titleOfKey);
            grid->setRowCount(0);
            grid->setRowCount(static_cast<int>(tables[t].rows.size()) + 1);
            grid->setColumnCount(static_cast<int>(titles.size()));
            grid->setHorizontalHeaderLabels(titles);
            for (int row = 0; row + 1 < grid->rowCount(); ++row) {
                for (int column = 0; column < grid->columnCount(); ++column) {
                    grid->setItem(row, column, new QTableWidgetItem(toQt(tables[t].rows[row].cells[column])));
                }
            }
            grid->resizeColumnsToContents();
        }
    }

    PriceList typed() const {
        std::vector<TextTable> tables = tablesOf({});
        for (std::size_t t = 0; t < tables.size(); ++t) {
            for (int row = 0; row < grids_[t]->rowCount(); ++row) {
                TextTable::Row& cells =
                    tables[t].rows.emplace_back(TextTable::Row{tables[t].rows.size() + 1});
                for (int column = 0; column < grids_[t]->columnCount(); ++column) {
                    const QTableWidgetItem* const item = grids_[t]->item(row, column);
                    cells.cells.push_back(item == nullptr ? "" : item->text().toStdString());
                }
            }
        }
        PriceList prices = prices_;
        readPriceTables(tables, prices);
        return prices;
    }

    void readFile() {
        const QString path = QFileDialog::getOpenFileName(this, tr("Read a Spreadsheet"), lastFolder(),
                                                          tr("Spreadsheets (*.xlsx *.csv *.txt *.tsv)"));
        reportingErrors(this, tr("Not Read"), [&] {
            if (!path.isEmpty()) {
                PriceList prices = typed();
                note_->setText(toQt(sentencesOf(readPriceList(toPath(path), prices))));
                prices_ = std::move(prices);
                fill();
            }
        });
    }

    void take() override {
        PriceList prices = typed();
        if (const std::shared_ptr<const Tree>& tree = document_.snapshot()->whole_tree) {
            Network network = document_.network();
            network.settings.projects = prices.projects;
            hardeningsOf(network, *tree, prices.catalogue, false);
        }
        prices_ = std::move(prices);
    }

    const Document& document_;
    PriceList prices_;
    std::vector<QTableWidget*> grids_;
    QLabel* note_;
};

}  // namespace

void editCatalogue(QWidget* parent, Document& document) {
    CatalogueDialog dialog(document, parent);
    if (dialog.exec() == QDialog::Accepted) {
        document.edit(
            CatalogueDialog::tr("Change the Catalogue"),
            [&](Network& network) {
                network.settings.sites = dialog.prices().sites;
                network.settings.projects = dialog.prices().projects;
            },
            [&](Work& work) { work.planning.catalogue = dialog.prices().catalogue; });
    }
}

}  // namespace switchplan::ui

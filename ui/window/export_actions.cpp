#include <QClipboard>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QGuiApplication>
#include <QInputDialog>
#include <QSpinBox>
#include <QStatusBar>

#include "core/base/atomic_file.h"
#include "ui/common/widgets.h"
#include "ui/report/picture.h"
#include "ui/report/report.h"
#include "ui/window/menus.h"

namespace switchplan::ui {
namespace {

class Exporter {
    Q_DECLARE_TR_FUNCTIONS(Exporter)

public:
    explicit Exporter(const WindowParts& parts) : parts_(parts), document_(parts.workspace->document) {}

    Picture chart() const { return chartPicture(parts_.tabs->currentChart(), title()); }
    Picture diagram() const { return diagramPicture(parts_.canvas->sceneForExport(), title()); }

    Picture view() const {
        const Canvas& canvas = *parts_.canvas;
        return viewPicture(parts_.canvas->sceneForExport(), canvas.viewport(),
                           canvas.drawingArea().size().toSize(), title());
    }

    void exportJournalChart() const {
        constexpr double kUsualColumnMm = 88;
        const QString path = askForOutputFile(parts_.window, tr("Export Chart"),
                                              document_.title() + "-figure", pictureFilters());
        bool is_given = !path.isEmpty();
        const double width_mm =
            is_given ? QInputDialog::getDouble(
                           parts_.window, tr("Column Width"),
                           tr("Width in mm. Many journals have 88 for one column and 181 for two."),
                           kUsualColumnMm, kNarrowestColumnMm, kWidestColumnMm, 1, &is_given)
                     : 0;
        if (is_given) {
            write(path,
                  [&] { writePicture(journalPicture(parts_.tabs->currentChart(), width_mm), toPath(path)); });
        }
    }

    void exportView() const {
        exportPicture(view(), askForOutputFile(parts_.window, tr("Export View"), document_.title() + "-view",
                                               pictureFilters()));
    }

    void exportChart() const {
        const QString path = askForOutputFile(parts_.window, tr("Export Chart"), document_.title() + "-chart",
                                              pictureFilters() << tr("CSV table (*.csv)"));
        if (path.endsWith(".csv", Qt::CaseInsensitive)) {
            write(path,
                  [&] { writeFileAtomically(toPath(path), csvText(parts_.tabs->currentChart().sheet())); });
        } else {
            exportPicture(chart(), path);
        }
    }

    void exportDiagram() const {
        const QString path = askForOutputFile(parts_.window, tr("Export Diagram"),
                                              document_.title() + "-diagram", pictureFilters());
        exportPicture(diagram(), path);
    }

    void exportNetwork() const {
        QStringList filters;
        for (const FileFormat& format : fileFormats()) {
            if (format.can_write && format.endings.front() != ".swplan") {
                filters << QStringLiteral("%1 (*%2)").arg(toQt(format.name), toQt(format.endings.front()));
            }
        }
        const QString path =
            askForOutputFile(parts_.window, tr("Export Network"), document_.title() + "-export", filters);
        write(path, [&] { writeNetwork(document_.networkToSave(), toPath(path)); });
    }

    void exportReport() const {
        const QString path =
            askForOutputFile(parts_.window, tr("Export Report"), document_.title() + "-report",
                             {tr("PDF document (*.pdf)"), tr("Excel workbook (*.xlsx)"),
                              tr("GeoPackage (*.gpkg)"), tr("GeoJSON (*.geojson)"), tr("KML (*.kml)")});
        write(path, [&] {
            if (parts_.workspace->shown.state() != ShownPlan::State::Current) {
                throw Error(
                    tr("The result is out of date. Run the study, then export the report.").toStdString());
            }
            Result plan = parts_.workspace->shown.whole();
            const std::string own_title = reportTitleOf(document_.planning());
            if (const StudyResult* const risk = parts_.tabs->resultOf("risk");
                risk != nullptr && risk->plan && !parts_.workspace->shown.year()) {
                plan.risk = risk->plan->risk;
            }
            writeReport({plan, own_title.empty() ? title().toStdString() : own_title,
                         parts_.canvas->background(), document_.showsSchematic()},
                        toPath(path));
        });
    }

    void copyChart() const { copy(chart()); }
    void copyDiagram() const { copy(diagram()); }

private:
    static constexpr int kMessageMs = 5000;

    void copy(const Picture& picture) const {
        if (reportingErrors(parts_.window, tr("Not Copied"),
                            [&] { QGuiApplication::clipboard()->setImage(renderPicture(picture)); })) {
            parts_.window->statusBar()->showMessage(tr("The picture is on the clipboard."), kMessageMs);
        }
    }

    static QStringList pictureFilters() {
        return {tr("PNG picture (*.png)"), tr("SVG drawing (*.svg)"), tr("PDF document (*.pdf)")};
    }
    QString title() const {
        return document_.network().settings.name.empty() ? document_.title()
                                                         : toQt(document_.network().settings.name);
    }

    void write(const QString& path, const std::function<void()>& work) const {
        if (path.isEmpty()) {
            return;
        }
        const bool is_written = reportingErrors(parts_.window, tr("Not Exported"), [&] {
            requireNoInput(toPath(path), parts_.files->sources());
            work();
        });
        if (is_written) {
            parts_.window->statusBar()->showMessage(tr("Exported to %1").arg(path), kMessageMs);
        }
    }

    void exportPicture(const Picture& picture, const QString& path) const {
        const std::optional<QSize> size =
            path.endsWith(".png", Qt::CaseInsensitive) ? askForSize(2 * picture.natural_size) : QSize();
        if (size) {
            write(path, [&] { writePicture(picture, toPath(path), *size); });
        }
    }

    std::optional<QSize> askForSize(QSize proposed) const {
        QDialog dialog(parts_.window);
        dialog.setWindowTitle(tr("Picture Size"));
        auto* const form = new QFormLayout(&dialog);
        const auto add_side = [&](const QString& name, const QString& label, int pixels) {
            auto* const box = new QSpinBox;
            box->setObjectName(name);
            box->setRange(100, limits::kPictureSidePx);
            box->setValue(pixels);
            box->setSuffix(tr(" pixels"));
            form->addRow(label, box);
            return box;
        };
        const QSpinBox* const width = add_side("picture_width", tr("Width"), proposed.width());
        const QSpinBox* const height = add_side("picture_height", tr("Height"), proposed.height());
        auto* const buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
        QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
        QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
        form->addRow(buttons);
        return dialog.exec() == QDialog::Accepted ? std::optional(QSize(width->value(), height->value()))
                                                  : std::nullopt;
    }

    WindowParts parts_;
    const Document& document_;
};

}  // namespace

void addExportActions(QMenu* menu, const WindowParts& parts) {
    const auto add = [&](const ActionSpec& spec, void (Exporter::*work)() const) {
        return addMenuAction(menu, spec, [=] {
            if (parts.settle()) {
                (Exporter(parts).*work)();
            }
        });
    };
    QAction* const report =
        add({"export_report", Exporter::tr("Export Re&port…"),
             Exporter::tr("Write the plan that is shown as PDF, Excel or GIS layers"), Qt::CTRL | Qt::Key_R},
            &Exporter::exportReport);
    QAction* const chart =
        add({"export_chart", Exporter::tr("Export &Chart…"),
             Exporter::tr("Write the chart in view as PNG, SVG, PDF or CSV"), Qt::CTRL | Qt::Key_E},
            &Exporter::exportChart);
    QAction* const journal =
        add({"export_journal_chart", Exporter::tr("Export Chart for a &Journal…"),
             Exporter::tr("Write the chart without title and callout, at a column's width")},
            &Exporter::exportJournalChart);
    add({"export_diagram", Exporter::tr("Export &Diagram…"),
         Exporter::tr("Write the whole diagram, with its legend, as PNG, SVG or PDF"),
         Qt::CTRL | Qt::SHIFT | Qt::Key_E},
        &Exporter::exportDiagram);
    add({"export_view", Exporter::tr("Export Diagram as &Zoomed…"),
         Exporter::tr("Write the part of the diagram that is in view")},
        &Exporter::exportView);
    add({"export_network", Exporter::tr("Export Net&work…"),
         Exporter::tr("Write the network as CSV, Excel, DOT or GIS layers")},
        &Exporter::exportNetwork);
    QAction* const copy_chart = add({"copy_chart", Exporter::tr("Copy Chart"),
                                     Exporter::tr("Put a picture of the chart on the clipboard")},
                                    &Exporter::copyChart);
    add({"copy_diagram", Exporter::tr("Copy Diagram"),
         Exporter::tr("Put a picture of the diagram on the clipboard")},
        &Exporter::copyDiagram);

    parts.tabs->addActions({chart, journal, copy_chart});
    parts.tabs->setContextMenuPolicy(Qt::ActionsContextMenu);
    const ShownPlan* const shown = &parts.workspace->shown;
    QObject::connect(shown, &ShownPlan::changed, report,
                     [=] { report->setEnabled(shown->state() == ShownPlan::State::Current); });
}

}  // namespace switchplan::ui

#include "ui/report/picture.h"

#include <QBuffer>
#include <QPdfWriter>
#include <QSvgGenerator>

#include <qcustomplot.h>

#include "core/base/atomic_file.h"
#include "core/base/text.h"
#include "core/layout/layout.h"
#include "core/network/saved_studies.h"
#include "core/results/answer.h"
#include "ui/canvas/backdrop.h"
#include "ui/canvas/diagram_painter.h"
#include "ui/canvas/legend.h"
#include "ui/canvas/tints.h"
#include "ui/chart/plotting.h"
#include "ui/common/text.h"

namespace switchplan::ui {
namespace {

constexpr int kScreenDpi = 96;
constexpr int kTitlePx = 30;
constexpr int kNarrowChartPx = 520;
constexpr double kMmPerInch = 25.4;

class Pictures {
    Q_DECLARE_TR_FUNCTIONS(Picture)
};

/// Adds a white ground and a title to what `draw_body` draws.
Picture titled(QSize natural_size, const QString& title,
               const std::function<void(QCPPainter&, QSize)>& draw_body) {
    return {natural_size, [=](QCPPainter& painter, QSize size) {
                const Theme theme = Theme::light();
                const int title_px = title.isEmpty() ? 0 : kTitlePx;
                painter.save();
                painter.fillRect(QRect({}, size), theme.paper);
                painter.setFont(pictureFont(15, true));
                painter.setPen(theme.ink);
                painter.drawText(QRect(0, 4, size.width(), title_px), Qt::AlignCenter,
                                 painter.fontMetrics().elidedText(title, Qt::ElideMiddle, size.width() - 20));
                painter.translate(0, title_px);
                draw_body(painter, size - QSize(0, title_px));
                painter.restore();
            }};
}

void drawOn(QPaintDevice& device, const Picture& picture, QSize size) {
    QCPPainter painter(&device);
    painter.setMode(QCPPainter::pmVectorized);
    painter.setMode(QCPPainter::pmNonCosmetic);
    picture.draw(painter, size);
}

void requireAllowedSize(QSize size) {
    constexpr int kSmallestSide = 100;
    if (std::min(size.width(), size.height()) < kSmallestSide ||
        std::max(size.width(), size.height()) > limits::kPictureSidePx) {
        throw Error(Pictures::tr("A picture cannot be %1 × %2 pixels. Choose sides from %3 to %4.")
                        .arg(size.width())
                        .arg(size.height())
                        .arg(kSmallestSide)
                        .arg(limits::kPictureSidePx)
                        .toStdString());
    }
}

}  // namespace

Picture chartPicture(const ChartData& chart, const QString& title) {
    return titled({800, 500}, title, [chart](QCPPainter& painter, QSize size) {
        QCustomPlot plot;
        plotChart(plot, chart, Theme::light(), size.width() < kNarrowChartPx);
        plot.toPainter(&painter, size.width(), size.height());
    });
}

Picture journalPicture(ChartData chart, double width_mm) {
    constexpr double kPrintDpi = 600;
    chart.marked.reset();
    Picture picture = chartPicture(chart, {});
    const double width = width_mm / kMmPerInch * kScreenDpi;
    picture.natural_size = QSizeF(width, std::max(0.5 * width, std::min(0.8 * width, 270.0))).toSize();
    picture.resolution = kPrintDpi / kScreenDpi;
    return picture;
}

Picture viewPicture(const Scene& scene, const Viewport& view, QSize area, const QString& title) {
    const Theme theme = Theme::light();
    const Legend legend(scene, theme);
    const QSize margins(0, qCeil(legend.heightFor(area.width())) + (title.isEmpty() ? 0 : kTitlePx));
    return titled(
        area + margins, title,
        [=, centre = view.toPlane(QRectF({}, area).center())](QCPPainter& painter, QSize size) {
            const QRectF room(0, 0, size.width(), size.height() - legend.heightFor(size.width()));
            const double scale =
                view.scale * std::min(room.width() / area.width(), room.height() / area.height());
            painter.setClipRect(QRect({}, size));
            paintDiagram(painter, scene, {scale, room.center() - centre * scale}, room, theme, Medium::File);
            legend.paint(painter, QRectF({}, size));
        });
}

Picture diagramPicture(const Scene& scene, const QString& title) {
    constexpr double kRoomyScale = 45;
    const QRectF bounds = scene.bounds();
    const double width = std::clamp(kRoomyScale * std::max(bounds.width(), bounds.height()), 900.0, 1800.0);
    const double height = width * std::clamp((bounds.height() + 1) / (bounds.width() + 1), 0.3, 1.0) + 100;
    return titled(QSizeF(width, height).toSize(), title, [scene](QCPPainter& painter, QSize size) {
        const Theme theme = Theme::light();
        const Legend legend(scene, theme);
        const QRectF area(0, 0, size.width(), size.height() - legend.heightFor(size.width()));
        paintDiagram(painter, scene, Viewport::fitting(scene.bounds(), area), area, theme, Medium::File);
        legend.paint(painter, QRectF({}, size));
    });
}

Scene sceneOf(const Presentation& diagram) {
    constexpr double kPageAspect = 1.5;
    const Result& plan = diagram.result;
    auto located = std::make_shared<Snapshot>(*plan.built);
    completeLocations(located->network, kPageAspect);
    completeDrawings(located->network);
    const bool shows_schematic = diagram.shows_schematic && hasSchematic(located->network);
    Scene scene{.plan_label = toQt(sizeOf(plan) + ", " + meritOf(plan))};
    scene.setNetwork(located, shows_schematic ? Projection::ofSchematic() : Projection(located->network));
    if (!diagram.background.empty() && !shows_schematic) {
        scene.backdrop = std::make_shared<Backdrop>(diagram.background, located->network);
    }
    scene.setPlanned(plan.switches, plan.plan);
    const std::vector<Feeder>& studied = located->tree->feeders();
    const bool is_alone = located->isLimited() && studied.size() == 1;
    scene.visible =
        Visibility(*located, scene.points,
                   is_alone ? std::optional(located->whole_tree->placeOf(studied.front().firstLine())->feeder)
                            : std::nullopt,
                   TieDisplay::Automatic);
    scene.findAdmissible(settingsOf(plan.study.request));
    scene.tints =
        tintsFor(studied.size() > Theme::light().series.size() ? Colouring::Feeders : Colouring::Zones,
                 *located, scene.planned, plan.study.request.index, Theme::light());
    return scene;
}

QImage renderPicture(const Picture& picture, QSize pixels) {
    pixels = pixels.isValid() ? pixels : picture.resolution * picture.natural_size;
    requireAllowedSize(pixels);
    QImage image(pixels, QImage::Format_RGB32);
    if (image.isNull()) {
        throw Error(
            Pictures::tr("There is not enough memory for the picture. Choose a smaller size.").toStdString());
    }
    image.fill(Qt::white);
    const double zoom = std::max(1.0, std::min(1.0 * pixels.width() / picture.natural_size.width(),
                                               1.0 * pixels.height() / picture.natural_size.height()));
    QCPPainter painter(&image);
    painter.setMode(QCPPainter::pmNonCosmetic);
    painter.scale(zoom, zoom);
    picture.draw(painter, pixels / zoom);
    return image;
}

void writePicture(const Picture& picture, const std::filesystem::path& path, QSize size) {
    const std::string ending = asciiLower(path.extension().string());
    const QSize page = size.isValid() ? size : picture.natural_size;
    requireAllowedSize(page);
    QBuffer bytes;
    bytes.open(QIODevice::WriteOnly);
    if (ending == ".png") {
        QImage image = renderPicture(picture, size);
        const int dots_per_metre =
            qRound(1000 / kMmPerInch * kScreenDpi * image.width() / picture.natural_size.width());
        image.setDotsPerMeterX(dots_per_metre);
        image.setDotsPerMeterY(dots_per_metre);
        image.save(&bytes, "PNG");
    } else if (ending == ".svg") {
        QSvgGenerator svg;
        svg.setOutputDevice(&bytes);
        svg.setResolution(kScreenDpi);
        svg.setSize(page);
        svg.setViewBox(QRect({}, page));
        svg.setTitle("SwitchPlan");
        drawOn(svg, picture, page);
    } else if (ending == ".pdf") {
        QPdfWriter pdf(&bytes);
        pdf.setCreator("SwitchPlan");
        pdf.setResolution(kScreenDpi);
        pdf.setPageSize(QPageSize(QSizeF(page) / kScreenDpi, QPageSize::Inch, {}, QPageSize::ExactMatch));
        pdf.setPageMargins({});
        drawOn(pdf, picture, page);
    } else {
        throw Error(Pictures::tr("%1: the ending names no picture format. Use .png, .svg or .pdf.")
                        .arg(fromPath(path))
                        .toStdString());
    }
    writeFileAtomically(path, {bytes.data().constData(), static_cast<std::size_t>(bytes.size())});
}

}  // namespace switchplan::ui

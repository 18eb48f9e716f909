#include <QBuffer>
#include <QComboBox>
#include <QLineEdit>
#include <QPushButton>
#include <QTableWidget>
#include <QtMath>
#include <numbers>

#include "core/base/error.h"
#include "tests/support/map_text.h"
#include "tests/support/process.h"
#include "tests/support/web_server.h"
#include "tests/ui/support/window_fixture.h"
#include "ui/canvas/backdrop.h"
#include "ui/import/import_dialog.h"
#include "ui/import/layers_map.h"

namespace switchplan::test {
namespace {

class Maps : public Window {
protected:
    QImage canvasOnceLoaded() {
        canvas().grab();
        waitUntil([&] { return !canvas().isLoadingTiles(); });
        return canvas().grab().toImage();
    }

    /// The share of the nodes that lie within a pixel of the background's ink, when it is moved by so many.
    double shareOnInk(const std::filesystem::path& picture, QPointF moved) {
        const ui::Scene& scene = canvas().scene();
        QImage image(6000, 1800, QImage::Format_RGB32);
        image.fill(Qt::white);
        const ui::Viewport view = ui::Viewport::fitting(scene.bounds(), image.rect());
        QPainter painter(&image);
        ui::Backdrop({picture}, network())
            .paintWhole(painter, scene.projection, view, image.rect(), ui::Theme::light());
        const QColor ground = image.pixelColor(3000, 1200);
        const auto is_on_ink = [&](QPointF point) {
            const QColor colour =
                image.pixelColor((view.toPixels(point) + moved - QPointF(0.5, 0.5)).toPoint());
            return std::abs(colour.red() - ground.red()) + std::abs(colour.green() - ground.green()) +
                       std::abs(colour.blue() - ground.blue()) >
                   12;
        };
        return static_cast<double>(std::ranges::count_if(scene.points, is_on_ink)) /
               static_cast<double>(scene.points.size());
    }
};

TEST_F(Maps, ALineIsDrawnAndPickedAlongItsCourse) {
    start(folder.write("map.geojson", MapText()
                                          .supply()
                                          .line("bent", {{0, 0}, {0, 400}, {1000, 400}, {1000, 0}})
                                          .load("a", {1000, 0})
                                          .text()));
    const QPoint chord = (pixelOf("S") + pixelOf("a")) / 2;
    click(&canvas(), chord);
    EXPECT_TRUE(document().selection().empty());
    EXPECT_NEAR(chord.y() - middleOf("bent").y(), 0.4 * (pixelOf("a").x() - pixelOf("S").x()), 2);
    EXPECT_NE(canvas().grab().toImage().pixelColor(middleOf("bent") + QPoint(9, 0)), canvas().theme().paper);
    click(&canvas(), middleOf("bent"));
    EXPECT_THAT(document().selection().lines, testing::SizeIs(1));
}

TEST_F(Maps, ABackgroundOfAnotherSystemLiesInPlaceAndComesBackWithItsNetwork) {
    // A red square, 200 m wide, around the far end of the line.
    const Point end = MapText::onMap({1000, 0});
    ASSERT_EQ(runProcess({"gdal_create", "-outsize", "40", "40", "-bands", "3", "-burn", "255 0 0", "-a_srs",
                          "EPSG:32633", "-a_ullr", std::to_string(end.x - 100), std::to_string(end.y + 100),
                          std::to_string(end.x + 100), std::to_string(end.y - 100), folder / "red.tif"})
                  .status,
              0);
    ASSERT_EQ(runProcess({"ogr2ogr", "-t_srs", "EPSG:4326", folder / "degrees.geojson",
                          folder.write(
                              "map.geojson",
                              MapText().supply().line("1", {{0, 0}, {1000, 0}}).load("a", {1000, 0}).text())})
                  .status,
              0);
    start(folder / "degrees.geojson");
    onFileDialog(folder / "red.tif");
    find<QAction>("background_file")->trigger();
    const auto is_red_at = [&](double share_of_line) {
        const int step = qRound(share_of_line * (pixelOf("a").x() - pixelOf("S").x()));
        return canvasOnceLoaded().pixelColor(pixelOf("a") + QPoint(step, -step)).green() < 128;
    };
    canvas().zoomBy(2, pixelOf("a"));
    EXPECT_TRUE(is_red_at(0.085));
    EXPECT_FALSE(is_red_at(0.115));

    startOnSample("rural-feeder");
    EXPECT_TRUE(canvas().background().empty());
    EXPECT_THAT([&] { canvas().setBackground({folder / "red.tif"}); },
                testing::ThrowsMessage<Error>(testing::HasSubstr("another place")));
    start(folder / "degrees.geojson");
    EXPECT_EQ(canvas().background().file, folder / "red.tif");
    find<QAction>("background_none")->trigger();
    EXPECT_TRUE(canvas().background().empty());
}

TEST_F(Maps, MuxLiesOnBothItsBackgrounds) {
    SKIP_WITHOUT_REFERENCE_DATA();
    start(referencePath("gis/mux/Mux_Energia_401_2024-12-31_V11_20250806-1857.gdb.zip"));
    for (const char* const name : {"gis/mux-background/bg.mbtiles", "gis/mux-background/bg_utm22s.tif"}) {
        EXPECT_GT(shareOnInk(referencePath(name), {}), 0.99) << name;
        EXPECT_LT(shareOnInk(referencePath(name), {0, 5}), 0.5) << name;
    }
}

std::string bluePng() {
    QImage tile(256, 256, QImage::Format_RGB32);
    tile.fill(Qt::blue);
    QBuffer png;
    tile.save(&png, "PNG");
    return png.data().toStdString();
}

TEST_F(Maps, WebTilesComeOnlyFromTheAddressThatIsEntered) {
    const WebServer server(bluePng());
    qputenv("XDG_CACHE_HOME", folder.path().c_str());
    const auto enter_address = [&] {
        onDialog([&](QWidget* dialog) {
            find<QLineEdit>("tile_address", dialog)->setText(ui::toQt(server.address()) + "/{z}/{x}/{y}.png");
            find<QLineEdit>("tile_attribution", dialog)->setText("Map by us");
            QTest::keyClick(dialog, Qt::Key_Return);
        });
        find<QAction>("background_tiles")->trigger();
    };
    start(sourcePath("samples/river-bend.geojson"));
    enter_address();
    EXPECT_LT(canvasOnceLoaded().pixelColor(5, 5).red(), 128);
    const std::vector<std::string> requests = server.requests();
    ASSERT_THAT(requests, testing::SizeIs(testing::AllOf(testing::Gt(0), testing::Lt(40))));
    EXPECT_THAT(requests, testing::Each(testing::HasSubstr("User-Agent: SwitchPlan/")));
    // The tile of 15.3° east and 49.2° north, by OpenStreetMap's formula.
    const int zoom = std::stoi(requests.front().substr(std::string_view("GET /").size()));
    const double row = (1 - std::asinh(std::tan(qDegreesToRadians(49.2))) / std::numbers::pi) / 2;
    EXPECT_THAT(requests, testing::Contains(testing::StartsWith(fmt::format(
                              "GET /{}/{}/{}.png ", zoom, std::floor(std::ldexp(195.3 / 360, zoom)),
                              std::floor(std::ldexp(row, zoom))))));

    start(sourcePath("samples/river-bend.geojson"));
    EXPECT_TRUE(canvas().background().empty());
    enter_address();
    EXPECT_LT(canvasOnceLoaded().pixelColor(5, 5).red(), 128);
    EXPECT_THAT(server.requests(), testing::SizeIs(requests.size()));
    EXPECT_THAT(reportText(), testing::HasSubstr("Map by us"));
    EXPECT_THROW(canvas().setBackground({{}, "file:///{z}/{x}/{y}", "us"}), Error);
    EXPECT_THROW(canvas().setBackground({{}, server.address() + "/{z}/{x}/{y}", ""}), Error);
}

/// Stops once so many of twelve tiles have come.
std::vector<ui::TileSource::Outcome> tilesFrom(const WebServer& server, std::size_t enough = 12) {
    std::vector<ui::Tile> tiles(12);
    for (int column = 0; column < 12; ++column) {
        tiles[column].column = column;
    }
    std::vector<ui::TileSource::Outcome> outcomes;
    const std::stop_source stop;
    ui::TileSource::of({{}, server.address() + "/{z}/{x}/{y}", "us"})
        ->load(tiles, stop.get_token(), [&](const auto& outcome) {
            outcomes.push_back(outcome);
            if (outcomes.size() == enough) {
                stop.request_stop();
            }
        });
    return outcomes;
}

TEST_F(Maps, ATileThatIsMissingSlowOrRefusedDoesNotStopTheRest) {
    qputenv("XDG_CACHE_HOME", folder.path().c_str());
    const std::vector<WebServer::Answer> answers{
        {.is_withheld = true}, {"", 404}, {"", 429, "Retry-After: 120\r\n"}, {"", 500}, {bluePng()}};
    const WebServer server([&](std::size_t number) { return answers[std::min(number, answers.size() - 1)]; });
    const std::vector<ui::TileSource::Outcome> outcomes = tilesFrom(server, 11);
    EXPECT_EQ(std::ranges::count_if(outcomes, [](const auto& outcome) { return !outcome.image.isNull(); }),
              8);
    EXPECT_EQ(std::ranges::count_if(outcomes, [](const auto& outcome) { return !outcome.failure.isEmpty(); }),
              2);
    EXPECT_EQ(std::ranges::count(outcomes, std::chrono::seconds(120), &ui::TileSource::Outcome::retry_after),
              1);
}

TEST_F(Maps, TilesAreKeptForAsLongAsTheirServerSays) {
    qputenv("XDG_CACHE_HOME", folder.path().c_str());
    for (const auto& [header, is_kept] :
         {std::pair{"max-age=600", true}, {"no-store", false}, {"max-age=0", false}}) {
        WebServer::Answer answer{bluePng(), 200, fmt::format("Cache-Control: {}\r\n", header)};
        const WebServer server([&](std::size_t /*number*/) { return answer; });
        tilesFrom(server);
        const std::size_t at_first = server.requests().size();
        EXPECT_FALSE(tilesFrom(server).at(11).image.isNull());
        // Qt asks again where a connection closes under it, so there may be more requests than tiles.
        const std::size_t further = server.requests().size() - at_first;
        EXPECT_TRUE(is_kept ? further == 0 : further >= 12) << header << ": " << further;
    }
}

TEST_F(Maps, TheImportDialogMendsALayerClickByClickAndKeepsTheChoices) {
    const auto path = folder.write("map.geojson", MapText()
                                                      .line("north", {{0, 0}, {500, 500}, {1000, 0}})
                                                      .line("south", {{0, 0}, {500, -300}})
                                                      .line("east", {{500, -300}, {1000, 0}})
                                                      .line("loose", {{1004, 0}, {1500, 0}})
                                                      .point("things", "a", {1500, 0}, R"(,"size":5)")
                                                      .text());
    start();
    ui::ImportDialog dialog(path, {}, window.get());
    dialog.show();
    const auto settle = [&] { waitUntil([&] { return !dialog.isBusy(); }); };
    settle();
    const auto* const flaws = find<QTableWidget>("flaws", &dialog);
    EXPECT_FALSE(find("import", &dialog)->isEnabled());
    EXPECT_EQ(textOf("flaws-title"), "Gaps: 1  ·  Loops: 1");

    auto* const map = static_cast<ui::LayersMap*>(find("layers-map", &dialog));
    click(map, map->pixelOf(MapText::onMap({0, 0})).toPoint());
    settle();
    EXPECT_TRUE(find("import", &dialog)->isEnabled());
    for (const char* const flaw : {"Gap of 4.0 m", "Loop through east"}) {
        EXPECT_EQ(flaws->item(0, 0)->text().toStdString(), flaw);
        click(flaws->cellWidget(0, 1), {5, 5});
        settle();
    }
    EXPECT_EQ(flaws->rowCount(), 0);
    QTest::keyClick(find<QTableWidget>("layers", &dialog)->cellWidget(1, 1), Qt::Key_L);
    settle();
    EXPECT_EQ(dialog.options().layers.at("things"), LayerRole::Loads);

    onFileDialog(folder / "choices.json");
    click(find("save-choices", &dialog), {5, 5});
    const ReadOptions chosen = dialog.options();
    click(find("undo-mending", &dialog), {5, 5});
    settle();
    EXPECT_EQ(flaws->rowCount(), 2);
    onFileDialog(folder / "choices.json");
    click(find("load-choices", &dialog), {5, 5});
    settle();
    EXPECT_EQ(dialog.options(), chosen);
}

}  // namespace
}  // namespace switchplan::test

/// Times the real window, offscreen at 1920 × 1080. Every figure includes painting all that changed.

#include <QApplication>
#include <QMouseEvent>
#include <QTabWidget>
#include <algorithm>
#include <chrono>
#include <cmath>

#include <benchmark/benchmark.h>

#include "core/base/large_memory.h"
#include "core/network/feeders.h"
#include "core/study/run.h"
#include "tests/support/files.h"
#include "tests/support/random_network.h"
#include "ui/canvas/canvas.h"
#include "ui/common/environment.h"
#include "ui/common/text.h"
#include "ui/report/report.h"
#include "ui/window/main_window.h"

namespace switchplan::bench {
namespace {

template <typename Work>
double millisecondsOf(Work work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
}

template <typename Step>
double medianMilliseconds(int steps, Step step) {
    std::vector<double> times(steps);
    for (int i = 0; i < steps; ++i) {
        times[i] = millisecondsOf([&] { step(i); });
    }
    std::ranges::sort(times);
    return times[times.size() / 2];
}

class TimedWindow {
public:
    TimedWindow() {
        window_.resize(1920, 1080);
        window_.show();
        QApplication::processEvents();
    }

    /// Each figure in milliseconds.
    std::map<std::string, double> measure(const std::filesystem::path& file,
                                          const Background& background = {}) {
        std::map<std::string, double> figures;
        figures["open"] = millisecondsOf([&] { act([&] { window_.files().open(ui::fromPath(file)); }); });
        figures["open_block"] = std::exchange(longest_block_ms_, 0);
        figures["edit"] = medianMilliseconds(15, [&](int step) {
            act([&] {
                document().edit("load", [&](Network& network) {
                    network.nodes.at((step * 37 + 1) % network.nodes.size()).load_kw += 50;
                });
            });
        });
        waitUntil([&] { return window_.workspace().study.isIdle(); });
        figures["edit_block"] = longest_block_ms_;
        window_.canvas().setBackground(background);
        measureFrames(figures);
        measureFeedersAndReport(figures);
        for (int tab = 0; tab < tabs()->count(); ++tab) {
            act([&] { tabs()->setCurrentIndex(tab); });
            act([&] { document().select(ElementSet::all(document().network())); });
            act([&] { document().select({}); });
        }
        figures["block"] = longest_block_ms_;
        return figures;
    }

private:
    ui::Document& document() { return window_.workspace().document; }
    QTabWidget* tabs() { return window_.findChild<QTabWidget*>("details"); }

    void onGuiThread(const std::function<void()>& work) {
        longest_block_ms_ = std::max(longest_block_ms_, millisecondsOf(work));
    }

    void waitUntil(const std::function<bool()>& is_done) {
        while (!is_done()) {
            std::this_thread::sleep_for(std::chrono::microseconds(200));
            onGuiThread([] { QApplication::processEvents(); });
        }
    }

    /// Does something, and returns when its optimum is on the screen.
    void act(const std::function<void()>& action) {
        onGuiThread([&] {
            action();
            paint();
        });
        waitUntil(
            [&] { return window_.files().activity().isEmpty() && !window_.workspace().study.isRunning(); });
        onGuiThread(paint);
    }

    /// The chart queues its drawing, which then queues the painting.
    static void paint() {
        QApplication::processEvents();
        QApplication::processEvents();
    }

    void mouse(QEvent::Type type, QPointF pixel) {
        QMouseEvent event(type, pixel, pixel, Qt::LeftButton, Qt::LeftButton, {});
        QApplication::sendEvent(&window_.canvas(), &event);
    }

    void measureFeedersAndReport(std::map<std::string, double>& figures) {
        const SnapshotPtr snapshot = document().snapshot();
        const std::vector<Feeder>& feeders = snapshot->tree->feeders();
        tabs()->setCurrentWidget(window_.findChild<QWidget*>("feeders")->parentWidget());
        for (const Feeder& feeder : feeders) {
            figures["feeder"] = std::max(figures["feeder"], millisecondsOf([&] {
                                             document().showFeeder(feederName(snapshot->network, feeder));
                                             paint();
                                         }));
        }
        document().showFeeder({});
        const test::ScratchFolder folder;
        figures["pdf"] = millisecondsOf(
            [&] { ui::writeReport({run(document().prepare({.max_switches = 50}))}, folder / "report.pdf"); });
    }

    /// For each gesture, the median frame at the zoom where that is slowest.
    void measureFrames(std::map<std::string, double>& figures) {
        ui::Canvas& canvas = window_.canvas();
        const QPointF focus = canvas.scene().points.at(canvas.scene().points.size() / 2);
        const auto time_frames = [&](const char* name, const std::function<void(int)>& change) {
            figures[name] = std::max(figures[name], medianMilliseconds(9, [&](int step) {
                                         change(step % 2 == 0 ? 1 : -1);
                                         QApplication::processEvents();
                                     }));
        };
        for (canvas.fit(); canvas.viewport().scale < 100;
             canvas.zoomBy(std::sqrt(2), canvas.viewport().toPixels(focus))) {
            paint();
            waitUntil([&] { return !canvas.isLoadingTiles(); });
            time_frames("pan", [&](int way) { canvas.panBy({3.0 * way, 2.0 * way}); });
            time_frames("zoom", [&](int way) {
                canvas.zoomBy(std::pow(1.01, way), canvas.viewport().toPixels(focus));
            });
            const QPointF grip = canvas.viewport().toPixels(focus);
            mouse(QEvent::MouseButtonPress, grip);
            time_frames("drag", [&](int way) { mouse(QEvent::MouseMove, grip + QPointF(20 + 5 * way, 10)); });
            mouse(QEvent::MouseButtonRelease, grip);
        }
        canvas.fit();
    }

    ui::MainWindow window_;
    double longest_block_ms_ = 0;
};

std::map<std::string, double> figuresOf(const Network& network) {
    const test::ScratchFolder folder;
    writeNetwork(network, folder / "network.swplan");
    return TimedWindow().measure(folder / "network.swplan");
}

void addWindowBenchmark(const std::string& name,
                        const std::function<std::map<std::string, double>()>& measure) {
    benchmark::RegisterBenchmark(("window/" + name).c_str(),
                                 [measure](benchmark::State& state) {
                                     while (state.KeepRunning()) {
                                         for (const auto& [figure, value] : measure()) {
                                             state.counters[figure] = value;
                                         }
                                     }
                                 })
        ->Iterations(1)
        ->Unit(benchmark::kSecond);
}

void addWindowBenchmarks() {
    addWindowBenchmark("1000-lines-ms", [] {
        return figuresOf(test::randomNetwork(1, {.lines = 1000, .ties = 5, .chain_share = 0.8}));
    });
    addWindowBenchmark("5000-lines-ms", [] { return figuresOf(test::manyFeeders(5, 1000)); });
    addWindowBenchmark("50000-over-5000-lines", [] {
        std::map<std::string, double> ratios = figuresOf(test::manyFeeders(50, 1000));
        for (const auto& [figure, value] : figuresOf(test::manyFeeders(5, 1000))) {
            ratios[figure] /= value;
        }
        return ratios;
    });
    if (test::hasReferenceData()) {
        addWindowBenchmark("8500-node-ms", [] {
            return TimedWindow().measure(
                test::referencePath("opendss/ieee/8500-Node/Run_RecloserSiting.DSS"));
        });
        addWindowBenchmark("risk-1000-ms", [] {
            Network network = test::referenceNetwork("hard/risk-1000.swplan");
            network.settings.study = {{.index = Index::Cost, .device = Operation::Recloser}};
            return figuresOf(network);
        });
        addWindowBenchmark("oberrhein-ms", [] {
            return TimedWindow().measure(test::referencePath("pandapower/v2.14.11/mv_oberrhein.json"));
        });
        addWindowBenchmark("mux-ms", [] {
            return TimedWindow().measure(
                test::referencePath("gis/mux/Mux_Energia_401_2024-12-31_V11_20250806-1857.gdb.zip"),
                {test::referencePath("gis/mux-background/bg_utm22s.tif")});
        });
        addWindowBenchmark("bauru-ties-ms", [] {
            return TimedWindow().measure(test::referencePath("hard/bauru-ties.swplan"));
        });
    }
}

}  // namespace
}  // namespace switchplan::bench

int main(int argc, char** argv) {
    switchplan::keepFreedMemory();
    benchmark::Initialize(&argc, argv);
    const switchplan::test::ScratchFolder home;
    qputenv("XDG_CONFIG_HOME", home.path().c_str());
    qputenv("XDG_DATA_HOME", home.path().c_str());
    const switchplan::ui::OffscreenApplication application;
    switchplan::bench::addWindowBenchmarks();
    benchmark::RunSpecifiedBenchmarks();
    benchmark::Shutdown();
}

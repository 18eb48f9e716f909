#include "ui/module/graphics.h"

#include <QApplication>

#include "ui/common/environment.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/report/picture.h"
#include "ui/report/report.h"
#include "ui/window/main_window.h"

namespace switchplan::ui {
namespace {

class QtGraphics final : public Graphics {
public:
    bool runWindow(const std::filesystem::path& file) const override {
        std::string name = "switchplan";
        std::array<char*, 2> arguments{name.data(), nullptr};
        int count = 1;
        const QApplication application(count, arguments.data());
        setUpApplication();
        MainWindow window;
        fitToScreen(&window);
        window.start(fromPath(file));
        return QApplication::exec() == 0;
    }

    void writeChart(const ChartData& chart, const PictureFile& file) const override {
        const OffscreenApplication application;
        write(file.journal_width_mm ? journalPicture(chart, *file.journal_width_mm)
                                    : chartPicture(chart, toQt(file.title)),
              file);
    }

    void writeDiagram(const Presentation& diagram, const PictureFile& file) const override {
        const OffscreenApplication application;
        write(diagramPicture(sceneOf(diagram), toQt(file.title)), file);
    }

    void writeReport(const Presentation& subject, const std::filesystem::path& path) const override {
        const OffscreenApplication application;
        ui::writeReport(subject, path);
    }

private:
    static void write(const Picture& picture, const PictureFile& file) {
        writePicture(picture, file.path, file.size ? QSize(file.size->first, file.size->second) : QSize());
    }
};

}  // namespace
}  // namespace switchplan::ui

const switchplan::ui::Graphics* switchplanGraphics() {
    static const switchplan::ui::QtGraphics graphics;
    return &graphics;
}

#pragma once

#include "core/results/chart_data.h"
#include "core/results/exports.h"

namespace switchplan::ui {

struct PictureFile {
    std::filesystem::path path;
    std::string title;
    /// In pixels. Without them the picture has its natural size.
    std::optional<std::pair<int, int>> size;
    /// Makes a chart a journal's figure of this width, without title and callout.
    std::optional<double> journal_width_mm;
};

/// All that the program needs Qt for. Loading Qt takes longer than most commands do, so this lies in a module
/// that is loaded on first use. The functions throw Error.
class Graphics {
public:
    virtual ~Graphics() = default;

    /// Runs until the window is closed. Without a file, it opens a sample. False if it ended in a failure.
    virtual bool runWindow(const std::filesystem::path& file) const = 0;
    virtual void writeChart(const ChartData& chart, const PictureFile& file) const = 0;
    virtual void writeDiagram(const Presentation& diagram, const PictureFile& file) const = 0;
    virtual void writeReport(const Presentation& subject, const std::filesystem::path& path) const = 0;
};

}  // namespace switchplan::ui

/// The one function that the module exports.
extern "C" const switchplan::ui::Graphics* switchplanGraphics();

#include "app/pictures.h"

#include <set>

#include "app/graphics.h"
#include "app/options.h"
#include "core/base/text.h"

namespace switchplan::app {

PictureOptions::PictureOptions(CLI::App& arguments, Kinds kinds) {
    if (kinds == Kinds::None) {
        return;
    }
    const auto is_picture = [](const std::string& path) {
        return isPictureFile(path) ? "" : inQuotes(path) + " must end in .png, .svg or .pdf.";
    };
    arguments.add_option("--chart", chart_, "Write the chart, as .png, .svg or .pdf")
        ->type_name("OUT")
        ->check(is_picture);
    if (kinds == Kinds::ChartAndDiagram) {
        arguments
            .add_option("--diagram", diagram_, "Write the network with its switches, as .png, .svg or .pdf")
            ->type_name("OUT")
            ->check(is_picture);
        CLI::Option* const file = arguments
                                      .add_option("--background", background_.file,
                                                  "A GeoTIFF or MBTiles file to lie behind the diagram")
                                      ->type_name("FILE");
        CLI::Option* const credit =
            arguments.add_option("--attribution", background_.attribution, "Whom the background is by")
                ->type_name("TEXT");
        arguments
            .add_option("--tiles", background_.tiles,
                        "In its place, web tiles from an address with {z}, {x} and {y}")
            ->type_name("URL")
            ->excludes(file)
            ->needs(credit);
    }
    const auto parse_size = [this](const std::string& text) {
        const std::size_t cross = text.find('x');
        if (cross == std::string::npos) {
            throw CLI::ValidationError("--size", inQuotes(text) + " is not a size. Write it like 1600x1000.");
        }
        const auto side = [](const std::string& pixels) {
            return static_cast<int>(parseFigure("--size", pixels, limits::kPictureSidePx));
        };
        size_ = {side(text.substr(0, cross)), side(text.substr(cross + 1))};
    };
    arguments.add_option_function<std::string>("--size", parse_size, "The pictures' size in pixels")
        ->type_name("WxH");
    addFigure(arguments, "--journal", journal_width_mm_,
              "Write the chart without title and callout, this many mm wide")
        ->type_name("MM")
        ->check(CLI::Range(kNarrowestColumnMm, kWidestColumnMm))
        ->needs("--chart")
        ->excludes("--size");
}

void PictureOptions::check(const Input& input, const std::string& other_output) const {
    std::set<std::filesystem::path> outputs;
    for (const std::string& path : {chart_, diagram_, other_output}) {
        if (path.empty()) {
            continue;
        }
        input.protectFrom(path);
        if (!outputs.insert(std::filesystem::absolute(path).lexically_normal()).second) {
            throw Error(printable(path) + ": two outputs have this name. Give each its own.");
        }
    }
}

void PictureOptions::write(const Input& input, const std::function<ChartData()>& chart,
                           const Result* plan) const {
    if (wantsChart()) {
        graphics().writeChart(chart(), {chart_, input.title(), size_, journal_width_mm_});
    }
    if (wantsDiagram()) {
        graphics().writeDiagram({*plan, input.title(), background_}, {diagram_, input.title(), size_});
    }
}

}  // namespace switchplan::app

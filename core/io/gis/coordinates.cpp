#include "core/io/gis/coordinates.h"

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/io/input/units.h"

namespace switchplan::io::gis {
namespace {

Extent extentOfLayer(const Layer& layer) {
    Extent extent;
    for (const Point point : layer.points) {
        extent.include(point);
    }
    return extent;
}

/// No network fits in a few metres, and none spans a continent.
bool seemsInDegrees(const Extent& extent) {
    return !extent.empty() && extent.fitsDegrees() && std::max(extent.width(), extent.height()) < 20;
}

std::string guessedCrs(const std::string& layer, const Extent& extent, Reading& reading) {
    const LengthUnit unit = reading.options().length_unit.value_or(LengthUnit::M);
    const bool is_in_degrees = seemsInDegrees(extent);
    reading
        .warn("crs_assumed",
              fmt::format("{} names no coordinate system, as when a .prj file is missing, so its coordinates "
                          "are assumed to be {}.",
                          inQuotes(layer),
                          is_in_degrees ? "longitudes and latitudes" : "in " + std::string(nameOf(unit))),
              Remedy{"To name the system", {{Setting::Crs}}})
        .with("layer", layer);
    return is_in_degrees ? geo::kWgs84 : geo::localCrs(1000 * kilometresIn(unit));
}

void checkFit(const std::string& layer, const geo::Ground& ground, const Extent& extent, Reading& reading) {
    if (extent.empty() || !ground.isOnEarth()) {
        return;
    }
    const geo::Crs& crs = ground.crs();
    const Point middle = ground.degreesOf(extent.centre());
    const bool is_off_the_earth =
        std::isnan(middle.x + ground.degreesOf(extent.low).x + ground.degreesOf(extent.high).x);
    if (is_off_the_earth || (crs.kind == geo::Crs::Kind::Projected && seemsInDegrees(extent))) {
        reading.ask(
            "crs_mismatch",
            fmt::format("{} is said to be in {}, but coordinates such as {} {}.", inQuotes(layer),
                        inQuotes(crs.name), placeText(extent.centre()),
                        is_off_the_earth ? "are not of that system" : "look like degrees, as in EPSG:4326"),
            Remedy{"To name the right system", {{Setting::Crs}}},
            {{"layer", std::string(layer)}, {"crs", crs.name}});
    }
    constexpr double kSlackDegrees = 3;
    if (crs.area &&
        (middle.x < crs.area->first.x - kSlackDegrees || middle.x > crs.area->second.x + kSlackDegrees ||
         middle.y < crs.area->first.y - kSlackDegrees || middle.y > crs.area->second.y + kSlackDegrees)) {
        reading
            .warn("crs_outside_its_area",
                  fmt::format(
                      "In {}, {} would lie at longitude {:.1f} and latitude {:.1f}, where that system is not "
                      "used, so lengths may be wrong.",
                      inQuotes(crs.name), inQuotes(layer), middle.x, middle.y),
                  Remedy{"To name the right system", {{Setting::Crs}}})
            .with("layer", layer)
            .with("crs", crs.name);
    }
}

}  // namespace

Coordinates coordinatesOf(const std::string& layer, const std::string& named_crs, const Extent& extent,
                          Reading& reading) {
    const std::string& given = reading.options().crs.empty() ? named_crs : reading.options().crs;
    const geo::Ground ground(given.empty() ? guessedCrs(layer, extent, reading) : given);
    checkFit(layer, ground, extent, reading);
    const Point metres = extent.empty() ? Point{1, 1} : ground.frameAt(extent.centre()).metres;
    if (!(metres.x > 0 && metres.y > 0 && std::isfinite(metres.x * metres.y))) {
        reading.ask("crs_not_measurable",
                    fmt::format("no distances can be measured in {}.", inQuotes(ground.crs().name)),
                    Remedy{"To name the right system", {{Setting::Crs}}}, {{"crs", ground.crs().name}});
    }
    return {ground, {metres}};
}

Coordinates unifyCoordinates(std::span<Layer* const> layers, Reading& reading) {
    if (layers.empty()) {
        return {geo::Ground(geo::kWgs84)};
    }
    const Layer& first = *layers.front();
    const auto naming = std::ranges::find_if(layers, [](const Layer* layer) { return !layer->crs.empty(); });
    const std::string named = naming == layers.end() ? "" : (*naming)->crs;
    Coordinates coordinates = coordinatesOf(first.name, named, extentOfLayer(first), reading);
    std::vector<std::string> unnamed;
    for (Layer* const layer : layers) {
        if (layer->crs.empty() && !named.empty() && reading.options().crs.empty()) {
            unnamed.push_back(layer->name);
        } else if (!layer->crs.empty() && layer->crs != named &&
                   !geo::gdal()
                        .transform(layer->crs, coordinates.ground.crs().definition)
                        ->apply(layer->points)) {
            reading.refuse(fmt::format(
                "the coordinates of {} are not of the system that it names. Correct that in your GIS.",
                inQuotes(layer->name)));
        }
    }
    reading.warnOf(
        "crs_of_other_layers", unnamed, "layer names", "layers name",
        "{0} no coordinate system, as when a .prj file is missing, so that of the others is assumed: {1}. "
        "Copy all the files of each shapefile.");
    return coordinates;
}

}  // namespace switchplan::io::gis

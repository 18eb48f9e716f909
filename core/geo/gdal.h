#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "core/base/control.h"
#include "core/io/spreadsheet.h"
#include "core/network/network.h"

/// All that the program needs GDAL for, as plain data. A coordinate system is given by its code or as WKT,
/// and x is always the easting or the longitude. The functions throw Error.
namespace switchplan::geo {

enum class Shape : std::uint8_t { None, Points, Lines, Areas };

struct Feature {
    /// Has neither if the field is empty.
    struct Value {
        /// As the file has it, so perhaps not UTF-8.
        std::string_view text;
        std::optional<double> number;
    };

    Shape shape = Shape::None;
    /// Those of all parts. An area has only its outline.
    std::vector<Point> points;
    std::vector<std::uint32_t> part_ends;
    std::vector<Value> values;
};

/// The last field of a layer whose features have numbers of their own, outside their fields.
inline constexpr std::string_view kFeatureIdField = "feature_id";

/// A file of layers. Only one thread may use it at a time.
class Dataset {
public:
    struct Request {
        std::size_t layer = 0;
        /// Their values come in this order.
        std::vector<std::size_t> fields;
        bool wants_geometry = true;
    };

    virtual ~Dataset() = default;

    /// GDAL's name of the format.
    virtual std::string driver() const = 0;
    virtual std::vector<std::string> layers() const = 0;
    virtual std::vector<std::string> fieldsOf(std::size_t layer) const = 0;
    /// Those that read() has met, and cannot give. OpenStreetMap has any number of tags.
    virtual std::vector<std::string> otherFields() const { return {}; }
    /// Empty if the layer names none.
    virtual std::string crsOf(std::size_t layer) const = 0;
    virtual void read(const Request& request, const std::function<void(const Feature&)>& visit) = 0;
};

struct OutputLayer {
    OutputSheet sheet;
    Shape shape = Shape::None;
    /// One for each row unless the shape is None. An empty one has no place.
    std::vector<std::vector<Point>> geometries;
};

enum class MapFormat : std::uint8_t { GeoPackage, GeoJson, Kml };

struct Crs {
    enum class Kind : std::uint8_t { Geographic, Projected, Local };

    /// Its code if it has one, and else WKT.
    std::string definition;
    std::string name;
    Kind kind = Kind::Local;
    /// Unless it is geographic.
    double metres_per_unit = 1;
    /// The south-west and north-east corners of where it is meant for, in degrees.
    std::optional<std::pair<Point, Point>> area;
    /// Of its ellipsoid, or else of WGS 84.
    double equator_radius_m = 6'378'137;
    double flattening = 1 / 298.257223563;
};

/// Only one thread may use it at a time.
class Transform {
public:
    virtual ~Transform() = default;

    /// False if any point has no image. That one is then not finite.
    virtual bool apply(std::span<Point> points) const = 0;
};

/// A picture of the ground. Only one thread may read it at a time.
class Raster {
public:
    struct Layout {
        int width = 0;
        int height = 0;
        std::string crs;
        /// The top left corner, and the steps to the next pixel and to the next row.
        Point origin;
        Point right;
        Point down;
        /// Whom it asks to be credited. May be empty.
        std::string attribution;
    };
    struct Window {
        int x = 0;
        int y = 0;
        int width = 0;
        int height = 0;
    };

    virtual ~Raster() = default;

    virtual const Layout& layout() const = 0;
    /// The window, scaled to this size. A pixel has a byte each for red, green, blue and opacity.
    virtual std::vector<std::uint8_t> read(Window window, int width, int height) = 0;
};

/// GDAL takes longer to load than most commands do, so it lies in a module that is loaded on first use.
class Gdal {
public:
    virtual ~Gdal() = default;

    /// `member` is a file or a folder inside the zip archive at `path`, or empty. `source` names it in
    /// messages. `encoding` may be empty.
    virtual std::unique_ptr<Dataset> open(const std::filesystem::path& path, const std::string& member,
                                          const std::string& source, const std::string& encoding) const = 0;
    /// The bytes of a GeoPackage or a GeoJSON file. The latter has only one layer, whose field "layer" tells
    /// them apart.
    virtual std::string write(MapFormat format, const std::vector<OutputLayer>& layers,
                              const std::string& crs, const Control& control) const = 0;
    virtual Crs crsOf(const std::string& text) const = 0;
    /// Without `to`, it leads to longitude and latitude in degrees, on the same datum.
    virtual std::unique_ptr<Transform> transform(const std::string& from, const std::string& to) const = 0;
    /// A GeoTIFF or an MBTiles file.
    virtual std::unique_ptr<Raster> openRaster(const std::filesystem::path& path) const = 0;
};

/// Throws Error, naming the package, if it cannot be loaded.
const Gdal& gdal();

}  // namespace switchplan::geo

/// The one function that the module exports.
extern "C" const switchplan::geo::Gdal* switchplanGdal();

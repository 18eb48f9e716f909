#include "core/io/gis/kml_writer.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/io/xlsx/cell_text.h"

namespace switchplan::io::gis {
namespace {

/// Empty if the cell is.
std::string xmlOf(const SheetCell& cell) {
    if (const auto* const text = std::get_if<std::string>(&cell)) {
        return xlsx::escaped(*text);
    }
    const auto* const number = std::get_if<double>(&cell);
    return number != nullptr && std::isfinite(*number) ? exactNumber(*number) : "";
}

void appendSchema(std::string& kml, const OutputSheet& sheet) {
    kml += fmt::format("<Schema id=\"{}.schema\">\n", sheet.name);
    for (std::size_t column = 0; column < sheet.header.size(); ++column) {
        const bool is_text =
            sheet.rows.empty() || std::ranges::any_of(sheet.rows, [&](const auto& row) {
                return column < row.size() && std::holds_alternative<std::string>(row[column]);
            });
        kml += fmt::format(" <SimpleField name=\"{}\" type=\"{}\"/>\n", xlsx::escaped(sheet.header[column]),
                           is_text ? "string" : "double");
    }
    kml += "</Schema>\n";
}

void appendGeometry(std::string& kml, geo::Shape shape, const std::vector<Point>& points) {
    const std::string_view tag = shape == geo::Shape::Points ? "Point" : "LineString";
    kml += fmt::format(" <{}><coordinates>", tag);
    for (const Point& point : points) {
        fmt::format_to(std::back_inserter(kml), "{}{:.15g},{:.15g}", &point == points.data() ? "" : " ",
                       point.x, point.y);
    }
    kml += fmt::format("</coordinates></{}>\n", tag);
}

void appendLayer(std::string& kml, const geo::OutputLayer& layer, const Control& control) {
    const OutputSheet& sheet = layer.sheet;
    const auto out = std::back_inserter(kml);
    std::vector<std::string> names(sheet.header.size());
    std::ranges::transform(sheet.header, names.begin(), xlsx::escaped);
    fmt::format_to(out, "<Document id=\"{0}\">\n<name>{0}</name>\n", sheet.name);
    for (std::size_t row = 0; row < sheet.rows.size(); ++row) {
        control.throwIfStopped();
        const std::vector<SheetCell>& cells = sheet.rows[row];
        fmt::format_to(
            out, "<Placemark>\n <name>{}</name>\n <ExtendedData><SchemaData schemaUrl=\"#{}.schema\">\n",
            xmlOf(cells.front()), sheet.name);
        for (std::size_t column = 0; column < cells.size(); ++column) {
            if (const std::string text = xmlOf(cells[column]); !text.empty()) {
                fmt::format_to(out, "  <SimpleData name=\"{}\">{}</SimpleData>\n", names[column], text);
            }
        }
        kml += " </SchemaData></ExtendedData>\n";
        if (layer.shape != geo::Shape::None && !layer.geometries[row].empty()) {
            appendGeometry(kml, layer.shape, layer.geometries[row]);
        }
        kml += "</Placemark>\n";
    }
    kml += "</Document>\n";
}

}  // namespace

std::string kmlText(const std::vector<geo::OutputLayer>& layers, const Control& control) {
    std::string kml =
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<kml xmlns=\"http://www.opengis.net/kml/2.2\">\n"
        "<Document id=\"root_doc\">\n";
    for (const geo::OutputLayer& layer : layers) {
        appendSchema(kml, layer.sheet);
    }
    for (const geo::OutputLayer& layer : layers) {
        appendLayer(kml, layer, control);
    }
    return kml += "</Document>\n</kml>\n";
}

}  // namespace switchplan::io::gis

#include <algorithm>
#include <atomic>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/geo/module/parts.h"

namespace switchplan::geo::module {
namespace {

/// A folder in GDAL's memory.
class ScratchSpace {
public:
    ScratchSpace() {
        static std::atomic<int> count;
        folder_ = fmt::format("/vsimem/switchplan-{}", ++count);
    }
    ScratchSpace(const ScratchSpace&) = delete;
    ScratchSpace& operator=(const ScratchSpace&) = delete;
    ~ScratchSpace() { VSIRmdirRecursive(folder_.c_str()); }

    std::string operator/(std::string_view name) const { return fmt::format("{}/{}", folder_, name); }

private:
    std::string folder_;
};

/// The fields of some layers in their order. One is a number unless any of its cells is text.
std::vector<std::pair<std::string, OGRFieldType>> fieldsOfAll(std::span<const OutputLayer> layers) {
    std::vector<std::pair<std::string, OGRFieldType>> fields;
    for (const OutputLayer& layer : layers) {
        for (std::size_t column = 0; column < layer.sheet.header.size(); ++column) {
            const std::string& name = layer.sheet.header[column];
            auto field = std::ranges::find(fields, name, &std::pair<std::string, OGRFieldType>::first);
            field = field == fields.end() ? fields.emplace(field, name, OFTReal) : field;
            if (layer.sheet.rows.empty() || std::ranges::any_of(layer.sheet.rows, [&](const auto& row) {
                    return column < row.size() && std::holds_alternative<std::string>(row[column]);
                })) {
                field->second = OFTString;
            }
        }
    }
    return fields;
}

OGRwkbGeometryType geometryTypeOf(Shape shape) {
    return shape == Shape::None ? wkbNone : (shape == Shape::Points ? wkbPoint : wkbLineString);
}

void setCell(OGRFeatureH feature, int field, const SheetCell& cell) {
    if (const auto* const text = std::get_if<std::string>(&cell)) {
        OGR_F_SetFieldString(feature, field, text->c_str());
    } else if (const auto* const number = std::get_if<double>(&cell);
               number != nullptr && std::isfinite(*number)) {
        OGR_Fld_GetType(OGR_F_GetFieldDefnRef(feature, field)) == OFTString
            ? OGR_F_SetFieldString(feature, field, exactNumber(*number).c_str())
            : OGR_F_SetFieldDouble(feature, field, *number);
    }
}

/// False if a feature was refused.
bool addFeatures(OGRLayerH target, const OutputLayer& layer, MapFormat format, const Control& control) {
    OGRFeatureDefnH definition = OGR_L_GetLayerDefn(target);
    std::vector<int> fields;
    for (const std::string& name : layer.sheet.header) {
        fields.push_back(OGR_FD_GetFieldIndex(definition, name.c_str()));
    }
    bool has_all = true;
    for (std::size_t row = 0; row < layer.sheet.rows.size(); ++row) {
        control.throwIfStopped();
        const std::vector<SheetCell>& cells = layer.sheet.rows[row];
        const FeatureHandle feature(OGR_F_Create(definition));
        for (std::size_t column = 0; column < cells.size(); ++column) {
            setCell(feature.get(), fields[column], cells[column]);
        }
        if (format != MapFormat::GeoPackage) {
            setCell(feature.get(), 0, layer.sheet.name);
        }
        if (layer.shape != Shape::None && !layer.geometries[row].empty()) {
            OGRGeometryH geometry = OGR_G_CreateGeometry(geometryTypeOf(layer.shape));
            for (const Point point : layer.geometries[row]) {
                OGR_G_AddPoint_2D(geometry, point.x, point.y);
            }
            OGR_F_SetGeometryDirectly(feature.get(), geometry);
        }
        has_all &= OGR_L_CreateFeature(target, feature.get()) == OGRERR_NONE;
    }
    return has_all;
}

bool addLayer(GDALDatasetH file, std::span<const OutputLayer> layers, MapFormat format,
              OGRSpatialReferenceH crs, const Control& control) {
    const bool is_joined = format == MapFormat::GeoJson;
    std::array<const char*, 3> options{is_joined ? "RFC7946=YES" : nullptr, "COORDINATE_PRECISION=9",
                                       nullptr};
    OGRLayerH target = GDALDatasetCreateLayer(
        file, is_joined ? "network" : layers.front().sheet.name.c_str(), crs,
        is_joined ? wkbUnknown : geometryTypeOf(layers.front().shape), const_cast<char**>(options.data()));
    if (target == nullptr) {
        return false;
    }
    auto fields = fieldsOfAll(layers);
    if (format != MapFormat::GeoPackage) {
        fields.emplace(fields.begin(), "layer", OFTString);
    }
    bool has_all = true;
    for (const auto& [name, type] : fields) {
        const Handle<OGR_Fld_Destroy> field(OGR_Fld_Create(name.c_str(), type));
        has_all &= OGR_L_CreateField(target, field.get(), FALSE) == OGRERR_NONE;
    }
    return has_all && std::ranges::all_of(layers, [&](const OutputLayer& layer) {
               return addFeatures(target, layer, format, control);
           });
}

}  // namespace

std::string writeLayers(MapFormat format, const std::vector<OutputLayer>& layers, const std::string& crs,
                        const Control& control) {
    static const std::map<MapFormat, std::pair<const char*, const char*>> kinds{
        {MapFormat::GeoPackage, {"GPKG", "network.gpkg"}},
        {MapFormat::GeoJson, {"GeoJSON", "network.geojson"}}};
    const CrsHandle system = parseCrs(crs.empty() ? R"(LOCAL_CS["Undefined Cartesian SRS"])" : crs);
    const Complaints complaints;
    const ScratchSpace scratch;
    const std::string name = scratch / kinds.at(format).second;
    DatasetHandle file(
        GDALCreate(GDALGetDriverByName(kinds.at(format).first), name.c_str(), 0, 0, 0, GDT_Unknown, nullptr));
    bool has_all = file != nullptr;
    const bool is_transaction = has_all && format == MapFormat::GeoPackage &&
                                GDALDatasetStartTransaction(file.get(), FALSE) == OGRERR_NONE;
    const std::size_t step = format == MapFormat::GeoJson ? layers.size() : 1;
    for (std::size_t first = 0; has_all && first < layers.size(); first += step) {
        has_all = addLayer(file.get(), std::span(layers).subspan(first, step), format, system.get(), control);
    }
    has_all &= !is_transaction || GDALDatasetCommitTransaction(file.get()) == OGRERR_NONE;
    file.reset();
    vsi_l_offset size = 0;
    const GByte* const bytes = VSIGetMemFileBuffer(name.c_str(), &size, FALSE);
    if (!has_all || bytes == nullptr) {
        throw Error(
            fmt::format("The layers could not be written{}. Try another format.", complaints.aside()));
    }
    return {bytes, bytes + size};
}

}  // namespace switchplan::geo::module

#include <utility>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/geo/module/parts.h"

namespace switchplan::geo::module {
namespace {

void appendPart(OGRGeometryH part, Shape shape, Feature& feature) {
    const int count = part == nullptr ? 0 : OGR_G_GetPointCount(part);
    // In a mixed collection the lines count, and else whatever comes first.
    if (count == 0 || (feature.shape != Shape::None && feature.shape != shape && shape != Shape::Lines)) {
        return;
    }
    if (std::exchange(feature.shape, shape) != shape) {
        feature.points.clear();
        feature.part_ends.clear();
    }
    const std::size_t first = feature.points.size();
    feature.points.resize(first + count);
    OGR_G_GetPoints(part, &feature.points[first].x, sizeof(Point), &feature.points[first].y, sizeof(Point),
                    nullptr, 0);
    feature.part_ends.push_back(static_cast<std::uint32_t>(feature.points.size()));
}

void appendGeometry(OGRGeometryH geometry, Feature& feature) {  // NOLINT(misc-no-recursion): GDAL bounds it.
    switch (wkbFlatten(OGR_G_GetGeometryType(geometry))) {
    case wkbPoint:
        return appendPart(OGR_G_IsEmpty(geometry) != FALSE ? nullptr : geometry, Shape::Points, feature);
    case wkbLineString:
        return appendPart(geometry, Shape::Lines, feature);
    case wkbPolygon:
        return appendPart(OGR_G_GetGeometryCount(geometry) > 0 ? OGR_G_GetGeometryRef(geometry, 0) : nullptr,
                          Shape::Areas, feature);
    case wkbCircularString:
    case wkbCompoundCurve:
    case wkbCurvePolygon:
        if (const Handle<OGR_G_DestroyGeometry> straight(OGR_G_GetLinearGeometry(geometry, 0, nullptr));
            straight) {
            appendGeometry(straight.get(), feature);
        }
        return;
    default:
        for (int i = 0; i < OGR_G_GetGeometryCount(geometry); ++i) {
            appendGeometry(OGR_G_GetGeometryRef(geometry, i), feature);
        }
    }
}

Feature::Value valueOf(OGRFeatureH feature, int field, OGRFieldType type, std::string& buffer) {
    const OGRField* const raw = OGR_F_GetRawFieldRef(feature, field);
    if (OGR_RawField_IsUnset(raw) != FALSE || OGR_RawField_IsNull(raw) != FALSE) {
        return {};
    }
    if (type == OFTReal || type == OFTInteger) {
        return {.number = type == OFTReal ? raw->Real : raw->Integer};
    }
    // GDAL spells any other out in a place that the next field takes over.
    return {type == OFTString ? std::string_view(raw->String)
                              : buffer.assign(OGR_F_GetFieldAsString(feature, field))};
}

class OgrDataset final : public Dataset {
public:
    OgrDataset(DatasetHandle handle, std::string source)
        : handle_(std::move(handle)), source_(std::move(source)) {}

    std::string driver() const override {
        return GDALGetDriverShortName(GDALGetDatasetDriver(handle_.get()));
    }

    std::vector<std::string> layers() const override {
        std::vector<std::string> names(GDALDatasetGetLayerCount(handle_.get()));
        for (std::size_t layer = 0; layer < names.size(); ++layer) {
            names[layer] = OGR_L_GetName(layerAt(layer));
        }
        return names;
    }

    std::vector<std::string> fieldsOf(std::size_t layer) const override {
        std::vector<std::string> names = ownFieldsOf(layer);
        // GDAL takes a numeric id for the feature's own number, and then shows no such field.
        const bool has_numbers =
            driver() == "GeoJSON" || asciiLower(OGR_L_GetFIDColumn(layerAt(layer))) == "id";
        if (has_numbers &&
            std::ranges::count(names, "id") + std::ranges::count(names, kFeatureIdField) == 0) {
            names.emplace_back(kFeatureIdField);
        }
        return names;
    }

    std::string crsOf(std::size_t layer) const override {
        const Complaints complaints;
        return definitionOf(OGR_L_GetSpatialRef(layerAt(layer)));
    }

    void read(const Request& request, const std::function<void(const Feature&)>& visit) override {
        OGRLayerH layer = layerAt(request.layer);
        skipWhatIsNotAsked(request);
        const Complaints complaints;
        const std::size_t own_fields = ownFieldsOf(request.layer).size();
        std::vector<OGRFieldType> types;
        for (const std::size_t field : request.fields) {
            types.push_back(field == own_fields ? OFTInteger64
                                                : OGR_Fld_GetType(OGR_FD_GetFieldDefn(
                                                      OGR_L_GetLayerDefn(layer), static_cast<int>(field))));
        }
        Feature feature{.values = std::vector<Feature::Value>(types.size())};
        std::vector<std::string> buffers(types.size());
        OGR_L_ResetReading(layer);
        for (GIntBig count = 0; const FeatureHandle next{OGR_L_GetNextFeature(layer)}; ++count) {
            // Features without an id are numbered from 0.
            const GIntBig number = OGR_F_GetFID(next.get());
            const Feature::Value own_id{
                .number = number == count ? std::nullopt : std::optional(static_cast<double>(number))};
            for (std::size_t i = 0; i < types.size(); ++i) {
                feature.values[i] =
                    request.fields[i] == own_fields
                        ? own_id
                        : valueOf(next.get(), static_cast<int>(request.fields[i]), types[i], buffers[i]);
            }
            readGeometry(request.wants_geometry ? OGR_F_GetGeometryRef(next.get()) : nullptr, feature);
            visit(feature);
        }
        if (complaints.hasFailure()) {
            refuseDamaged(source_, complaints);
        }
    }

private:
    std::vector<std::string> ownFieldsOf(std::size_t layer) const {
        const Complaints complaints;
        OGRFeatureDefnH definition = OGR_L_GetLayerDefn(layerAt(layer));
        std::vector<std::string> names(OGR_FD_GetFieldCount(definition));
        for (std::size_t field = 0; field < names.size(); ++field) {
            names[field] = OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(definition, static_cast<int>(field)));
        }
        if (complaints.hasFailure()) {
            refuseDamaged(source_, complaints);
        }
        return names;
    }

    OGRLayerH layerAt(std::size_t layer) const {
        OGRLayerH found = GDALDatasetGetLayer(handle_.get(), static_cast<int>(layer));
        if (found == nullptr) {
            refuseDamaged(source_, Complaints());
        }
        return found;
    }

    void skipWhatIsNotAsked(const Request& request) const {
        std::vector<std::string> names = fieldsOf(request.layer);
        for (const std::size_t field : request.fields) {
            names[field].clear();
        }
        names.resize(ownFieldsOf(request.layer).size());
        names.emplace_back(request.wants_geometry ? "OGR_STYLE" : "OGR_GEOMETRY");
        std::vector<const char*> skipped;
        for (const std::string& name : names) {
            if (!name.empty()) {
                skipped.push_back(name.c_str());
            }
        }
        skipped.push_back(nullptr);
        const Complaints complaints;
        OGR_L_SetIgnoredFields(layerAt(request.layer), skipped.data());
    }

    DatasetHandle handle_;
    std::string source_;
};

}  // namespace

void readGeometry(OGRGeometryH geometry, Feature& feature) {
    feature.shape = Shape::None;
    feature.points.clear();
    feature.part_ends.clear();
    if (geometry != nullptr) {
        appendGeometry(geometry, feature);
    }
}

void refuseDamaged(const std::string& source, const Complaints& complaints) {
    throw Error(fmt::format("{}: is damaged or cut short{}. Get a complete copy, or export it again.", source,
                            complaints.aside()));
}

std::unique_ptr<Dataset> openDataset(const std::string& name, const std::string& source,
                                     const std::string& encoding) {
    static constexpr std::array<const char*, 8> kDrivers{"ESRI Shapefile", "GPKG", "GeoJSON", "OpenFileGDB",
                                                         "LIBKML",         "DXF",  "OSM",     nullptr};
    const std::string encoding_option = "@ENCODING=" + encoding;
    const std::array<const char*, 2> options{encoding.empty() ? nullptr : encoding_option.c_str(), nullptr};
    const Complaints complaints;
    DatasetHandle handle(GDALOpenEx(name.c_str(), GDAL_OF_VECTOR | GDAL_OF_READONLY, kDrivers.data(),
                                    options.data(), nullptr));
    if (!handle) {
        if (DatasetHandle(GDALOpenEx(name.c_str(), GDAL_OF_RASTER, kDrivers.data(), nullptr, nullptr))) {
            throw Error(source + ": holds a picture, and no lines. Export the lines as a vector layer.");
        }
        refuseDamaged(source, complaints);
    }
    if (std::string_view(GDALGetDriverShortName(GDALGetDatasetDriver(handle.get()))) == "OSM") {
        return asPowerLayer(std::move(handle), source);
    }
    if (complaints.hasFailure() && name.ends_with(".shp")) {
        refuseDamaged(source, complaints);  // It would go on without its fields.
    }
    return std::make_unique<OgrDataset>(std::move(handle), source);
}

}  // namespace switchplan::geo::module

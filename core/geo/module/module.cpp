#include <cpl_http.h>
#include <fmt/format.h>
#include <gdal_frmts.h>
#include <ogrsf_frmts.h>

#include "core/base/text.h"
#include "core/geo/module/parts.h"

namespace switchplan::geo::module {
namespace {

/// A file may name an address, as GeoJSON does for its coordinate system.
CPLHTTPResult* guardFetch(const char* /*address*/, CSLConstList /*options*/, GDALProgressFunc /*progress*/,
                          void* /*progress_data*/, CPLHTTPFetchWriteFunc /*write*/, void* /*write_data*/,
                          void* /*data*/) {
    auto* const refusal = static_cast<CPLHTTPResult*>(CPLCalloc(1, sizeof(CPLHTTPResult)));
    refusal->nStatus = 1;
    refusal->pszErrBuf = CPLStrdup("addresses in files are not followed");
    return refusal;
}

class LinkedGdal final : public Gdal {
public:
    /// Only these drivers exist, so none of those that follow references to other files or to servers.
    LinkedGdal() {
        std::error_code ignored;
        const std::string scratch = std::filesystem::temp_directory_path(ignored);
        for (const auto& [key, value] : {std::pair{"CPL_VSIL_CURL_ALLOWED_FILENAME", "none"},
                                         {"SPATIALITE_LOAD", "NO"},
                                         {"OGR_SQLITE_STATIC_VIRTUAL_OGR", "NO"},
                                         {"LIBKML_EXTERNAL_STYLE", "NO"},
                                         {"LIBKML_READ_GROUND_OVERLAY", "NO"},
                                         {"GDAL_PAM_ENABLED", "NO"},
                                         {"SHAPE_RESTORE_SHX", "NO"},
                                         {"DXF_INLINE_BLOCKS", "FALSE"},     // A symbol is then a point.
                                         {"OSM_USE_CUSTOM_INDEXING", "NO"},  // Its ids may come in any order.
                                         {"CPL_TMPDIR", scratch.c_str()}}) {
            CPLSetConfigOption(key, value);
        }
        CPLHTTPSetFetchCallback(guardFetch, nullptr);
        OSRSetPROJEnableNetwork(FALSE);
        for (const auto add : {RegisterOGRShape, RegisterOGRGeoPackage, RegisterOGRGeoJSON,
                               RegisterOGROpenFileGDB, RegisterOGRLIBKML, RegisterOGRDXF, RegisterOGROSM,
                               RegisterOGRSQLite /* for MBTiles */, GDALRegister_GTiff, GDALRegister_MBTiles,
                               GDALRegister_PNG, GDALRegister_JPEG, GDALRegister_WEBP, GDALRegister_MEM}) {
            add();
        }
    }

    std::unique_ptr<Dataset> open(const std::filesystem::path& path, const std::string& member,
                                  const std::string& source, const std::string& encoding) const override {
        // A relative name could be taken for an address, or for the text of a GeoJSON file.
        const std::string file = std::filesystem::absolute(path);
        return openDataset(member.empty() ? file : fmt::format("/vsizip/{{{}}}/{}", file, member), source,
                           encoding);
    }

    std::string write(MapFormat format, const std::vector<OutputLayer>& layers, const std::string& crs,
                      const Control& control) const override {
        return writeLayers(format, layers, crs, control);
    }

    Crs crsOf(const std::string& text) const override { return describeCrs(text); }

    std::unique_ptr<Transform> transform(const std::string& from, const std::string& to) const override {
        return makeTransform(from, to);
    }

    std::unique_ptr<Raster> openRaster(const std::filesystem::path& path) const override {
        return openRasterFile(path);
    }
};

}  // namespace

void Complaints::take(CPLErr severity, CPLErrorNum /*number*/, const char* message) {
    auto* const complaints = static_cast<Complaints*>(CPLGetErrorHandlerUserData());
    if (severity >= CE_Failure && !complaints->hasFailure()) {
        complaints->failure_ = message;
    }
}

std::string Complaints::aside() const {
    return hasFailure() ? fmt::format(" (GDAL says {})", inQuotes(trimmed(failure_))) : "";
}

}  // namespace switchplan::geo::module

const switchplan::geo::Gdal* switchplanGdal() {
    static const switchplan::geo::module::LinkedGdal linked;
    return &linked;
}

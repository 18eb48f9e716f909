#pragma once

#include <cpl_error.h>
#include <gdal.h>
#include <ogr_srs_api.h>

#include "core/base/error.h"
#include "core/geo/gdal.h"

/// The parts of the module that links GDAL.
namespace switchplan::geo::module {

template <auto Release>
struct Releaser {
    void operator()(void* handle) const { Release(handle); }
};
template <auto Release>
using Handle = std::unique_ptr<void, Releaser<Release>>;
using DatasetHandle = Handle<GDALClose>;
using FeatureHandle = Handle<OGR_F_Destroy>;
using CrsHandle = Handle<OSRRelease>;

/// While it lives, what GDAL has to say on this thread is kept from the terminal.
class Complaints {
public:
    Complaints() { CPLPushErrorHandlerEx(take, this); }
    Complaints(const Complaints&) = delete;
    Complaints& operator=(const Complaints&) = delete;
    ~Complaints() { CPLPopErrorHandler(); }

    bool hasFailure() const { return !failure_.empty(); }
    /// The first failure in brackets, after a blank. Empty if there was none.
    std::string aside() const;

private:
    static void take(CPLErr severity, CPLErrorNum number, const char* message);

    std::string failure_;
};

/// Has x first, whatever its authority says.
CrsHandle parseCrs(const std::string& text);
/// Empty for none.
std::string definitionOf(OGRSpatialReferenceH crs);
Crs describeCrs(const std::string& text);
std::unique_ptr<Transform> makeTransform(const std::string& from, const std::string& to);

std::unique_ptr<Dataset> openDataset(const std::string& name, const std::string& source,
                                     const std::string& encoding);
/// Presents the features that have a `power` tag as one layer.
std::unique_ptr<Dataset> asPowerLayer(DatasetHandle osm, const std::string& source);
/// Fills the shape, the points and the parts. The geometry may be null.
void readGeometry(OGRGeometryH geometry, Feature& feature);
[[noreturn]] void refuseDamaged(const std::string& source, const Complaints& complaints);

std::string writeLayers(MapFormat format, const std::vector<OutputLayer>& layers, const std::string& crs,
                        const Control& control);
std::unique_ptr<Raster> openRasterFile(const std::filesystem::path& path);

}  // namespace switchplan::geo::module

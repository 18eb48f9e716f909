#include <algorithm>
#include <cmath>
#include <numbers>

#include <fmt/format.h>
#include <ogr_spatialref.h>

#include "core/base/text.h"
#include "core/geo/module/parts.h"

namespace switchplan::geo::module {
namespace {

class ProjTransform final : public Transform {
public:
    /// Without a handle it only scales.
    ProjTransform(OGRCoordinateTransformationH handle, double factor) : handle_(handle), factor_(factor) {}

    bool apply(std::span<Point> points) const override {
        std::vector<double> xs(points.size());
        std::vector<double> ys(points.size());
        std::vector<int> successes(points.size(), TRUE);
        std::ranges::transform(points, xs.begin(), &Point::x);
        std::ranges::transform(points, ys.begin(), &Point::y);
        if (const Complaints complaints; handle_ && !points.empty()) {
            OCTTransformEx(handle_.get(), static_cast<int>(points.size()), xs.data(), ys.data(), nullptr,
                           successes.data());
        }
        bool has_all = true;
        for (std::size_t i = 0; i < points.size(); ++i) {
            points[i] = successes[i] == FALSE ? Point{NAN, NAN} : Point{xs[i] * factor_, ys[i] * factor_};
            has_all &= std::isfinite(points[i].x) && std::isfinite(points[i].y);
        }
        return has_all;
    }

private:
    Handle<OCTDestroyCoordinateTransformation> handle_;
    double factor_;
};

/// A definition may name files of grids, which PROJ would open.
bool namesFiles(const std::string& text) {
    const std::string lower = asciiLower(text);
    return std::ranges::any_of(
        std::array{"grids=/", "grids=.", "grids=@/", "grids=@.", "://", "init=", "file=", "parameterfile"},
        [&](const char* part) { return lower.find(part) != std::string::npos; });
}

}  // namespace

CrsHandle parseCrs(const std::string& text) {
    const Complaints complaints;
    const bool is_number = !text.empty() && text.find_first_not_of("0123456789") == std::string::npos;
    CrsHandle crs(OSRNewSpatialReference(nullptr));
    OGRSpatialReference& parsed = *OGRSpatialReference::FromHandle(crs.get());
    if (namesFiles(text) ||
        parsed.SetFromUserInput((is_number ? "EPSG:" + text : text).c_str(),
                                OGRSpatialReference::SET_FROM_USER_INPUT_LIMITATIONS_get()) != OGRERR_NONE) {
        throw Error(
            Diagnostic{"unknown_crs",
                       Severity::Error,
                       fmt::format("{} is not a known coordinate system. A valid code looks like EPSG:4326.",
                                   inQuotes(text)),
                       {},
                       {{"crs", text}},
                       Remedy{"", {{Setting::Crs}}}});
    }
    parsed.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    return crs;
}

std::string definitionOf(OGRSpatialReferenceH crs) {
    const Complaints complaints;
    const char* const name = crs == nullptr ? nullptr : OSRGetName(crs);
    // A GeoPackage has entries that stand for none.
    if (name == nullptr || std::string_view(name).starts_with("Undefined")) {
        return {};
    }
    const char* const authority = OSRGetAuthorityName(crs, nullptr);
    const char* const code = OSRGetAuthorityCode(crs, nullptr);
    if (authority != nullptr && code != nullptr && std::string_view(authority) == "EPSG") {
        return fmt::format("{}:{}", authority, code);
    }
    char* wkt = nullptr;
    OSRExportToWkt(crs, &wkt);
    const Handle<VSIFree> owner(wkt);
    return wkt == nullptr ? "" : wkt;
}

Crs describeCrs(const std::string& text) {
    const CrsHandle handle = parseCrs(text);
    const Complaints complaints;
    const char* const name = OSRGetName(handle.get());
    Crs crs{definitionOf(handle.get()), name == nullptr ? "" : name};
    if (OSRIsGeographic(handle.get()) != FALSE) {
        crs.kind = Crs::Kind::Geographic;
    } else {
        crs.kind = OSRIsProjected(handle.get()) != FALSE ? Crs::Kind::Projected : Crs::Kind::Local;
        crs.metres_per_unit = OSRGetLinearUnits(handle.get(), nullptr);
    }
    if (crs.kind != Crs::Kind::Local && OSRGetInvFlattening(handle.get(), nullptr) > 0) {
        crs.equator_radius_m = OSRGetSemiMajor(handle.get(), nullptr);
        crs.flattening = 1 / OSRGetInvFlattening(handle.get(), nullptr);
    }
    if (Point low, high; OSRGetAreaOfUse(handle.get(), &low.x, &low.y, &high.x, &high.y, nullptr) != FALSE &&
                         low.x >= -180 && low.x < high.x) {
        crs.area = {low, high};
    }
    return crs;
}

std::unique_ptr<Transform> makeTransform(const std::string& from, const std::string& to) {
    const CrsHandle source = parseCrs(from);
    const Complaints complaints;
    const CrsHandle target = to.empty() ? CrsHandle(OSRCloneGeogCS(source.get())) : parseCrs(to);
    const double factor =
        to.empty() && target ? OSRGetAngularUnits(target.get(), nullptr) * 180 / std::numbers::pi : 1;
    if (from == to || (to.empty() && OSRIsGeographic(source.get()) != FALSE)) {
        return std::make_unique<ProjTransform>(nullptr, factor);
    }
    if (target) {
        OSRSetAxisMappingStrategy(target.get(), OAMS_TRADITIONAL_GIS_ORDER);
    }
    OGRCoordinateTransformationH handle =
        target ? OCTNewCoordinateTransformation(source.get(), target.get()) : nullptr;
    if (handle == nullptr) {
        throw Error(Diagnostic{.code = "crs_not_transformable",
                               .severity = Severity::Error,
                               .text = fmt::format("Coordinates in {} cannot be placed on the earth.",
                                                   inQuotes(describeCrs(from).name)),
                               .remedy = Remedy{"To name the right system", {{Setting::Crs}}}});
    }
    return std::make_unique<ProjTransform>(handle, factor);
}

}  // namespace switchplan::geo::module

#include "core/io/gis/files.h"

#include <algorithm>
#include <fstream>
#include <set>

#include <fmt/format.h>

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/io/gis/gis.h"
#include "core/io/input/input_file.h"
#include "core/io/input/scanning.h"
#include "core/io/table/table_files.h"
#include "core/io/xlsx/zip.h"

namespace switchplan::io::gis {
namespace {

namespace fs = std::filesystem;

/// The names and sizes of what a folder or an archive holds.
using Listing = std::vector<std::pair<std::string, std::uint64_t>>;

constexpr std::string_view kDatasetEndings = ".shp .gpkg .geojson .kml .kmz .dxf .osm";
constexpr std::string_view kShapefileParts = ".dbf .shx .prj .cpg";
constexpr std::string_view kRasterEndings = ".tif .tiff .mbtiles";

std::string endingOf(const fs::path& path) {
    return asciiLower(path.extension().string());
}

std::string headOf(const fs::path& path) {
    std::string head(512, '\0');
    std::ifstream file(path, std::ios::binary);
    head.resize(static_cast<std::size_t>(file.read(head.data(), std::ssize(head)).gcount()));
    return head;
}

bool startsLikeDataset(std::string_view head) {
    const std::string_view text = trimmed(head.substr(head.starts_with("\xEF\xBB\xBF") ? 3 : 0));
    return (head.starts_with("SQLite format 3") && head.size() > 70 && head.substr(68, 2) == "GP") ||
           (text.starts_with('{') && contains(text, "\"FeatureCollection\"") &&
            !contains(text, "\"switchplan\"")) ||
           (text.starts_with('<') && (contains(text, "<osm ") || contains(text, "<kml")));
}

bool isRaster(const fs::path& path, std::string_view head) {
    return isOneOf(endingOf(path), kRasterEndings) || head.starts_with(std::string_view("II*\0", 4)) ||
           head.starts_with(std::string_view("MM\0*", 4));
}

Listing listingOf(const fs::path& folder) {
    Listing listing;
    std::error_code ignored;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, ignored)) {
        if (entry.is_regular_file(ignored)) {
            listing.emplace_back(entry.path().filename(), entry.file_size(ignored));
        } else if (endingOf(entry.path()) == ".gdb") {
            for (const fs::directory_entry& part : fs::directory_iterator(entry.path(), ignored)) {
                listing.emplace_back(entry.path().filename() / part.path().filename(),
                                     part.is_regular_file(ignored) ? part.file_size(ignored) : 0);
            }
        }
    }
    return listing;
}

/// The dataset to which a listed file belongs, or nothing. A geodatabase is a folder, which may be the top.
std::optional<std::string> datasetOf(const fs::path& name) {
    const bool is_hidden = std::any_of(name.begin(), name.end(), [](const fs::path& part) {
        return part.native().starts_with('.') || part == "__MACOSX" || part == "/";
    });
    if (!is_hidden && endingOf(name) == ".gdbtable") {
        return name.parent_path().empty() ? "." : name.parent_path();
    }
    return !is_hidden && isOneOf(endingOf(name), kDatasetEndings) ? std::optional<std::string>(name)
                                                                  : std::nullopt;
}

std::set<std::string> datasetsIn(const Listing& listing) {
    std::set<std::string> names;
    for (const auto& entry : listing) {
        if (const std::optional<std::string> name = datasetOf(entry.first)) {
            names.insert(*name);
        }
    }
    return names;
}

bool holdsGis(const fs::path& path) {
    std::error_code ignored;
    if (fs::is_directory(path, ignored)) {
        return !datasetsIn(listingOf(path)).empty();
    }
    if (!fs::is_regular_file(path, ignored)) {
        return false;
    }
    const std::string head = headOf(path);
    const std::string ending = endingOf(path);
    if (isZipArchive(head) && ending != ".kmz") {
        return ending != ".xlsx" &&
               std::ranges::any_of(xlsx::ZipReader(path).entries(), [](const auto& entry) {
                   return datasetOf(entry.first) || isOneOf(endingOf(entry.first), kShapefileParts);
               });
    }
    return !head.empty() &&
           (isOneOf(ending, kDatasetEndings) || isOneOf(ending, kShapefileParts) ||
            endingOf(path.parent_path()) == ".gdb" || isRaster(path, head) || startsLikeDataset(head));
}

class Opener {
public:
    explicit Opener(Reading& reading) : reading_(reading) {}

    void add(fs::path path) {
        std::error_code ignored;
        if (!holdsGis(path)) {
            table::appendSheets(reading_.loadContent(path), path, reading_, files_.sheets);
            return;
        }
        reading_.addSource(path);
        path = endingOf(path.parent_path()) == ".gdb" ? path.parent_path() : path;
        const std::string head = fs::is_directory(path, ignored) ? "" : headOf(path);
        if (head.empty()) {
            addAll(path, listingOf(path), false);
        } else if (isRaster(path, head)) {
            const std::string source = printable(path.string());
            throw Error(Diagnostic{"picture_given",
                                   Severity::Error,
                                   source + ": is a picture, and holds no lines. Open the network's layers.",
                                   {source},
                                   {},
                                   Remedy{"To have the picture behind them", {{Setting::Background}}}});
        } else if (isZipArchive(head) && endingOf(path) != ".kmz") {
            addAll(path, xlsx::ZipReader(path).entries(), true);
        } else {
            addFile(path);
        }
    }

    Files finish() && {
        reading_.noticeOf("unread_shapefiles", notYetRead(), "other shapefile lies", "other shapefiles lie",
                          "{0} in the same folder: {1}.",
                          Remedy{"To read them too", {{Setting::FurtherFiles}}});
        return std::move(files_);
    }

private:
    void addAll(const fs::path& path, const Listing& listing, bool is_archive) {
        const std::set<std::string> names = datasetsIn(listing);
        if (names.empty()) {
            throw Error(printable(path.string()) +
                        ": holds parts of a shapefile, but no .shp. Get a complete copy.");
        }
        std::uint64_t bytes = 0;
        for (const auto& [name, size] : listing) {
            const bool is_of_geodatabase =
                names.contains(fs::path(name).parent_path()) || names.contains(".");
            // Of a geodatabase, only the chosen feeders take up memory.
            bytes += is_of_geodatabase && !reading_.options().feeders.empty()
                         ? 0
                         : std::min<std::uint64_t>(size, limits::kFileBytes + 1);
        }
        checkSize(path, bytes);
        for (const std::string& name : names) {
            const std::string source = printable((name == "." ? path : path / name).string());
            checkShapefile(name, listing, source);
            if (is_archive) {
                open(path, name == "." ? "" : name, source);
            } else {
                addSources(path, name, listing);
                open(name == "." ? path : path / name, "", source);
            }
        }
    }

    void addFile(fs::path path) {
        const fs::path folder = path.has_parent_path() ? path.parent_path() : ".";
        std::error_code ignored;
        if (endingOf(path) != ".shp" && !isOneOf(endingOf(path), kShapefileParts)) {
            std::uint64_t bytes = fs::file_size(path, ignored);
            for (const auto& entry : endingOf(path) == ".kmz" ? xlsx::ZipReader(path).entries() : Listing()) {
                bytes += std::min<std::uint64_t>(entry.second, limits::kFileBytes);
            }
            checkSize(path, bytes);
            open(path, "", printable(path.string()));
            return;
        }
        Listing listing = listingOf(folder);
        std::uint64_t bytes = 0;
        for (const auto& [name, size] : listing) {
            const bool is_part = fs::path(name).stem() == path.stem();
            bytes += is_part ? size : 0;
            if (endingOf(name) == ".shp" && is_part) {
                path.replace_filename(name);
            } else if (endingOf(name) == ".shp") {
                neighbours_.insert(fs::weakly_canonical(folder / name, ignored));
            }
        }
        if (endingOf(path) != ".shp") {
            throw Error(printable(path.string()) +
                        ": is a part of a shapefile, whose .shp is missing. Get a complete copy.");
        }
        checkSize(path, bytes);
        checkShapefile(path.filename(), listing, printable(path.string()));
        addSources(folder, path.filename(), listing);
        open(path, "", printable(path.string()));
    }

    void addSources(const fs::path& folder, const fs::path& dataset, const Listing& listing) {
        for (const auto& entry : listing) {
            const fs::path name = entry.first;
            if (name == dataset ||
                (name.stem() == dataset.stem() && isOneOf(endingOf(name), kShapefileParts))) {
                reading_.addSource(folder / name);
            }
        }
    }

    static void checkSize(const fs::path& path, std::uint64_t bytes) {
        if (bytes > limits::kFileBytes) {
            throw OpenQuestion(Diagnostic{
                "file_too_large",
                Severity::Error,
                fmt::format("{}: is, or unpacks to, more than the limit of {} MiB. Export only the "
                            "medium-voltage layers.",
                            printable(path.string()), limits::kFileBytes >> 20U),
                {printable(path.string())},
                {},
                Remedy{"For a BDGD geodatabase", {{Setting::ReadFeeders}}}});
        }
    }

    void checkShapefile(const fs::path& name, const Listing& listing, const std::string& source) {
        const auto lacks = [&](std::string_view ending) {
            return endingOf(name) == ".shp" && std::ranges::none_of(listing, [&](const auto& entry) {
                       return equalIgnoringCase(entry.first,
                                                fs::path(name).replace_extension(ending).native());
                   });
        };
        if (lacks(".shx")) {
            throw Error(
                source +
                ": its .shx file is missing. Copy all the files of the shapefile, or export it again.");
        }
        if (lacks(".dbf")) {
            reading_
                .warn("shapefile_without_attributes",
                      fmt::format(
                          "{} has no .dbf file, so its ids, loads and other fields are missing. Copy all "
                          "the files of the shapefile.",
                          inQuotes(name.filename().string())))
                .place.file = printable(name.string());
        }
    }

    /// A wildcard such as *.shp names the first file again.
    void open(const fs::path& path, const std::string& member, const std::string& source) {
        std::error_code ignored;
        if (opened_.emplace(fs::weakly_canonical(path, ignored), member).second) {
            reading_.control().throwIfStopped();
            files_.datasets.push_back(
                {geo::gdal().open(path, member, source, reading_.options().encoding), source});
        }
    }

    std::vector<std::string> notYetRead() const {
        std::vector<std::string> names;
        for (const fs::path& path : neighbours_) {
            if (!opened_.contains({path, ""})) {
                names.push_back(path.filename());
            }
        }
        return names;
    }

    Reading& reading_;
    Files files_;
    std::set<std::pair<fs::path, std::string>> opened_;
    std::set<fs::path> neighbours_;
};

}  // namespace

bool isGisInput(const Reading& reading) {
    return holdsGis(reading.path()) || std::ranges::any_of(reading.options().further_files, holdsGis);
}

Files openFiles(Reading& reading) {
    Opener opener(reading);
    opener.add(reading.path());
    for (const fs::path& path : reading.options().further_files) {
        if (std::error_code ignored; !fs::equivalent(path, reading.path(), ignored)) {
            opener.add(path);
        }
    }
    return std::move(opener).finish();
}

}  // namespace switchplan::io::gis

#include <map>
#include <regex>
#include <set>
#include <sstream>

#include "core/base/text.h"
#include "core/geo/module/parts.h"

namespace switchplan::geo::module {
namespace {

using Tags = std::map<std::string, std::string, std::less<>>;

/// GDAL gives the rarer tags as one text: "key"=>"value","key"=>"value".
Tags tagsIn(std::string_view text) {
    std::vector<std::string> words;
    bool is_quoted = false;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] == '"') {
            is_quoted = !is_quoted;
            words.resize(words.size() + (is_quoted ? 1 : 0));
        } else if (is_quoted) {
            at += text[at] == '\\' && at + 1 < text.size() ? 1 : 0;
            words.back() += text[at];
        }
    }
    Tags tags;
    for (std::size_t i = 0; i + 1 < words.size(); i += 2) {
        tags[words[i]] = words[i + 1];
    }
    return tags;
}

std::string_view fieldText(OGRFeatureH feature, const char* name) {
    const int field = OGR_F_GetFieldIndex(feature, name);
    return field < 0 ? "" : OGR_F_GetFieldAsString(feature, field);
}

/// Mappers also write lists and words there.
std::string_view ratingIn(const std::string& tag) {
    static const std::regex one_size(R"(\d{1,9}(\.\d{1,9})? ?[kM]VA)");
    return tag.size() < 30 && std::regex_match(tag, one_size) ? std::string_view(tag) : "";
}

/// The tag's own value, but for what belongs to another kind or another voltage.
std::string layerOf(Tags& tags, Shape shape) {
    constexpr double kLowestMediumV = 1000;
    constexpr double kHighestMediumV = 52'000;
    const std::string& power = tags["power"];
    const bool carries_transformer =
        (power == "pole" || power == "tower" || power == "portal") &&
        (tags.contains("transformer") || tags["substation"] == "minor_distribution") &&
        tags["transformer"] != "no";
    if (carries_transformer || (power == "substation" && tags["substation"] == "minor_distribution")) {
        return "transformer";
    }
    if (power == "pole" && tags.contains("switch")) {
        return "switch";
    }
    std::set<double> volts;
    std::istringstream list(shape == Shape::Lines ? tags["voltage"] : "");
    for (std::string item; std::getline(list, item, ';');) {
        if (const std::optional<double> number = parseNumber(trimmed(item))) {
            volts.insert(*number);
        }
    }
    if (!volts.empty() && *volts.rbegin() <= kLowestMediumV) {
        return "low voltage";
    }
    return !volts.empty() && *volts.begin() > kHighestMediumV ? "high voltage" : power;
}

std::string_view lifeCycleIn(const Tags& tags) {
    for (const char* const state : {"disused", "abandoned", "proposed", "construction"}) {
        if (const auto tag = tags.find(state); tag != tags.end() && tag->second != "no") {
            return state;
        }
    }
    return {};
}

class PowerLayer final : public Dataset {
public:
    PowerLayer(DatasetHandle handle, std::string source)
        : handle_(std::move(handle)), source_(std::move(source)) {}

    std::string driver() const override { return "OSM"; }
    std::vector<std::string> layers() const override { return {"power"}; }
    std::vector<std::string> fieldsOf(std::size_t /*layer*/) const override {
        return {"osm_id", "layer", "switch_type", "rating_kva", "status"};
    }
    std::vector<std::string> otherFields() const override { return {other_tags_.begin(), other_tags_.end()}; }
    std::string crsOf(std::size_t /*layer*/) const override { return "EPSG:4326"; }

    void read(const Request& request, const std::function<void(const Feature&)>& visit) override {
        const Complaints complaints;
        GDALDatasetResetReading(handle_.get());
        Feature feature;
        while (const FeatureHandle next{
            GDALDatasetGetNextFeature(handle_.get(), nullptr, nullptr, nullptr, nullptr)}) {
            Tags tags = tagsIn(fieldText(next.get(), "other_tags"));
            if (!tags.contains("power")) {
                continue;
            }
            readGeometry(OGR_F_GetGeometryRef(next.get()), feature);
            const std::string& power = tags["power"];
            if (feature.shape == Shape::Lines && power != "line" && power != "minor_line" &&
                power != "cable") {
                feature.shape = Shape::Areas;  // GDAL takes a fence for a line.
            }
            const std::string_view id = fieldText(next.get(), "osm_id");
            for (const auto& tag : tags) {
                static const std::set<std::string> used{"power",    "substation",  "transformer", "switch",
                                                        "rating",   "voltage",     "disused",     "abandoned",
                                                        "proposed", "construction"};
                if (!used.contains(tag.first)) {
                    other_tags_.insert(tag.first);
                }
            }
            const std::string layer = layerOf(tags, feature.shape);
            const std::array<std::string_view, 5> values{
                id.empty() ? fieldText(next.get(), "osm_way_id") : id, layer, tags["switch"],
                ratingIn(tags["rating"]), lifeCycleIn(tags)};
            feature.values.clear();
            for (const std::size_t field : request.fields) {
                feature.values.push_back({values.at(field)});
            }
            visit(feature);
        }
        if (complaints.hasFailure()) {
            refuseDamaged(source_, complaints);
        }
    }

private:
    DatasetHandle handle_;
    std::string source_;
    std::set<std::string> other_tags_;
};

}  // namespace

std::unique_ptr<Dataset> asPowerLayer(DatasetHandle osm, const std::string& source) {
    return std::make_unique<PowerLayer>(std::move(osm), source);
}

}  // namespace switchplan::geo::module

#include "core/io/gis/layer.h"

#include <algorithm>
#include <charconv>
#include <cmath>

#include <fmt/format.h>

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/io/gis/layer_names.h"
#include "core/io/gis/life_cycle.h"
#include "core/io/input/decoding.h"
#include "core/io/input/scanning.h"

namespace switchplan::io::gis {
namespace {

using geo::Shape;

/// What a format adds to every feature, to tell how it is drawn.
bool isOfFormat(const std::string& driver, const std::string& field) {
    return (driver == "LIBKML" &&
            isOneOf(
                field,
                "timestamp begin end altitudeMode tessellate extrude visibility drawOrder icon snippet")) ||
           (driver == "DXF" && !isOneOf(field, "Layer EntityHandle BlockName"));
}

void addText(Sheet& sheet, std::size_t column, std::string_view text) {
    if (!trimmed(text).empty()) {
        const bool is_ascii =
            std::ranges::all_of(text, [](char c) { return static_cast<unsigned char>(c) < 0x80; });
        sheet.addCell(column, sheet.store->keep(is_ascii ? text : asValidUtf8(text)));
    }
}

void addNumber(Sheet& sheet, std::size_t column, double number) {
    std::array<char, 32> digits{};
    // An id must not turn into 1e+05.
    const char* const end =
        std::abs(number) < 1e15 && number == std::floor(number)
            ? std::to_chars(digits.begin(), digits.end(), static_cast<std::int64_t>(number)).ptr
            : std::to_chars(digits.begin(), digits.end(), number).ptr;
    sheet.addCell(column, sheet.store->keep({digits.data(), end}), Cell::Kind::Number);
}

/// Sorts the features of one layer of a file into layers of ours.
class LayerSorter {
public:
    LayerSorter(const OpenFile& file, std::size_t number, const std::string& name, Reading& reading)
        : file_(file), name_(asValidUtf8(name)), request_{number}, reading_(reading) {
        const std::string driver = file.dataset->driver();
        const std::vector<std::string> all = file.dataset->fieldsOf(number);
        const bool has_one_layer = isOneOf(driver, "DXF OSM GeoJSON");
        const bool may_mix = has_one_layer || (driver == "LIBKML" &&
                                               std::ranges::count(file.dataset->layers(), "settings") == 0);
        std::optional<std::size_t> layer_field;
        for (std::size_t field = 0; field < all.size(); ++field) {
            const std::string lower = asciiLower(all[field]);
            if (has_one_layer && !layer_field && isOneOf(lower, "layer power")) {
                layer_field = field;
            } else if (!isOfFormat(driver, all[field])) {
                if (may_mix && isOneOf(lower, "kind type class feature")) {
                    kind_columns_.push_back(fields_.size());
                }
                is_life_cycle_.push_back(mayNameLifeCycle(all[field]));
                request_.fields.push_back(field);
                fields_.push_back(asValidUtf8(all[field]));
            }
        }
        if (layer_field) {
            request_.fields.push_back(*layer_field);
        }
    }

    std::vector<Layer> load() && {
        std::size_t number = 0;
        file_.dataset->read(request_, [&](const geo::Feature& feature) {
            checkPlaces(feature, file_.source, ++number);
            reading_.checkCount(number);
            reading_.control().throwIfStopped();
            if (isInService(feature, number)) {
                add(feature, layerFor(groupOf(feature), feature.shape), number);
            }
        });
        reading_.noticeOf("features_not_in_service", idle_, "feature is", "features are",
                          "{0} left out, as not in service: {1}.");
        const std::string driver = file_.dataset->driver();
        for (const std::string& tag : file_.dataset->otherFields()) {
            const bool is_doubtful = isOneOf(tag, "circuits normally_open operational_status");
            is_doubtful ? reading_.ledger().enterDoubtful("tags", tag)
                        : reading_.ledger().enter("tags", tag, InputUse::Unread);
        }
        std::map<std::string, std::size_t> shapes;
        for (const Layer& layer : layers_) {
            ++shapes[layer.name];
        }
        for (Layer& layer : layers_) {
            if (shapes[layer.name] > 1 && layer.shape != Shape::Lines) {
                layer.name += layer.shape == Shape::Points ? " points" : " areas";
            }
            layer.crs = layer.shape == Shape::None ? "" : file_.dataset->crsOf(request_.layer);
            layer.joins_at_shared_points = driver == "OSM";
            layer.is_of_kml = driver == "LIBKML";
            if (!has_feature_ids_ && !layer.fields.empty() && layer.fields.back() == geo::kFeatureIdField) {
                layer.fields.pop_back();
            }
            for (const std::size_t column : life_cycles_in_use_) {
                reading_.ledger().enter(layer.name, fields_[column], InputUse::Used);
            }
            layer.sheet.name = layer.name;
            layer.sheet.place = fmt::format("{}: layer {}", file_.source, inQuotes(layer.name));
            layer.sheet.file = file_.source;
        }
        return std::move(layers_);
    }

private:
    bool isInService(const geo::Feature& feature, std::size_t number) {
        for (std::size_t column = 0; column < fields_.size(); ++column) {
            const std::string_view value = feature.values[column].text;
            if (const std::optional<bool> is_in =
                    is_life_cycle_[column] ? saysInService(value) : std::nullopt) {
                life_cycles_in_use_.insert(column);
                if (!*is_in) {
                    idle_.push_back(fmt::format("{} {} ({})", groupOf(feature), number, trimmed(value)));
                    return false;
                }
            }
        }
        return true;
    }

    std::string_view groupOf(const geo::Feature& feature) const {
        if (feature.values.size() > fields_.size() && !feature.values.back().text.empty()) {
            return feature.values.back().text;
        }
        for (const std::size_t column : kind_columns_) {
            if (const std::string_view kind = feature.values[column].text;
                feature.shape == Shape::Points && roleOfPoints(kind)) {
                return kind;
            }
        }
        return name_;
    }

    /// A feature without a shape goes with any other.
    Layer& layerFor(std::string_view group, Shape shape) {
        auto found = by_group_.find(group);
        found = found == by_group_.end() ? by_group_.try_emplace(std::string(group)).first : found;
        for (const std::size_t number : found->second) {
            if (Layer& layer = layers_[number];
                layer.shape == shape || shape == Shape::None || layer.shape == Shape::None) {
                layer.shape = shape == Shape::None ? layer.shape : shape;
                return layer;
            }
        }
        constexpr std::size_t kMostLayers = 2000;
        if (layers_.size() == kMostLayers) {
            throw Error(fmt::format("{}: has more than {} layers. Export only those of the network.",
                                    file_.source, kMostLayers));
        }
        found->second.push_back(layers_.size());
        Layer& layer = layers_.emplace_back(Layer{asValidUtf8(group), shape, {}, fields_});
        layer.sheet.place = file_.source;
        layer.sheet.file = file_.source;
        layer.sheet.store = std::make_shared<TextStore>();
        for (std::size_t column = 0; column < fields_.size(); ++column) {
            addText(layer.sheet, column, fields_[column]);
        }
        endRow(layer, 0);
        return layer;
    }

    void add(const geo::Feature& feature, Layer& layer, std::size_t number) {
        for (std::size_t column = 0; column < fields_.size(); ++column) {
            const geo::Feature::Value& value = feature.values[column];
            has_feature_ids_ |= column + 1 == fields_.size() && (value.number || !value.text.empty());
            if (is_life_cycle_[column] && saysInService(value.text)) {
                continue;  // It has had its effect.
            }
            if (!value.number) {
                addText(layer.sheet, column, value.text);
            } else if (std::isfinite(*value.number)) {
                addNumber(layer.sheet, column, *value.number);
            }
        }
        endRow(layer, number);
        if (layer.points.size() + feature.points.size() > limits::kCells) {
            throw Error(file_.source + ": has too many points. Simplify the lines, or split the network.");
        }
        for (const std::uint32_t end : feature.part_ends) {
            layer.part_starts.push_back(static_cast<std::uint32_t>(layer.points.size()) + end);
        }
        layer.points.insert(layer.points.end(), feature.points.begin(), feature.points.end());
        layer.feature_starts.push_back(static_cast<std::uint32_t>(layer.part_starts.size() - 1));
    }

    void endRow(Layer& layer, std::size_t number) const {
        layer.sheet.addCell(fields_.size(), "-");
        layer.sheet.endRow(number);
    }

    const OpenFile& file_;
    std::string name_;
    /// The field that names the feature's layer, if any, comes last.
    geo::Dataset::Request request_;
    Reading& reading_;
    std::vector<std::string> fields_;
    std::vector<std::size_t> kind_columns_;
    std::vector<bool> is_life_cycle_;
    std::set<std::size_t> life_cycles_in_use_;
    std::vector<std::string> idle_;
    bool has_feature_ids_ = false;
    std::vector<Layer> layers_;
    std::map<std::string, std::vector<std::size_t>, std::less<>> by_group_;
};

}  // namespace

void checkPlaces(const geo::Feature& feature, const std::string& source, std::size_t number) {
    constexpr double kFarthest = 1e12;
    if (!std::ranges::all_of(feature.points, [](Point point) {
            return std::abs(point.x) <= kFarthest && std::abs(point.y) <= kFarthest;
        })) {
        throw Error(fmt::format(
            "{}: feature {} has a coordinate that is out of range. Repair its geometry in your GIS.", source,
            number));
    }
}

std::vector<Layer> loadLayers(const std::vector<OpenFile>& files, Reading& reading) {
    std::vector<Layer> layers;
    for (std::size_t f = 0; f < files.size(); ++f) {
        const std::vector<std::string> names = files[f].dataset->layers();
        for (std::size_t number = 0; number < names.size(); ++number) {
            reading.advance(f * names.size() + number, files.size() * names.size());
            // A drawing's blocks are the shapes of its symbols.
            if (names[number] != "blocks" || files[f].dataset->driver() != "DXF") {
                std::ranges::move(LayerSorter(files[f], number, names[number], reading).load(),
                                  std::back_inserter(layers));
            }
        }
    }
    return layers;
}

}  // namespace switchplan::io::gis

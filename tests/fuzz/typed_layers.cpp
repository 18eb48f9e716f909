#include "tests/fuzz/typed_layers.h"

#include "core/base/text.h"
#include "core/io/input/scanning.h"

namespace switchplan::test {
namespace {

class TypedLayers final : public geo::Dataset {
public:
    explicit TypedLayers(std::string_view text) : text_(text) {}

    std::string driver() const override { return text_.starts_with("osm") ? "OSM" : "GeoJSON"; }
    std::vector<std::string> layers() const override { return {"typed"}; }
    std::vector<std::string> fieldsOf(std::size_t /*layer*/) const override {
        return {"layer", "id", "from", "to", "feeder", "status", "load_kw"};
    }
    std::string crsOf(std::size_t /*layer*/) const override { return "EPSG:3857"; }

    void read(const Request& request, const std::function<void(const geo::Feature&)>& visit) override {
        for (std::string_view rest = text_; !rest.empty();) {
            std::string_view line = io::takeLine(rest);
            std::vector<std::string_view> cells(fieldsOf(0).size());
            for (std::string_view& cell : cells) {
                cell = line.substr(0, line.find(';'));
                line.remove_prefix(std::min(cell.size() + 1, line.size()));
            }
            geo::Feature feature = drawingOf(line);
            for (const std::size_t field : request.fields) {
                feature.values.push_back({cells[field]});
            }
            visit(feature);
        }
    }

private:
    static geo::Feature drawingOf(std::string_view text) {
        geo::Feature feature;
        for (const std::string_view part : io::split(text, "|")) {
            const std::vector<std::string_view> numbers = io::split(part, " ");
            for (std::size_t i = 0; i + 1 < numbers.size(); i += 2) {
                feature.points.push_back(
                    {parseNumber(numbers[i]).value_or(0), parseNumber(numbers[i + 1]).value_or(0)});
            }
            if (numbers.size() > 1) {
                feature.part_ends.push_back(static_cast<std::uint32_t>(feature.points.size()));
                feature.shape = numbers.size() > 3 || feature.shape == geo::Shape::Lines ? geo::Shape::Lines
                                                                                         : geo::Shape::Points;
            }
        }
        return feature;
    }

    std::string_view text_;
};

}  // namespace

std::unique_ptr<geo::Dataset> typedLayers(std::string_view text) {
    return std::make_unique<TypedLayers>(text);
}

}  // namespace switchplan::test

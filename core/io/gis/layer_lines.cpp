#include "core/io/gis/layer_lines.h"

#include <numeric>

namespace switchplan::io::gis {
namespace {

/// The strokes of a feature become lines of the same numbers. Its row describes the first, and the others
/// take their shares at the end.
class LineBuilder {
public:
    LineBuilder(Draft& draft, const Joining& joining, const geo::Ground& ground, LayerRows& rows,
                Reading& reading)
        : draft_(draft),
          network_(draft.network),
          joining_(joining),
          ground_(ground),
          rows_(rows),
          reading_(reading) {}

    void addNodes() {
        for (const Point place : joining_.places) {
            addPole(draft_, place);
        }
        for (const NodeIndex node : joining_.shared_poles) {
            draft_.node_facts[node].shares_pole = true;
        }
        for (const std::string_view name : joining_.names) {
            draft_.addNode(std::string(name));
        }
    }

    void addStrokes() {
        std::optional<table::RowReader> row;
        for (std::size_t number = 0; number < joining_.strokes.size(); ++number) {
            const Joining::Stroke& stroke = joining_.strokes[number];
            const LineIndex index = draft_.addLine(
                {.id = stroke.source->nameOf(stroke.row), .from = stroke.from, .to = stroke.to},
                {.circuit = stroke.source->circuitOf(stroke.row)});
            const std::size_t skipped =
                joining_.by == Join::Geometry ? std::min<std::size_t>(stroke.points.size() / 2, 1) : 0;
            network_.lines[index].path.assign(stroke.points.begin() + static_cast<std::ptrdiff_t>(skipped),
                                              stroke.points.end() - static_cast<std::ptrdiff_t>(skipped));
            if (!startsFeature(number)) {
                continue;
            }
            if (!row || &row->table() != stroke.source->table) {
                row.emplace(rows_.readerOf(*stroke.source));
            }
            row->moveTo(stroke.row);
            stroke.source->role == LayerRole::Devices ? describeSwitch(*row, stroke, index)
                                                      : rows_.describeLine(*row, index);
            reading_.advance(number, joining_.strokes.size());
        }
    }

    void readTableAbout(const Source& source) {
        IdMap<LineIndex> lines;
        for (const LineIndex line : network_.lines.indices()) {
            lines.insert(network_.lines[line].id, line);
        }
        std::vector<std::string> unknown;
        table::RowReader row = rows_.readerOf(source);
        for (std::size_t number = 0; number < source.size(); ++number) {
            row.moveTo(number);
            if (const LineIndex* const line = lines.find(source.textOf(number, source.key))) {
                rows_.describeLine(row, *line);
            } else {
                unknown.emplace_back(source.textOf(number, source.key));
            }
        }
        reading_.warnOf("rows_of_unknown_lines", unknown, "row is", "rows are",
                        "{0} left out, as no line has the id: {1}.");
    }

    void measure() {
        for (std::size_t first = 0, end = 0; first < joining_.strokes.size(); first = end) {
            for (end = first + 1; end < joining_.strokes.size() && !startsFeature(end);) {
                ++end;
            }
            const Joining::Stroke& stroke = joining_.strokes[first];
            const auto index = static_cast<LineIndex>(first);
            LineFacts& facts = draft_.line_facts[index];
            // A GIS writes 0 where it has no figure.
            if (network_.lines[index].length_km == 0 && facts.branch == Branch::Line &&
                !stroke.points.empty()) {
                network_.lines[index].length_km =
                    std::round(1e4 * metresOf(*stroke.source->layer, stroke.row)) / 1e7;
                facts.has_length = true;
            }
            if (end > first + 1) {
                share(first, end);
            }
        }
    }

private:
    bool startsFeature(std::size_t number) const {
        const std::vector<Joining::Stroke>& strokes = joining_.strokes;
        return number == 0 || strokes[number].row != strokes[number - 1].row ||
               strokes[number].source != strokes[number - 1].source;
    }

    void describeSwitch(table::RowReader& row, const Joining::Stroke& stroke, LineIndex index) {
        const PointDevice device = rows_.deviceIn(row, *stroke.source, stroke.row);
        draft_.line_facts[index].branch = Branch::Switch;
        if (device.is_open) {
            draft_.open({index, stroke.to}, device.operation);
        } else {
            network_.devices.push_back({{index, stroke.from}, device.type});
        }
    }

    /// Of all the layer's points at once, which is far quicker.
    double metresOf(const Layer& layer, std::span<const Point> points) {
        auto steps = steps_.find(&layer);
        steps =
            steps == steps_.end() ? steps_.emplace(&layer, ground_.stepsAlong(layer.points)).first : steps;
        const auto first = steps->second.begin() + (points.data() - layer.points.data());
        return std::accumulate(first + 1, first + std::ssize(points), 0.0);
    }

    double metresOf(const Layer& layer, std::size_t feature) {
        double metres = 0;
        for (std::size_t part = layer.feature_starts[feature]; part < layer.feature_starts[feature + 1];
             ++part) {
            metres += metresOf(layer, layer.part(part));
        }
        return metres;
    }

    void share(std::size_t first, std::size_t end) {
        const Layer& layer = *joining_.strokes[first].source->layer;
        const double whole_m = metresOf(layer, joining_.strokes[first].row);
        const Line whole = network_.lines[static_cast<LineIndex>(first)];
        const LineFacts facts = draft_.line_facts[static_cast<LineIndex>(first)];
        for (std::size_t number = first; number < end; ++number) {
            const auto index = static_cast<LineIndex>(number);
            Line& line = network_.lines[index];
            if (number > first) {
                Line part = whole;
                std::tie(part.from, part.to, part.path) = std::tie(line.from, line.to, line.path);
                part.tie.reset();
                line = std::move(part);
                draft_.line_facts[index] = facts;
                draft_.line_facts[index].lacks_operation = false;
            }
            scaleLine(line, facts,
                      whole_m > 0 ? metresOf(layer, joining_.strokes[number].points) / whole_m : 0);
        }
    }

    Draft& draft_;
    Network& network_;
    const Joining& joining_;
    const geo::Ground& ground_;
    LayerRows& rows_;
    Reading& reading_;
    std::map<const Layer*, std::vector<double>> steps_;
};

void cutAtTouches(Draft& draft, const Joining& joining, Metric metric) {
    std::vector<Cut> cuts;
    for (const auto& [number, point, node] : joining.touches) {
        const Joining::Stroke& stroke = joining.strokes[number];
        const auto line = static_cast<LineIndex>(number);
        const bool is_turned = draft.network.lines[line].from != stroke.from;
        const auto segment = static_cast<std::uint32_t>(is_turned ? stroke.points.size() - 1 - point : point);
        cuts.push_back({{line, segment, 0, stroke.points[point]}, node});
    }
    cutLines(draft, cuts, metric, 0);
}

void warnOfUndrawn(const std::vector<Source>& sources, Reading& reading) {
    std::vector<std::string> undrawn;
    for (const Source& source : sources) {
        for (std::size_t row = 0; source.use == Source::Use::Branches && row < source.size(); ++row) {
            if (source.pointsOf(row).empty()) {
                undrawn.push_back(source.nameOf(row));
            }
        }
    }
    reading.warnOf("lines_without_geometry", undrawn, "line is", "lines are",
                   "{0} left out for having no geometry: {1}.");
}

}  // namespace

void addLines(Draft& draft, const Joining& joining, const std::vector<Source>& sources,
              const Coordinates& coordinates, LayerRows& rows, Reading& reading) {
    reading.checkCount(std::max(joining.nodes(), joining.strokes.size()));
    draft.reserve(std::max(joining.nodes(), joining.strokes.size() + joining.touches.size()) * 2);
    LineBuilder builder(draft, joining, coordinates.ground, rows, reading);
    builder.addNodes();
    builder.addStrokes();
    for (const Source& source : sources) {
        if (source.use == Source::Use::AboutLines) {
            builder.readTableAbout(source);
        }
    }
    builder.measure();
    if (joining.by == Join::Fields) {
        placeNodesByPaths(draft, coordinates.metric);
    } else {
        cutAtTouches(draft, joining, coordinates.metric);
        warnOfUndrawn(sources, reading);
    }
}

}  // namespace switchplan::io::gis

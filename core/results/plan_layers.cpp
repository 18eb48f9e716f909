#include "core/results/plan_layers.h"

#include "core/base/atomic_file.h"
#include "core/base/text.h"
#include "core/io/gis/gis.h"
#include "core/network/course.h"
#include "core/network/feeders.h"
#include "core/results/plans.h"
#include "core/results/programme_answer.h"
#include "core/results/tables.h"

namespace switchplan {
namespace {

std::optional<geo::MapFormat> mapFormatOf(const std::filesystem::path& path) {
    static const std::map<std::string, geo::MapFormat> formats{{".gpkg", geo::MapFormat::GeoPackage},
                                                               {".geojson", geo::MapFormat::GeoJson},
                                                               {".kml", geo::MapFormat::Kml}};
    const auto found = formats.find(asciiLower(path.extension().string()));
    return found == formats.end() ? std::nullopt : std::optional(found->second);
}

geo::OutputLayer layerOf(const Table& table, const std::string& name, geo::Shape shape) {
    geo::OutputLayer layer{table.withKeys(), shape};
    layer.sheet.name = name;
    return layer;
}

/// What each line's faults add to each index.
void addShares(OutputSheet& lines, const Network& network, const Tree& tree, std::span<const Switch> switches,
               std::string_view ending) {
    const Indices indices = indicesWith(tree);
    for (const Figure& figure : shownFigures(network)) {
        if (!figure.index() || !figure.of(indices)) {
            continue;
        }
        lines.header.push_back(figure.key().append(ending));
        for (std::vector<SheetCell>& row : lines.rows) {
            row.emplace_back(0.0);
        }
        for (const Explanation::Contributor& share :
             explain(tree, switches, *figure.index(), SIZE_MAX).elements) {
            if (const auto* const line = std::get_if<LineIndex>(&share.element);
                line != nullptr && offset(*line) < lines.rows.size()) {
                std::get<double>(lines.rows[offset(*line)].back()) += share.after;
            }
        }
    }
}

geo::OutputLayer switchLayer(const Result& result) {
    const Snapshot& built = *result.built;
    const Network& network = built.network;
    const std::vector<Switch>& switches = result.switches;
    Table table = switchTable(result);
    table.columns.push_back({"feeder"});
    for (std::size_t i = 0; i < switches.size(); ++i) {
        table.rows[i].emplace_back(feederNameOf(network, *built.whole_tree, switches[i].position.line));
    }
    geo::OutputLayer layer = layerOf(table, "new_switches", geo::Shape::Points);
    for (const Switch& added : switches) {
        layer.geometries.push_back(placeOnMap(network, added.position.at));
    }
    return layer;
}

geo::OutputLayer tieLayer(const Result& result) {
    const Network& network = result.study.network();
    geo::OutputLayer layer = layerOf(newTieTable(result), "new_ties", geo::Shape::Lines);
    for (const CandidateTie& tie : result.built->new_ties) {
        const std::optional<LineIndex> upgraded =
            tie.isUpgrade() ? findLine(network, tie.upgrades) : std::nullopt;
        std::vector<Point> course =
            upgraded ? courseOnMap(network, network.lines[*upgraded]) : courseOnMap(network, tie);
        if (const std::optional<NodeIndex> node =
                findNode(network, tie.isUpgrade() ? tie.upgrades : tie.from);
            course.empty() && node) {
            course =
                courseOnMap(network, Line{.from = *node, .to = *node});  // It leads to a supply from outside.
        }
        layer.geometries.push_back(std::move(course));
    }
    return layer;
}

/// The year, the work and the capital of each action, at its place.
geo::OutputLayer workLayer(const Result& result, PlanAction::Kind kind) {
    const Network& network = result.built->network;
    const Table all = workTable(result);
    const bool is_hardening = kind == PlanAction::Kind::Harden;
    geo::OutputLayer layer = layerOf({.columns = all.columns}, is_hardening ? "hardened_lines" : "work",
                                     is_hardening ? geo::Shape::Lines : geo::Shape::Points);
    const OutputSheet rows = all.withKeys();
    for (std::size_t i = 0; i < result.actions.size(); ++i) {
        const PlanAction& action = result.actions[i].action;
        if (!is_hardening) {
            layer.sheet.rows.push_back(rows.rows[i]);
            layer.geometries.push_back(placeOnMap(network, nodeOfWork(result, action)));
        } else if (action.kind == kind) {
            for (const LineIndex line :
                 std::ranges::find(result.built->hardened, action.id, &Hardening::id)->lines) {
                layer.sheet.rows.push_back(rows.rows[i]);
                layer.sheet.rows.back()[4] = {};  // A sum over the lines would count the capital many times.
                layer.geometries.push_back(courseOnMap(network, network.lines[line]));
            }
        }
    }
    return layer;
}

geo::OutputLayer loadLayer(const Snapshot& standing, const Snapshot& built,
                           std::span<const Switch> switches) {
    const std::vector<Explanation::Customer> customers =
        customersBeforeAndAfter(*standing.tree, *built.tree, switches);
    geo::OutputLayer layer =
        layerOf(loadPointTable(standing.network, customers, ""), "loads", geo::Shape::Points);
    for (const Explanation::Customer& customer : customers) {
        layer.geometries.push_back(placeOnMap(standing.network, customer.before.node));
    }
    return layer;
}

}  // namespace

bool isMapFile(const std::filesystem::path& path) {
    return mapFormatOf(path).has_value();
}

void writePlanLayers(const Result& result, const std::filesystem::path& path) {
    const Snapshot& standing = *result.study.snapshot;
    const Snapshot& built = *result.built;
    const std::vector<Switch>& switches = result.switches;
    std::vector<geo::OutputLayer> layers = io::gis::networkLayers(standing.network);
    OutputSheet& lines = std::ranges::find(layers, "lines", [](const geo::OutputLayer& layer) {
                             return layer.sheet.name;
                         })->sheet;
    addShares(lines, standing.network, *standing.tree, {}, io::gis::kResultEndings[0]);
    addShares(lines, standing.network, *built.tree, switches, io::gis::kResultEndings[1]);

    geo::OutputLayer warnings{{"warnings", {"warning"}}};
    for (const std::string& warning : sentencesOf(withSeverity(result.diagnostics, Severity::Warning))) {
        warnings.sheet.rows.push_back({warning});
    }
    layers.insert(layers.begin(),
                  {switchLayer(result), tieLayer(result), loadLayer(standing, built, switches)});
    if (isMoreThanSwitches(result)) {
        layers.insert(layers.begin(), {workLayer(result, PlanAction::Kind::Install),
                                       workLayer(result, PlanAction::Kind::Harden)});
    }
    layers.push_back(std::move(warnings));
    writeFileAtomically(path,
                        io::gis::mapBytes(mapFormatOf(path).value(), std::move(layers), standing.network));
}

}  // namespace switchplan

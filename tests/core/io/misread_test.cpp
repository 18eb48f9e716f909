#include <functional>
#include <map>

#include <nlohmann/json.hpp>

#include "core/io/xlsx/zip.h"
#include "core/network/summary.h"
#include "core/reliability/evaluation.h"
#include "core/study/prepare/snapshot.h"
#include "tests/core/io/reading_support.h"

/// Small files that are easy to misread. expected.json gives the right values, worked out from each file or
/// from the source of the program whose format it has.
namespace switchplan::test {
namespace {

std::filesystem::path misreadPath(const std::string& name) {
    return sourcePath("tests/cases/misread/" + name);
}

const nlohmann::json& misreadCases() {
    static const nlohmann::json cases = nlohmann::json::parse(contentOf(misreadPath("expected.json")));
    return cases;
}

/// The values that are not 0, or the total if only one is expected.
template <typename Items, typename Figure>
nlohmann::json figuresOf(const Items& items, Figure figure, bool as_list) {
    std::vector<double> figures;
    double total = 0;
    for (const auto& item : items) {
        if (const double value = std::invoke(figure, item); value != 0) {
            figures.push_back(value);
            total += value;
        }
    }
    return as_list ? nlohmann::json(figures) : nlohmann::json(total);
}

/// What the network gives for a key of expected.json.
nlohmann::json observed(const Network& network, const std::string& key, bool as_list) {
    const Tree tree(network);
    const Summary summary = summarize(network, tree);
    const Indices indices = indicesWith(tree);
    const auto rate = [&](const Line& line) { return failureOf(network, line).rate; };
    const auto repair = [&](const Line& line) { return failureOf(network, line).repair_h; };
    const auto faults_but_l1 = [&](const Line& line) { return line.id == "l1" ? 0 : rate(line); };
    std::vector<std::string> open;
    for (const Line& line : network.lines) {
        if (line.isOpen()) {
            open.push_back(line.id);
        }
    }
    const nlohmann::json all{{"load_kw", figuresOf(network.nodes, &Node::load_kw, as_list)},
                             {"customers", summary.customers},
                             {"weights", figuresOf(network.nodes, &Node::customers, true)},
                             {"length_km", figuresOf(network.lines, &Line::length_km, as_list)},
                             {"unsupplied_kw", summary.unsupplied_kw},
                             {"nodes", summary.nodes},
                             {"open_lines", summary.open_lines},
                             {"open", open},
                             {"supplies", summary.supplies},
                             {"alt_supplies", summary.alt_supplies},
                             {"devices", summary.devices},
                             {"fuses", std::ranges::count(network.devices, DeviceType::Fuse, &Device::type)},
                             {"saifi", indices.saifi.value_or(0)},
                             {"saidi", indices.saidi.value_or(0)},
                             {"aens", indices.aens},
                             {"failure_rate", figuresOf(network.lines, rate, true)},
                             {"repair_h", figuresOf(network.lines, repair, true)},
                             {"l2_failure_rate", rate(network.lines.back())},
                             {"l2_repair_h", repair(network.lines.back())},
                             {"transformer_faults_in_all", figuresOf(network.lines, faults_but_l1, false)},
                             {"bank_failure_rate", figuresOf(network.lines, faults_but_l1, false)}};
    return all.at(key);
}

void expectAlike(const nlohmann::json& found, const nlohmann::json& right) {
    if (right.is_number()) {
        EXPECT_NEAR(found.get<double>(), right.get<double>(), 1e-9);
    } else if (right.is_array() && found.size() == right.size()) {
        for (std::size_t i = 0; i < right.size(); ++i) {
            expectAlike(found[i], right[i]);
        }
    } else {
        EXPECT_EQ(found, right);
    }
}

/// How often a year the load at a node is interrupted.
double frequencyAt(const Network& network, std::string_view id) {
    const std::vector<LoadPoint> points = evaluate(Tree(network)).load_points;
    return std::ranges::find(points, findNode(network, id).value(), &LoadPoint::node)->frequency;
}

/// Whether faults on the line are kept from a load.
bool isShielded(Network network, std::string_view load, std::string_view line) {
    const double before = frequencyAt(network, load);
    network.lines[findLine(network, line).value()].failure_rate = 5;
    return frequencyAt(network, load) < before + 1e-9;
}

using Check = std::function<void(const std::filesystem::path&)>;

template <typename Matcher>
Check reads(Matcher matcher) {
    return [matcher](const std::filesystem::path& path) { EXPECT_THAT(readNetwork(path), matcher); };
}

template <typename Matcher>
Check readsAs(std::string (*describe)(const Network&), Matcher matcher) {
    return
        [=](const std::filesystem::path& path) { EXPECT_THAT(describe(readNetwork(path).network), matcher); };
}

template <typename Matcher>
Check isRefused(Matcher matcher) {
    return [matcher](const std::filesystem::path& path) { EXPECT_THAT(refusalOf(path), matcher); };
}

void expectWellFormedWorkbook(const std::filesystem::path& path) {
    const ScratchFolder folder;
    const Network network = readNetwork(path).network;
    writeNetwork(network, folder / "out.xlsx");
    const std::string bytes = contentOf(folder / "out.xlsx");
    EXPECT_THAT(io::xlsx::ZipReader(bytes, "out").read("xl/worksheets/sheet1.xml"),
                testing::Not(mentions("\uFFFF")));
    EXPECT_EQ(readNetwork(folder / "out.xlsx").network.nodes, network.nodes);
}

void expectNeverFailsWarning(const std::filesystem::path& path) {
    const Network network = readNetwork(path).network;
    EXPECT_THAT(sentencesOf(withSeverity(diagnosticsOf(*Snapshot::of(network), readNetwork(path).diagnostics),
                                         Severity::Warning)),
                testing::Contains(mentions("ever fails")));
}

/// The cases whose right outcome is no figure.
const std::map<std::string, Check>& otherChecks() {
    static const std::map<std::string, Check> checks{
        {"csv_turkish_1254.csv", readsAs(linesOf, mentions("Kırşehir köyü dağıtım"))},
        {"dss_like_switch.dss", readsAs(devicesOf, testing::Not(mentions("l3@")))},
        {"dss_three_winding_fuse.dss",
         [](const auto& path) {
             EXPECT_TRUE(isShielded(readNetwork(path).network, "b2", "lc"));
             EXPECT_FALSE(isShielded(readNetwork(path).network, "c2", "lb"));
         }},
        {"dss_three_winding_fuse1.dss",
         [](const auto& path) {
             Network network = readNetwork(path).network;
             network.nodes[findNode(network, "a").value()].load_kw = 1;
             EXPECT_TRUE(isShielded(network, "a", "lb"));
             EXPECT_TRUE(isShielded(network, "a", "lc"));
         }},
        {"dss_var_list.dss", readsAs(linesOf, "*s-a a-b")},
        {"dss_vsource_positional.dss", readsAs(linesOf, mentions("*"))},
        {"mp_load3p.m", reads(hasWarning("load3p"))},
        {"mp_multi2.m", isRefused(mentions("line 18", "savecase"))},
        {"mp_ref_generator_off.m", readsAs(linesOf, "*1-2 2-3 3-4")},
        {"pp_parallel.json", reads(hasWarning("parallel"))},
        {"pp_trafo3w_open_hv.json",
         [](const auto& path) {
             expectAlike(observed(readNetwork(path).network, "unsupplied_kw", false), 0);
         }},
        {"s-null-default.swplan", expectNeverFailsWarning},
        {"w_ffff.swplan", expectWellFormedWorkbook},
        {"xlsx_cjk_date.xlsx", isRefused(mentions("row 3", "a date"))},
        {"xlsx_uncalculated_formulas.xlsx", isRefused(mentions("row 3", "never calculated"))}};
    return checks;
}

std::vector<std::string> misreadNames() {
    std::vector<std::string> names;
    for (const auto& item : misreadCases().items()) {
        names.push_back(item.key());
    }
    return names;
}

ReadOptions optionsOf(const nlohmann::json& entry) {
    ReadOptions options;
    const std::vector<std::string> given = entry.value("options", std::vector<std::string>());
    for (std::size_t i = 0; i < given.size(); i += 2) {
        if (given[i] == "--with") {
            options.further_files.push_back(misreadPath(given[i + 1]));
        } else if (given[i] == "--length-unit") {
            options.length_unit = fromName<LengthUnit>(given[i + 1]);
        } else {
            options.load_unit = fromName<LoadUnit>(given[i + 1]);
        }
    }
    return options;
}

class Misread : public testing::TestWithParam<std::string> {};

TEST_P(Misread, IsReadRight) {
    const std::filesystem::path path = misreadPath(GetParam());
    if (const auto check = otherChecks().find(GetParam()); check != otherChecks().end()) {
        check->second(path);
        return;
    }
    const nlohmann::json& entry = misreadCases().at(GetParam());
    const Network network = readNetwork(path, optionsOf(entry)).network;
    ASSERT_TRUE(entry.at("right").is_object());
    for (const auto& right : entry.at("right").items()) {
        if (right.key() != "or_else" && right.key() != "note") {
            SCOPED_TRACE(right.key());
            expectAlike(observed(network, right.key(), right.value().is_array()), right.value());
        }
    }
}

INSTANTIATE_TEST_SUITE_P(Files, Misread, testing::ValuesIn(misreadNames()));

}  // namespace
}  // namespace switchplan::test

#include <map>
#include <sstream>

#include <gtest/gtest.h>
#include <nlohmann/json.hpp>

#include "core/io/network_file.h"
#include "core/network/published_costs.h"
#include "core/network/summary.h"
#include "core/released/optimize.h"
#include "core/reliability/evaluation.h"
#include "core/study/analysis/compare.h"
#include "tests/support/files.h"
#include "tests/support/matchers.h"

namespace switchplan::test {
namespace {

constexpr double kPrintedRatio = 1e-4;

nlohmann::json paperFigures() {
    return nlohmann::json::parse(contentOf(referencePath("paper/expected.json")));
}

/// Reads rows that start with the network's name and end with the value, for p = 0, 1, 2, ...
std::map<std::string, std::vector<double>> expectedCurves(const std::string& folder) {
    std::istringstream rows(contentOf(referencePath(folder + "/expected.csv")));
    std::map<std::string, std::vector<double>> curves;
    std::string row;
    std::getline(rows, row);
    while (std::getline(rows, row)) {
        curves[row.substr(0, row.find(','))].push_back(nlohmann::json::parse(row.substr(row.rfind(',') + 1)));
    }
    return curves;
}

void expectCurves(const std::string& folder, std::size_t networks, double absolute, double relative) {
    const auto curves = expectedCurves(folder);
    ASSERT_EQ(curves.size(), networks);
    for (const auto& [name, values] : curves) {
        const Tree tree(referenceNetwork(std::filesystem::path(folder) / (name + ".swplan")));
        const Optimization result = optimize(tree, {.max_switches = values.size() - 1});
        ASSERT_EQ(result.optima.size(), values.size()) << name;
        for (std::size_t p = 0; p < values.size(); ++p) {
            ASSERT_NEAR(result.value(p), values[p], absolute + relative * values[p]) << name << ", p = " << p;
        }
    }
}

TEST(Published, TheInterruptionCostOfRbtsBusTwo) {
    SKIP_WITHOUT_REFERENCE_DATA();
    EXPECT_NEAR(*indicesWith(Tree(referenceNetwork("published/rbts-bus2-costs.swplan"))).cost, 3'535'043.01,
                0.005);
}

TEST(Published, OurCurvesOfRbtsAreThoseOfItsCaseInOtherDollars) {
    SKIP_WITHOUT_REFERENCE_DATA();
    Network network = referenceNetwork("published/rbts-bus2-costs.swplan");
    const double factor =
        network.settings.sectors.at("industrial").per_kw.at(1) / rbtsSectors().at("industrial").per_kw.at(1);
    for (const auto& [name, sector] : rbtsSectors()) {
        for (const CostCurve::Point& point : sector.per_kw.points) {
            EXPECT_NEAR(network.settings.sectors.at(name).per_kw.at(point.hours), factor * point.cost, 1e-9)
                << name;
        }
    }
}

TEST(Published, ReclosersThatFail) {
    SKIP_WITHOUT_REFERENCE_DATA();
    std::istringstream rows(contentOf(referencePath("hard/expected-risk.csv")));
    std::map<std::pair<std::string, Index>, std::vector<double>> curves;
    std::string row;
    for (std::getline(rows, row); std::getline(rows, row);) {
        const Index index = row.find(",cost,") == std::string::npos ? Index::Saidi : Index::Cost;
        curves[{row.substr(0, row.find(',')), index}].push_back(
            nlohmann::json::parse(row.substr(row.rfind(',') + 1)));
    }
    ASSERT_EQ(curves.size(), 4);
    for (const auto& [key, values] : curves) {
        const Optimization found = optimize(Tree(referenceNetwork("hard/" + key.first + ".swplan")),
                                            {key.second, values.size() - 1, Operation::Recloser});
        for (std::size_t p = 0; p < values.size(); ++p) {
            EXPECT_NEAR(found.value(p), values[p], 1e-10 * values[p]) << key.first << ", p = " << p;
        }
    }
}

TEST(Paper, AdmissiblePositionsAndTableTwo) {
    SKIP_WITHOUT_REFERENCE_DATA();
    const nlohmann::json figures = paperFigures();
    for (const std::string name : {"one-supply", "two-supplies", "three-supplies"}) {
        const Network network = referenceNetwork("paper/" + name + ".swplan");
        const Tree tree(network);
        EXPECT_EQ(summarize(network, tree).admissible_positions, figures["admissible_positions"][name]);
        for (const Index index : {Index::Aens, Index::Saidi}) {
            const std::string key(nameOf(index));
            const std::vector<double> ratios = figures["table_2_optimum_over_p0"][name][key];
            const Optimization result = optimize(tree, {.index = index});
            EXPECT_NEAR(result.value(0), figures[key + "_0"], index == Index::Aens ? 0.5 : 0.0005);
            for (std::size_t p = 0; p < ratios.size(); ++p) {
                EXPECT_NEAR(result.value(p) / result.value(0), ratios[p], kPrintedRatio)
                    << name << ' ' << key << ' ' << p;
            }
        }
    }
}

TEST(Paper, TableThree) {
    SKIP_WITHOUT_REFERENCE_DATA();
    const Tree tree(referenceNetwork("paper/two-supplies.swplan"));
    const nlohmann::json table = paperFigures()["table_3_two_supplies"];
    const Optimization aens = optimize(tree, {.index = Index::Aens});
    const Optimization saidi = optimize(tree, {.index = Index::Saidi});
    for (std::size_t p = 0; p <= 9; ++p) {
        EXPECT_NEAR(*aens.optima[p].indices.saidi / saidi.value(0), table["saidi_at_aens_optimum"][p],
                    kPrintedRatio);
        EXPECT_NEAR(saidi.optima[p].indices.aens / aens.value(0), table["aens_at_saidi_optimum"][p],
                    kPrintedRatio);
    }
}

TEST(Paper, CompareGivesTheThreeColumnsOfTableTwo) {
    SKIP_WITHOUT_REFERENCE_DATA();
    const Network network = referenceNetwork("paper/three-supplies.swplan");
    const nlohmann::json table = paperFigures()["table_2_optimum_over_p0"];
    for (const Index index : {Index::Aens, Index::Saidi}) {
        const Comparison comparison = compareSupplies(network, Tree(network), {.index = index});
        ASSERT_EQ(comparison.cases.size(), 3);
        auto found = comparison.cases.begin();
        for (const char* const column : {"one-supply", "two-supplies", "three-supplies"}) {
            const std::vector<double> ratios = table[column][std::string(nameOf(index))];
            for (std::size_t p = 0; p < ratios.size(); ++p) {
                EXPECT_NEAR(found->values[p] / found->values[0], ratios[p], kPrintedRatio)
                    << column << ' ' << p;
            }
            ++found;
        }
    }
}

TEST(PublishedIndices, PowerFactorysNineCases) {
    SKIP_WITHOUT_REFERENCE_DATA();
    const std::string folder = "published/powerfactory-33-bus/";
    std::istringstream rows(contentOf(referencePath(folder + "expected.csv")));
    std::string row;
    std::getline(rows, row);
    std::size_t cases = 0;
    for (; std::getline(rows, row); ++cases) {
        const std::string name = row.substr(0, row.find(','));
        const std::vector<double> recorded = nlohmann::json::parse('[' + row.substr(name.size() + 1) + ']');
        const Indices indices = indicesWith(Tree(referenceNetwork(folder + name + ".swplan")));
        EXPECT_NEAR(*indices.saidi, recorded.at(0), 0.00005) << name;
        EXPECT_NEAR(indices.aens / 1000, recorded.at(1), 0.0005) << name;
    }
    EXPECT_EQ(cases, 9);
}

TEST(PublishedIndices, CineldiAsRelDistGivesIt) {
    SKIP_WITHOUT_REFERENCE_DATA();
    constexpr double kAllFaultsKwh = 5203.483;
    constexpr double kTemporaryFaultsKwh = 91.010;
    EXPECT_NEAR(indicesWith(Tree(referenceNetwork("published/cineldi.swplan"))).aens,
                kAllFaultsKwh - kTemporaryFaultsKwh, 0.001);
}

TEST(PublishedIndices, RbtsBus4FromItsWorkbook) {
    SKIP_WITHOUT_REFERENCE_DATA();
    const ReadOptions options{.alt_supplies = {"43", "46", "51", "56", "59", "62", "67"},
                              .assumed_tie = Operation::Manual};
    const Indices indices =
        indicesWith(Tree(readNetwork(referencePath("published/rbts-bus4-case-a.xlsx"), options).network));
    EXPECT_NEAR(*indices.saifi, 0.300, 0.0005);
    EXPECT_NEAR(*indices.saidi, 3.47, 0.005);
    EXPECT_NEAR(indices.aens, 54'293, 0.5);
}

TEST(PublishedOptima, AllOfUsbertiEtAl) {
    SKIP_WITHOUT_REFERENCE_DATA();
    expectCurves("optima", 8, 0.011, 5e-6);
}

TEST(PublishedOptima, HardNetworksWithTies) {
    SKIP_WITHOUT_REFERENCE_DATA();
    expectCurves("hard", 5, 0, 1e-9);
}

TEST(PublishedOptima, RingsOnlyEverHelp) {
    SKIP_WITHOUT_REFERENCE_DATA();
    for (const std::string name : {"R7", "bauru"}) {
        const std::vector<double> without = expectedCurves("hard")[name + "-ties"];
        const Optimization with = optimize(Tree(referenceNetwork("hard/" + name + "-rings.swplan")),
                                           {.max_switches = without.size() - 1});
        for (std::size_t p = 0; p < without.size(); ++p) {
            ASSERT_LE(with.value(p), without[p] + roundingOf(without[p])) << name << ", p = " << p;
        }
    }
}

}  // namespace
}  // namespace switchplan::test

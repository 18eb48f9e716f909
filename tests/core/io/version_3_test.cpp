#include "core/io/request_file.h"
#include "core/io/swplan/swplan.h"
#include "core/network/saved_studies.h"
#include "core/study/run.h"
#include "tests/core/io/reading_support.h"

namespace switchplan::test::version_3 {
namespace {

using enum Operation;

std::string frozen(int version) {
    return contentOf(sourcePath("tests/cases/format/version-" + std::to_string(version) + ".swplan"));
}

TEST(Version3, ItsFrozenFileOpensWhole) {
    const ReadResult result = readFileWith("grid.swplan", frozen(3));
    const Planning& planning = result.network.settings.planning;
    EXPECT_THAT(result.notices, testing::IsEmpty());
    EXPECT_EQ(planning.catalogue,
              (Catalogue{"EUR", {{{Manual, 400}}, {{Remote, {12'000, 25, 150}}}, {{Remote, 9000}}}}));
    EXPECT_EQ(planning.studies.at(1),
              (Request{.name = "One year", .types = {Remote}, .budgets = {80'000}, .curve = true}));
    EXPECT_EQ(planning.shown, (PlanChoice{PlanChoice::Source::Study, "One year", 1}));
    EXPECT_EQ(result.network.settings.candidate_ties.at(0).capital, 60'000);
    EXPECT_EQ(writeSwplan(result.network), frozen(3));
    EXPECT_EQ(runShown(result.network).point, 1);
}

TEST(Version3, ItsFrozenProgrammeOpensWhole) {
    const std::string text = contentOf(sourcePath("tests/cases/format/version-3-programme.swplan"));
    const ReadResult result = readFileWith("grid.swplan", text);
    const NetworkSettings& settings = result.network.settings;
    EXPECT_THAT(result.notices, testing::IsEmpty());
    EXPECT_EQ(settings.planning.catalogue.measures.at("covered"), (Measure{40'000, 0.3, 0.1, 5, 40, 10}));
    EXPECT_EQ(settings.sites.at(0).extra_price, 2500);
    EXPECT_EQ(settings.planning.studies.at(0).limits.size(), 2);
    EXPECT_EQ(settings.planning.plans.at(0).projects.at("P1"), 2);
    EXPECT_EQ(result.network.nodes.front().source_kva, 10'000);
    EXPECT_EQ(writeSwplan(result.network), text);
}

TEST(Version3, ThePricesAndInputsOfVersion2BecomeACatalogueAndStudies) {
    const Planning planning = readFileWith("grid.swplan", frozen(2)).network.settings.planning;
    EXPECT_EQ(planning.catalogue.pricing.prices.at(Manual), 350);
    EXPECT_EQ(planning.studies.at(0).yearly_budget, 5000);
    EXPECT_THAT(planning.studies.at(0).feeders, testing::ElementsAre("L1"));
    EXPECT_EQ(planning.shown.study, kInvestStudy);

    const Planning bought =
        readFileWith(
            "grid.swplan",
            replaced(
                frozen(2), R"("invest_goal": "budget")",
                R"("invest_goal": "capital_budget", "capital_budget": 7e4, "prices_by_purchase": 1, "purchase_remote": 11000,
           "upgrade_remote": 8000, "offer_manual": 0, "discount_rate": 0.04, "new_ties": 2, "tradeoff_count": 3)"))
            .network.settings.planning;
    EXPECT_EQ(bought.catalogue.pricing.capital(Remote, false), 11'000);
    EXPECT_EQ(bought.catalogue.pricing.capital(Remote, true), 8000);
    EXPECT_THAT(bought.studies.at(0).budgets, testing::ElementsAre(70'000));
    EXPECT_THAT(bought.studies.at(0).types, testing::Not(testing::Contains(Manual)));
    EXPECT_EQ(bought.studies.at(0).discount_rate, 0.04);
    EXPECT_EQ(findStudy(bought, kTiesStudy)->max_ties, 2);
    EXPECT_EQ(findStudy(bought, kTradeoffStudy)->max_switches, 3);
}

TEST(Version3, EarlierFilesMayUseItsNamesForKeysOfTheirOwn) {
    for (const int version : {1, 2}) {
        Network network = readFileWith("grid.swplan", replaced(frozen(version), R"("nodes")",
                                                               R"("studies": "mine", "sites": 7, "nodes")"))
                              .network;
        network.settings.planning.studies = {{.name = "Ours"}};
        const std::string saved = writeSwplan(network);
        EXPECT_THAT(saved, mentions(R"("version": 3)", R"("studies_v2": "mine")", R"("sites_v2": 7)"));
        EXPECT_EQ(readFileWith("grid.swplan", saved).network.settings.planning, network.settings.planning);
    }
    const Network own =
        readFileWith("grid.swplan", replaced(frozen(2), R"("id": "U1")", R"("id": "U1", "capital": "much")"))
            .network;
    EXPECT_FALSE(own.settings.candidate_ties.back().capital);
    EXPECT_THAT(writeSwplan(own), mentions(R"("capital_v2": "much")"));
}

TEST(Version3, WhatThisVersionCannotUseIsKeptAndWarnedOf) {
    const std::string text =
        replaced(frozen(3), R"("manual": {"yearly)", R"("sensor": {"price": 4}, "manual": {"yearly)");
    const Network network = readFileWith("grid.swplan", text).network;
    EXPECT_THAT(writeSwplan(network), mentions(R"("sensor": {"price":4})"));
    EXPECT_THAT(sentencesOf(withSeverity(run(network, {}).diagnostics, Severity::Warning)),
                testing::Contains(mentions("sensor")));
}

TEST(Version3, IsNeededForTheEstimatesOfAFit) {
    Network network = readFileWith("grid.swplan", frozen(1)).network;
    network.settings.calibration.unfitted_types["cable"] = {0.03, 8};
    EXPECT_THAT(writeSwplan(network), mentions(R"("version": 2)"));
    network.settings.calibration.unfitted_types["cable"].fitted_repair_h = 6;
    EXPECT_THAT(writeSwplan(network), mentions(R"("version": 3)", "fitted_repair_h"));
}

TEST(Version3, ATiesCapitalGoesThroughTables) {
    const Network network = readFileWith("grid.swplan", frozen(3)).network;
    const ScratchFolder folder;
    for (const char* const name : {"grid.xlsx", "grid.csv"}) {
        writeNetwork(network, folder / name);
        EXPECT_EQ(readNetwork(folder / name).network.settings.candidate_ties, network.settings.candidate_ties)
            << name;
    }
}

TEST(RequestFiles, FaultsAreNamed) {
    const ScratchFolder folder;
    const auto refuses = [&](auto read, std::string_view text, std::string_view named) {
        EXPECT_THAT([&] { read(folder.write("r.json", text)); },
                    testing::ThrowsMessage<Error>(mentions("r.json", named)))
            << text;
    };
    refuses(readRequest, R"({"max_switchs": 5})", "max_switchs");
    refuses(readRequest, R"({"max_switches": 1.5})", "max_switches");
    refuses(readRequest, R"({"types": ["breaker"]})", "breaker");
    refuses(readRequest, R"({"limits": [{"on": "system"}]})", "no figure");
    refuses(readRequest, R"({"limits": [{"on": "system", "saidi": 1, "year": 2}]})", "year");
    refuses(readRequest, R"({"types": []})", "types");
    refuses(readRequest, R"({"budgets": 5})", "budgets");
    refuses(readRequest, R"({"budgets": [null]})", "budgets");
    refuses(readRequest, "[]", "object");
    refuses(readRequest, R"({"index": )", "not valid JSON");
    refuses(readPlan, "{}", "actions");
    refuses(readPlan, R"({"actions": [{"action": "move"}]})", "from");
    refuses(readPlan, R"({"actions": [{"action": "tie", "tie": "T1", "year": 0}]})", "year");
    refuses(readPlan, R"({"actions": [{"action": "install", "type": "manual", "line": "L1"}]})", "at");
}

}  // namespace
}  // namespace switchplan::test::version_3

#include "core/calibration/calibrate.h"

#include <gmock/gmock.h>

#include "core/base/random_stream.h"
#include "core/calibration/fitted_types.h"
#include "core/io/network_file.h"
#include "core/network/feeders.h"
#include "core/released/optimize.h"
#include "core/reliability/evaluation.h"
#include "core/study/analysis/tie_ranking.h"
#include "core/study/prepare/snapshot.h"
#include "tests/support/files.h"
#include "tests/support/matchers.h"
#include "tests/support/random_network.h"
#include "tests/support/risk_simulation.h"
#include "tests/support/simulation.h"

namespace switchplan::test::calibration {
namespace {

using testing::Contains;
using testing::HasSubstr;

/// Records that are so many times what the model gives.
Evidence recordsTimes(const Network& network, double saifi_factor, double saidi_factor, double upstream) {
    Evidence evidence{.upstream_share = upstream};
    for (const FeederFigures& feeder : evaluateFeeders(Tree(network)).feeders) {
        evidence.records.push_back({network.lines[feeder.first_line].id,
                                    saifi_factor * feeder.indices.saifi.value_or(0),
                                    saidi_factor * feeder.indices.saidi.value_or(0)});
    }
    return evidence;
}

/// The network with the factors written into its elements, for the simulation, which knows of no fit.
Network withFactorsWrittenIn(Network network) {
    const Tree tree(network);
    network.settings.calibration = {};
    for (const Feeder& feeder : tree.feeders()) {
        for (const Element& element : feeder.elements) {
            const auto write = [&](auto& target) {
                target.failure_rate = element.failure.rate;
                target.repair_h = element.failure.repair_h;
            };
            element.is_line ? write(network.lines[element.position.line])
                            : write(network.nodes[element.position.at]);
        }
    }
    return network;
}

TEST(Calibration, FeedersGiveTheirRecords) {
    std::size_t reached = 0;
    for (unsigned seed = 0; seed < 100; ++seed) {
        const Network plain = randomNetwork(seed, NetworkRecipe::varied(seed, 14));
        const Network network = seed % 2 == 0 ? plain : withRandomRisks(plain, seed);
        const Calibrated fitted = calibrate(network, recordsTimes(network, 2.5, 4, 0.1 * (seed % 4)));
        const Evaluation after = evaluateFeeders(Tree(fitted.network));
        for (std::size_t f = 0; f < fitted.feeders.size(); ++f) {
            const std::optional<FeederRecord>& record = fitted.feeders[f].record;
            if (!fitted.feeders[f].fit) {
                continue;
            }
            EXPECT_NEAR(*after.feeders[f].indices.saifi, record->saifi, 1e-9 * record->saifi) << seed;
            if (std::abs(*after.feeders[f].indices.saidi - record->saidi) <= 1e-9 * record->saidi) {
                ++reached;
            } else {
                EXPECT_THAT(fitted.status.warnings, Contains(HasSubstr("cannot be reached"))) << seed;
            }
        }
    }
    EXPECT_GT(reached, 150);
}

TEST(Calibration, TheSimulationOfTheFittedFiguresGivesTheRecordsToo) {
    const Network network = sampleNetwork("rbts-bus2");
    const Indices before = simulate(network).indices;
    const Indices after =
        simulate(withFactorsWrittenIn(calibrate(network, recordsTimes(network, 2, 3, 0)).network)).indices;
    EXPECT_NEAR(*after.saifi / *before.saifi, 2, 1e-9);
    EXPECT_NEAR(*after.saidi / *before.saidi, 3, 1e-9);
}

TEST(Calibration, ItCanBeUndoneAndDoneAgain) {
    const Network network = sampleNetwork("rbts-bus2");
    const Network once = calibrate(network, recordsTimes(network, 2, 3, 0.2)).network;
    Network twice = calibrate(once, recordsTimes(network, 5, 9, 0)).network;
    EXPECT_EQ(twice, calibrate(network, recordsTimes(network, 5, 9, 0)).network);
    uncalibrate(twice);
    EXPECT_THAT(std::exchange(twice.settings.calibration.records, {}), testing::SizeIs(4));
    EXPECT_EQ(twice, network);
}

TEST(Calibration, NoSwitchOrTieGainsAnythingOnWhatComesFromUpstream) {
    for (unsigned seed = 0; seed < 30; ++seed) {
        const Network network = randomNetwork(seed, NetworkRecipe::varied(seed, 9));
        const Network fitted = calibrate(network, recordsTimes(network, 3, 4, 0.4)).network;
        const Network own = withFactorsWrittenIn(fitted);
        const Tree tree(fitted);
        const double upstream = *evaluate(tree).indices.saidi - *simulate(own).indices.saidi;
        ASSERT_GT(upstream, 0);
        const auto placements = allPlacements(own, unbarredLineEnds(own), {Operation::Automatic}, 2);
        const double best = bruteForceOptimum(placements, Index::Saidi, 2) + upstream;
        for (const Method method : allValues<Method>()) {
            const Optimization found = optimize(tree, {Index::Saidi, 2, Operation::Automatic, method});
            if (found.optima.back().proven) {
                EXPECT_NEAR(found.value(found.optima.size() - 1), best, roundingOf(best)) << nameOf(method);
            }
        }
        const Optimization values =
            optimize(tree, {.index = Index::Saidi, .max_switches = 2, .values_only = true});
        EXPECT_NEAR(values.value(values.optima.size() - 1), best, roundingOf(best));
        if (!tree.ties().empty()) {
            EXPECT_NEAR(rankTies(tree, {Index::Saidi, 2}).value, best, roundingOf(best));
        }
    }
}

TEST(Calibration, WhatCannotBeReachedOrBelievedIsSaid) {
    Network network = sampleNetwork("rbts-bus2");
    network.settings.operating_times.manual_h = 1;
    const auto warnings_of = [&](const Evidence& evidence) {
        return calibrate(network, evidence).status.warnings;
    };
    EXPECT_THAT(warnings_of(recordsTimes(network, 2, 3, 0)), testing::IsEmpty());
    EXPECT_THAT(warnings_of(recordsTimes(network, 2, 1e-9, 0)), Contains(HasSubstr("cannot be reached")));
    EXPECT_THAT(warnings_of(recordsTimes(network, 60, 60, 0)), Contains(HasSubstr("over 20 times")));
    Evidence evidence = recordsTimes(network, 2, 3, 0);
    evidence.upstream_share.reset();
    evidence.records.back().feeder = "elsewhere";
    EXPECT_THAT(warnings_of(evidence),
                testing::IsSupersetOf({HasSubstr("upstream"), HasSubstr("\"elsewhere\""),
                                       HasSubstr("1 feeder is not fitted")}));
    EXPECT_THAT(messageThrownBy([&] {
                    calibrate(network, {{{"elsewhere", 1, 1}}});
                }),
                HasSubstr("No feeder"));
}

TEST(Calibration, AFitThatNoFileCouldHoldIsRefused) {
    const Network network = sampleNetwork("rbts-bus2");
    for (const Evidence& evidence :
         {recordsTimes(network, 1e16, 1, 0), recordsTimes(network, 1e-300, 1e12, 0.1)}) {
        EXPECT_THAT(messageThrownBy([&] { calibrate(network, evidence); }), HasSubstr("beyond 1e15"));
    }
}

bool isStale(const SnapshotPtr& snapshot) {
    return std::ranges::count(snapshot->problems, "stale_calibration", &Problem::code) > 0;
}

TEST(Calibration, AFitThatNoLongerGivesTheRecordsWarnsWhateverChanged) {
    Network network = sampleNetwork("two-valleys");
    for (const char* const position : {"N3-N4@N3", "N7-N8@N7"}) {
        network.devices.push_back({parsePosition(network, position), DeviceType::Automatic});
    }
    const std::vector<std::function<void(Network&)>> edits{
        [](Network& fitted) { fitted.lines.front().failure_rate = 5; },
        [](Network& fitted) { fitted.settings.flow.is_on = false; },
        [](Network& fitted) { fitted.settings.operating_times.manual_h = 3; },
        [](Network& fitted) { fitted.devices.pop_back(); },
        [](Network& fitted) { fitted.lines.back().tie = Operation::Automatic; },
        [](Network& fitted) { fitted.nodes[*findNode(fitted, "C3")].customers = 5000; },
        [](Network& fitted) { fitted.settings.protection.transfer_probability = 0.3; }};
    // With records that are the model's own, the repair factor is 1 but for rounding.
    for (const double factor : {1, 2}) {
        const Network fitted = calibrate(network, recordsTimes(network, factor, factor * factor, 0)).network;
        EXPECT_FALSE(isStale(Snapshot::of(fitted, {"South-S1"})));
        EXPECT_FALSE(isStale(Snapshot::withWork(Snapshot::of(fitted), {.ties = {"Bridge", "Motorise"}})));
        for (std::size_t i = 0; i < edits.size(); ++i) {
            Network edited = fitted;
            edits[i](edited);
            EXPECT_TRUE(isStale(Snapshot::of(edited))) << i;
            EXPECT_TRUE(isStale(Snapshot::withWork(Snapshot::of(edited), {.ties = {"Bridge"}}))) << i;
            EXPECT_FALSE(isStale(Snapshot::of(calibrate(edited, ownEvidence(edited)).network))) << i;
        }
    }
}

TEST(Calibration, AFreshFitIsNotStaleEvenWhereItsRecordsAreOutOfReach) {
    for (unsigned seed = 0; seed < 60; ++seed) {
        const Network network = withRandomRisks(randomNetwork(seed, NetworkRecipe::varied(seed, 14)), seed);
        Evidence evidence = recordsTimes(network, 2, seed % 3 == 0 ? 1e-9 : 3, 0.2);
        if (seed % 3 == 1) {
            evidence.records.front().upstream_saifi = 1.5 * evidence.records.front().saifi;
        }
        EXPECT_FALSE(isStale(Snapshot::of(calibrate(network, evidence).network))) << seed;
    }
}

/// 20 km each of two types, and 100 m of a third. The types' own figures are far from the truth.
Network chainOfThreeTypes() {
    Network network = chainNetwork(41);
    network.settings.line_types = {{"bare", {0.05, 1}}, {"cable", {0.05, 1}}, {"rare", {0.05, 1}}};
    bool is_bare = false;
    for (Line& line : network.lines) {
        is_bare = !is_bare;
        line = {line.id, line.from, line.to, 1, is_bare ? "bare" : "cable"};
    }
    network.lines.back().type = "rare";
    network.lines.back().length_km = 0.1;
    return network;
}

OutageLog playLog(const Network& network, const std::map<std::string, Failure>& per_km, double years) {
    RandomStream random(7);
    OutageLog log{.years = years};
    for (const Line& line : network.lines) {
        const Failure truth = per_km.at(line.type);
        const auto wait = [&] { return -std::log(random.uniform()) / (truth.rate * line.length_km); };
        for (double at = wait(); at < years;) {
            log.entries.push_back({log.events++, "", "", line.id, Tree(network).customers(),
                                   truth.repair_h * (0.5 + random.uniform())});
            at += wait();
        }
    }
    return log;
}

TEST(Calibration, RatesAreRecoveredFromALogPlayedWithKnownOnes) {
    const Network network = chainOfThreeTypes();
    const std::map<std::string, Failure> truth{{"bare", {0.4, 2}}, {"cable", {0.1, 9}}, {"rare", {1e-12, 1}}};
    Calibrated fitted = calibrate(network, {.log = playLog(network, truth, 200)});
    ASSERT_EQ(fitted.types.size(), 3);
    for (const Calibrated::TypeEstimate& type : std::span(fitted.types).first(2)) {
        const Failure known = truth.at(type.type);
        EXPECT_NEAR(type.failure_rate_per_km / known.rate, 1, 3 / std::sqrt(type.faults)) << type.type;
        EXPECT_NEAR(type.repair_h / known.repair_h, 1, 0.05) << type.type;
    }
    EXPECT_NEAR(*fitted.feeders.front().after.saifi, static_cast<double>(fitted.log->events) / 200, 1e-9);
    uncalibrate(fitted.network);
    EXPECT_EQ(fitted.network.settings.line_types, network.settings.line_types);

    const Calibrated::TypeEstimate quiet =
        calibrate(network, {.log = playLog(network, truth, 1)}).types.back();
    EXPECT_EQ(quiet.faults, 0);
    EXPECT_THAT(quiet.failure_rate_per_km, testing::AllOf(testing::Gt(0.1), testing::Lt(0.5)));
}

TEST(Calibration, UndoingOrRepeatingAFitKeepsWhatWasEditedSince) {
    Network network = chainOfThreeTypes();
    const OutageLog log = playLog(network, {{"bare", {0.4, 2}}, {"cable", {0.1, 9}}, {"rare", {0.1, 1}}}, 3);
    network.lines.back().type = "";
    const auto edit = [](Network& edited) {
        edited.settings.line_types.at("cable").repair_h = 12;
        edited.settings.defaults.line_failure_rate_per_km = 0.5;
    };
    Network fitted = calibrate(network, {.log = log}).network;
    edit(fitted);
    edit(network);
    const ScratchFolder folder;
    for (const std::string name : {"n.swplan", "n.csv", "n.xlsx"}) {
        SCOPED_TRACE(name);
        writeNetwork(fitted, folder / name);
        Network read = readNetwork(folder / name).network;
        for (const Evidence& evidence : {Evidence{.log = log}, ownEvidence(read), Evidence{.log = log}}) {
            read = calibrate(read, evidence).network;
            EXPECT_EQ(read.settings.line_types, fitted.settings.line_types);
            EXPECT_EQ(read.settings.defaults, fitted.settings.defaults);
        }
        EXPECT_EQ(calibrate(read, recordsTimes(read, 2, 2, 0)).network.settings.line_types,
                  network.settings.line_types);
        uncalibrate(read);
        EXPECT_EQ(read.settings.line_types, network.settings.line_types);
        EXPECT_EQ(read.settings.defaults, network.settings.defaults);
    }
}

TEST(Calibration, AnEditIsKeptInAFitThatRelease2SavedToo) {
    const Network saved = readNetwork(sourcePath("tests/cases/format/version-2.swplan")).network;
    Network edited = saved;
    edited.settings.line_types.at("cable").repair_h = 12;
    followEditInCalibration(saved, edited);
    uncalibrate(edited);
    EXPECT_EQ(edited.settings.line_types.at("cable").repair_h, 12);
    EXPECT_EQ(edited.settings.line_types.at("cable").failure_rate_per_km, 0.03);
}

TEST(Calibration, EveryFileThatKeepsTheFiguresKeepsTheFit) {
    const Network network = sampleNetwork("rbts-bus2");
    const Network fitted = calibrate(network, recordsTimes(network, 2, 3, 0.2)).network;
    const ScratchFolder folder;
    for (const std::string name : {"n.swplan", "n.csv", "n.xlsx", "n.dot"}) {
        SCOPED_TRACE(name);
        writeNetwork(fitted, folder / name);
        const Network read = readNetwork(folder / name).network;
        EXPECT_EQ(read.settings.calibration, fitted.settings.calibration);
        expectSameIndices(evaluate(Tree(read)).indices, evaluate(Tree(fitted)).indices);
    }
}

TEST(Calibration, MuxGivesWhatItsUtilityRecorded) {
    SKIP_WITHOUT_REFERENCE_DATA();
    const Network network = referenceNetwork("gis/mux/Mux_Energia_401_2024-12-31_V11_20250806-1857.gdb.zip");
    const Calibrated fitted = calibrate(network, {network.settings.calibration.records});
    ASSERT_EQ(fitted.feeders.size(), 2);
    for (const Calibrated::FeederComparison& feeder : fitted.feeders) {
        const bool is_first = feeder.customers == 7662;
        EXPECT_NEAR(*feeder.after.saifi, is_first ? 3.3375 : 1.4154, 0.0005);
        EXPECT_NEAR(*feeder.after.saidi, is_first ? 1.5276 : 1.6442, 0.0005);
    }
}

/// Two lines with a manual switch between them. Each fails 0.5 times a year, for 4 h.
Network switchedFeeder() {
    return readNetwork(ScratchFolder().write("n.csv",
                                             "id,from,to,failure_rate,repair_h,load_kw,customers,"
                                             "disconnector\nF,S,a,0.5,4,10,10,no\nG,a,b,0.5,4,10,10,yes\n"))
        .network;
}

TEST(FittedTimes, ShortOutagesShortenTheSwitchingSoThatItStaysWorthWhile) {
    const Network given = switchedFeeder();
    // SAIDI = 0.75 repair + 0.25 manual. With repairs of twice the manual time, 0.7 h allow 0.4 h for it.
    const Calibrated fitted = calibrate(given, {{{"F", 1, 0.71, 0, 0}}});
    EXPECT_EQ(fitted.network.settings.operating_times.manual_h, 0.4);
    EXPECT_NEAR(fitted.feeders[0].repair_h, (0.71 - 0.1) / 0.75, 1e-9);
    EXPECT_EQ(std::ranges::count_if(fitted.status.diagnostics, &Diagnostic::isWarning), 0);
    EXPECT_EQ(calibrate(fitted.network, ownEvidence(fitted.network)).network, fitted.network);

    const ScratchFolder folder;
    writeNetwork(fitted.network, folder / "n.swplan");
    Network undone = readNetwork(folder / "n.swplan").network;
    uncalibrate(undone);
    EXPECT_EQ(undone.settings.operating_times, given.settings.operating_times);

    Network edited = fitted.network;
    edited.settings.operating_times.manual_h = 0.3;
    EXPECT_EQ(calibrate(edited, ownEvidence(edited)).network.settings.operating_times.manual_h, 0.3);
}

TEST(FittedTimes, StayWhereTheRepairsAreLikelyAndWarnWhereNoneAre) {
    EXPECT_EQ(calibrate(switchedFeeder(), {{{"F", 1, 2, 0, 0}}}).network.settings.operating_times.manual_h,
              1);
    for (const double saidi : {0.2, 90.0}) {
        const Calibrated fitted = calibrate(switchedFeeder(), {{{"F", 1, saidi, 0, 0}}});
        EXPECT_NEAR(*fitted.feeders[0].after.saidi, saidi, 1e-6);
        EXPECT_EQ(std::ranges::count(fitted.status.diagnostics, "unlikely_repair_times", &Diagnostic::code),
                  1);
    }
}

}  // namespace
}  // namespace switchplan::test::calibration

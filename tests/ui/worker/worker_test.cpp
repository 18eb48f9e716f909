#include <latch>

#include "core/released/optimize.h"
#include "core/reliability/evaluation.h"
#include "tests/support/matchers.h"
#include "tests/support/random_network.h"
#include "tests/ui/support/window_fixture.h"

namespace switchplan::test {
namespace {

void runToEnd(const ui::JobRunner& runner) {
    ASSERT_TRUE(QTest::qWaitFor([&] { return !runner.isBusy(); }, 120'000));
}

TEST(Worker, WhatASupersededJobPostsNeverLands) {
    ui::JobRunner runner;
    std::vector<int> landed;
    std::latch posted(1);
    runner.start([&](const ui::JobRunner::Context& job) {
        job.post([&] { landed.push_back(1); });
        posted.count_down();
        while (!job.control.stop.stop_requested()) {
            std::this_thread::yield();
        }
        job.post([&] { landed.push_back(2); });
    });
    posted.wait();
    runner.start([&](const ui::JobRunner::Context& job) { job.post([&] { landed.push_back(3); }); });
    runToEnd(runner);
    EXPECT_EQ(landed, std::vector{3});
}

TEST(Worker, AnErrorIsReportedButAStopIsNoFailure) {
    ui::JobRunner runner;
    std::vector<std::string> failures;
    QObject::connect(&runner, &ui::JobRunner::failed,
                     [&](const Diagnostics& errors) { failures.push_back(errors.front().text); });
    runner.start([](const ui::JobRunner::Context&) { throw Stopped(); });
    runToEnd(runner);
    runner.start([](const ui::JobRunner::Context&) { throw Error("broken"); });
    runToEnd(runner);
    EXPECT_EQ(failures, std::vector<std::string>{"broken"});
}

TEST(Worker, RapidEditsDuringASearchNeverShowAStaleResult) {
    ui::Workspace workspace;
    workspace.document.replace({Snapshot::of(manyFeeders(8, 700))});
    workspace.study.setSettings({.max_switches = 1500});
    workspace.study.pickP(6);
    ASSERT_TRUE(QTest::qWaitFor([&] { return workspace.study.result() != nullptr; }, 300'000));

    int shown_as_current = 0;
    int shown_as_old = 0;
    QObject::connect(&workspace.shown, &ui::ShownPlan::changed, [&] {
        const Result& plan = workspace.shown.plan();
        shown_as_old += workspace.shown.state() == ui::ShownPlan::State::OutOfDate ? 1 : 0;
        if (workspace.shown.state() == ui::ShownPlan::State::Current) {
            ++shown_as_current;
            expectSameIndices(plan.indices, indicesWith(Tree(workspace.document.network()), plan.switches));
        }
    });
    for (unsigned edit = 0; edit < 24; ++edit) {
        workspace.study.setLive(edit % 8 != 5);
        workspace.document.edit("edit", [&](Network& network) {
            network.nodes[NodeIndex{1 + 97 * edit}].load_kw += 5000;
            if (edit % 3 == 0) {
                removeElements(network, {.nodes = {NodeIndex{200 + edit}}});
            }
        });
        QTest::qWait(static_cast<int>(edit % 4));
    }
    ASSERT_TRUE(QTest::qWaitFor([&] { return !workspace.study.isRunning(); }, 300'000));
    const double expected = optimize(Tree(workspace.document.network()), {}).value(6);
    EXPECT_NEAR(workspace.shown.plan().indices.aens, expected, roundingOf(expected));
    EXPECT_GT(shown_as_current, 0);
    EXPECT_GT(shown_as_old, 0);
}

}  // namespace
}  // namespace switchplan::test

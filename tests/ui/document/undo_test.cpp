#include <random>

#include "core/io/swplan/swplan.h"
#include "core/layout/layout.h"
#include "tests/support/random_network.h"
#include "tests/ui/support/window_fixture.h"
#include "ui/document/cell_edits.h"

namespace switchplan::test {
namespace {

/// Makes edits of every kind at random.
class RandomEditor {
public:
    RandomEditor(ui::Workspace& workspace, unsigned seed) : workspace_(workspace), random_(seed) {}

    void editOnce() {
        const Network& now = workspace_.document.network();
        const auto node = static_cast<NodeIndex>(below(now.nodes.size()));
        const auto other = static_cast<NodeIndex>(below(now.nodes.size()));
        const auto line = static_cast<LineIndex>(below(now.lines.size()));
        const Position position{line, below(2) == 0 ? now.lines[line].from : now.lines[line].to};
        const Point point{static_cast<double>(below(900)) / 7, static_cast<double>(below(900))};
        const std::vector<std::function<void(Network&)>> edits{
            [&](Network& network) { addLine(network, node, addNode(network, anyOf<NodeKind>(), point)); },
            [&](Network& network) { addLine(network, node, other); },
            [&](Network& network) { splitLine(network, line, 0.3, anyOf<NodeKind>()); },
            [&](Network& network) { network.nodes[node].location = point; },
            [&](Network& network) {
                removeElements(network, below(2) == 0 ? ElementSet::of(node) : ElementSet::of(line));
            },
            [&](Network& network) {
                pasteElements(network, copyElements(network, {{node, other}, {line}}));
            },
            [&](Network& network) { changeKind(network, node, anyOf<NodeKind>()); },
            [&](Network& network) {
                setOpen(network, {&line, 1},
                        below(2) == 0 ? std::optional(kTieOperations.at(below(3))) : std::nullopt);
            },
            [&](Network& network) { moveEnd(network, line, &Line::to, node); },
            [&](Network& network) {
                setDevice(network, position,
                          below(3) > 0 ? std::optional(anyOf<DeviceType>()) : std::nullopt);
            },
            [&](Network& network) { setBarred(network, position, below(2) == 0); },
            [&](Network& network) {
                network.settings.line_types[std::to_string(below(3))].repair_h = point.x;
            },
            [&](Network& network) { layOut(network, 1.5); }};
        const std::size_t kind = below(edits.size() + 3);
        workspace_.document.select({{node}, {line}});
        if (kind < edits.size()) {
            workspace_.document.edit("edit", edits[kind]);
        } else if (kind == edits.size()) {
            workspace_.shown.toggleTrial(position);
            if (below(2) == 0) {
                workspace_.study.pickP(1);
            }
            workspace_.shown.installPlan();
            workspace_.shown.clearTrials();
        } else {
            const bool is_node = kind == edits.size() + 1;
            const std::size_t row = is_node ? offset(node) : offset(line);
            ui::editCells(workspace_.document, is_node ? ui::ElementKind::Node : ui::ElementKind::Line,
                          {{row, 0, "id" + QString::number(random_())}, {row, 3, QString::number(below(50))}},
                          "cells");
        }
    }

private:
    std::size_t below(std::size_t count) { return random_() % count; }

    template <typename Enum>
    Enum anyOf() {
        return allValues<Enum>()[below(kNames<Enum>.size())];
    }

    ui::Workspace& workspace_;
    std::mt19937 random_;
};

TEST_F(Window, RandomEditsFullyUndoneAndRedoneGiveTheSameBytes) {
    for (unsigned seed = 0; seed < 8; ++seed) {
        SCOPED_TRACE(seed);
        Network first = randomNetwork(seed, NetworkRecipe::everything(40));
        first.nodes.back().unknown = {{"colour", "[1,2]"}};
        startOn(first);
        clickTab(QStringList{"Chart", "Switches", "Nodes", "Lines"}[seed % 4]);
        const auto saved = [this] {
            document().saveAs(document().path());
            return contentOf(ui::toPath(document().path()));
        };
        const std::string at_first = saved();
        RandomEditor editor(window->workspace(), seed);
        for (int edit = 0; edit < 60; ++edit) {
            editor.editOnce();
            canvas().repaint();
        }
        const std::string at_last = saved();
        ASSERT_GT(document().undoStack().count(), 40);
        ASSERT_EQ(readSwplan(at_last, "last").network.lines, network().lines);

        document().undoStack().setIndex(0);
        EXPECT_EQ(saved(), at_first);
        document().undoStack().setIndex(document().undoStack().count());
        EXPECT_EQ(saved(), at_last);
    }
}

TEST(UndoMemory, TheOldestStepsAreForgottenAndTheRestStillUndo) {
    ui::Document document(200'000);
    document.replace({Snapshot::of(chainNetwork(100))});
    std::vector<Network> states{document.network()};
    for (int step = 0; step < 30; ++step) {
        document.edit("Raise", [](Network& network) {
            std::ranges::for_each(network.nodes, [](Node& node) { node.load_kw += 1; });
        });
        states.push_back(document.network());
    }
    EXPECT_GT(document.undoStack().count(), 1);
    EXPECT_LT(document.undoStack().count(), 10);
    for (; document.undoStack().canUndo(); states.pop_back()) {
        EXPECT_EQ(document.network(), states.back());
        document.undoStack().undo();
    }
    EXPECT_EQ(document.network(), states.back());
    EXPECT_TRUE(document.isModified());
    document.undoStack().redo();
    EXPECT_EQ(document.network().nodes.back().load_kw, states.back().nodes.back().load_kw + 1);
}

}  // namespace
}  // namespace switchplan::test

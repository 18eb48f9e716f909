#pragma once

#include <QPointF>
#include <QString>

#include "core/study/prepare/snapshot.h"

namespace switchplan::ui {

enum class TieDisplay : std::uint8_t {
    /// Long ties are left out where together they would cover the picture.
    Automatic,
    All,
    None,
};

/// Which part of a network a diagram shows. By default, all of it.
class Visibility {
public:
    /// The short end of a tie that is not drawn whole.
    struct Stub {
        Position end;
        /// Such as "to feeder L7".
        QString destination;
    };

    Visibility() = default;
    /// `points` are the nodes in the scene's plane. `feeder`, of the whole tree, is shown alone.
    Visibility(const Snapshot& snapshot, const IndexedVector<NodeIndex, QPointF>& points,
               std::optional<std::uint32_t> feeder, TieDisplay ties);

    bool shows(NodeIndex node) const { return hidden_nodes_.empty() || hidden_nodes_[node] == 0; }
    bool shows(LineIndex line) const { return hidden_lines_.empty() || hidden_lines_[line] == 0; }
    bool showsOneFeeder() const { return !hidden_nodes_.empty(); }
    const std::vector<Stub>& stubs() const { return stubs_; }
    /// The ties between nodes in view that are left out.
    std::size_t hiddenTies() const { return hidden_ties_; }

private:
    void showOnly(const Network& network, const Feeder& feeder);
    void hideLine(const Snapshot& snapshot, LineIndex index, bool with_stubs);

    IndexedVector<NodeIndex, std::uint8_t> hidden_nodes_;
    IndexedVector<LineIndex, std::uint8_t> hidden_lines_;
    std::vector<Stub> stubs_;
    std::size_t hidden_ties_ = 0;
};

}  // namespace switchplan::ui

#include "core/study/prepare/tie_proposals.h"
#include "ui/canvas/canvas.h"
#include "ui/canvas/hit_test.h"
#include "ui/canvas/symbols.h"
#include "ui/canvas/tools.h"
#include "ui/document/tie_inputs.h"

namespace switchplan::ui {
namespace {

class TieTool final : public Tool {
public:
    using Tool::Tool;

    void paint(QPainter& painter) override {
        if (drag() != nullptr && from_) {
            painter.setPen(Symbols::candidatePen(canvas().theme()));
            painter.drawLine(canvas().viewport().toPixels(canvas().scene().points[*from_]), drag()->now);
        }
    }

private:
    void beginDrag(const Gesture& gesture) override {
        from_ = nodeAt(canvas().scene(), canvas().viewport(), gesture.start);
    }

    void continueDrag(const Gesture& gesture) override {
        from_ ? canvas().update() : Tool::continueDrag(gesture);
    }

    void endDrag(const Gesture& gesture) override {
        const std::optional<NodeIndex> to = nodeAt(canvas().scene(), canvas().viewport(), gesture.now);
        if (!from_ || to == from_) {
            return;
        }
        // The length comes from the map, also while the schematic is shown.
        Document& document = canvas().workspace().document;
        CandidateTie candidate =
            candidateBetween(document.network(), *from_, to.value_or(*from_), proposalRequestOf(document));
        candidate.to = to ? candidate.to : "";
        document.edit(Canvas::tr("Add Candidate Tie"),
                      [&](Network& network) { network.settings.candidate_ties.push_back(candidate); });
    }

    void reset() override { from_.reset(); }

    std::optional<NodeIndex> from_;
};

}  // namespace

std::unique_ptr<Tool> makeTieTool(Canvas& canvas) {
    return std::make_unique<TieTool>(canvas);
}

}  // namespace switchplan::ui

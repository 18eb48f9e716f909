#include "ui/report/close_up.h"

#include <qcustomplot.h>

#include "ui/canvas/symbols.h"
#include "ui/common/text.h"

namespace switchplan::ui {
namespace {

constexpr int kCloseUpWidthPx = 660;
constexpr double kHopPx = 104;
constexpr double kSwitchedLinePx = 150;
constexpr double kBranchPx = 40;
constexpr int kMostHops = 2;
constexpr std::size_t kMostBranches = 3;

class CloseUp {
public:
    CloseUp(const Scene& scene, const Adjacency& adjacency, LineIndex index, std::optional<Position> solid)
        : scene_(scene), network_(scene.network()), adjacency_(adjacency), solid_(solid) {
        const Line& line = network_.lines[index];
        const Tree& tree = *scene.snapshot->whole_tree;
        const NodeIndex upper = tree.placeOf(index) ? tree[*tree.placeOf(index)].position.at : line.from;
        spots_ = {{upper, index, 1}, {line.otherEnd(upper), index, 0}};
        // Each side has its own rows, and is then moved so that the switch's line lies level.
        for (const std::size_t side : {0, 1}) {
            const std::size_t first = spots_.size();
            double next_row = 0;
            spread(side, side == 0 ? -1 : 1, 0, next_row);
            const double level = std::exchange(spots_[side].row, 0);
            std::for_each(spots_.begin() + static_cast<std::ptrdiff_t>(first), spots_.end(),
                          [&](Spot& spot) { spot.row -= level; });
        }
        const auto [top, bottom] = std::ranges::minmax(spots_, {}, &Spot::row);
        top_row_ = top.row;
        height_ = qCeil((bottom.row - top.row) * kBranchPx) + 62;
    }

    QSize size() const { return {kCloseUpWidthPx, height_}; }

    void paint(QPainter& painter) const {
        const Theme theme = Theme::light();
        const Symbols symbols(painter, theme);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setFont(pictureFont(10));
        for (const Spot& spot : std::span(spots_).subspan(1)) {
            const bool is_new_tie = std::ranges::count(scene_.new_ties, NodeOrLine(spot.via)) > 0;
            if (is_new_tie || std::ranges::any_of(scene_.snapshot->hardened, [&](const Hardening& project) {
                    return std::ranges::count(project.lines, spot.via) > 0;
                })) {
                painter.setPen(is_new_tie ? Symbols::newTiePen(theme) : Symbols::hardenedPen(theme));
                painter.drawLine(pixelOf(spot), pixelOf(spots_[spot.towards]));
            }
            painter.setPen(Symbols::linePen(theme.ink, 1.3, network_.lines[spot.via].isOpen()));
            painter.drawLine(pixelOf(spot), pixelOf(spots_[spot.towards]));
            paintMarks(symbols, spot, spots_[spot.towards]);
            paintMarks(symbols, spots_[spot.towards], spot);
        }
        for (const Spot& spot : spots_) {
            if (spot.goes_on) {
                painter.setPen(QPen(theme.faint, 1.3, Qt::DotLine));
                painter.drawLine(pixelOf(spot), pixelOf(spot) + QPointF(spot.x < 0 ? -26 : 26, 0));
            }
            symbols.node(network_.nodes[spot.node].kind, pixelOf(spot), 5.5);
            paintId(painter, network_.nodes[spot.node].id, pixelOf(spot) + QPointF(0, 16), theme.ink);
        }
        paintId(painter, network_.lines[spots_.front().via].id,
                (pixelOf(spots_[0]) + pixelOf(spots_[1])) / 2 - QPointF(0, 20), theme.faint);
    }

private:
    struct Spot {
        NodeIndex node{};
        /// The line to the spot `towards`, which is nearer to the switch.
        LineIndex via{};
        std::size_t towards = 0;
        double x = 0;
        double row = 0;
        /// It has further lines, which are not drawn.
        bool goes_on = false;
    };

    /// Adds what lies beyond the spot, and sets it level with the middle of that.
    void spread(std::size_t spot, double way, int hops,
                double& next_row) {  // NOLINT(misc-no-recursion): two deep.
        spots_[spot].x = way * (kSwitchedLinePx / 2 + hops * kHopPx);
        const NodeIndex node = spots_[spot].node;
        const LineIndex via = spots_[spot].via;
        const std::size_t most = hops == kMostHops || network_.lines[via].isOpen() ? 0 : kMostBranches - hops;
        std::vector<double> rows;
        for (const LineIndex line : adjacency_.linesAt(node)) {
            if (line != via && rows.size() == most) {
                spots_[spot].goes_on = true;
            } else if (line != via) {
                const std::size_t next = spots_.size();
                spots_.push_back({network_.lines[line].otherEnd(node), line, spot});
                spread(next, way, hops + 1, next_row);
                rows.push_back(spots_[next].row);
            }
        }
        spots_[spot].row = rows.empty() ? next_row++ : (rows.front() + rows.back()) / 2;
    }

    QPointF pixelOf(const Spot& spot) const {
        return {kCloseUpWidthPx / 2.0 + spot.x, 30 + (spot.row - top_row_) * kBranchPx};
    }

    /// What stands at this spot's end of the line to its neighbour.
    void paintMarks(const Symbols& symbols, const Spot& at, const Spot& other) const {
        const Position position{std::abs(at.x) > std::abs(other.x) ? at.via : other.via, at.node};
        const QLineF unit = QLineF(pixelOf(at), pixelOf(other)).unitVector();
        const QPointF along(unit.dx(), unit.dy());
        const QPointF centre = pixelOf(at) + 24 * along;
        const auto planned = std::ranges::find(scene_.planned, position, &Switch::position);
        const auto device = std::ranges::find(network_.devices, position, &Device::position);
        if (planned != scene_.planned.end()) {
            const auto number = static_cast<std::size_t>(planned - scene_.planned.begin());
            symbols.plannedSwitch(centre, along, 9,
                                  position == solid_ ? Scene::PlanLook::Solid : Scene::PlanLook::Provisional,
                                  scene_.replaced[number].has_value());
        } else if (device != network_.devices.end()) {
            symbols.device(device->type, centre, along, 5);
        } else if (network_.lines[position.line].isOpen() && network_.lines[position.line].to == at.node) {
            symbols.breakerDot(centre, 3.2, false);
        }
    }

    static void paintId(QPainter& painter, const std::string& id, QPointF centre, const QColor& colour) {
        const QString text =
            painter.fontMetrics().elidedText(toQt(id), Qt::ElideMiddle, static_cast<int>(kHopPx) - 6);
        QRectF box(0, 0, painter.fontMetrics().horizontalAdvance(text) + 2, 12);
        box.moveCenter(centre);
        painter.fillRect(box, Qt::white);
        painter.setPen(colour);
        painter.drawText(box, Qt::AlignCenter | Qt::TextDontClip, text);
    }

    const Scene& scene_;
    const Network& network_;
    const Adjacency& adjacency_;
    std::optional<Position> solid_;
    /// The first two are the ends of the switch's line.
    std::vector<Spot> spots_;
    double top_row_ = 0;
    int height_ = 0;
};

}  // namespace

Picture closeUp(const Scene& scene, const Adjacency& adjacency, LineIndex line,
                std::optional<Position> solid) {
    const CloseUp close_up(scene, adjacency, line, solid);
    return {close_up.size(), [close_up](QCPPainter& painter, QSize /*size*/) { close_up.paint(painter); }};
}

}  // namespace switchplan::ui

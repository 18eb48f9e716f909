#include "ui/canvas/legend.h"

#include <algorithm>

#include "ui/canvas/symbols.h"
#include "ui/common/text.h"

namespace switchplan::ui {
namespace {

constexpr int kLegendFontPx = 11;
constexpr double kRowPx = 19;
constexpr double kSamplePx = 22;
constexpr double kPaddingPx = 5;

auto lineSample(const QColor& colour, double width, bool is_open = false) {
    return [=](QPainter& painter, const Theme&, QPointF at) {
        painter.setPen(Symbols::linePen(colour, width, is_open));
        painter.drawLine(at - QPointF(8, 0), at + QPointF(8, 0));
    };
}

/// A symbol on a short piece of line.
template <typename Draw>
auto markSample(Draw draw) {
    return [draw](QPainter& painter, const Theme& theme, QPointF at) {
        lineSample(theme.faint, 1.2)(painter, theme, at);
        draw(Symbols(painter, theme), at);
    };
}

}  // namespace

Legend::Legend(const Scene& scene, const Theme& theme) : theme_(theme) {
    if (!scene.network().nodes.empty()) {
        addPlan(scene);
        addElements(scene);
        addTints(scene.tints);
    }
}

void Legend::add(const QString& text, Sample sample) {
    constexpr double kGapPx = 13;
    const double width =
        (sample ? kSamplePx : 0) + QFontMetricsF(pictureFont(kLegendFontPx)).horizontalAdvance(text) + kGapPx;
    entries_.push_back({text, std::move(sample), width});
}

void Legend::addPlan(const Scene& scene) {
    if (!scene.plan_label.isEmpty()) {
        QStringList marks;
        for (const Operation type : allValues<Operation>()) {
            if (std::ranges::count(scene.planned, type, &Switch::type) > 0) {
                marks << QStringLiteral("%1 %2").arg(markOf(type), displayName(type).toLower());
            }
        }
        add(scene.hasMixedTypes() ? tr("%1 (%2)").arg(scene.plan_label, marks.join(", ")) : scene.plan_label,
            markSample([look = scene.plan_look](const Symbols& symbols, QPointF at) {
                symbols.plannedSwitch(at, {1, 0}, 7.5, look);
            }));
    }
    if (std::ranges::any_of(scene.replaced, &std::optional<DeviceType>::has_value)) {
        add(tr("Upgrade"), markSample([look = scene.plan_look](const Symbols& symbols, QPointF at) {
                symbols.plannedSwitch(at, {1, 0}, 6.5, look, true);
            }));
    }
    if (!scene.moves.empty()) {
        add(tr("Moved from here"),
            markSample([](const Symbols& symbols, QPointF at) { symbols.move(at, at); }));
    }
    for (const auto& [is_shown, text, pen] :
         {std::tuple(!scene.snapshot->hardened.empty(), tr("Hardened"), Symbols::hardenedPen(theme_)),
          std::tuple(!scene.new_ties.empty(), tr("Tie to build"), Symbols::newTiePen(theme_)),
          std::tuple(!scene.candidates.empty(), tr("Candidate tie"), Symbols::candidatePen(theme_))}) {
        if (is_shown) {
            add(text, [pen = pen](QPainter& painter, const Theme&, QPointF at) {
                painter.setPen(pen);
                painter.drawLine(at - QPointF(7, 0), at + QPointF(7, 0));
            });
        }
    }
    if (!scene.rivals.empty()) {
        add(tr("Optimum for as many"), markSample([](const Symbols& symbols, QPointF at) {
                symbols.plannedSwitch(at, {1, 0}, 7.5, Scene::PlanLook::Provisional);
            }));
    }
    if (!scene.admissible.empty()) {
        add(tr("Admissible"), [](QPainter& painter, const Theme& theme, QPointF at) {
            lineSample(theme.faint, 1.2)(painter, theme, at);
            painter.drawLine(at - QPointF(0, 5), at + QPointF(0, 5));
        });
    }
    if (!scene.network().barred.empty()) {
        add(tr("Barred"), markSample([](const Symbols& symbols, QPointF at) { symbols.barred(at, 3.5); }));
    }
}

void Legend::addElements(const Scene& scene) {
    const Network& network = scene.network();
    const auto has_kind = [&](NodeKind kind) {
        return std::ranges::find(network.nodes, kind, &Node::kind) != network.nodes.end();
    };
    for (const NodeKind kind : allValues<NodeKind>()) {
        if (has_kind(kind)) {
            add(displayName(kind), [kind](QPainter& painter, const Theme& theme, QPointF at) {
                Symbols(painter, theme).node(kind, at, 5.5);
            });
        }
    }
    const bool has_open_line = std::ranges::any_of(network.lines, &Line::isOpen);
    add(tr("Feeder breaker"),
        markSample([](const Symbols& symbols, QPointF at) { symbols.breakerDot(at, 3.2, true); }));
    if (has_open_line || has_kind(NodeKind::AltSupply)) {
        add(tr("Open point"),
            markSample([](const Symbols& symbols, QPointF at) { symbols.breakerDot(at, 3.2, false); }));
        add(tr("Double-powered"), lineSample(theme_.faint, 3.6));
    }
    if (has_open_line) {
        const std::size_t hidden = scene.visible.hiddenTies();
        add(hidden == 0 ? tr("Open line") : tr("Open line (%1 not drawn)").arg(hidden),
            lineSample(theme_.faint, 1.5, true));
    }
    for (const DeviceType type : allValues<DeviceType>()) {
        if (std::ranges::find(network.devices, type, &Device::type) != network.devices.end()) {
            add(displayName(type), markSample([type](const Symbols& symbols, QPointF at) {
                    symbols.device(type, at, {1, 0}, 5);
                }));
        }
    }
}

void Legend::addTints(const Tints& tints) {
    if (tints.tints.empty()) {
        return;
    }
    if (std::ranges::all_of(tints.tints, [](const Tints::Tint& tint) { return tint.label.isEmpty(); })) {
        add(tints.title, [](QPainter& painter, const Theme& theme, QPointF at) {
            for (int i = 0; i < 3; ++i) {
                painter.fillRect(QRectF(at + QPointF(6 * i - 9, -2), QSizeF(6, 4)), theme.series.at(i));
            }
        });
        return;
    }
    const std::size_t heading = entries_.size();
    add(tints.title, {});
    for (const Tints::Tint& tint : tints.tints) {
        if (!tint.label.isEmpty()) {
            add(tint.label, lineSample(tint.colour, 6));
        }
    }
    entries_[heading].width -= 6;
}

std::vector<QPointF> Legend::arrange(double width) const {
    std::vector<QPointF> places;
    QPointF next(2 * kPaddingPx, kPaddingPx + kRowPx / 2);
    for (auto entry = entries_.begin(); entry != entries_.end(); ++entry) {
        // A heading stays in one row with all that follows it.
        double needed = entry->width;
        for (auto later = entry + 1; !entry->sample && later != entries_.end(); ++later) {
            needed += later->width;
        }
        if (!places.empty() && next.x() + needed > width) {
            next = {2 * kPaddingPx, next.y() + kRowPx};
        }
        places.push_back(next);
        next.rx() += entry->width;
    }
    return places;
}

double Legend::heightFor(double width) const {
    return entries_.empty() ? 0 : arrange(width).back().y() + kRowPx / 2 + kPaddingPx;
}

void Legend::paint(QPainter& painter, const QRectF& area) const {
    if (entries_.empty()) {
        return;
    }
    const QRectF strip(QPointF(area.left(), area.bottom() - heightFor(area.width())), area.bottomRight());
    painter.save();
    painter.fillRect(strip, theme_.paper);
    painter.fillRect(QRectF(strip.topLeft(), QSizeF(strip.width(), 1)), theme_.grid);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(pictureFont(kLegendFontPx));
    const std::vector<QPointF> places = arrange(area.width());
    for (std::size_t i = 0; i < entries_.size(); ++i) {
        QPointF at = strip.topLeft() + places[i];
        if (entries_[i].sample) {
            entries_[i].sample(painter, theme_, at + QPointF(8, 0));
            at.rx() += kSamplePx;
        }
        painter.setPen(theme_.ink);
        painter.drawText(at + QPointF(0, 4), entries_[i].text);
    }
    painter.restore();
}

}  // namespace switchplan::ui

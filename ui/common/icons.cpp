#include "ui/common/icons.h"

#include <QFile>
#include <QGuiApplication>
#include <QIconEngine>
#include <QPainter>
#include <QPalette>
#include <QPixmapCache>
#include <QSvgRenderer>

namespace switchplan::ui {
namespace {

class TintedIconEngine final : public QIconEngine {
public:
    explicit TintedIconEngine(QString name) : name_(std::move(name)) {}

    QIconEngine* clone() const override { return new TintedIconEngine(name_); }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State state) override {
        painter->drawPixmap(rect, pixmap(rect.size() * painter->device()->devicePixelRatioF(), mode, state));
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State /*state*/) override {
        const QString ink = QGuiApplication::palette().color(QPalette::Active, QPalette::WindowText).name();
        const QString key = QStringLiteral("icon %1 %2 %3 %4").arg(name_, ink).arg(size.width()).arg(mode);
        QPixmap drawn;
        QFile file(QStringLiteral(":/icons/%1.svg").arg(name_));
        if (QPixmapCache::find(key, &drawn) || !file.open(QIODevice::ReadOnly)) {
            return drawn;
        }
        drawn = QPixmap(size);
        drawn.fill(Qt::transparent);
        QPainter painter(&drawn);
        painter.setOpacity(mode == QIcon::Disabled ? 0.35 : 1);
        QSvgRenderer(file.readAll().replace("currentColor", ink.toLatin1())).render(&painter);
        painter.end();
        QPixmapCache::insert(key, drawn);
        return drawn;
    }

private:
    QString name_;
};

}  // namespace

QIcon icon(const QString& name) {
    return QIcon(new TintedIconEngine(name));
}

}  // namespace switchplan::ui

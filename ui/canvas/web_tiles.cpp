#include "ui/canvas/web_tiles.h"

#include <QCoreApplication>
#include <QEventLoop>
#include <QNetworkAccessManager>
#include <QNetworkDiskCache>
#include <QNetworkReply>
#include <QStandardPaths>
#include <QTimer>

#include "core/base/error.h"
#include "ui/common/text.h"

namespace switchplan::ui {
namespace {

constexpr int kFinestZoom = 19;
constexpr qint64 kMostCacheBytes = qint64{200} << 20;
constexpr qint64 kMostTileBytes = qint64{8} << 20;
constexpr std::chrono::seconds kLongestWait(10);
constexpr std::size_t kMostAtOnce = 6;

/// Gives a week to the tiles whose server says nothing of how long they last.
class TileCache final : public QNetworkDiskCache {
public:
    explicit TileCache(QObject* parent) : QNetworkDiskCache(parent) {
        setCacheDirectory(QStandardPaths::writableLocation(QStandardPaths::GenericCacheLocation) +
                          "/SwitchPlan/tiles");
        setMaximumCacheSize(kMostCacheBytes);
    }

    QIODevice* prepare(const QNetworkCacheMetaData& given) override {
        constexpr int kFreshDays = 7;
        QNetworkCacheMetaData facts = given;
        if (facts.attributes().value(QNetworkRequest::HttpStatusCodeAttribute).toInt() >= 400) {
            return nullptr;
        }
        if (!facts.expirationDate().isValid() &&
            std::ranges::none_of(facts.rawHeaders(), [](const auto& header) {
                return header.first.toLower() == "cache-control" || header.first.toLower() == "expires";
            })) {
            facts.setExpirationDate(QDateTime::currentDateTimeUtc().addDays(kFreshDays));
        }
        facts.setExpirationDate(
            facts.expirationDate().addSecs(-1));  // Qt takes a tile for fresh until the second after.
        return QNetworkDiskCache::prepare(facts);
    }
};

class WebTiles final : public TileSource {
    Q_DECLARE_TR_FUNCTIONS(WebTiles)

public:
    explicit WebTiles(const Background& background) : address_(toQt(background.tiles)) {
        const bool has_numbers =
            address_.contains("{z}") && address_.contains("{x}") && address_.contains("{y}");
        if (!has_numbers || !(address_.startsWith("https://") || address_.startsWith("http://"))) {
            throw Error(
                tr("The address of the tiles must start with https:// or http://, and hold {z}, {x} and {y}.")
                    .toStdString());
        }
        if (toQt(background.attribution).trimmed().isEmpty()) {
            throw Error(
                tr("Web tiles need the attribution that their provider asks for. Enter it.").toStdString());
        }
    }

    const geo::Raster::Layout& layout() const override {
        constexpr double kHalfWorldM = 20'037'508.342789244;
        constexpr int kSidePx = Tile::kSidePx << kFinestZoom;
        constexpr double kPixelM = 2 * kHalfWorldM / kSidePx;
        static const geo::Raster::Layout world{
            kSidePx, kSidePx, "EPSG:3857", {-kHalfWorldM, kHalfWorldM}, {kPixelM, 0}, {0, -kPixelM}};
        return world;
    }

    void load(std::span<const Tile> tiles, const std::stop_token& stop, const Receiver& receive) override {
        QEventLoop loop;
        QNetworkAccessManager network;
        network.setCache(new TileCache(&network));
        std::size_t open = 0;
        std::size_t unanswered = 0;
        const std::stop_callback on_stop(
            stop, [&] { QMetaObject::invokeMethod(&loop, "quit", Qt::QueuedConnection); });
        while (!stop.stop_requested() && (open > 0 || !tiles.empty())) {
            for (; open < kMostAtOnce && !tiles.empty(); tiles = tiles.subspan(1)) {
                // A server that answers nothing would otherwise hold up a report for minutes.
                if (unanswered >= kMostAtOnce) {
                    receive({tiles.front(), {}, noAnswer()});
                    continue;
                }
                ++open;
                QNetworkReply* const reply = request(network, tiles.front());
                QObject::connect(reply, &QNetworkReply::finished, &loop, [&, reply, tile = tiles.front()] {
                    --open;
                    unanswered = statusOf(*reply) == 0 ? unanswered + 1 : 0;
                    receive(outcomeOf(tile, *reply));
                    reply->deleteLater();
                    loop.quit();
                });
            }
            if (open > 0) {
                loop.exec();
            }
        }
        for (QNetworkReply* const reply : network.findChildren<QNetworkReply*>()) {
            reply->disconnect(&loop);
        }
    }

private:
    static int statusOf(const QNetworkReply& reply) {
        return reply.attribute(QNetworkRequest::HttpStatusCodeAttribute).toInt();
    }

    /// The rest of the address may hold the user's key.
    QString server() const { return QUrl(QString(address_).remove('{').remove('}')).host(); }
    QString noAnswer() const {
        return tr("%1 gives no answer. Check the address and your connection.").arg(server());
    }

    QNetworkReply* request(QNetworkAccessManager& network, Tile tile) const {
        QNetworkRequest wanted(QUrl(QString(address_)
                                        .replace("{z}", QString::number(kFinestZoom - tile.level))
                                        .replace("{x}", QString::number(tile.column))
                                        .replace("{y}", QString::number(tile.row))));
        wanted.setHeader(QNetworkRequest::UserAgentHeader, "SwitchPlan/" SWITCHPLAN_VERSION);
        QNetworkReply* const reply = network.get(wanted);
        QTimer::singleShot(kLongestWait, reply, &QNetworkReply::abort);
        QObject::connect(reply, &QNetworkReply::downloadProgress, reply, [reply](qint64 bytes) {
            if (bytes > kMostTileBytes) {
                reply->abort();
            }
        });
        return reply;
    }

    Outcome outcomeOf(Tile tile, QNetworkReply& reply) const {
        const int status = statusOf(reply);
        if (status == 404 || status == 204) {
            return {tile};
        }
        if (status >= 400) {
            Outcome refusal{tile, {}, tr("%1 refuses some tiles with error %2.").arg(server()).arg(status)};
            refusal.retry_after =
                std::max(refusal.retry_after, std::chrono::seconds(reply.rawHeader("Retry-After").toInt()));
            return refusal;
        }
        if (reply.error() != QNetworkReply::NoError) {
            return {tile, {}, noAnswer()};
        }
        const QByteArray bytes = reply.readAll();
        const QImage image = QImage::fromData(bytes, bytes.startsWith("\x89PNG") ? "PNG" : "JPEG")
                                 .convertToFormat(QImage::Format_ARGB32_Premultiplied);
        return {tile, image,
                image.isNull() ? tr("%1 gives no PNG or JPEG picture. Check the address.").arg(server())
                               : QString()};
    }

    QString address_;
};

}  // namespace

std::unique_ptr<TileSource> webTilesOf(const Background& background) {
    return std::make_unique<WebTiles>(background);
}

}  // namespace switchplan::ui

#include "ui/common/text.h"

#include <QCoreApplication>
#include <QFile>
#include <QLabel>

#include "core/base/text.h"
#include "core/network/network.h"
#include "core/results/words.h"

namespace switchplan::ui {
namespace {

class Words {
    Q_DECLARE_TR_FUNCTIONS(Words)
};

}  // namespace

QString toQt(std::string_view text) {
    return QString::fromStdString(printable(text));
}

QString toQt(const std::vector<std::string>& paragraphs) {
    QStringList lines;
    for (const std::string& paragraph : paragraphs) {
        lines.append(toQt(paragraph));
    }
    return lines.join('\n');
}

QString fromPath(const std::filesystem::path& path) {
    return QFile::decodeName(path.c_str());
}

std::filesystem::path toPath(const QString& path) {
    return QFile::encodeName(path).toStdString();
}

QString numberText(double value, int digits) {
    return toQt(readableNumber(value, digits));
}

QString valueText(Index index, const Indices& indices) {
    return toQt(words::value(index, indices));
}

QString customerIndicesText(const Indices& indices, const QString& between) {
    return QStringLiteral("%1 %2%3%4 %5")
        .arg(displayName(Index::Saifi), valueText(Index::Saifi, indices), between, displayName(Index::Saidi),
             valueText(Index::Saidi, indices));
}

QString switchCountText(std::size_t count) {
    return toQt(words::switches(count));
}

QString displayName(NodeKind kind) {
    const std::array names{Words::tr("Main supply"), Words::tr("Alternative supply"), Words::tr("Junction"),
                           Words::tr("Load")};
    return names.at(offset(kind));
}

QString displayName(DeviceType type) {
    const std::array names{Words::tr("Breaker"),       Words::tr("Recloser"),
                           Words::tr("Fuse"),          Words::tr("Automatic switch"),
                           Words::tr("Remote switch"), Words::tr("Manual switch")};
    return names.at(offset(type));
}

QString displayName(Operation operation) {
    const std::array names{Words::tr("Automatic"), Words::tr("Remote"), Words::tr("Manual"),
                           Words::tr("Recloser"), Words::tr("Fuse")};
    return names.at(offset(operation));
}

QString markOf(Operation type) {
    return type == Operation::Recloser ? Words::tr("Rc") : displayName(type).left(1);
}

QString displayName(Index index) {
    return toQt(titleOf(index));
}

QString displayName(Method method) {
    const std::array names{Words::tr("Exact"), Words::tr("ES (exhaustive)"), Words::tr("ES2 (exhaustive)"),
                           Words::tr("ES3 (exhaustive)"), Words::tr("ES4 (not proven)")};
    return names.at(offset(method));
}

QString displayName(FailureData source) {
    const std::array names{Words::tr("The paper's figures"), Words::tr("Overhead lines"), Words::tr("Cables"),
                           Words::tr("No faults")};
    return names.at(offset(source));
}

QLabel* plainLabel(const QString& text) {
    auto* const label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    label->setText(text);
    return label;
}

QString plainTooltip(const QString& text) {
    return QStringLiteral("<p style='white-space:pre-wrap'>%1</p>").arg(text.toHtmlEscaped());
}

}  // namespace switchplan::ui

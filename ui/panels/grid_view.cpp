#include "ui/panels/grid_view.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QHeaderView>
#include <QKeyEvent>
#include <QRegularExpression>

namespace switchplan::ui {
namespace {

/// The marks with which a cell would run as a formula.
const QRegularExpression& formulaStart() {
    static const QRegularExpression pattern(R"(^'*\s*[=+\-@])");
    return pattern;
}

QString clipboardCell(const QVariant& value) {
    QString text = value.toString();
    if (value.typeId() == QMetaType::QString && formulaStart().match(text).hasMatch()) {
        text.prepend('\'');
    }
    const bool needs_quotes =
        text.contains('\t') || text.contains('\n') || text.contains('\r') || text.startsWith('"');
    return needs_quotes ? '"' + text.replace('"', "\"\"") + '"' : text;
}

}  // namespace

GridView::GridView() {
    setAlternatingRowColors(true);
    setWordWrap(false);
    setFrameShape(QFrame::NoFrame);
    verticalHeader()->hide();
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setResizeContentsPrecision(50);
    horizontalHeader()->setMaximumSectionSize(900);
}

void GridView::copy() const {
    std::map<int, std::map<int, QString>> rows;
    for (const QModelIndex& index : selectedIndexes()) {
        rows[index.row()][index.column()] = clipboardCell(index.data(kCopyRole));
    }
    QString text;
    for (const auto& row : rows) {
        for (const auto& [column, cell] : row.second) {
            text += cell + (column == row.second.rbegin()->first ? '\n' : '\t');
        }
    }
    QGuiApplication::clipboard()->setText(text);
}

bool GridView::event(QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride && editTriggers() != NoEditTriggers) {
        // Typing into a cell goes before the single keys that choose a tool.
        const auto* const key = static_cast<QKeyEvent*>(event);
        if (!key->text().isEmpty() && key->text().front().isPrint() &&
            !key->modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier)) {
            event->accept();
            return true;
        }
    }
    return QTableView::event(event);
}

QList<QStringList> parseClipboardBlock(const QString& text) {
    static const QRegularExpression cell(R"re((?:"((?:[^"]|"")*+)"|([^\t\r\n]*))(\t|\r\n|\n|\r|\z))re");
    QList<QStringList> rows;
    bool starts_row = true;
    for (const QRegularExpressionMatch& match : cell.globalMatch(text)) {
        if (starts_row && match.capturedStart() == text.size()) {
            break;
        }
        if (starts_row) {
            rows.emplace_back();
        }
        QString value = match.hasCaptured(1) ? match.captured(1).replace("\"\"", "\"") : match.captured(2);
        rows.back().append(value.startsWith('\'') && formulaStart().match(value).hasMatch() ? value.mid(1)
                                                                                            : value);
        starts_row = match.captured(3) != "\t";
    }
    return rows;
}

}  // namespace switchplan::ui

#include "ui/document/cell_edits.h"

#include <map>
#include <unordered_set>

#include "core/base/error.h"
#include "ui/common/text.h"

namespace switchplan::ui {
namespace {

void requireUniqueIds(const Network& network, ElementKind kind) {
    std::unordered_set<std::string_view> ids;
    for (std::size_t row = 0; row < rowCountOf(network, kind); ++row) {
        if (const std::string& id = idOf(network, elementAt(kind, row)); !ids.insert(id).second) {
            throw Error(Document::tr("The id “%1” is taken. Choose another.").arg(toQt(id)).toStdString());
        }
    }
}

}  // namespace

void editCells(Document& document, ElementKind kind, const std::vector<CellEdit>& cells,
               const QString& step_name) {
    const std::vector<Field>& fields = fieldsOf(kind);
    const Network& before = document.network();
    // Rows that get the same text are set together, as some changes look at the whole network.
    std::map<std::pair<std::size_t, QString>, std::vector<std::size_t>> groups;
    QStringList figures;
    for (const CellEdit& cell : cells) {
        const Field& field = fields[cell.field];
        if (field.number) {
            figures.append(cell.text);
        }
        if (cell.text != field.text(before, cell.row)) {
            groups[{cell.field, cell.text}].push_back(cell.row);
        }
    }
    const NumberReader reader(figures);
    document.edit(step_name, [&](Network& network) {
        for (auto& [key, rows] : groups) {
            const Field& field = fields[key.first];
            if (key.second.isEmpty()) {
                std::erase_if(rows, [&](std::size_t row) { return !field.appliesTo(network, row); });
            }
            try {
                if (!rows.empty()) {
                    field.set(network, rows, key.second, reader);
                }
            } catch (const Error& error) {
                const QString id = toQt(idOf(before, elementAt(kind, rows.front())));
                const QString place = kind == ElementKind::Node ? Document::tr("%1 of node “%2”: %3")
                                                                : Document::tr("%1 of line “%2”: %3");
                throw Error(place.arg(field.title, id, toQt(error.what())).toStdString());
            }
        }
        if (!groups.empty() && groups.begin()->first.first == 0) {
            requireUniqueIds(network, kind);
        }
    });
}

}  // namespace switchplan::ui

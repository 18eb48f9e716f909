#include "core/io/table/layout.h"

#include "core/io/table/contents.h"
#include "core/io/table/end_columns.h"
#include "core/io/table/fields.h"
#include "core/io/table/subjects.h"

namespace switchplan::io::table {

namespace {

/// A table that is called one of ties, switches or transformers has its ends in the columns that name nodes.
void findUnnamedEnds(std::vector<Table>& tables) {
    const LineEnds ends(tables);
    for (Table& table : tables) {
        const std::optional<Subject> subject = subjectNamedBy(table.title.empty() ? table.name : table.title);
        const bool joins =
            subject == Subject::Ties || subject == Subject::Switches || subject == Subject::Transformers;
        if (const std::optional<EndColumns> found = joins && !table.meanings().hasEnds() &&
                                                            !table.has(Column::Line) &&
                                                            !table.has(Column::SwitchedKind)
                                                        ? columnsOfKnownNodes(table, ends)
                                                        : std::nullopt) {
            static_cast<HeaderMeaning&>(table.fields[found->first]) = {Column::From,
                                                                       HeaderMeaning::Certainty::Vague};
            static_cast<HeaderMeaning&>(table.fields[found->second]) = {Column::To,
                                                                        HeaderMeaning::Certainty::Vague};
        }
    }
}

}  // namespace

Layout layoutOf(const std::vector<Sheet>& sheets, const ReadOptions& options, const Control& control,
                std::optional<Subject> expected) {
    Layout layout;
    for (const Sheet& sheet : sheets) {
        control.throwIfStopped();
        if (isChosen(sheet, options)) {
            findTables(sheet, options, layout);
        }
    }
    for (Table& table : layout.tables) {
        applyColumnChoices(table, options, ChoiceKeys::All);
        settleColumns(table);
    }
    findUnnamedEnds(layout.tables);
    settleSubjects(layout.tables, options);
    const bool is_imposed = expected && std::ranges::count(layout.tables, *expected, &Table::subject) == 0;
    for (Table& table : layout.tables) {
        if (is_imposed && canHold(table, *expected) && !table.has(Column::Element)) {
            table.subject = *expected;
        }
        fitToSubject(table);
    }
    const LineEnds ends(layout.tables);
    for (Table& table : layout.tables) {
        control.throwIfStopped();
        settleByContents(table, ends);
    }
    return layout;
}

}  // namespace switchplan::io::table

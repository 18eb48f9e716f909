#include "core/io/xlsx/xlsx_reader.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>
#include <set>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/io/cells/text_guard.h"
#include "core/io/input/decoding.h"
#include "core/io/input/scanning.h"
#include "core/io/input/units.h"
#include "core/io/xlsx/cell_text.h"
#include "core/io/xlsx/number_formats.h"
#include "core/io/xlsx/xml_part.h"
#include "core/io/xlsx/zip.h"

namespace switchplan::io::xlsx {
namespace {

using pugi::xml_node;

std::optional<std::size_t> wholeNumber(std::string_view text) {
    std::size_t number = 0;
    const char* const end = text.data() + text.size();
    const std::from_chars_result read = std::from_chars(text.data(), end, number);
    return read.ec == std::errc() && read.ptr == end ? std::optional(number) : std::nullopt;
}

/// The text of a shared or inline string, which may be in runs of different fonts.
std::string richText(xml_node item) {
    std::string text;
    for (const xml_node part : item.children()) {
        text += (isNamed(part, "r") ? childNamed(part, "t") : (isNamed(part, "t") ? part : xml_node()))
                    .text()
                    .get();
    }
    return contains(text, "_x") ? unescaped(text) : text;
}

/// The first column of a range such as "B2:C4", if it has several rows.
std::optional<Sheet::Merge> mergeOf(std::string_view range) {
    const std::vector<std::string_view> corners = split(range, ":");
    if (corners.size() != 2) {
        return std::nullopt;
    }
    const auto row_of = [](std::string_view corner) {
        return wholeNumber(corner.substr(corner.find_last_not_of("0123456789") + 1)).value_or(0);
    };
    const Sheet::Merge merge{columnOf(corners[0]).value_or(0), row_of(corners[0]), row_of(corners[1])};
    return merge.last_row > merge.first_row ? std::optional(merge) : std::nullopt;
}

class WorkbookReader {
public:
    WorkbookReader(std::string_view bytes, const std::filesystem::path& path, Reading& reading)
        : source_(printable(path.string())), archive_(bytes, source_), reading_(reading) {}

    std::vector<Sheet> read() && {
        const std::string workbook = workbookPart();
        std::map<std::string, std::string> sheet_parts;
        for (const Relation& relation : relationsOf(workbook)) {
            if (relation.type == "worksheet") {
                sheet_parts[relation.id] = relation.part;
            } else if (relation.type == "sharedStrings") {
                forEach(relation.part, "sst",
                        [&](xml_node item) { shared_strings_.push_back(store_->keep(richText(item))); });
            } else if (relation.type == "styles") {
                readStyles(relation.part);
            }
        }
        const std::string xml = textOf(workbook);
        awaits_calculation_ =
            contains(xml, "fullCalcOnLoad=\"1\"") || contains(xml, "fullCalcOnLoad=\"true\"");
        std::vector<Sheet> sheets;
        forEachIn(xml, "sheets", [&](xml_node entry) {
            // Taking the part out keeps a damaged workbook from listing one large sheet many times.
            if (const auto part = sheet_parts.extract(std::string(attributeOf(entry, "id")))) {
                sheets.push_back(readSheet(entry, part.mapped()));
            }
        });
        if (!awaits_calculation_) {
            trustZeros(sheets);
        }
        return sheets;
    }

private:
    struct Relation {
        std::string id;
        /// The last word of its address, which is the same in the strict and the transitional format.
        std::string type;
        std::string part;
    };
    struct CellStyle {
        Shown shown = Shown::Number;
        bool is_guarded = false;
    };

    [[noreturn]] void refuse(std::string_view reason) const {
        throw Error(fmt::format("{}: {}", source_, reason));
    }

    std::string textOf(const std::string& part) { return decodeText(archive_.read(part), "", source_).text; }

    template <typename Visit>
    void forEachIn(std::string_view xml, std::string_view list, Visit visit) {
        const bool is_sound = forEachListed(xml, list, [&](xml_node item, std::size_t offset) {
            reading_.advance(list == "sheetData" ? offset : 0, xml.size());
            visit(item);
        });
        if (!is_sound) {
            refuse("the workbook is damaged. Open it in a spreadsheet program, and save it again.");
        }
    }

    template <typename Visit>
    void forEach(const std::string& part, std::string_view list, Visit visit) {
        forEachIn(textOf(part), list, visit);
    }

    std::vector<Relation> relationsOf(const std::filesystem::path& part) {
        const std::filesystem::path folder = part.parent_path();
        const std::string listing = folder / "_rels" / part.filename().concat(".rels");
        std::vector<Relation> relations;
        if (archive_.has(listing)) {
            forEach(listing, "Relationships", [&](xml_node relation) {
                const std::string_view type = attributeOf(relation, "Type");
                relations.push_back(
                    {std::string(attributeOf(relation, "Id")), std::string(type.substr(type.rfind('/') + 1)),
                     (folder / attributeOf(relation, "Target")).lexically_normal().relative_path()});
            });
        }
        return relations;
    }

    std::string workbookPart() {
        std::string main_part = "xl/workbook.xml";
        for (const Relation& relation : relationsOf("")) {
            main_part = relation.type == "officeDocument" ? relation.part : main_part;
        }
        if (main_part.ends_with(".bin") || archive_.has("mimetype")) {
            refuse(fmt::format(
                "is {}, which cannot be read. Save it as .xlsx or .csv.",
                main_part.ends_with(".bin") ? "a binary workbook (.xlsb)" : "an OpenDocument file (.ods)"));
        }
        if (main_part.starts_with("word/") || main_part.starts_with("ppt/")) {
            refuse(
                "is a Word or PowerPoint document, which cannot be read. Copy its tables into a workbook.");
        }
        if (!archive_.has(main_part)) {
            refuse("is a zip archive, not a workbook. Unpack it, and open the network file inside.");
        }
        return main_part;
    }

    void readStyles(const std::string& part) {
        const std::string xml = textOf(part);
        std::map<std::size_t, Shown> own_formats;
        forEachIn(xml, "numFmts", [&](xml_node format) {
            own_formats[wholeNumber(attributeOf(format, "numFmtId")).value_or(0)] =
                shownByCode(attributeOf(format, "formatCode"));
        });
        forEachIn(xml, "cellXfs", [&](xml_node style) {
            const std::size_t id = wholeNumber(attributeOf(style, "numFmtId")).value_or(0);
            styles_.push_back({own_formats.contains(id) ? own_formats[id] : shownByBuiltIn(id),
                               style.attribute("quotePrefix").as_bool()});
        });
    }

    Sheet readSheet(xml_node entry, const std::string& part) {
        Sheet sheet;
        sheet.name = unescaped(attributeOf(entry, "name"));
        sheet.file = source_;
        sheet.place = fmt::format("{}: sheet {}", source_, inQuotes(sheet.name));
        sheet.is_hidden = isOneOf(attributeOf(entry, "state"), "hidden veryHidden");
        sheet.store = store_;
        if (!isChosen(sheet, reading_.options())) {
            return sheet;
        }
        std::size_t number = 0;
        const std::string xml = textOf(part);
        forEachIn(xml, "sheetData", [&](xml_node row) {
            number = wholeNumber(attributeOf(row, "r")).value_or(number + 1);
            std::size_t next_column = 0;
            for (const xml_node cell : row.children()) {
                if (isNamed(cell, "c")) {
                    const std::size_t column = columnOf(attributeOf(cell, "r")).value_or(next_column);
                    if (column < next_column) {
                        refuse(
                            fmt::format("the cells of row {} are out of order. Open the workbook in a "
                                        "spreadsheet program, and save it again.",
                                        number));
                    }
                    addCell(sheet, column, cell);
                    next_column = column + 1;
                }
            }
            sheet.endRow(number);
        });
        std::vector<Sheet::Merge> merges;
        forEachIn(std::string_view(xml).substr(std::min(xml.rfind("sheetData"), xml.size())), "mergeCells",
                  [&](xml_node range) {
                      if (const std::optional<Sheet::Merge> merge = mergeOf(attributeOf(range, "ref"))) {
                          merges.push_back(*merge);
                      }
                  });
        sheet.repeatMerged(std::move(merges));
        return sheet;
    }

    void addCell(Sheet& sheet, std::size_t column, xml_node cell) {
        const std::string_view type = attributeOf(cell, "t");
        const std::string_view value = childNamed(cell, "v").text().get();
        const std::size_t style_number = wholeNumber(attributeOf(cell, "s")).value_or(0);
        const CellStyle style = style_number < styles_.size() ? styles_[style_number] : CellStyle();
        const auto add_text = [&](std::string_view kept) {
            sheet.addCell(column, style.is_guarded ? kept : trimmedCell(kept));
        };
        if (type == "inlineStr") {
            add_text(store_->keep(richText(childNamed(cell, "is"))));
            return;
        }
        const xml_node formula = value.empty() || awaits_calculation_ ? childNamed(cell, "f") : xml_node();
        const bool is_placeholder = !formula.empty() && value == "0" && type != "b";
        awaits_calculation_ &= formula.empty() || value.empty() || is_placeholder;
        if (value.empty() || is_placeholder) {
            if (!formula.empty() && (type != "str" || is_placeholder)) {
                const std::string_view text = store_->keep(fmt::format("={}", formula.text().get()));
                sheet.addCell(column, text, Cell::Kind::Error);
                if (is_placeholder) {
                    zero_formulas_.insert(text.data());
                }
            }
        } else if (type == "s") {
            const std::size_t number = wholeNumber(value).value_or(SIZE_MAX);
            if (number >= shared_strings_.size()) {
                refuse(
                    "a cell's text is missing from the workbook. Open it in a spreadsheet program, and save "
                    "it again.");
            }
            add_text(shared_strings_[number]);
        } else if (type == "b") {
            add_text(isOneOf(trimmed(value), "0 false FALSE False") ? "FALSE" : "TRUE");
        } else if (type == "str") {
            add_text(store_->keep(unescaped(value)));
        } else if (const std::optional<double> number = parseNumber(trimmed(value)); number && type != "e") {
            addNumber(sheet, column, *number, style.shown);
        } else {
            sheet.addCell(column, store_->keep(value), type == "d" ? Cell::Kind::Date : Cell::Kind::Error);
        }
    }

    void addNumber(Sheet& sheet, std::size_t column, double number, Shown shown) {
        if (shown == Shown::Elapsed || (shown == Shown::Clock && number < 1)) {
            constexpr double kSecondsInDay = 86'400;
            sheet.addCell(column, store_->keep(exactNumber(std::round(number * kSecondsInDay) / 3600)),
                          Cell::Kind::Duration);
        } else {
            sheet.addCell(column, store_->keep(exactNumber(number)),
                          shown == Shown::Number ? Cell::Kind::Number : Cell::Kind::Date);
        }
    }

    /// Some formula has a value, so those that gave 0 before it was seen were calculated too.
    void trustZeros(std::vector<Sheet>& sheets) const {
        if (zero_formulas_.empty()) {
            return;
        }
        for (Sheet& sheet : sheets) {
            for (Cell& cell : sheet.cells) {
                if (cell.kind == Cell::Kind::Error && zero_formulas_.contains(cell.characters)) {
                    cell = {"0", 1, cell.column, Cell::Kind::Number, cell.is_repeat};
                }
            }
        }
    }

    std::string source_;
    ZipReader archive_;
    Reading& reading_;
    std::shared_ptr<TextStore> store_ = std::make_shared<TextStore>();
    std::vector<std::string_view> shared_strings_;
    std::vector<CellStyle> styles_;
    /// The workbook asks to be calculated when it is opened, and no formula so far has a value but 0, which
    /// is what libraries write that cannot calculate.
    bool awaits_calculation_ = false;
    std::set<const char*> zero_formulas_;
};

}  // namespace

std::vector<Sheet> readWorkbook(std::string_view bytes, const std::filesystem::path& path, Reading& reading) {
    return WorkbookReader(bytes, path, reading).read();
}

}  // namespace switchplan::io::xlsx

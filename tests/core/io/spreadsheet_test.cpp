#include "core/io/spreadsheet.h"

#include <cmath>

#include <fmt/format.h>

#include "core/io/xlsx/zip.h"
#include "tests/core/io/reading_support.h"
#include "tests/support/matchers.h"

namespace switchplan::test {
namespace {

/// A workbook as other programs write it: with prefixes, shared strings, and parts under names of their own.
std::string foreignWorkbook(const std::string& rows, const std::string& hidden_rows = "") {
    const auto sheet = [](const std::string& content) {
        return "<?xml version=\"1.0\"?>\n<x:worksheet xmlns:x=\"main\"><x:sheetData>" + content +
               "</x:sheetData></x:worksheet>";
    };
    return io::xlsx::zipBytes(
        {{"_rels/.rels",
          R"(<Relationships><Relationship Type="a/officeDocument" Target="/book/main.xml"/></Relationships>)"},
         {"book/main.xml",
          R"(<workbook><sheets><sheet name="Old" state="hidden" rel:id="b"/><sheet name="Grid" rel:id="a"/></sheets></workbook>)"},
         {"book/_rels/main.xml.rels",
          R"(<Relationships><Relationship Id="a" Type="a/worksheet" Target="tabs/2.xml"/><Relationship Id="b" Type="a/worksheet" Target="/book/tabs/1.xml"/>)"
          R"(<Relationship Id="c" Type="a/sharedStrings" Target="words.xml"/><Relationship Id="d" Type="a/styles" Target="looks.xml"/></Relationships>)"},
         {"book/words.xml",
          "<sst><si><t>From</t></si><si><t>To </t></si><si><r><t>P</t></r><r><t> "
          "(kW)</t></r><rPh><t>no</t></rPh></si></sst>"},
         {"book/looks.xml",
          R"(<styleSheet><numFmts><numFmt numFmtId="164" formatCode="d\.m\."/><numFmt numFmtId="165" formatCode="[Red]0.0&quot; days&quot;"/></numFmts>)"
          R"(<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="16"/></cellXfs></styleSheet>)"},
         {"book/tabs/1.xml", sheet(hidden_rows)},
         {"book/tabs/2.xml", sheet(rows)}});
}

/// A table that starts in B3, with one line from 1 to 2 and this cell as its load.
std::string rowsWithLoad(std::string_view attributes, std::string_view content) {
    return fmt::format(
        R"(<x:row r="3"><x:c r="B3" t="s"><x:v>0</x:v></x:c><x:c t="s"><x:v>1</x:v></x:c><x:c r="E3" t="s"><x:v>2</x:v></x:c></x:row>)"
        R"(<x:row><x:c r="B4"><x:v>1.0</x:v></x:c><x:c r="C4"><x:v>2E0</x:v></x:c><x:c r="E4" {}>{}</x:c></x:row>)",
        attributes, content);
}

TEST(Spreadsheet, CsvQuotesTextAndNeverLetsItRun) {
    const OutputSheet sheet{
        .header = {"id", "a,b"},
        .rows = {{"=1+1", -0.1 - 0.2}, {"a\"b", {}}, {"@x", std::nan("")}, {"-5", 1e-7}, {"\t=1", "007"}}};
    EXPECT_EQ(csvText(sheet),
              "id,\"a,b\"\n'=1+1,-0.30000000000000004\n\"a\"\"b\",\n'@x,\n'-5,1e-07\n\"'\t=1\",007\n");
}

TEST(Spreadsheet, AWorkbookHoldsRealNumbersAndTextWithoutFormulas) {
    const OutputSheet sheet{"a/b", {"id", "value"}, {{"=1<2", 0.1 + 0.2}}};
    const std::string bytes = xlsxBytes({sheet, sheet});
    io::xlsx::ZipReader archive(bytes, "book");
    EXPECT_THAT(archive.read("xl/workbook.xml"), mentions(R"(name="a_b")", R"(name="a_b 2")"));
    const std::string xml = archive.read("xl/worksheets/sheet2.xml");
    EXPECT_THAT(xml, mentions(R"(<c r="B2"><v>0.30000000000000004</v></c>)",
                              R"(t="inlineStr"><is><t xml:space="preserve">=1&#60;2<)", R"(state="frozen")"));
    EXPECT_THAT(xml, testing::Not(mentions("<f>")));
}

TEST(Spreadsheet, WhatExcelCannotHoldIsAnError) {
    OutputSheet sheet{"Loads", {"id"}, std::vector<std::vector<SheetCell>>(1'048'576)};
    EXPECT_THAT(messageThrownBy([&] { xlsxBytes({sheet}); }), mentions(R"("Loads")", "1,048,576", ".csv"));
    sheet.rows = {{std::string(40'000, 'x')}};
    EXPECT_THAT(messageThrownBy([&] { xlsxBytes({sheet}); }), mentions("too long"));
}

TEST(Workbook, CellsOfEveryKindGiveTheirValue) {
    for (const auto& [attributes, content] : {std::pair{"", "<x:v>12.5</x:v>"},
                                              {R"(s="2")", "<x:f>25/2</x:f><x:v>12.5</x:v>"},
                                              {R"(t="str")", "<x:f>A1</x:f><x:v>12.5</x:v>"},
                                              {R"(t="inlineStr")", "<x:is><x:t> 12,5</x:t></x:is>"}}) {
        const Network network =
            readFileWith("a.xlsx", foreignWorkbook(rowsWithLoad(attributes, content))).network;
        EXPECT_EQ(linesOf(network), "*1-2");
        EXPECT_EQ(nodeNamed(network, "2").load_kw, 12.5) << content;
    }
}

TEST(Workbook, ErrorsDatesAndUncalculatedFormulasAreNamed) {
    for (const auto& [attributes, content, what] : {std::tuple{R"(t="e")", "<x:v>#DIV/0!</x:v>", "#DIV/0!"},
                                                    {R"(s="1")", "<x:v>45413</x:v>", "a date"},
                                                    {R"(s="3")", "<x:v>45413</x:v>", "a date"},
                                                    {"", "<x:f>A1*2</x:f>", "=A1*2"}}) {
        EXPECT_THAT(refusalOf("a.xlsx", foreignWorkbook(rowsWithLoad(attributes, content))),
                    mentions(R"x(sheet "Grid": row 4, column "P (kW)")x", what));
    }
}

TEST(Workbook, AHiddenSheetIsReadOnlyIfChosen) {
    const std::string bytes =
        foreignWorkbook(rowsWithLoad("", "<x:v>5</x:v>"), rowsWithLoad("", "<x:v>9</x:v>"));
    const ReadResult result = readFileWith("a.xlsx", bytes);
    EXPECT_EQ(result.network.nodes.back().load_kw, 5);
    EXPECT_THAT(result, hasNotice("hidden sheet", R"("Old")"));
    EXPECT_EQ(readFileWith("a.xlsx", bytes, {.sheets = {"old"}}).network.nodes.back().load_kw, 9);
}

TEST(Workbook, DamageAndOtherArchivesAreNamed) {
    const std::string bytes = foreignWorkbook(rowsWithLoad("", "<x:v>5</x:v>"));
    EXPECT_THAT(refusalOf("a.xlsx", bytes.substr(0, bytes.size() / 2)), mentions("cut short"));
    EXPECT_THAT(refusalOf("a.xlsx", foreignWorkbook("<x:row><x:c></x:row>")), mentions("damaged"));
    EXPECT_THAT(refusalOf("a.xlsx", foreignWorkbook(rowsWithLoad(R"(t="s")", "<x:v>99</x:v>"))),
                mentions("text is missing"));
    EXPECT_THAT(refusalOf("a.zip", io::xlsx::zipBytes({{"a.csv", "from,to"}})),
                mentions("zip archive", "Unpack"));
    EXPECT_THAT(refusalOf("a.ods", io::xlsx::zipBytes({{"mimetype", "spreadsheet"}})),
                mentions("OpenDocument", ".xlsx"));
}

TEST(Workbook, OneThatUnpacksBeyondTheLimitIsRefusedUnread) {
    std::string bytes = io::xlsx::zipBytes({{"xl/workbook.xml", std::string(1000, ' ')}});
    constexpr std::size_t kSizeInDirectoryEntry = 24;
    bytes.replace(bytes.find("PK\x01\x02") + kSizeInDirectoryEntry, 4, "\xF0\xFF\xFF\x7F");
    EXPECT_THAT(refusalOf("a.xlsx", bytes), mentions("unpacks to more than the limit"));
}

}  // namespace
}  // namespace switchplan::test

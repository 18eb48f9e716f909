#include <gmock/gmock.h>

#include "core/io/catalogue_file.h"
#include "core/io/spreadsheet.h"
#include "tests/support/files.h"
#include "tests/support/matchers.h"

namespace switchplan::test::catalogue_tables {
namespace {

using testing::HasSubstr;

PriceList samplePrices() {
    const NetworkSettings settings = sampleNetwork("five-year-programme").settings;
    return {settings.planning.catalogue, settings.sites, settings.projects};
}

TEST(CatalogueTables, AWorkbookOfAllTablesReadsBackTheSame) {
    PriceList written = samplePrices();
    written.catalogue.measures.at("cable").repair_h = 1.125;
    written.sites.front().types.emplace();
    std::vector<OutputSheet> sheets;
    for (const TextTable& table : tablesOf(written)) {
        OutputSheet& sheet = sheets.emplace_back(OutputSheet{table.name, table.header});
        for (const TextTable::Row& row : table.rows) {
            sheet.rows.emplace_back(row.cells.begin(), row.cells.end());
        }
    }
    const ScratchFolder folder;
    PriceList read;
    EXPECT_TRUE(readPriceList(folder.write("prices.xlsx", xlsxBytes(sheets)), read).empty());
    EXPECT_EQ(read, written);
}

TEST(CatalogueTables, TheSampleFileHasTheSamplesDevicesAndLeavesTheRest) {
    PriceList prices = samplePrices();
    prices.catalogue.pricing = {};
    EXPECT_TRUE(readPriceList(sourcePath("samples/catalogue.csv"), prices).empty());
    EXPECT_EQ(prices, samplePrices());
}

TEST(CatalogueTables, TakesTitlesDecimalCommasAndOtherHeadersAndWarnsOfTheRest) {
    const ScratchFolder folder;
    PriceList prices;
    const Diagnostics told = readPriceList(
        folder.write("p.csv", "Prices 2027;;;\nDevice;Cost (EUR);Upkeep (kEUR);Life\nRemote;12 500,5;2;25\n"),
        prices);
    EXPECT_EQ(prices.catalogue.pricing.purchases.at(Operation::Remote), (Purchase{12'500.5, 25, 0}));
    ASSERT_EQ(told.size(), 1);
    EXPECT_THAT(told.front().text, HasSubstr("Upkeep (kEUR)"));
}

TEST(CatalogueTables, ABadCellIsNamedAndChangesNothing) {
    const ScratchFolder folder;
    for (const auto& [text, expected] : {std::pair{"type;price\nmanual;100\nremote;-5\n", "row 3"},
                                         {"type;price\nmanual;12.000\n", "thousands"},
                                         {"type;price\nswitch;5\n", "switch"},
                                         {"type;price\nmanual;5\nmanual;6\n", "same type"},
                                         {"type;price;move price\nrecloser;5;1\n", "only manual and remote"},
                                         {"measure;rate factor\ncovered;30\n", "above 10"},
                                         {"a;b\n1;2\n", "no table"}}) {
        PriceList prices = samplePrices();
        const std::filesystem::path path = folder.write("p.csv", text);
        EXPECT_THAT(messageThrownBy([&] { readPriceList(path, prices); }), HasSubstr(expected));
        EXPECT_EQ(prices, samplePrices());
    }
}

}  // namespace
}  // namespace switchplan::test::catalogue_tables

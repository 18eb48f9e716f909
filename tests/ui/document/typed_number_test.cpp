#include "ui/document/typed_number.h"

#include <gmock/gmock.h>

#include "tests/support/matchers.h"
#include "ui/panels/grid_view.h"

namespace switchplan::test {
namespace {

TEST(TypedNumber, ReadsBothDecimalMarksAndGroupedThousands) {
    for (const char* const text :
         {"1234.5", "1234,5", " 1,234.5 ", "1.234,5", "1 234,5", "1\u00a0234,5", "1'234.5", "1.2345e3"}) {
        EXPECT_EQ(ui::NumberReader().figure(text), 1234.5) << text;
    }
    EXPECT_EQ(ui::NumberReader().figure("0,031"), 0.031);
    EXPECT_EQ(ui::NumberReader().figure("1.234"), 1.234);
    EXPECT_FALSE(ui::NumberReader().figure(" "));
}

TEST(TypedNumber, AnAmbiguousNumberIsSettledByItsNeighboursOrRefused) {
    EXPECT_EQ(ui::NumberReader({"2,5"}).figure("1,234"), 1.234);
    EXPECT_EQ(ui::NumberReader({"2,5"}).figure("1.234"), 1234);
    EXPECT_EQ(ui::NumberReader({"2.5"}).figure("1,234"), 1234);
    EXPECT_THAT(messageThrownBy([] { ui::NumberReader().figure("1,234"); }), testing::HasSubstr("two ways"));
    EXPECT_THAT(messageThrownBy([] {
                    ui::NumberReader({"2,5", "2.5"}).figure("1.234");
                }),
                testing::HasSubstr("two ways"));
}

TEST(ClipboardBlock, SplitsRowsAndQuotedCells) {
    EXPECT_EQ(ui::parseClipboardBlock("a\t\"b\t\"\"c\"\"\"\r\n\t'=1\r\n"),
              (QList<QStringList>{{"a", "b\t\"c\""}, {"", "=1"}}));
    EXPECT_EQ(ui::parseClipboardBlock("1\n\n3"), (QList<QStringList>{{"1"}, {""}, {"3"}}));
}

}  // namespace
}  // namespace switchplan::test

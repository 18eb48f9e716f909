#include "ui/common/remedies.h"

#include <gmock/gmock.h>

namespace switchplan::test {
namespace {

std::string clicksFor(Remedy remedy, ui::SeenFrom place = ui::SeenFrom::ImportDialog) {
    return ui::withClicks({.text = "Found.", .remedy = std::move(remedy)}, place).toStdString();
}

TEST(Remedies, NameWhatToClickAndKeepTheirCondition) {
    EXPECT_EQ(clicksFor({"If they do", {{Setting::Supply, "a. b"}, {Setting::Supply, "%1"}}}),
              R"(Found. If they do, type "a. b", "%1" under “Main supplies”.)");
    EXPECT_EQ(clicksFor({"If it is the mean", {{Setting::LoadFactor, "0.5"}}}),
              "Found. If it is the mean, set “Load factor” to 0.5.");
    EXPECT_EQ(
        clicksFor({"", {{Setting::Join}, {Setting::Snap}}}, ui::SeenFrom::Window),
        "Found. Use File > Import with Options, and there set “Join lines by”, or set “Ends meet within”.");
    EXPECT_EQ(clicksFor({"", {{Setting::FailureData}}}, ui::SeenFrom::Window),
              "Found. Choose the default figures under Edit > Failure Data.");
}

TEST(Remedies, EverySettingHasWordsInBothPlaces) {
    for (int setting = 0; setting <= static_cast<int>(Setting::UpstreamShare); ++setting) {
        for (const ui::SeenFrom place : {ui::SeenFrom::Window, ui::SeenFrom::ImportDialog}) {
            EXPECT_THAT(clicksFor({"", {{static_cast<Setting>(setting)}}}, place),
                        testing::ContainsRegex("^Found. [A-Z][a-z]+ "))
                << setting;
        }
    }
}

TEST(Remedies, LeaveTheTextAlone) {
    const std::string text = R"(Node x. --supply %1 is odd. Rename "a --b".)";
    EXPECT_EQ(ui::withClicks(Diagnostic{.text = text}).toStdString(), text);
}

}  // namespace
}  // namespace switchplan::test

#include <fmt/format.h>

#include "core/io/outage_records.h"
#include "tests/core/io/reading_support.h"
#include "tests/support/matchers.h"

namespace switchplan::test::log_rules {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::IsEmpty;

OutageRecords read(std::string_view content, const RecordOptions& options = {}) {
    return readOutageRecords(ScratchFolder().write("records.csv", content), options);
}

double hours(const std::string& start, const std::string& end, const std::string& zone = "") {
    return read(fmt::format("feeder;customers;start;end\nF;1;{};{}\n", start, end), {.time_zone = zone})
        .log->entries.at(0)
        .hours;
}

/// One outage of an hour on the 10th of each month of 2023.
std::string monthlyLog() {
    std::string log = "feeder,customers,start,end\n";
    for (int month = 1; month <= 12; ++month) {
        log += fmt::format("F,{0},2023-{0:02}-10 08:00,2023-{0:02}-10 09:00\n", month);
    }
    return log;
}

TEST(LogTimes, OffsetsAndZonesGiveTheTimeThatPassed) {
    EXPECT_EQ(hours("2025-03-30T00:30:00Z", "2025-03-30T04:00:00+0200"), 1.5);
    EXPECT_EQ(hours("2025-06-01 10:00:00.5+05:30", "2025-06-01 06:30 UTC"), 2);
    EXPECT_EQ(hours("26.10.2025 02:30 CEST", "26.10.2025 02:15 CET"), 0.75);
    EXPECT_EQ(hours("2025-11-02 01:45-04", "2025-11-02 01:15-05"), 0.5);
    EXPECT_EQ(hours("2025-03-30 01:30", "2025-03-30 04:00", "Europe/Berlin"), 1.5);
    EXPECT_EQ(hours("2025-10-26 02:45", "2025-10-26 02:15", "Europe/Berlin"), 0.5);
    EXPECT_EQ(hours("2025-10-26 01:00", "2025-10-26 04:00", "Europe/Berlin"), 4);
    EXPECT_THAT(messageThrownBy([] { hours("2025-01-01 01:00", "2025-01-01 02:00", "Mars/Base"); }),
                mentions("Mars/Base"));
}

TEST(LogTimes, WithoutAZoneOnlyAnAutumnNightMayRunBackwards) {
    const OutageRecords records = read("feeder,customers,start,end\nF,1,2025-10-26 02:45,2025-10-26 02:15\n");
    EXPECT_EQ(records.log->entries.at(0).hours, 0.5);
    EXPECT_THAT(records.warnings, Contains(mentions("clocks", "row 2")));
    EXPECT_THAT(messageThrownBy([] { hours("2025-07-08 02:45", "2025-07-08 02:15"); }),
                mentions("after the start"));
}

TEST(LogTimes, HeadersOfTwoWordsDoNotMakeBlanksTheSeparator) {
    const OutageRecords records = read(
        "Feeder\tCustomers\tStart time\tStart date\tEnd time\tEnd date\n"
        "F\t8\t06:15\t2025-02-13\t07:45\t2025-02-13\nF\t2\t14:00\t2025-06-28\t16:00\t2025-06-29\n");
    EXPECT_EQ(records.log->entries.at(1).hours, 26);
}

TEST(Headers, APrefixMayStandApartFromItsUnit) {
    const Network network =
        readFileWith("n.csv", "from,to,length_km,Annual Consumption (K Wh)\nS,a,1,87600\n").network;
    EXPECT_NEAR(network.nodes.back().load_kw, 10, 1e-9);
}

TEST(LogTimes, HoursMayEndInAPointOrAnH) {
    EXPECT_EQ(hours("22.12.2023 15.00", "22.12.2023 16.30.00"), 1.5);
    EXPECT_EQ(hours("22/12/2023 23h30", "23/12/2023 00h15"), 0.75);
    EXPECT_EQ(read("feeder;customers;date;start;end\nF;1;22.12.2023;23.30;1.00\n").log->entries.at(0).hours,
              1.5);
}

TEST(LogRows, ARowOfUnitsBelongsToTheHeader) {
    EXPECT_EQ(read("feeder,customers,duration\n,no,min\nF,5,90\n").log->entries.at(0).hours, 1.5);
    EXPECT_THAT(read("Feeder,SAIFI,SAIDI\n-,1/yr,min/yr\nF,2,90\n").feeders,
                ElementsAre(FeederRecord{"F", 2, 1.5}));
}

TEST(LogRows, AStrayYearDoesNotStretchThePeriod) {
    const OutageRecords records = read(replacedAll(monthlyLog(), "2023-05", "2013-05"));
    EXPECT_EQ(records.log->years, 1);
    EXPECT_EQ(records.log->entries.size(), 12);
    EXPECT_THAT(records.warnings, ElementsAre(mentions("2013-05-10 in row 6")));
    EXPECT_THAT(read(replaced(monthlyLog(), "2023-05", "2013-05")).warnings,
                Contains(mentions("60 days", "row 6")));
    EXPECT_THAT(read(monthlyLog()).warnings, IsEmpty());
}

TEST(LogRows, ALastRowThatIsCutShortIsLeftOutWithAWarning) {
    const std::string whole = monthlyLog();
    for (const std::size_t cut : {2, 8, 20, 36}) {
        const OutageRecords records = read(whole.substr(0, whole.size() - cut));
        EXPECT_EQ(records.log->entries.size(), 11) << cut;
        EXPECT_THAT(records.warnings, ElementsAre(mentions("cut short", "row 13"))) << cut;
    }
    EXPECT_THAT(read(whole.substr(0, whole.size() - 1)).warnings, IsEmpty());
}

TEST(LogRows, AlikeRowsCountTwiceOnlyIfNothingTellsThemApart) {
    const OutageRecords records =
        read("feeder,customers,date,minutes\nF,1,2023-05-13,30\nF,1,2023-05-13,30\n");
    EXPECT_EQ(records.log->entries.size(), 2);
    EXPECT_THAT(records.warnings, Contains(mentions("same as an earlier", "row 3")));
}

TEST(LogRows, MajorEventsAreLeftOutUnlessTheyAreWanted) {
    const std::filesystem::path path = sourcePath("tests/cases/faults/04-major-event-beta.csv");
    const OutageRecords without = readOutageRecords(path);
    EXPECT_THAT(without.warnings,
                ElementsAre(mentions("IEEE 1366", "300 customer interruptions", "5,200 customer hours")));
    EXPECT_EQ(readOutageRecords(path, {.keeps_major_events = true}).log->entries.size(),
              without.log->entries.size() + 2);
    EXPECT_EQ(read("feeder,customers,minutes,category\nF,1,30,Major event\nF,2,30,Non-major event\n")
                  .log->entries.at(0)
                  .customers,
              2);
}

TEST(LogRows, FlagsTellOfUpstreamAndUnreadOnesWarn) {
    const OutageRecords records =
        read("feeder,customers,minutes,Loss of supply,Counted,Crew\nF,1,30,yes,no,A\nF,2,30,no,yes,B\n",
             {.years = 1});
    EXPECT_TRUE(records.log->entries.at(0).is_upstream);
    EXPECT_FALSE(records.log->entries.at(1).is_upstream);
    EXPECT_THAT(records.warnings,
                ElementsAre(testing::AllOf(mentions("Counted"), testing::Not(mentions("Crew")))));
    EXPECT_FALSE(
        read("feeder,customers,minutes,cause\nF,1,30,External damage\n").log->entries.at(0).is_upstream);
}

TEST(FeederRecords, EveryYearsColumnCounts) {
    const FeederRecord mean{"F", 2, 3};
    EXPECT_THAT(
        read("Feeder,SAIFI 2022,SAIDI 2022,SAIFI 2023,SAIDI 2023,SAIDI target\nF,1,2,3,4,9\n").feeders,
        ElementsAre(mean));
    EXPECT_THAT(read("Feeder,SAIFI,,SAIDI,\n,2022,2023,2022,2023\nF,1,3,2,4\n").feeders, ElementsAre(mean));
}

TEST(FeederRecords, HeadersAndCellsTellPlannedUpstreamAndMajorEvents) {
    EXPECT_THAT(read("Feeder,Total SAIFI,Total SAIDI,Planned SAIFI,Planned SAIDI\nF,3,5,1,2\n").feeders,
                ElementsAre(FeederRecord{"F", 2, 3}));
    EXPECT_THAT(read("Feeder,SAIFI with MED,SAIDI with MED,SAIFI w/o MED,SAIDI w/o MED\nF,3,9,2,3\n").feeders,
                ElementsAre(FeederRecord{"F", 2, 3}));
    EXPECT_THAT(read("Feeder,SAIFI (excl. LoS),SAIDI (excl. LoS)\nF,2,3\n").feeders,
                ElementsAre(FeederRecord{"F", 2, 3, 0, 0}));
    EXPECT_THAT(
        read("Feeder,Cause,SAIFI,SAIDI\nF,Trees,1,2\nF,Scheduled outage,5,5\nF,Loss of supply,1,1\n").feeders,
        ElementsAre(FeederRecord{"F", 2, 3, 1, 1}));
}

}  // namespace
}  // namespace switchplan::test::log_rules

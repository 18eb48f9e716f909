#include "core/io/outage_records.h"

#include "core/calibration/calibrate.h"
#include "tests/core/io/reading_support.h"
#include "tests/support/files.h"
#include "tests/support/matchers.h"

namespace switchplan::test::outage_records {
namespace {

using testing::Contains;
using testing::ElementsAre;

OutageRecords recordsIn(std::string_view content, const RecordOptions& options = {}) {
    return readOutageRecords(ScratchFolder().write("records.csv", content), options);
}

std::string refusalOfRecords(std::string_view content) {
    return messageThrownBy([&] { recordsIn(content); });
}

double hoursBetween(const std::string& start, const std::string& end) {
    return recordsIn("feeder;customers;start;end\nF;1;" + start + ';' + end + '\n').log->entries.at(0).hours;
}

TEST(OutageRecords, IndicesAreReadUnderATitleInTheirUnitsAndYearsAreAveraged) {
    const OutageRecords records = recordsIn(
        "Reliability report;;;\nCircuit;SAIDI (min);SAIFI;Upstream SAIFI\n"
        "A;90;1,5;0,5\nB;30;1;\nB;90;3;\nTotal;210;5,5;\n");
    EXPECT_THAT(records.feeders, ElementsAre(FeederRecord{"A", 1.5, 1.5, 0.5}, FeederRecord{"B", 2, 1}));
    EXPECT_THAT(records.notices, Contains(mentions("averaged", "B")));
    EXPECT_EQ(recordsIn("feeder,saifi,saidi（min）\nA,1,30\n").feeders.at(0).saidi, 0.5);
    EXPECT_THAT(
        recordsIn("x,y,z\nA,1,2\n",
                  {{{"x", RecordColumn::Feeder}, {"y", RecordColumn::Saidi}, {"z", RecordColumn::Saifi}}})
            .feeders,
        ElementsAre(FeederRecord{"A", 2, 1}));
}

TEST(OutageRecords, PlannedMomentaryAndLowVoltageEventsAreLeftOut) {
    const OutageRecords records = recordsIn(
        "Event,Date,Feeder,Customers,Duration (min),Planned,Voltage,Cause\n"
        "1,2024-01-05,A,100,60,no,11000,tree\n1,2024-01-05,A,20,180,no,11000,tree\n"
        "2,2024-03-01,A,100,60,yes,11000,works\n3,2024-06-01,A,100,1,no,11000,bird\n"
        "4,2024-08-01,A,4,60,no,400,fuse\n5,2024-12-01,A,300,30,no,11000,Loss of supply\n");
    const auto totals = Calibrated::LogTotals::of(records.log.value());
    EXPECT_THAT((std::array{totals.customer_interruptions, totals.customer_hours, totals.years}),
                ElementsAre(420, 310, 1));
    EXPECT_EQ(totals.events, 2);
    EXPECT_EQ(std::ranges::count_if(records.log->entries, &OutageLog::Entry::is_upstream), 1);
    EXPECT_THAT(records.notices, Contains(mentions("1 planned, 1 at low voltage, and 1 shorter")));
}

TEST(OutageRecords, TimesAreReadAsPeopleWriteThem) {
    EXPECT_EQ(hoursBetween("2024-02-28T23:00:00Z", "2024-03-01 00:30"), 25.5);
    EXPECT_EQ(hoursBetween("31.12.2023 23:00", "01.01.2024 01:00"), 2);
    EXPECT_EQ(hoursBetween("1/31/2024 11:00 PM", "2/1/2024 12:30 AM"), 1.5);
    EXPECT_EQ(hoursBetween("31-Jan-24 23:00", "Feb 1, 2024 02:00"), 3);
    EXPECT_EQ(hoursBetween("45645.5", "45645.625"), 3);
    EXPECT_EQ(hoursBetween("23:30", "00:15"), 0.75);
    EXPECT_THAT(recordsIn("feeder,customers,start,end\nF,1,1/2/2024 9:00,1/2/2024 10:00\n").warnings,
                Contains(mentions("day or the month")));
}

TEST(OutageRecords, FaultsAreRefusedByPlace) {
    EXPECT_THAT(refusalOfRecords("feeder,saifi,saidi\nA,1,2\nB,-1,2\n"),
                mentions("records.csv", "3", "saifi"));
    EXPECT_THAT(refusalOfRecords("feeder,customers,duration\nA,1,20\n"),
                mentions("duration", "(min) or (h)"));
    EXPECT_THAT(refusalOfRecords("feeder,customers,start,end\nA,1,2024-02-30 10:00,2024-03-01 10:00\n"),
                mentions("2024-02-30", "a date or a time"));
    EXPECT_THAT(refusalOfRecords("feeder,customers,start,end\nA,1,2024-02-02 10:00,2024-02-01 10:00\n"),
                mentions("after the start"));
    EXPECT_THAT(refusalOfRecords("from,to\na,b\n"), mentions("feeder", "saifi"));
}

TEST(OutageRecords, ARegulatorsLogGivesItsTotals) {
    SKIP_WITHOUT_REFERENCE_DATA();
    const OutageLog log = readOutageRecords(referencePath("outages/aneel-2024.csv")).log.value();
    const auto totals = Calibrated::LogTotals::of(log);
    EXPECT_EQ(totals.rows, 2842);
    EXPECT_EQ(totals.events, 2072);
    EXPECT_EQ(totals.customer_interruptions, 434'624);
    EXPECT_NEAR(totals.customer_hours, 1'046'114, 0.5);
}

}  // namespace
}  // namespace switchplan::test::outage_records

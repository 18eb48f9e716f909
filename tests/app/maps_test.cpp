#include <gmock/gmock.h>

#include "tests/app/program.h"

namespace switchplan::test {
namespace {

std::string riverBend() {
    return sourcePath("samples/river-bend.geojson");
}

/// The one value that GDAL's own program finds.
std::string askOgrinfo(const std::filesystem::path& file, const std::string& query) {
    const Outcome outcome =
        runProcess({"ogrinfo", "-ro", "-q", "-geom=NO", "-dialect", "sqlite", "-sql", query, file});
    EXPECT_EQ(outcome.err, "");
    const std::size_t start = outcome.out.rfind(" = ") + 3;
    return outcome.out.substr(start, outcome.out.find('\n', start) - start);
}

TEST(MapReports, HoldThePlanAndWhatItDoesForEachLineAndLoad) {
    const ScratchFolder folder;
    const nlohmann::json results = runForJson({"optimize", riverBend(), "-p", "3"})["results"];
    for (const std::string name : {"plan.gpkg", "plan.geojson", "plan.kml"}) {
        SCOPED_TRACE(name);
        ASSERT_EQ(runProgram({"report", riverBend(), folder / name, "-p", "3"}).status, 0);
        const auto ask = [&](const std::string& what, const std::string& layer) {
            return askOgrinfo(folder / name,
                              "select " + what + " from " +
                                  (name == "plan.geojson" ? "network where layer = '" + layer + "'" : layer));
        };
        std::string positions;
        for (const nlohmann::json& added : results[3]["switches"]) {
            positions += (positions.empty() ? "" : ",") + added["line"].get<std::string>() + '@' +
                         added["at"].get<std::string>();
        }
        EXPECT_EQ(ask("group_concat(line || '@' || at)", "new_switches"), positions);
        EXPECT_LT(
            std::stod(ask(name == "plan.gpkg" ? "max(abs(ST_X(geom) - x))" : "max(abs(ST_X(geometry) - x))",
                          "new_switches")),
            1e-8);
        for (const char* const layer : {"lines", "loads"}) {
            EXPECT_NEAR(std::stod(ask("sum(aens_before)", layer)), results[0]["aens"], 1e-6);
            EXPECT_NEAR(std::stod(ask("sum(aens_after)", layer)), results[3]["aens"], 1e-6);
        }
        EXPECT_THAT(ask("warning", "warnings"), testing::HasSubstr("Default failure data"));
        EXPECT_NEAR(runForJson({"evaluate", folder / name})["aens"], results[0]["aens"], 1e-6);
    }
}

TEST(MapReports, HoldTheNewTies) {
    const ScratchFolder folder;
    ASSERT_EQ(
        runProgram({"report", samplePath("two-valleys"), folder / "plan.gpkg", "--new-ties", "1", "-p", "8"})
            .status,
        0);
    EXPECT_EQ(askOgrinfo(folder / "plan.gpkg", "select id || ST_NumPoints(geom) from new_ties"), "Mill2");
}

TEST(MapReports, GiveEachSwitchItsCoordinates) {
    const ScratchFolder folder;
    const nlohmann::json added = runForJson({"explain", riverBend(), "-p", "1"})["switches"][0];
    const std::string longitude = std::to_string(added["x"].get<double>());
    EXPECT_NEAR(added["y"], 49.2, 0.03);
    EXPECT_THAT(runProgram({"optimize", riverBend(), "-p", "1"}).out, testing::HasSubstr(longitude));
    ASSERT_EQ(runProgram({"report", riverBend(), folder / "r.pdf", "-p", "1", "--background",
                          sourcePath("samples/river-bend.tif"), "--attribution", "By <us>"})
                  .status,
              0);
    EXPECT_THAT(pdfText(folder / "r.pdf"),
                testing::AllOf(testing::HasSubstr(longitude), testing::HasSubstr("By <us>"),
                               testing::HasSubstr(" km")));
    EXPECT_THAT(runProcess({"pdfimages", "-list", folder / "r.pdf"}).out, testing::HasSubstr(" 256 "));
}

TEST(MapOptions, ReachTheReader) {
    const ScratchFolder folder;
    const std::vector<std::string> bare{"check",   riverBend(),      "--layer", "substation=ignore",
                                        "--layer", "switches=ignore"};
    EXPECT_THAT(runProgram(bare).err, testing::HasSubstr("--supply"));
    std::vector<std::string> mended = bare;
    mended.insert(mended.end(), {"--supply", "15.3,49.2", "--open-at", "15.367,49.2045", "--join", "geometry",
                                 "--snap", "0.2"});
    EXPECT_EQ(runForJson(mended)["open_lines"], 1);
    const std::string choices = folder.write(
        "c.json", R"({"format": "switchplan-import", "version": 1, "layers": {"fuses": "ignore"}})");
    EXPECT_EQ(runForJson({"check", riverBend(), "--choices", choices})["devices"], 0);
    EXPECT_EQ(runProgram({"check", riverBend(), "--close-gap", "here"}).status, 2);
}

TEST(MapOptions, GdalIsLoadedOnlyForAFileThatNeedsIt) {
    const auto loads_gdal = [](const std::string& file) {
        return runProcess({"env", "LD_DEBUG=files", SWITCHPLAN_PROGRAM, "optimize", file})
                   .err.find("libgdal") != std::string::npos;
    };
    EXPECT_FALSE(loads_gdal(samplePath("rural-feeder")));
    EXPECT_FALSE(loads_gdal(sourcePath("samples/example.xlsx")));
    EXPECT_TRUE(loads_gdal(riverBend()));
}

}  // namespace
}  // namespace switchplan::test

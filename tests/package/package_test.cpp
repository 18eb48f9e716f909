#include <gmock/gmock.h>

#include "tests/support/process.h"

namespace switchplan::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

std::string outputOf(const std::vector<std::string>& words) {
    const Outcome outcome = runProcess(words);
    EXPECT_EQ(outcome.status, 0) << words.front() << ": " << outcome.out << outcome.err;
    return outcome.out;
}

/// The contents of a page's code blocks in this language.
std::vector<std::string> codeBlocks(const std::string& page, const std::string& language) {
    const std::string text = contentOf(sourcePath(page));
    const std::string opening = "```" + language + "\n";
    std::vector<std::string> blocks;
    for (std::size_t at = text.find(opening); at != std::string::npos; at = text.find(opening, at)) {
        at += opening.size();
        blocks.push_back(text.substr(at, text.find("```", at) - at));
    }
    return blocks;
}

TEST(Package, TheManualsExampleBuildsAgainstTheInstalledLibrary) {
    const ScratchFolder folder;
    outputOf({"cmake", "--install", SWITCHPLAN_BUILD_DIR, "--prefix", folder / "installed", "--component",
              "library"});
    folder.write("example/CMakeLists.txt", codeBlocks("docs/architecture.md", "cmake").at(0));
    folder.write("example/main.cpp", codeBlocks("docs/architecture.md", "cpp").at(0));
    outputOf({"cmake", "-G", "Ninja", "-S", folder / "example", "-B", folder / "build",
              "-DCMAKE_PREFIX_PATH=" + (folder / "installed").string()});
    outputOf({"cmake", "--build", folder / "build"});
    EXPECT_THAT(outputOf({folder / "build/example", sourcePath("samples/rbts-bus2-no-switches.swplan")}),
                HasSubstr("5 switches: 9609.41 kWh"));
    EXPECT_THAT(outputOf({folder / "build/example", sourcePath("samples/river-bend.geojson")}),
                HasSubstr("5 switches"));
}

void expectRecordedAnswers(const std::string& release) {
    const ScratchFolder folder;
    outputOf({"cmake", "--install", SWITCHPLAN_BUILD_DIR, "--prefix", folder / "installed", "--component",
              "library"});
    outputOf({"cmake", "-G", "Ninja", "-S", sourcePath("tests/package/" + release), "-B", folder / "build",
              "-DCMAKE_PREFIX_PATH=" + (folder / "installed").string()});
    outputOf({"cmake", "--build", folder / "build"});
    EXPECT_EQ(outputOf({"env", "-C", folder.path(), folder / "build/client", sourcePath("samples")}),
              contentOf(sourcePath("tests/package/" + release + "/answers.txt")));
}

TEST(Package, AProgramWrittenAgainstRelease1GivesItsRecordedAnswers) {
    expectRecordedAnswers("release_1");
}

TEST(Package, AProgramWrittenAgainstRelease2GivesItsRecordedAnswers) {
    expectRecordedAnswers("release_2");
}

TEST(Package, TheDebianPackageHoldsAWorkingDesktopProgram) {
    const ScratchFolder folder;
    outputOf({"cpack", "--config", std::string(SWITCHPLAN_BUILD_DIR) + "/CPackConfig.cmake", "-B",
              folder.path(), "-D", "CPACK_DEBIAN_FILE_NAME=p.deb"});
    EXPECT_THAT(outputOf({"dpkg-deb", "--field", folder / "p.deb", "Depends"}),
                AllOf(HasSubstr("libqt6widgets6"), HasSubstr("libqcustomplot"), HasSubstr("libgvc6"),
                      HasSubstr("libgdal"), HasSubstr("qt6-qpa-plugins")));
    outputOf({"dpkg-deb", "--extract", folder / "p.deb", folder.path()});
    for (const char* const file :
         {"applications/switchplan.desktop", "mime/packages/switchplan.xml", "man/man1/switchplan.1.gz",
          "icons/hicolor/scalable/apps/switchplan.svg", "doc/switchplan/user-guide.md"}) {
        EXPECT_TRUE(std::filesystem::exists(folder / "usr/share" / file)) << file;
    }
    EXPECT_FALSE(std::filesystem::exists(folder / "usr/include"));
    outputOf({"env", "-C", folder.path(), "usr/bin/switchplan", "optimize",
              "usr/share/switchplan/samples/river-bend.geojson", "--diagram", "d.pdf"});
    EXPECT_THAT(pdfText(folder / "d.pdf"), HasSubstr("10 switches, optimal"));
}

TEST(Package, WithoutItsModuleTheProgramPrintsButSaysWhyItCannotDraw) {
    const ScratchFolder folder;
    const std::string program = folder / "switchplan";
    std::filesystem::copy_file(SWITCHPLAN_BUILD_DIR "/bin/switchplan", program);
    const Outcome outcome = runProcess(
        {program, "optimize", sourcePath("samples/rural-feeder.swplan"), "--chart", folder / "chart.png"});
    EXPECT_THAT(outcome.out, HasSubstr("AENS"));
    EXPECT_THAT(outcome.err, HasSubstr("lib/switchplan beside bin"));
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(runProcess({program, "check", sourcePath("samples/river-bend.geojson")}).err,
                HasSubstr("libgdal32"));
}

TEST(Package, TheManualsCommandsRunWithTheInstalledProgram) {
    const ScratchFolder folder;
    outputOf(
        {"cmake", "--install", SWITCHPLAN_BUILD_DIR, "--prefix", folder.path(), "--component", "program"});
    std::size_t count = 0;
    for (const char* const page : {"docs/command-line.md", "docs/user-guide.md", "docs/flow.md",
                                   "docs/gis.md", "docs/calibration.md"}) {
        for (const std::string& commands : codeBlocks(page, "sh")) {
            outputOf({"env", "-C", folder / "share/switchplan", "bash", "-ec", "PATH=$0:$PATH\n" + commands,
                      folder / "bin"});
            ++count;
        }
    }
    EXPECT_GE(count, 2);
}

}  // namespace
}  // namespace switchplan::test

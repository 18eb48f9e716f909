#include <regex>

#include "core/io/outage_records.h"
#include "core/study/prepare/snapshot.h"
#include "tests/core/io/reading_support.h"

namespace switchplan::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using testing::Pair;

Diagnostic withCode(const Diagnostics& list, const std::string& code) {
    const auto found = std::ranges::find(list, code, &Diagnostic::code);
    if (found == list.end()) {
        throw std::runtime_error(code + " is not among " + testing::PrintToString(sentencesOf(list)));
    }
    return *found;
}

Diagnostics errorsOfReading(const std::filesystem::path& path) {
    try {
        readNetwork(path);
    } catch (const Error& error) {
        EXPECT_EQ(error.messages(), sentencesOf(error.diagnostics()));
        return error.diagnostics();
    }
    return {};
}

TEST(Diagnostics, AReaderGivesCodePlaceArgumentsAndRemedy) {
    const ReadResult result = readFileWith("grid.csv", "from,to,load_kw\nS,a,10\na,b,-4\n");
    const Diagnostic supply = withCode(result.diagnostics, "supply_assumed");
    EXPECT_EQ(supply.place, (Diagnostic::Location{.file = "grid.csv", .node = "S"}));
    EXPECT_EQ(remedyTagsOf(supply), "[supply]");
    const Diagnostic negative = withCode(result.diagnostics, "negative_loads");
    EXPECT_EQ(negative.place.node, "b");
    EXPECT_THAT(negative.arguments, ElementsAre(Pair("count", "1"), Pair("first", "b")));
    EXPECT_TRUE(withCode(result.diagnostics, "lengths_assumed").isWarning());
    EXPECT_EQ(result.notices, sentencesOf(result.diagnostics));
    EXPECT_EQ(result.warnings, sentencesOf(withSeverity(result.diagnostics, Severity::Warning)));
}

TEST(Diagnostics, ErrorsAndQuestionsHaveTheirFileAndRow) {
    const ScratchFolder folder;
    const auto path = folder.write("grid.csv", "from,to,load_kw\nS,a,10\na,b,much\nb,c,1\n");
    const Diagnostic cell = withCode(errorsOfReading(path), "invalid_cell");
    EXPECT_EQ(cell.severity, Severity::Error);
    EXPECT_EQ(cell.place, (Diagnostic::Location{path.string(), 3}));
    EXPECT_THAT(cell.arguments, ElementsAre(Pair("column", "load_kw")));
    const Diagnostic mark = withCode(
        errorsOfReading(folder.write("mark.csv", "from;to;load_kw\nS;a;1,500\n")), "decimal_mark_needed");
    EXPECT_EQ(mark.place.row, 2);
    EXPECT_TRUE(mark.isRemediedBy(Setting::DecimalMark));
    EXPECT_EQ(Error("Broken.").diagnostics().front().code, "invalid_input");
}

TEST(Diagnostics, ANetworksProblemsAreToldOnceWithTheirElements) {
    const ReadResult result =
        readFileWith("grid.csv", "from,to,id,length_km,load_kw\nS,a,L1,1,10\na,b,L2,400,4\n");
    const Diagnostics all = diagnosticsOf(*Snapshot::of(result.network), result.diagnostics);
    EXPECT_EQ(withCode(all, "long_lines").place.line, "L2");
    EXPECT_EQ(std::ranges::count(all, "stand_in_failure_data", &Diagnostic::code), 1);
    EXPECT_TRUE(withCode(all, "stand_in_failure_data").isRemediedBy(Setting::FailureData));
}

TEST(Diagnostics, SavedNetworksRememberThemAsData) {
    const ScratchFolder folder;
    const Network network = readFileWith("grid.csv", "from,to,load_kw,age\nS,a,10,3\na,b,-4,5\n").network;
    const Diagnostics remembered = importDiagnostics(network);
    ASSERT_EQ(withCode(remembered, "supply_assumed").place.node, "S");
    for (const char* const name : {"a.swplan", "a.xlsx", "a.csv", "a.dot"}) {
        writeNetwork(network, folder / name);
        Network again = readNetwork(folder / name).network;
        EXPECT_THAT(importDiagnostics(again), testing::IsSupersetOf(remembered)) << name;
        again.lines.front().length_km = again.lines.back().length_km = 2;
        EXPECT_EQ(std::ranges::count(importDiagnostics(again), "lengths_assumed", &Diagnostic::code), 0)
            << name;
    }
}

TEST(Diagnostics, TheSentencesStillDecideWhatIsRemembered) {
    Network network = readFileWith("grid.csv", "from,to,load_kw\nS,a,10\n").network;
    network.settings.import_notices = network.settings.import_warnings = {"Checked by hand."};
    EXPECT_THAT(importDiagnostics(network),
                ElementsAre(Diagnostic{"import_note", Severity::Warning, "Checked by hand."}));
}

TEST(Diagnostics, SentencesOfOldFilesGetCodesAndTheFileKeepsItsVersion) {
    Network network = readFileWith("old.swplan", R"({"format": "switchplan", "version": 1, "import_notices": [
        "For 1 open line, the file does not say how the tie is closed; manual is assumed. Change this with --ties.",
        "2 loads have no customer count; 1 each is assumed.", "1 row is skipped."],
        "nodes": [{"id": "S", "kind": "supply"}, {"id": "a", "kind": "load", "customers": 2},
                  {"id": "b", "kind": "load"}],
        "lines": [{"id": "1", "from": "S", "to": "a"}, {"id": "2", "from": "a", "to": "b", "tie": "manual"}]})")
                          .network;
    const Diagnostics told = importDiagnostics(network);
    ASSERT_THAT(told, testing::SizeIs(3));
    const Diagnostic tie = withCode(told, "tie_operation_assumed");
    EXPECT_THAT(tie.text, testing::EndsWith("manual is assumed."));
    EXPECT_TRUE(tie.isRemediedBy(Setting::TieOperation));
    EXPECT_EQ(importNoticeOf(network.settings, tie), network.settings.import_notices.front());

    const ScratchFolder folder;
    writeNetwork(network, folder / "again.swplan");
    EXPECT_THAT(contentOf(folder / "again.swplan"), mentions(R"("version": 1)", "--ties"));
    network.lines.back().tie = Operation::Remote;
    network.nodes.back().customers = 7;
    EXPECT_THAT(sentencesOf(importDiagnostics(network)), ElementsAre("1 row is skipped."));
}

TEST(Diagnostics, RecordsOfferNoSettingThatTheyLack) {
    const ScratchFolder folder;
    const OutageRecords records =
        readOutageRecords(folder.write("r.csv", "feeder,saifi,saidi\nM\xfchle,1,2\n"));
    const Diagnostic guess = withCode(records.diagnostics, "encoding_assumed");
    EXPECT_FALSE(guess.isRemediedBy(Setting::Encoding));
    EXPECT_THAT(guess.sentences(), testing::EndsWith("save the file as UTF-8."));
}

TEST(Diagnostics, EachSettingHasAKeyOfItsOwn) {
    for (int number = 0; number <= static_cast<int>(Setting::UpstreamShare); ++number) {
        EXPECT_EQ(settingWithKey(keyOf(static_cast<Setting>(number))), static_cast<Setting>(number));
    }
}

/// The string literals of a source, with those that the compiler joins as one.
std::vector<std::string> literalsOf(const std::string& source) {
    std::vector<std::string> literals;
    bool continues = false;
    for (std::size_t at = 0; at < source.size(); ++at) {
        if (source.compare(at, 2, "//") == 0) {
            at = source.find('\n', at);
        } else if (source.compare(at, 3, "'\"'") == 0) {
            at += 2;
        } else if (source[at] == '"') {
            std::string& text = continues ? literals.back() : literals.emplace_back();
            for (++at; source[at] != '"' && source[at] != '\n'; ++at) {
                at += source[at] == '\\' ? 1 : 0;
                text += source[at];
            }
            continues = true;
        } else {
            continues &= source[at] == ' ' || source[at] == '\n';
        }
    }
    return literals;
}

TEST(Diagnostics, TheCoreNamesNoOptionAndNoCommand) {
    const std::regex of_the_command_line(
        R"((^|[ (])--[a-z]|\b([Rr]un|switchplan) (calibrate|check|convert|evaluate|explain|invest|optimize|report|risk)\b)");
    ASSERT_THAT(literalsOf("f(\"Give -\"\n  \"-ties.\", '\"');  // \"no\"\n"), ElementsAre("Give --ties."));
    std::vector<std::string> found;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(sourcePath("core"))) {
        // The migration has to know the sentences that earlier releases saved.
        if ((entry.path().extension() == ".cpp" || entry.path().extension() == ".h") &&
            entry.path().stem() != "old_notices") {
            std::ranges::copy_if(
                literalsOf(contentOf(entry.path())), std::back_inserter(found),
                [&](const std::string& text) { return std::regex_search(text, of_the_command_line); });
        }
    }
    EXPECT_THAT(found, IsEmpty());
}

}  // namespace
}  // namespace switchplan::test

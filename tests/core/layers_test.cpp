#include <map>
#include <regex>
#include <set>

#include <gmock/gmock.h>

#include "tests/support/files.h"

namespace switchplan::test {
namespace {

/// For each folder of the source, the other folders whose headers it includes.
using Includes = std::map<std::string, std::set<std::string>>;

std::set<std::string> foldersIncludedBy(const std::filesystem::path& file) {
    static const std::regex include(R"(#include "(.+)/[^/]+")");
    const std::string text = contentOf(file);
    std::set<std::string> folders;
    for (std::sregex_iterator found(text.begin(), text.end(), include); found != std::sregex_iterator();
         ++found) {
        folders.insert((*found)[1]);
    }
    return folders;
}

Includes includesOfSource() {
    Includes includes;
    for (const char* const layer : {"app", "core", "ui"}) {
        for (const auto& entry : std::filesystem::recursive_directory_iterator(sourcePath(layer))) {
            if (entry.path().extension() == ".h" || entry.path().extension() == ".cpp") {
                const std::string folder =
                    std::filesystem::relative(entry.path().parent_path(), sourcePath(""));
                includes[folder].merge(foldersIncludedBy(entry.path()));
                includes[folder].erase(folder);
            }
        }
    }
    return includes;
}

/// Takes away the folders that include no other, for as long as there are any. What stays holds a cycle.
Includes withoutLowest(Includes includes) {
    const auto is_lowest = [&](const auto& folder) {
        return std::ranges::none_of(folder.second,
                                    [&](const std::string& other) { return includes.contains(other); });
    };
    while (std::erase_if(includes, is_lowest) > 0) {
    }
    return includes;
}

TEST(Layers, NoFoldersIncludeEachOther) {
    ASSERT_THAT(withoutLowest({{"a", {"b"}}, {"b", {"c"}}, {"c", {"a", "d"}}, {"d", {}}}),
                testing::SizeIs(3));
    const Includes includes = includesOfSource();
    ASSERT_THAT(includes.at("core/study/search"), testing::Contains("core/search"));
    EXPECT_THAT(withoutLowest(includes), testing::IsEmpty());
}

TEST(Layers, DependenciesRunFromAppToUiToCore) {
    for (const auto& [folder, included] : includesOfSource()) {
        for (const std::string& other : included) {
            EXPECT_TRUE(other.starts_with("core") || folder.starts_with("app") ||
                        (folder.starts_with("ui") && other.starts_with("ui")))
                << folder << " includes " << other;
        }
    }
}

TEST(Layers, TheProductDoesNotUseTheReleasedFunctions) {
    for (const auto& [folder, included] : includesOfSource()) {
        // The one file in core itself is the library's header.
        EXPECT_EQ(included.contains("core/released"), folder == "core") << folder;
    }
}

TEST(Layers, TheCommandLineKnowsTheUiOnlyAsAModule) {
    for (const auto& [folder, included] : includesOfSource()) {
        for (const std::string& other : folder.starts_with("app") ? included : std::set<std::string>()) {
            EXPECT_TRUE(!other.starts_with("ui") || other == "ui/module") << folder << " includes " << other;
        }
    }
}

}  // namespace
}  // namespace switchplan::test

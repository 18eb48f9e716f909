#include "tests/core/io/reading_support.h"

#include <fmt/format.h>

#include "core/network/stand_in.h"

namespace switchplan::test {

ReadResult readFileWith(const std::string& name, std::string_view content, const ReadOptions& options) {
    const ScratchFolder folder;
    return readNetwork(folder.write(name, content), options);
}

std::string remedyTagsOf(const Diagnostic& diagnostic) {
    std::string tags;
    const Remedy remedy = diagnostic.remedy.value_or(Remedy());
    for (const Remedy::Change& change : remedy.changes) {
        tags += fmt::format("[{}{}{}]", keyOf(change.setting), change.value.empty() ? "" : " ", change.value);
    }
    return tags;
}

std::vector<std::string> taggedNoticesOf(const ReadResult& result) {
    std::vector<std::string> texts;
    for (const Diagnostic& diagnostic : result.diagnostics) {
        texts.push_back(diagnostic.sentences() + remedyTagsOf(diagnostic));
    }
    return texts;
}

std::vector<std::string> taggedWarningsOf(const ReadResult& result) {
    return taggedNoticesOf({.diagnostics = withSeverity(result.diagnostics, Severity::Warning)});
}

std::string refusalOf(const std::filesystem::path& path, const ReadOptions& options) {
    // The words of a remedy are no contract, so tests go by its data.
    const auto described = [](const Error& error) {
        std::string text = error.what();
        for (const Diagnostic& diagnostic : error.diagnostics()) {
            text += remedyTagsOf(diagnostic);
        }
        return text;
    };
    try {
        return "read as " + linesOf(readNetwork(path, options).network);
    } catch (const OpenQuestion& question) {
        return fmt::format("question: {}", described(question));
    } catch (const Error& error) {
        return fmt::format("error: {}", described(error));
    }
}

std::string refusalOf(const std::string& name, std::string_view content, const ReadOptions& options) {
    const ScratchFolder folder;
    return refusalOf(folder.write(name, content), options);
}

std::string linesOf(const Network& network) {
    const auto name = [&](NodeIndex node) {
        return (network.nodes[node].kind == NodeKind::Supply ? "*" : "") + network.nodes[node].id;
    };
    std::vector<std::string> lines;
    for (const Line& line : network.lines) {
        lines.push_back(name(line.from) + (line.isOpen() ? "/" : "-") + name(line.to));
    }
    return fmt::format("{}", fmt::join(lines, " "));
}

std::string devicesOf(const Network& network) {
    std::vector<std::string> devices;
    devices.reserve(network.devices.size());
    for (const Device& device : network.devices) {
        devices.push_back(fmt::format("{} {}", nameOf(device.type), positionName(network, device.position)));
    }
    return fmt::format("{}", fmt::join(devices, ", "));
}

const Node& nodeNamed(const Network& network, std::string_view id) {
    return network.nodes[findNode(network, id).value()];
}

const Line& lineNamed(const Network& network, std::string_view id) {
    return network.lines[findLine(network, id).value()];
}

std::vector<std::string> doubtsOf(const ReadResult& result) {
    Diagnostics warnings = withSeverity(result.diagnostics, Severity::Warning);
    std::erase_if(warnings, [](const Diagnostic& warning) { return warning.code == kStandInCode; });
    return sentencesOf(warnings);
}

std::vector<Problem::Kind> problemKindsOf(const Network& network) {
    std::vector<Problem::Kind> kinds;
    for (const Problem& problem : findProblems(network)) {
        if (problem.kind != Problem::Kind::StandIn) {
            kinds.push_back(problem.kind);
        }
    }
    return kinds;
}

ReadResult readFiles(const std::vector<std::pair<std::string, std::string>>& files, ReadOptions options) {
    const ScratchFolder folder;
    for (const auto& [name, content] : files) {
        options.further_files.push_back(folder.write(name, content));
    }
    return readNetwork(options.further_files.front(), options);
}

std::string replaced(std::string text, std::string_view part, std::string_view by) {
    return text.replace(text.find(part), part.size(), by);
}

std::string replacedAll(std::string text, std::string_view part, std::string_view by) {
    for (std::size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + by.size())) {
        text.replace(at, part.size(), by);
    }
    return text;
}

std::string asUtf16(std::string_view utf8) {
    std::string bytes;
    for (std::size_t at = 0; at < utf8.size(); ++at) {
        unsigned code = static_cast<unsigned char>(utf8[at]);
        if (code >= 0x80) {
            code = (code & 0x1FU) << 6U | (static_cast<unsigned char>(utf8[++at]) & 0x3FU);
        }
        bytes += static_cast<char>(code & 0xFFU);
        bytes += static_cast<char>(code >> 8U);
    }
    return bytes;
}

}  // namespace switchplan::test

#include <algorithm>
#include <cmath>
#include <deque>

#include <fmt/format.h>

#include "core/base/large_memory.h"
#include "core/base/limits.h"
#include "core/io/input/id_index.h"
#include "core/io/json/json_fields.h"
#include "core/io/swplan/flat_items.h"
#include "core/io/swplan/json_lists.h"
#include "core/io/swplan/swplan.h"
#include "core/io/swplan/swplan_settings.h"
#include "core/io/swplan/unknown_keys.h"
#include "core/io/swplan/versions.h"
#include "core/network/flow_checks.h"
#include "core/network/risk_checks.h"

namespace switchplan {
namespace {

using nlohmann::json;

/// The lists may come in any order, so ids are resolved after the whole file is read.
class SwplanReader {
public:
    /// The version decides which keys are fields, but may stand last. So the reader starts from a guess.
    struct OtherVersion : std::exception {
        explicit OtherVersion(int found) : version(found) {}
        int version;
    };

    SwplanReader(const std::string& source, int version, const Control& control)
        : source_(source), version_(version), control_(control), findings_{ErrorList(source)} {}

    enum class Pace : std::uint8_t { Quick, Careful };

    /// A quick reading throws for all that a careful one refuses, but its messages may name the wrong place.
    ReadResult read(std::string_view text, Pace pace) && {
        // Room that is never written costs no memory, while growing would move every element.
        constexpr std::size_t kFewBytesForNodeAndLine = 64;
        const std::size_t room = std::min(text.size() / kFewBytesForNodeAndLine, limits::kLines);
        reserveLarge(network_.nodes, room);
        reserveLarge(network_.lines, room);
        reserveLarge(line_ends_, room);
        const std::map<std::string, ListReader> lists{
            {"nodes", listOf("node", &SwplanReader::readNode, &SwplanReader::readFlatNode)},
            {"lines", listOf("line", &SwplanReader::readLine, &SwplanReader::readFlatLine)},
            {"devices", listOf("device", &SwplanReader::readDevice, &SwplanReader::readFlatDevice)},
            {"barred", listOf("barred position", &SwplanReader::readBar, &SwplanReader::readFlatBar)}};
        json root = pace == Pace::Careful
                        ? parseJsonLists(text, lists, findings_.errors)
                        : skimJsonLists(text, lists, findings_.errors,
                                        [&](std::size_t done) { report(done, text.size()); });
        checkCounts();
        checkFormat(root);
        readSettings(JsonFields(std::move(root), "top level", findings_));
        resolveIds();
        for (const Problem& problem : findRiskErrors(network_)) {
            findings_.errors.add(diagnosticOf(problem, network_));
        }
        for (const std::string& error : flowErrorsOf(network_.settings)) {
            findings_.errors.add(error);
        }
        findings_.errors.throwIfAny();
        const Diagnostics told = unknownKeyDiagnostics(findings_);
        return {.network = std::move(network_),
                .notices = sentencesOf(told),
                .is_native = true,
                .warnings = sentencesOf(withSeverity(told, Severity::Warning)),
                .diagnostics = told};
    }

private:
    /// Two ids as the file gives them: a line's ends, or a position's line and node. Empty if already
    /// reported.
    using IdPair = std::pair<std::string_view, std::string_view>;
    using Members = std::span<const JsonScanner::Member>;

    ListReader listOf(const std::string& noun, void (SwplanReader::*read_item)(JsonFields&),
                      bool (SwplanReader::*read_flat)(Members)) {
        return {noun,
                [this, read_item](json item, std::string place) {
                    checkCounts();
                    JsonFields fields(std::move(item), std::move(place), findings_);
                    (this->*read_item)(fields);
                },
                [this, read_flat](Members members) { return (this->*read_flat)(members); }};
    }

    void checkCounts() const {
        control_.throwIfStopped();
        if (network_.nodes.size() > limits::kNodes ||
            std::max({network_.lines.size(), network_.devices.size(), network_.barred.size()}) >
                limits::kLines) {
            refuseFile(fmt::format("holds more than {} of one kind. Split the network.",
                                   counted(limits::kLines, "element", "elements")));
        }
    }

    void report(std::size_t bytes_done, std::size_t bytes) {
        constexpr std::size_t kItemsPerReport = 500;
        constexpr double kShareOfParsing = 0.9;
        if (++items_read_ % kItemsPerReport == 0) {
            checkCounts();
            control_.report(kShareOfParsing * static_cast<double>(bytes_done) / static_cast<double>(bytes));
        }
    }

    [[noreturn]] void refuseFile(const std::string& reason) const {
        throw Error(fmt::format("{}: {}", source_, reason));
    }

    /// Comes before all other errors, which mean nothing in a file of another kind or version.
    void checkFormat(const json& root) const {
        const auto format = root.find("format");
        if (format == root.end() || *format != "switchplan") {
            refuseFile(
                R"(this is not a SwitchPlan file. One starts with {"format": "switchplan", "version": 1.)");
        }
        const auto version = root.find("version");
        if (version == root.end() || !version->is_number() || version->get<double>() < 1) {
            refuseFile(R"("version" is missing or not a version number. Write "version": 1.)");
        }
        if (version->get<double>() > kSwplanVersion) {
            refuseFile(
                fmt::format("has format version {}, and this program reads up to version {}. "
                            "Open it with a newer SwitchPlan.",
                            version->dump(), kSwplanVersion));
        }
        if (static_cast<int>(version->get<double>()) != version_) {
            throw OtherVersion(static_cast<int>(version->get<double>()));
        }
    }

    void readNode(JsonFields& fields) {
        fields.require({"id", "kind"});
        Node node{fields.id("id").value_or("")};
        fields.fill(node, node_fields_);
        const std::optional<double> x = fields.coordinate("x");
        const std::optional<double> y = fields.coordinate("y");
        if (x && y) {
            node.location = Point{*x, *y};
        } else if (x || y) {
            fields.fail(R"(has only one of "x" and "y". Give both or neither.)");
        }
        node.unknown = fields.rest();
        network_.nodes.add(std::move(node));
    }

    void readLine(JsonFields& fields) {
        fields.require({"id", "from", "to"});
        line_ends_.add({keptId(fields, "from"), keptId(fields, "to")});
        Line line{fields.id("id").value_or("")};
        fields.fill(line, line_fields_);
        if (version_ >= 2) {
            line.path = fields.places("path");
        }
        line.unknown = fields.rest();
        network_.lines.add(std::move(line));
    }

    std::string_view keptId(JsonFields& fields, std::string_view key) {
        return kept_ids_.emplace_back(fields.id(key).value_or(""));
    }

    IdPair readPosition(JsonFields& fields) {
        fields.require({"line", "at"});
        return {keptId(fields, "line"), keptId(fields, "at")};
    }

    void readDevice(JsonFields& fields) {
        device_positions_.push_back(readPosition(fields));
        fields.require({"type"});
        network_.devices.push_back(
            {{}, fields.choice<DeviceType>("type").value_or(DeviceType::Manual), fields.rest()});
    }

    void readBar(JsonFields& fields) {
        barred_positions_.push_back(readPosition(fields));
        network_.barred.push_back({{}, fields.rest()});
    }

    static bool isText(const JsonScanner::Member* member) {
        return member != nullptr && !member->text.empty();
    }

    bool readFlatNode(Members members) {
        std::array<const JsonScanner::Member*, 4> found{};
        Node& node = network_.nodes.emplace_back();
        const bool is_known = readFlatItem(members, std::to_array<std::string_view>({"id", "kind", "x", "y"}),
                                           found, node_fields_, node);
        const auto [id, kind, x, y] = found;
        const auto is_coordinate = [](const JsonScanner::Member* member) {
            return member != nullptr && member->number && std::abs(*member->number) <= limits::kFigure;
        };
        const std::optional<NodeKind> chosen = isText(kind) ? fromName<NodeKind>(kind->text) : std::nullopt;
        if (!is_known || !isText(id) || !chosen ||
            ((x != nullptr || y != nullptr) && !(is_coordinate(x) && is_coordinate(y)))) {
            network_.nodes.pop_back();
            return false;
        }
        node.id = id->text;
        node.kind = *chosen;
        if (x != nullptr) {
            node.location = Point{*x->number, *y->number};
        }
        return true;
    }

    bool readFlatLine(Members members) {
        std::array<const JsonScanner::Member*, 3> found{};
        Line& line = network_.lines.emplace_back();
        if (!readFlatItem(members, std::to_array<std::string_view>({"id", "from", "to"}), found, line_fields_,
                          line) ||
            !std::ranges::all_of(found, isText)) {
            network_.lines.pop_back();
            return false;
        }
        line.id = found[0]->text;
        line_ends_.add({found[1]->text, found[2]->text});
        return true;
    }

    static bool startsWithPosition(Members members, std::size_t count) {
        return members.size() == count && members[0].key == "line" && members[1].key == "at" &&
               isText(members.data()) && isText(&members[1]);
    }

    bool readFlatDevice(Members members) {
        const std::optional<DeviceType> type = startsWithPosition(members, 3) && members[2].key == "type"
                                                   ? fromName<DeviceType>(members[2].text)
                                                   : std::nullopt;
        if (type) {
            device_positions_.emplace_back(members[0].text, members[1].text);
            network_.devices.push_back({{}, *type});
        }
        return type.has_value();
    }

    bool readFlatBar(Members members) {
        if (!startsWithPosition(members, 2)) {
            return false;
        }
        barred_positions_.emplace_back(members[0].text, members[1].text);
        network_.barred.emplace_back();
        return true;
    }

    void readSettings(JsonFields fields) {
        fields.take("format");
        const double version = fields.figure("version").value_or(1);
        fields.require({"nodes", "lines"});
        for (const char* const key : {"nodes", "lines", "devices", "barred"}) {
            if (!fields.take(key).value_or(json::array()).is_array()) {
                fields.fail(fmt::format("\"{}\" is not a list. Put its items in square brackets.", key));
            }
        }
        if (version >= 2) {
            schematic_ = fields.objects("schematic");
        }
        network_.settings = readSwplanSettings(fields, version, findings_);
    }

    template <typename ItemIndex, typename Item>
    io::IdMap<ItemIndex> indexIds(const IndexedVector<ItemIndex, Item>& items, std::string_view noun) {
        io::IdMap<ItemIndex> ids;
        ids.reserve(items.size());
        for (const ItemIndex index : items.indices()) {
            const std::string& id = items[index].id;
            if (!id.empty() && !ids.insert(id, index)) {
                findings_.errors.add(
                    fmt::format("{0} {1}: another {0} has the same id. Rename one.", noun, inQuotes(id)));
            }
        }
        return ids;
    }

    void resolveIds() {
        const auto node_ids = indexIds(network_.nodes, "node");
        line_ids_ = indexIds(network_.lines, "line");
        std::uint32_t last_node = 0;
        for (const LineIndex index : network_.lines.indices()) {
            Line& line = network_.lines[index];
            const auto resolve = [&](std::string_view id, NodeIndex& end) {
                if (const NodeIndex* const found = node_ids.findInTurn(id, last_node); found != nullptr) {
                    end = *found;
                } else if (!id.empty()) {
                    findings_.errors.add(
                        fmt::format("line {}: there is no node {}. Add it, or correct the id.",
                                    inQuotes(line.id), inQuotes(id)));
                }
            };
            resolve(line_ends_[index].first, line.from);
            resolve(line_ends_[index].second, line.to);
        }
        readSchematic(node_ids);
        for (std::size_t i = 0; i < network_.devices.size(); ++i) {
            network_.devices[i].position = resolvePosition(device_positions_[i], "device", i);
        }
        for (std::size_t i = 0; i < network_.barred.size(); ++i) {
            network_.barred[i].position = resolvePosition(barred_positions_[i], "barred position", i);
        }
    }

    void readSchematic(const io::IdMap<NodeIndex>& node_ids) {
        for (JsonFields& item : schematic_) {
            item.require({"node", "x", "y"});
            const std::optional<std::string> id = item.id("node");
            const Point point{item.coordinate("x").value_or(0), item.coordinate("y").value_or(0)};
            item.refuseRest();
            if (const NodeIndex* const node = node_ids.find(id.value_or("")); node != nullptr) {
                network_.nodes[*node].schematic = point;
            } else if (id) {
                item.fail(
                    fmt::format("there is no node {}. Correct the id, or remove the item.", inQuotes(*id)));
            }
        }
    }

    Position resolvePosition(const IdPair& ids, std::string_view noun, std::size_t number) {
        const auto& [line_id, node_id] = ids;
        if (line_id.empty() || node_id.empty()) {
            return {};
        }
        const LineIndex* const line = line_ids_.find(line_id);
        if (line == nullptr) {
            findings_.errors.add(fmt::format("{} number {}: there is no line {}. Add it, or correct the id.",
                                             noun, number + 1, inQuotes(line_id)));
            return {};
        }
        const auto& [from_id, to_id] = line_ends_[*line];
        if (node_id != from_id && node_id != to_id) {
            findings_.errors.add(fmt::format(
                "{} number {}: {} is not an end of line {}. Give {} or {} as \"at\".", noun, number + 1,
                inQuotes(node_id), inQuotes(line_id), inQuotes(from_id), inQuotes(to_id)));
        }
        const Line& found = network_.lines[*line];
        return {*line, node_id == from_id ? found.from : found.to};
    }

    std::string source_;
    int version_;
    std::span<const ElementField<Node>> node_fields_ = fieldsOfVersion<Node>(version_);
    std::span<const ElementField<Line>> line_fields_ = fieldsOfVersion<Line>(version_);
    const Control& control_;
    JsonFindings findings_;
    Network network_;
    IndexedVector<LineIndex, IdPair> line_ends_;
    std::vector<IdPair> device_positions_;
    std::vector<IdPair> barred_positions_;
    std::vector<JsonFields> schematic_;
    io::IdMap<LineIndex> line_ids_;
    /// The ids that do not stand in the text as they are.
    std::deque<std::string> kept_ids_;
    std::size_t items_read_ = 0;
};

ReadResult readAsVersion(std::string_view text, const std::string& source, int version,
                         const Control& control) {
    try {
        return SwplanReader(source, version, control).read(text, SwplanReader::Pace::Quick);
    } catch (const Error&) {
        return SwplanReader(source, version, control).read(text, SwplanReader::Pace::Careful);
    }
}

}  // namespace

bool looksLikeSwplan(std::string_view text) {
    return trimmed(text).starts_with('{') && text.find("\"switchplan\"") != std::string_view::npos;
}

ReadResult readSwplan(std::string_view text, const std::string& source, const Control& control) {
    try {
        return readAsVersion(text, source, versionAtGlance(text), control);
    } catch (const SwplanReader::OtherVersion& other) {
        return readAsVersion(text, source, other.version, control);
    }
}

}  // namespace switchplan

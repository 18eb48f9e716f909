#include <algorithm>
#include <cmath>
#include <unordered_map>
#include <utility>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/io/dot/cgraph_parser.h"
#include "core/io/dot/dot.h"
#include "core/io/input/id_index.h"
#include "core/io/input/scanning.h"
#include "core/io/swplan/swplan.h"
#include "core/io/table/headers.h"
#include "core/network/fields.h"
#include "core/network/problems.h"

namespace switchplan::io::dot {
namespace {

/// Graphviz's own.
constexpr std::string_view kDrawingAttributes =
    "label xlabel headlabel taillabel tooltip shape style color fillcolor fontcolor fontname fontsize "
    "penwidth width height len weight dir arrowhead arrowtail arrowsize key lp xlp pin fixedsize margin "
    "peripheries constraint minlen headport tailport group class url";

/// The attributes that we read: the fields, and these.
template <typename Item>
std::string attributesOf(std::string names) {
    for (const ElementField<Item>& field : fieldsOf<Item>()) {
        names.append(" ").append(field.key);
    }
    return names;
}

std::string withoutEscapes(std::string_view text) {
    std::string plain;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const bool is_escape = text[at] == '\\' && at + 1 < text.size();
        const char c = text[is_escape ? ++at : at];
        plain += is_escape && c == 'n' ? '\n' : (is_escape && c == 'r' ? '\r' : c);
    }
    return plain;
}

class GraphReader {
public:
    GraphReader(Agraph_t* graph, Reading& reading)
        : graph_(graph), reading_(reading), errors_(reading.source()) {}

    Draft read() && {
        readSettings();
        reading_.checkCount(static_cast<std::size_t>(std::max(agnnodes(graph_), agnedges(graph_))));
        draft_.reserve(static_cast<std::size_t>(agnedges(graph_)));
        std::vector<Agedge_t*> edges;
        declare(AGNODE, attributesOf<Node>("x y pos"));
        for (Agnode_t* node = agfstnode(graph_); node != nullptr; node = agnxtnode(graph_, node)) {
            addNode(node);
            for (Agedge_t* edge = agfstout(graph_, node); edge != nullptr; edge = agnxtout(graph_, edge)) {
                edges.push_back(edge);
            }
        }
        std::ranges::sort(edges, {}, [](Agedge_t* edge) -> unsigned { return edge->base.tag.seq; });
        declare(AGEDGE, attributesOf<Line>("id device_from device_to"));
        for (Agedge_t* const edge : edges) {
            addLine(edge);
        }
        errors_.throwIfAny();
        reading_.warnOfUnread(
            "unread_attributes", near_misses_, "attribute is", "attributes are",
            "{0} not read: {1}. Use the .swplan field names, such as load_kw and length_km.");
        return std::move(draft_);
    }

private:
    std::string plain(std::string_view text) const {
        return draft_.is_own ? withoutEscapes(text) : std::string(text);
    }

    void readSettings() {
        const char* const settings = agget(graph_, std::string(kSettingsAttribute).data());
        if (settings != nullptr && *settings != '\0') {
            draft_.is_own = true;
            draft_.network.settings = readSwplan(plain(settings), reading_.source()).network.settings;
        } else if (const char* const name = agnameof(graph_); name != nullptr && *name != '%') {
            draft_.network.settings.name = name;
        }
    }

    /// Looks up the attributes of nodes or of edges once, and notes those that were likely meant for us.
    void declare(int kind, std::string_view known) {
        symbols_.clear();
        for (Agsym_t* symbol = agnxtattr(graph_, kind, nullptr); symbol != nullptr;
             symbol = agnxtattr(graph_, kind, symbol)) {
            const std::string name = asciiLower(symbol->name);
            InputUse use = isOneOf(name, kDrawingAttributes) ? InputUse::Irrelevant : InputUse::Unread;
            if (isOneOf(name, known)) {
                symbols_.emplace_back(name, symbol);
                use = InputUse::Used;
            } else if (use == InputUse::Unread && table::mayBearOnResult(name)) {
                near_misses_.emplace_back(symbol->name);
            }
            reading_.ledger().enter(kind == AGNODE ? "nodes" : "edges", symbol->name, use);
        }
    }

    std::string_view attribute(std::string_view name) const {
        for (const auto& [known, symbol] : symbols_) {
            if (const char* const value = known == name ? agxget(object_, symbol) : ""; *value != '\0') {
                return value;
            }
        }
        return {};
    }

    void refuse(std::string_view name, std::string_view expected) {
        errors_.add(
            fmt::format("{}: {} is {}. Give {}.", place_(), name, inQuotes(attribute(name)), expected));
    }

    std::optional<double> figure(std::string_view name, bool may_be_negative = false) {
        const std::string_view text = trimmed(attribute(name));
        const std::optional<double> value = parseNumber(text);
        if (!text.empty() && !(value && isValidFigure(may_be_negative ? std::abs(*value) : *value))) {
            refuse(name, "a number from 0 to 1e15, with a decimal point");
            return std::nullopt;
        }
        return value;
    }

    template <typename Item>
    void readFields(Item& item) {
        for (const ElementField<Item>& field : fieldsOf<Item>()) {
            const std::string_view given = attribute(field.key);
            if (trimmed(given).empty() && (field.isFigure() || given.empty())) {
                continue;
            }
            if (field.isFigure()) {
                field.setFigure(item, figure(field.key, field.key == "load_kw" || field.least < 0));
            } else if (!field.setText(item, plain(given)) && !trimmed(given).empty() &&
                       !field.setText(item, asciiLower(trimmed(given)))) {
                refuse(field.key, field.choices());
            }
        }
    }

    bool has(std::string_view name) const { return !trimmed(attribute(name)).empty(); }

    std::optional<Point> location() {
        const std::optional<double> x = figure("x", true);
        const std::optional<double> y = figure("y", true);
        if (x && y) {
            return Point{*x, *y};
        }
        const std::vector<std::string_view> parts = split(attribute("pos"), ", !");
        if (parts.size() >= 2 && parseNumber(parts[0]) && parseNumber(parts[1])) {
            return Point{*parseNumber(parts[0]), *parseNumber(parts[1])};
        }
        if (!parts.empty()) {
            refuse("pos", "\"x,y\"");
        }
        return std::nullopt;
    }

    void addNode(Agnode_t* source) {
        reading_.control().throwIfStopped();
        const NodeIndex index = draft_.addNode(plain(agnameof(source)));
        nodes_.emplace(source, index);
        Node& node = draft_.network.nodes[index];
        object_ = source;
        place_ = [&] { return "node " + inQuotes(node.id); };
        readFields(node);
        draft_.node_facts[index].has_kind = has("kind");
        const double customers = std::exchange(node.customers, 0);
        if (const double load_kw = std::exchange(node.load_kw, 0); load_kw != 0 || has("customers")) {
            draft_.addLoad(index, load_kw, has("customers") ? std::optional(customers) : std::nullopt);
        }
        node.location = location();
    }

    void addLine(Agedge_t* edge) {
        reading_.control().throwIfStopped();
        object_ = edge;
        const NodeIndex from = nodes_.at(agtail(edge));
        const NodeIndex to = nodes_.at(aghead(edge));
        place_ = [this, from, to] {
            return fmt::format("edge from {} to {}", inQuotes(draft_.network.nodes[from].id),
                               inQuotes(draft_.network.nodes[to].id));
        };
        if (!attribute("id").empty() && !line_ids_.insert(attribute("id")).is_new) {
            refuse("id", "each edge an id of its own");
        }
        const LineIndex line = draft_.addLine({.id = plain(attribute("id")), .from = from, .to = to},
                                              {.has_length = has("length_km")});
        readFields(draft_.network.lines[line]);
        addDevices("device_from", {line, from});
        addDevices("device_to", {line, to});
    }

    void addDevices(std::string_view name, Position position) {
        for (const std::string_view word : split(attribute(name), " ,")) {
            if (equalIgnoringCase(word, "barred")) {
                draft_.network.barred.push_back({position});
            } else if (const std::optional<DeviceType> type = fromName<DeviceType>(asciiLower(word))) {
                draft_.network.devices.push_back({position, *type});
            } else {
                refuse(name, "barred, " + nameChoices<DeviceType>());
            }
        }
    }

    Agraph_t* graph_;
    Reading& reading_;
    ErrorList errors_;
    Draft draft_;
    std::unordered_map<Agnode_t*, NodeIndex> nodes_;
    IdIndex line_ids_;
    std::vector<std::pair<std::string, Agsym_t*>> symbols_;
    std::vector<std::string> near_misses_;
    /// The node or edge in hand, and its name for a message.
    void* object_ = nullptr;
    std::function<std::string()> place_;
};

}  // namespace

bool looksLikeGraph(std::string_view text) {
    for (text = trimmed(text); text.starts_with('/') || text.starts_with('#'); text = trimmed(text)) {
        const std::size_t end = text.starts_with("/*") ? text.find("*/") : text.find('\n');
        text = end == std::string_view::npos ? "" : text.substr(end + (text[end] == '*' ? 2 : 1));
    }
    const std::string keyword = asciiLower(text.substr(0, text.find_first_of(" \t\r\n{\"")));
    return isOneOf(keyword, "graph digraph strict") && contains(text.substr(0, 500), '{');
}

Draft readGraph(std::string_view text, Reading& reading) {
    reading.beginStage(0, 0.7);
    Draft draft;
    withParsedGraph(text, reading, [&](Agraph_t* graph) { draft = GraphReader(graph, reading).read(); });
    return draft;
}

}  // namespace switchplan::io::dot

#include "core/io/json/action_json.h"

#include <set>

namespace switchplan {
namespace {

NamedPosition readNamedPosition(JsonFields& fields) {
    fields.require({"line", "at"});
    return {fields.id("line").value_or(""), fields.id("at").value_or("")};
}

}  // namespace

PlanAction readAction(JsonFields& fields) {
    using enum PlanAction::Kind;
    fields.require({"action"});
    const std::optional<PlanAction::Kind> kind = fields.choice<PlanAction::Kind>("action");
    PlanAction action{.kind = kind.value_or(Install), .year = fields.count("year").value_or(1)};
    if (action.year < 1 || action.year > kMostYears) {
        fields.fail(R"("year" is out of range. Give a year from 1 to 50.)");
    }
    fields.take("capital");
    if (!kind) {
        return action;
    }
    if (action.placesDevice()) {
        fields.require({"type"});
        action.type = fields.choice<Operation>("type").value_or(Operation::Automatic);
        action.position = readNamedPosition(fields);
    } else {
        const std::string_view key = kind == Tie ? "tie" : "project";
        fields.require({key});
        action.id = fields.id(key).value_or("");
    }
    if (kind == Move) {
        fields.require({"from"});
        if (std::optional<JsonFields> from = fields.object("from")) {
            action.from = readNamedPosition(*from);
            from->refuseRest();
        }
    }
    fields.refuseRest();
    return action;
}

void readActionsInto(Plan& plan, JsonFields& fields, std::string_view key) {
    std::set<NamedPosition> positions;
    std::set<std::pair<PlanAction::Kind, std::string>> ids;
    for (JsonFields& item : fields.objects(key)) {
        const PlanAction action = readAction(item);
        for (const NamedPosition& position : {action.position, action.from}) {
            if (!position.empty() && !positions.insert(position).second) {
                item.fail("another action has the same position. Remove one.");
            }
        }
        if (!action.id.empty() && !ids.emplace(action.kind, action.id).second) {
            item.fail("another action does the same. Remove one.");
        }
        plan.add(action);
    }
}

JsonObject actionJson(const PlanAction& action) {
    JsonObject object;
    object.text("action", nameOf(action.kind));
    if (!action.placesDevice()) {
        object.text(action.kind == PlanAction::Kind::Tie ? "tie" : "project", action.id);
    } else {
        object.text("type", nameOf(action.type));
        if (!action.from.empty()) {
            object.raw("from",
                       JsonObject().text("line", action.from.line).text("at", action.from.at).finish());
        }
        object.text("line", action.position.line).text("at", action.position.at);
    }
    object.count("year", action.year);
    return object;
}

std::vector<ReliabilityLimit> readLimits(JsonFields& fields) {
    fields.require({"on"});
    ReliabilityLimit limit{
        .on = fields.choice<ReliabilityLimit::On>("on").value_or(ReliabilityLimit::On::System),
        .id = fields.id("id").value_or(""),
        .by_year = fields.count("by_year")};
    std::vector<ReliabilityLimit> found;
    for (const auto figure : allValues<ReliabilityLimit::Figure>()) {
        if (const std::optional<double> most = fields.figure(nameOf(figure))) {
            limit.figure = figure;
            limit.most = *most;
            found.push_back(limit);
        }
    }
    if (found.empty()) {
        fields.fail("the limit has no figure. Give one of " + nameChoices<ReliabilityLimit::Figure>() + '.');
    }
    fields.refuseRest();
    return found;
}

JsonObject limitJson(const ReliabilityLimit& limit) {
    JsonObject object;
    object.text("on", nameOf(limit.on));
    if (!limit.id.empty()) {
        object.text("id", limit.id);
    }
    object.number(nameOf(limit.figure), limit.most);
    if (limit.by_year) {
        object.count("by_year", *limit.by_year);
    }
    return object;
}

}  // namespace switchplan

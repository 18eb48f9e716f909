#include "core/io/swplan/swplan_planning.h"

#include <fmt/format.h>

#include "core/io/json/action_json.h"
#include "core/network/problems.h"

namespace switchplan {
namespace {

std::vector<NamedSwitch> readSwitches(JsonFields& fields, std::string_view key) {
    std::vector<NamedSwitch> switches;
    for (JsonFields& item : fields.objects(key)) {
        item.require({"line", "at", "type"});
        switches.push_back({item.id("line").value_or(""), item.id("at").value_or(""),
                            item.choice<Operation>("type").value_or(Operation::Automatic)});
        item.refuseRest();
    }
    return switches;
}

bool isFigure(const nlohmann::json& value) {
    return value.is_number() && isValidFigure(value.get<double>());
}

KeptCurve readCurve(JsonFields& fields) {
    fields.require({"name", "index"});
    KeptCurve curve{fields.text("name").value_or(""), fields.choice<Index>("index").value_or(Index::Aens)};
    const nlohmann::json values = fields.take("values").value_or(nlohmann::json());
    if (values.is_array() && !values.empty() && std::all_of(values.begin(), values.end(), isFigure)) {
        curve.values = values.get<std::vector<double>>();
    } else {
        fields.fail(R"("values" is no list of numbers. Give the index for p = 0, 1, 2 and so on.)");
    }
    fields.refuseRest();
    return curve;
}

std::map<Operation, double> readPrices(JsonFields& fields, std::string_view key) {
    std::map<Operation, double> found;
    if (std::optional<JsonFields> prices = fields.object(key)) {
        for (const Operation type : allValues<Operation>()) {
            if (const std::optional<double> price = prices->figure(nameOf(type))) {
                found[type] = *price;
            }
        }
        prices->refuseRest();
    }
    return found;
}

Pricing readPricing(JsonFields& fields) {
    Pricing pricing{readPrices(fields, "prices"),
                    {},
                    readPrices(fields, "upgrade_prices"),
                    fields.figure("discount_rate").value_or(0),
                    fields.flag("ties_as_capital").value_or(false),
                    readPrices(fields, "move_prices")};
    for (JsonFields& item : fields.objects("purchases")) {
        item.require({"type", "price", "lifetime_years"});
        pricing.purchases[item.choice<Operation>("type").value_or(Operation::Automatic)] = {
            item.figure("price").value_or(0), item.figure("lifetime_years").value_or(1),
            item.figure("upkeep").value_or(0)};
        item.refuseRest();
    }
    try {
        if (pricing != Pricing()) {
            pricing.check();
        }
    } catch (const Error& error) {
        fields.fail(error.what());
    }
    return pricing;
}

Plan readKeptPlan(JsonFields& fields) {
    fields.require({"name", "switches"});
    Plan plan{fields.text("name").value_or(""), readSwitches(fields, "switches"), readPricing(fields),
              fields.figure("energy_cost"), fields.texts("ties")};
    readActionsInto(plan, fields, "actions");
    fields.refuseRest();
    return plan;
}

std::string switchJson(const NamedSwitch& named) {
    return JsonObject()
        .text("line", named.line)
        .text("at", named.at)
        .text("type", nameOf(named.type))
        .finish();
}

std::string curveJson(const KeptCurve& curve) {
    JsonObject object;
    object.text("name", curve.name).text("index", nameOf(curve.index));
    return object.list("values", curve.values, exactNumber).finish();
}

std::string pricesJson(const std::map<Operation, double>& prices) {
    JsonObject object;
    for (const auto& [type, price] : prices) {
        object.number(nameOf(type), price);
    }
    return object.finish();
}

std::string purchaseJson(const std::pair<const Operation, Purchase>& entry) {
    const auto& [type, purchase] = entry;
    return JsonObject()
        .text("type", nameOf(type))
        .number("price", purchase.price)
        .number("lifetime_years", purchase.lifetime_years)
        .number("upkeep", purchase.upkeep)
        .finish();
}

std::string planJson(const Plan& plan) {
    const Pricing& pricing = plan.pricing;
    JsonObject object;
    object.text("name", plan.name)
        .list("switches", needsActions(plan) ? std::vector<NamedSwitch>() : plan.switches, switchJson)
        .raw("prices", pricesJson(pricing.prices));
    if (!pricing.purchases.empty()) {
        object.list("purchases", pricing.purchases, purchaseJson);
    }
    if (!pricing.upgrade_prices.empty()) {
        object.raw("upgrade_prices", pricesJson(pricing.upgrade_prices));
    }
    if (!pricing.move_prices.empty()) {
        object.raw("move_prices", pricesJson(pricing.move_prices));
    }
    if (pricing.discount_rate != 0) {
        object.number("discount_rate", pricing.discount_rate);
    }
    if (pricing.counts_ties_as_capital) {
        object.flag("ties_as_capital", true);
    }
    if (plan.energy_cost) {
        object.number("energy_cost", plan.energy_cost);
    }
    if (needsActions(plan)) {
        object.list("actions", plan.actions(),
                    [](const PlanAction& action) { return actionJson(action).finish(); });
    } else if (!plan.ties.empty()) {
        object.list("ties", plan.ties, jsonString);
    }
    return object.finish();
}

}  // namespace

bool needsActions(const Plan& plan) {
    return !plan.projects.empty() || !plan.tie_years.empty() ||
           std::ranges::any_of(plan.switches, [](const NamedSwitch& added) {
               return added.year > 1 || !added.from.empty() || added.type == Operation::Fuse;
           });
}

Planning readPlanning(JsonFields fields) {
    Planning planning{fields.texts("feeders"), readSwitches(fields, "trials")};
    for (JsonFields& curve : fields.objects("curves")) {
        planning.curves.push_back(readCurve(curve));
    }
    for (JsonFields& plan : fields.objects("plans")) {
        planning.plans.push_back(readKeptPlan(plan));
    }
    if (std::optional<JsonFields> shown = fields.object("shown")) {
        planning.shown = {shown->choice<PlanChoice::Source>("source").value_or(PlanChoice::Source::Optimum),
                          shown->text("study").value_or(""), shown->count("item")};
        shown->refuseRest();
    }
    const nlohmann::json inputs = fields.take("inputs").value_or(nlohmann::json::object());
    for (const auto& input : inputs.items()) {
        if (!inputs.is_object() || !(isFigure(input.value()) || input.value().is_string())) {
            fields.fail(fmt::format("the input {} is neither a number nor a text. Correct or remove it.",
                                    inQuotes(input.key())));
        } else if (input.value().is_string()) {
            planning.inputs[input.key()] = input.value().get<std::string>();
        } else {
            planning.inputs[input.key()] = input.value().get<double>();
        }
    }
    fields.refuseRest();
    return planning;
}

SavedView readView(JsonFields fields) {
    SavedView view{fields.flag("schematic").value_or(false), fields.text("feeder").value_or(""),
                   fields.texts("open_studies"), fields.text("study").value_or("")};
    fields.refuseRest();
    return view;
}

std::string planningJson(const Planning& planning) {
    JsonObject inputs;
    for (const auto& [name, input] : planning.inputs) {
        const auto* const text = std::get_if<std::string>(&input);
        inputs.raw(name, text != nullptr ? jsonString(*text) : exactNumber(std::get<double>(input)));
    }
    JsonObject object;
    object.list("feeders", planning.feeders, jsonString)
        .list("trials", planning.trials, switchJson)
        .list("curves", planning.curves, curveJson)
        .list("plans", planning.plans, planJson)
        .raw("inputs", inputs.finish());
    if (const PlanChoice& shown = planning.shown; shown != PlanChoice()) {
        JsonObject choice;
        choice.text("source", nameOf(shown.source)).text("study", shown.study);
        object.raw("shown", (shown.item ? choice.count("item", *shown.item) : choice).finish());
    }
    return object.finish();
}

std::string viewJson(const SavedView& view) {
    return JsonObject()
        .flag("schematic", view.shows_schematic)
        .text("feeder", view.feeder)
        .list("open_studies", view.open_studies, jsonString)
        .text("study", view.study)
        .finish();
}

}  // namespace switchplan

#include "core/io/json/catalogue_json.h"

#include <fmt/format.h>

namespace switchplan {
namespace {

void keepRest(JsonFields& fields, std::string_view holder, Catalogue& catalogue) {
    if (UnknownKeys keys = fields.rest(); !keys.empty()) {
        catalogue.unknown[std::string(holder)] = std::move(keys);
    }
}

std::string finished(JsonObject& object, const UnknownKeys& unknown) {
    for (const UnknownKey& key : unknown) {
        object.raw(key.name, key.json);
    }
    return object.finish();
}

std::string finished(JsonObject& object, const Catalogue& catalogue, std::string_view holder) {
    const auto keys = catalogue.unknown.find(std::string(holder));
    return finished(object, keys == catalogue.unknown.end() ? UnknownKeys() : keys->second);
}

std::optional<double> priceAt(JsonFields& fields, std::string_view key) {
    const std::optional<double> price = fields.figure(key);
    if (price > kHighestPrice) {
        fields.fail(fmt::format("\"{}\" is too high. Give a number from 0 to 1e9.", key));
    }
    return price;
}

void putIfGiven(JsonObject& object, std::string_view key, std::optional<double> value) {
    if (value) {
        object.number(key, value);
    }
}

/// The items of a list, each as `read(fields)` takes it from an object that holds only that item.
template <typename Read>
auto itemsAt(JsonFields& fields, std::string_view key, Read read) {
    std::optional<std::vector<typename decltype(read(fields))::value_type>> items;
    const std::optional<nlohmann::json> list = fields.take(key);
    if (list && !list->is_array()) {
        fields.fail(fmt::format("\"{}\" is not a list. Put its items in square brackets.", key));
    } else if (list) {
        items.emplace();
        for (const nlohmann::json& item : *list) {
            JsonFields alone = fields.holding(key, item);
            alone.require({key});
            if (const auto value = read(alone)) {
                items->push_back(*value);
            }
        }
    }
    return items;
}

}  // namespace

void readOffer(JsonFields& fields, Operation type, Catalogue& catalogue) {
    Pricing& pricing = catalogue.pricing;
    if (const std::optional<double> price = fields.figure("move_price")) {
        pricing.move_prices[type] = *price;
    }
    if (const std::optional<double> yearly = fields.figure("yearly_price")) {
        pricing.prices[type] = *yearly;
    } else {
        fields.require({"price"});
    }
    if (const std::optional<double> price = fields.figure("price")) {
        pricing.purchases[type] = {*price,
                                   fields.figure("lifetime_years").value_or(Purchase().lifetime_years),
                                   fields.figure("upkeep").value_or(0)};
    }
    if (const std::optional<double> price = fields.figure("upgrade_price")) {
        pricing.upgrade_prices[type] = *price;
    }
    if (type == Operation::Fuse) {
        catalogue.max_fuse_load_kw = fields.figure("max_load_kw");
    }
    keepRest(fields, nameOf(type), catalogue);
}

void checkPrices(JsonFields& fields, const Catalogue& catalogue) {
    try {
        if (catalogue.pricing != Pricing()) {
            catalogue.pricing.check();
        }
    } catch (const Error& error) {
        fields.fail(error.what());
    }
}

Measure readMeasure(JsonFields& fields) {
    const Measure usual;
    Measure measure{priceAt(fields, "price_per_km"),
                    fields.figure("rate_factor").value_or(usual.rate_factor),
                    fields.figure("temporary_factor").value_or(usual.temporary_factor),
                    fields.figure("repair_h"),
                    fields.figure("lifetime_years").value_or(usual.lifetime_years),
                    priceAt(fields, "upkeep").value_or(0),
                    fields.rest()};
    if (measure.lifetime_years <= 0 || measure.lifetime_years > 1000) {
        fields.fail(R"("lifetime_years" is out of range. Give a number above 0 and up to 1,000.)");
    }
    if (std::max(measure.rate_factor, measure.temporary_factor) > 10) {
        fields.fail("a factor is above 10. Give the share of the faults that remains, as in 0.3 for 30 %.");
    }
    return measure;
}

Catalogue readCatalogue(JsonFields fields) {
    Catalogue catalogue{fields.text("currency").value_or("")};
    if (std::optional<JsonFields> devices = fields.object("devices")) {
        for (const Operation type : allValues<Operation>()) {
            if (std::optional<JsonFields> offer = devices->object(nameOf(type))) {
                readOffer(*offer, type, catalogue);
            }
        }
        keepRest(*devices, "devices", catalogue);
    }
    if (std::optional<JsonFields> measures = fields.object("measures")) {
        for (const std::string& name : measures->keys()) {
            if (std::optional<JsonFields> measure = measures->object(name)) {
                catalogue.measures[name] = readMeasure(*measure);
            }
        }
    }
    checkPrices(fields, catalogue);
    keepRest(fields, "", catalogue);
    return catalogue;
}

void readSite(JsonFields& fields, std::vector<WorkSite>& sites) {
    fields.require({"line", "at"});
    WorkSite site{{fields.id("line").value_or(""), fields.id("at").value_or("")},
                  priceAt(fields, "extra_price").value_or(0),
                  itemsAt(fields, "types", [](JsonFields& item) { return item.choice<Operation>("types"); }),
                  fields.flag("required").value_or(false),
                  fields.flag("fixed").value_or(false),
                  fields.rest()};
    if (!site.position.empty() && std::ranges::count(sites, site.position, &WorkSite::position) > 0) {
        fields.fail(fmt::format("another site is at {} too. Remove one.", inQuotes(site.position.name())));
    }
    sites.push_back(std::move(site));
}

void readProject(JsonFields& fields, std::vector<Project>& projects) {
    fields.require({"id", "measure", "lines"});
    Project project{fields.id("id").value_or(""), fields.id("measure").value_or(""),
                    itemsAt(fields, "lines", [](JsonFields& item) { return item.id("lines"); })
                        .value_or(std::vector<std::string>()),
                    priceAt(fields, "price"), fields.rest()};
    if (!project.id.empty() && std::ranges::count(projects, project.id, &Project::id) > 0) {
        fields.fail(fmt::format("another project has the id {}. Rename one.", inQuotes(project.id)));
    }
    projects.push_back(std::move(project));
}

std::string offerJson(const Catalogue& catalogue, Operation type) {
    const Pricing& pricing = catalogue.pricing;
    JsonObject offer;
    if (const auto found = pricing.purchases.find(type); found != pricing.purchases.end()) {
        offer.number("price", found->second.price)
            .number("lifetime_years", found->second.lifetime_years)
            .number("upkeep", found->second.upkeep);
    } else {
        offer.number("yearly_price", pricing.prices.at(type));
    }
    for (const auto& [key, prices] :
         {std::pair{"upgrade_price", &pricing.upgrade_prices}, {"move_price", &pricing.move_prices}}) {
        if (prices->contains(type)) {
            offer.number(key, prices->at(type));
        }
    }
    putIfGiven(offer, "max_load_kw", type == Operation::Fuse ? catalogue.max_fuse_load_kw : std::nullopt);
    return finished(offer, catalogue, nameOf(type));
}

std::string measureJson(const Measure& measure) {
    JsonObject object;
    putIfGiven(object, "price_per_km", measure.price_per_km);
    object.number("rate_factor", measure.rate_factor).number("temporary_factor", measure.temporary_factor);
    putIfGiven(object, "repair_h", measure.repair_h);
    object.number("lifetime_years", measure.lifetime_years);
    putIfGiven(object, "upkeep", measure.upkeep > 0 ? std::optional(measure.upkeep) : std::nullopt);
    return finished(object, measure.unknown);
}

std::string catalogueJson(const Catalogue& catalogue) {
    JsonObject devices;
    for (const Operation type : catalogue.pricing.types()) {
        devices.raw(nameOf(type), offerJson(catalogue, type));
    }
    JsonObject object;
    if (!catalogue.currency.empty()) {
        object.text("currency", catalogue.currency);
    }
    object.raw("devices", finished(devices, catalogue, "devices"));
    JsonObject measures;
    for (const auto& [name, measure] : catalogue.measures) {
        measures.raw(name, measureJson(measure));
    }
    if (!measures.empty()) {
        object.raw("measures", measures.finish());
    }
    return finished(object, catalogue, "");
}

std::string siteJson(const WorkSite& site) {
    JsonObject object;
    object.text("line", site.position.line).text("at", site.position.at);
    putIfGiven(object, "extra_price", site.extra_price > 0 ? std::optional(site.extra_price) : std::nullopt);
    if (site.types) {
        object.list("types", *site.types, [](Operation type) { return jsonString(nameOf(type)); });
    }
    for (const auto& [key, is_set] : {std::pair{"required", site.required}, {"fixed", site.fixed}}) {
        if (is_set) {
            object.flag(key, true);
        }
    }
    return finished(object, site.unknown);
}

std::string projectJson(const Project& project) {
    JsonObject object;
    object.text("id", project.id).text("measure", project.measure).list("lines", project.lines, jsonString);
    putIfGiven(object, "price", project.price);
    return finished(object, project.unknown);
}

}  // namespace switchplan

#include "core/io/swplan/swplan_studies.h"

#include "core/io/json/catalogue_json.h"
#include "core/io/json/request_json.h"
#include "core/network/saved_studies.h"

namespace switchplan {
namespace {

/// Reads the inputs of version 2. One that is missing has the value that the window offered.
class WindowInputs {
public:
    explicit WindowInputs(const NetworkSettings& settings)
        : inputs_(settings.planning.inputs),
          main_(requestOf(mainStudyOf(settings), settings.planning.feeders)) {}

    bool has(const std::string& name) const { return inputs_.contains(name); }
    bool hasPrices() const {
        return has("invest_goal") || has("prices_by_purchase") ||
               std::ranges::any_of(inputs_,
                                   [](const auto& input) { return input.first.starts_with("price_"); });
    }

    Pricing pricing() const {
        Pricing pricing = examplePrices(usesPurchases());
        for (auto& [type, price] : pricing.prices) {
            price = std::min(value(of("price_", type), price), kHighestPrice);
        }
        for (auto& [type, purchase] : pricing.purchases) {
            purchase = {value(of("purchase_", type), purchase.price),
                        value(of("lifetime_", type), purchase.lifetime_years),
                        value(of("upkeep_", type), purchase.upkeep)};
            if (has(of("upgrade_", type))) {
                pricing.upgrade_prices[type] = value(of("upgrade_", type), purchase.price);
            }
        }
        return pricing;
    }

    Request investStudy() const {
        Request study = *pageStudy(kInvestStudy, main_);
        const std::vector<Operation> usual = std::exchange(study.types, {});
        for (const Operation type : allValues<Operation>()) {
            if (value(of("offer_", type), static_cast<double>(std::ranges::count(usual, type))) != 0) {
                study.types.push_back(type);
            }
        }
        const auto goal = value<std::string>("invest_goal", "");
        if (goal == "budget") {
            study.yearly_budget = value(goal, 5000.0);
        } else if (goal == "capital_budget") {
            study.budgets = {value(goal, 60'000.0)};
        }
        study.goal = study.budget() ? Request::Goal::LeastIndex : study.goal;
        if (study.energy_cost) {
            study.energy_cost = study.budget() ? std::nullopt : std::optional(value("energy_cost", 10.0));
        }
        study.discount_rate = usesPurchases() ? value("discount_rate", 0.06) : 0;
        study.max_ties = count("invest_new_ties", *study.max_ties);
        return study;
    }

    std::vector<Request> studies() const {
        std::vector<Request> studies;
        if (hasPrices()) {
            studies.push_back(investStudy());
        }
        if (has(of("target_", main_.index))) {
            studies.emplace_back(*pageStudy(kTargetStudy, main_)).target =
                value(of("target_", main_.index), 0.0);
        }
        if (has("new_ties")) {
            studies.emplace_back(*pageStudy(kTiesStudy, main_)).max_ties = count("new_ties", 1);
        }
        if (has("tradeoff_count")) {
            Request& study = studies.emplace_back(*pageStudy(kTradeoffStudy, main_));
            study.index = fromName<Index>(value<std::string>("first_index", "")).value_or(Index::Aens);
            study.second_index =
                fromName<Index>(value<std::string>("second_index", "")).value_or(Index::Saidi);
            study.max_switches = count("tradeoff_count", 0);
        }
        return studies;
    }

private:
    template <typename Enum>
    static std::string of(const char* prefix, Enum value) {
        return prefix + std::string(nameOf(value));
    }
    template <typename Value>
    Value value(const std::string& name, const Value& offered) const {
        const auto found = inputs_.find(name);
        const Value* const given = found == inputs_.end() ? nullptr : std::get_if<Value>(&found->second);
        return given != nullptr ? *given : offered;
    }
    std::size_t count(const std::string& name, std::size_t offered) const {
        return static_cast<std::size_t>(std::clamp(value(name, static_cast<double>(offered)), 0.0, 1e9));
    }
    bool usesPurchases() const { return value("prices_by_purchase", 0.0) > 0; }

    const decltype(Planning::inputs)& inputs_;
    Request main_;
};

}  // namespace

void readCatalogueAndStudies(JsonFields& file, NetworkSettings& settings) {
    Planning& planning = settings.planning;
    for (JsonFields& site : file.objects("sites")) {
        readSite(site, settings.sites);
    }
    for (JsonFields& project : file.objects("projects")) {
        readProject(project, settings.projects);
    }
    if (std::optional<JsonFields> catalogue = file.object("catalogue")) {
        planning.catalogue = readCatalogue(std::move(*catalogue));
    }
    for (JsonFields& fields : file.objects("studies")) {
        Request study = readRequestFields(fields);
        if (study.name.empty()) {
            study.name = "Study " + std::to_string(planning.studies.size() + 1);
        }
        if (findStudy(planning, study.name) != nullptr) {
            fields.fail("another study has the name " + inQuotes(study.name) + ". Rename one.");
        }
        planning.studies.push_back(std::move(study));
    }
}

void putCatalogueAndStudies(JsonObject& file, const NetworkSettings& settings) {
    const Planning& planning = settings.planning;
    if (planning.catalogue != Catalogue()) {
        file.raw("catalogue", catalogueJson(planning.catalogue));
    }
    if (!settings.sites.empty()) {
        file.list("sites", settings.sites, siteJson);
    }
    if (!settings.projects.empty()) {
        file.list("projects", settings.projects, projectJson);
    }
    if (!planning.studies.empty()) {
        file.list("studies", planning.studies, requestJson);
    }
}

Planning planningOfVersion2(const NetworkSettings& settings) {
    Planning planning = settings.planning;
    const WindowInputs inputs(settings);
    if (inputs.hasPrices()) {
        try {
            inputs.pricing().check();
            planning.catalogue.pricing = inputs.pricing();
        } catch (const Error&) {
            // Release 2 opened the file, and refused only the study. Without a catalogue that is still so.
        }
    }
    planning.studies = inputs.studies();
    const Request* const in_view = findStudy(planning, settings.view.study);
    if (in_view != nullptr && !in_view->second_index) {
        planning.shown = {PlanChoice::Source::Study, in_view->name};
    } else if (!planning.trials.empty()) {
        planning.shown = {PlanChoice::Source::Trials};
    }
    return planning;
}

}  // namespace switchplan

#include "app/price_options.h"

namespace switchplan::app {
namespace {

enum class BareNumber : std::uint8_t { Refused, ForAllTypes };

void parseByType(const std::string& option, const std::vector<std::string>& entries, BareNumber bare,
                 std::map<Operation, double>& figures) {
    std::optional<double> for_others;
    for (const std::string& entry : entries) {
        const std::size_t sign = entry.find('=');
        if (sign == std::string::npos && bare == BareNumber::ForAllTypes && !for_others) {
            for_others = parseFigure(option, entry, kHighestPrice);
        } else if (sign == std::string::npos ||
                   !figures
                        .emplace(parseName<Operation>(option, entry.substr(0, sign)),
                                 parseFigure(option, entry.substr(sign + 1), kHighestPrice))
                        .second) {
            throw CLI::ValidationError(option,
                                       "Give each type once with its cost, as in manual=400,remote=1500.");
        }
    }
    for (const Operation type : allValues<Operation>()) {
        if (for_others) {
            figures.emplace(type, *for_others);
        }
    }
}

CLI::Option* addByType(CLI::App& arguments, const std::string& name, std::map<Operation, double>& figures,
                       const std::string& description, BareNumber bare = BareNumber::Refused) {
    return arguments
        .add_option_function<std::vector<std::string>>(
            name,
            [&figures, name, bare](const std::vector<std::string>& entries) {
                parseByType(name, entries, bare, figures);
            },
            description)
        ->type_name(bare == BareNumber::Refused ? "TYPE=COST" : "[TYPE=]NUMBER")
        ->delimiter(',')
        ->allow_extra_args(false);
}

}  // namespace

void PriceOptions::declare(CLI::App& arguments) {
    addByType(arguments, "--price", prices_, "Each type's cost per year, as in manual=400,remote=1500");
    CLI::Option* const purchase = addByType(arguments, "--purchase", purchases_,
                                            "In place of that, what each type costs to buy and install");
    addByType(arguments, "--lifetime", lifetimes_, "The years that a purchase lasts", BareNumber::ForAllTypes)
        ->needs(purchase);
    addByType(arguments, "--upkeep", upkeeps_, "What a purchase costs to keep, each year",
              BareNumber::ForAllTypes)
        ->needs(purchase);
    addByType(arguments, "--upgrade-price", upgrade_prices_,
              "Stands for the price or the purchase where a slower device is replaced");
}

Pricing PriceOptions::pricing() const {
    Pricing pricing{.prices = prices_, .upgrade_prices = upgrade_prices_};
    for (const auto& [type, price] : purchases_) {
        if (!lifetimes_.contains(type)) {
            throw CLI::RequiredError("--lifetime for the type " + std::string(nameOf(type)));
        }
        pricing.purchases[type] = {price, lifetimes_.at(type),
                                   upkeeps_.contains(type) ? upkeeps_.at(type) : 0};
    }
    try {
        pricing.check();
    } catch (const Error& error) {
        throw CLI::ValidationError(error.what());
    }
    return pricing;
}

}  // namespace switchplan::app

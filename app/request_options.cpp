#include "app/request_options.h"

#include "core/io/request_file.h"

namespace switchplan::app {
namespace {

template <typename Item>
const Item& itemNamed(const std::vector<Item>& items, const std::string& name, const std::string& refusal) {
    std::vector<std::string> names(items.size());
    std::ranges::transform(items, names.begin(), &Item::name);
    if (const auto count = std::ranges::count(names, name); count != 1) {
        throw Error(count > 1
                        ? "Several plans have the name " + inQuotes(name) + ". Rename one in the window."
                        : refusal + ' ' + inQuotes(name) +
                              (names.empty() ? ". The network has none."
                                             : ". Give one of " + quotedList(names, 20) + '.'));
    }
    return *std::ranges::find(items, name, &Item::name);
}

/// ON:FIGURE=VALUE, or ON:ID:FIGURE=VALUE.
ReliabilityLimit parseLimit(const std::string& text) {
    const std::size_t sign = text.rfind('=');
    const std::size_t first = text.find(':');
    const std::size_t last = text.rfind(':', sign);
    if (sign == std::string::npos || last == std::string::npos) {
        throw CLI::ValidationError(
            "--limit",
            inQuotes(text) + " is no limit. Write one as in system:saidi=1.5 or node:hospital:outage_h=0.5.");
    }
    return {parseName<ReliabilityLimit::On>("--limit", text.substr(0, first)),
            first < last ? text.substr(first + 1, last - first - 1) : "",
            parseName<ReliabilityLimit::Figure>("--limit", text.substr(last + 1, sign - last - 1)),
            parseFigure("--limit", text.substr(sign + 1))};
}

}  // namespace

RequestOptions::RequestOptions(CLI::App& arguments, unsigned groups, Defaults defaults)
    : defaults_(defaults), is_about_money_((groups & Money) != 0 && (groups & Count) == 0) {
    if ((groups & Saved) != 0) {
        CLI::Option* const study =
            arguments.add_option("--study", study_, "A study that is saved in the network")
                ->type_name("NAME");
        arguments.add_option("--request", request_path_, "A request in JSON")
            ->type_name("FILE")
            ->excludes(study);
    }
    if ((groups & GivenPlan) != 0) {
        arguments.add_option("--plan", plan_, "A plan file, or the name of a kept plan")->type_name("P");
    }
    declareSwitches(arguments, groups);
    if ((groups & Money) != 0) {
        declareMoney(arguments);
    }
    declareTies(arguments, groups);
    if ((groups & Saved) != 0 && (groups & Money) != 0) {
        declareProgramme(arguments);
    }
    if ((groups & Feeders) != 0) {
        bind(arguments
                 .add_option("--feeder", flags_.feeders,
                             "Study only the feeder that starts with this line; the others still back-feed. "
                             "May be repeated.")
                 ->type_name("ID")
                 ->allow_extra_args(false),
             &Request::feeders, false);
    }
    if ((groups & Flow) != 0) {
        bind(addFigure(arguments, "--min-voltage", flags_.min_voltage_pu,
                       "Count only back-feeds that keep this voltage in per unit, and overload no line")
                 ->check(CLI::Range(0.0, limits::kHighestPu).description("")),
             &Request::min_voltage_pu, false);
    }
}

void RequestOptions::declareSwitches(CLI::App& arguments, unsigned groups) {
    if ((groups & Rules) != 0) {
        bind(addChoice(arguments, "--index", flags_.index, "The index to minimise"), &Request::index);
        bind(arguments.add_flag("--upgrade-only", flags_.upgrade_only,
                                "Only replace slower devices that already stand"),
             &Request::upgrade_only);
        bind(addCount(arguments, "--max-in-series", flags_.max_in_series,
                      "The most reclosers on one path, those that stand included"),
             &Request::max_in_series);
        bind(addCount(arguments, "--max-per-feeder", flags_.max_per_feeder,
                      "The most new switches on one feeder"),
             &Request::max_per_feeder);
    }
    if ((groups & Count) != 0) {
        bind(addCount(arguments, "-p,--max-switches", flags_.max_switches,
                      "The most new switches; 10 unless a budget or a target limits them"),
             &Request::max_switches);
    }
    if ((groups & Device) != 0) {
        const auto parse = [this](const std::string& text) {
            flags_.types = {parseName<Operation>("--device", text)};
        };
        bind(arguments
                 .add_option_function<std::string>(
                     "--device", parse, "The type of the new switches: " + nameChoices<Operation>())
                 ->type_name("NAME"),
             &Request::types);
    }
    if ((groups & Method) != 0) {
        bind(addChoice(arguments, "--method", flags_.method, "The search method"), &Request::method);
        bind(addFigure(arguments, "--target", flags_.target,
                       "Find the fewest switches that bring the index down to this"),
             &Request::target);
    }
}

void RequestOptions::declareMoney(CLI::App& arguments) {
    prices_.declare(arguments);
    bind(addChoice(arguments, "--goal", flags_.goal, "What to minimise")->each([this](const std::string&) {
        has_goal_ = true;
    }),
         &Request::goal);
    bind(addFigure(arguments, "--discount-rate", flags_.discount_rate,
                   "For purchases, as in 0.06 for 6 % a year")
             ->check(CLI::Range(0.0, 1.0).description("")),
         &Request::discount_rate);
    bind(addFigure(arguments, "--energy-cost", flags_.energy_cost,
                   "Minimise the cost of the work plus this for each kWh not supplied"),
         &Request::energy_cost);
    CLI::Option* const yearly =
        bind(addFigure(arguments, "--budget", flags_.yearly_budget, "The most that the work may cost a year"),
             &Request::yearly_budget);
    const auto parse = [this](const std::string& text) {
        for (const std::string& year : CLI::detail::split(text + ':', ':')) {
            flags_.budgets.push_back(parseFigure("--capital-budget", year));
        }
    };
    bind(arguments
             .add_option_function<std::string>("--capital-budget", parse,
                                               "The most that the work may cost to buy. For several years, "
                                               "one for each, as in 100000:80000.")
             ->type_name("NUMBER")
             ->excludes(yearly),
         &Request::budgets);
}

void RequestOptions::declareProgramme(CLI::App& arguments) {
    const auto parse = [this](const std::vector<std::string>& texts) {
        std::ranges::transform(texts, std::back_inserter(flags_.limits), parseLimit);
    };
    bind(arguments
             .add_option_function<std::vector<std::string>>(
                 "--limit", parse,
                 "A limit, as in system:saidi=1.5, every_feeder:saifi=2 or node:hospital:outage_h=0.5. May "
                 "be repeated.")
             ->type_name("LIMIT")
             ->allow_extra_args(false),
         &Request::limits);
    bind(arguments.add_flag("--carry-over", flags_.carry_over,
                            "What a year does not spend may be spent later"),
         &Request::carry_over);
    bind(addFigure(arguments, "--load-growth", flags_.load_growth, "As in 0.02 for 2 % a year"),
         &Request::load_growth);
    bind(arguments.add_flag("--propose-projects", flags_.propose_projects,
                            "Add a project for each stretch, for the measures that have none"),
         &Request::propose_projects);
    bind(addFigure(arguments, "--max-gap", flags_.max_gap,
                   "End the search for a programme at this gap, as in 0.01 for 1 %"),
         &Request::max_gap, false);
}

void RequestOptions::declareTies(CLI::App& arguments, unsigned groups) {
    if ((groups & Ties) != 0) {
        flags_.actions = {Request::Action::Install, Request::Action::Tie};
        bind(bind(addCount(arguments, "--new-ties", flags_.max_ties,
                           "Also build at most this many of the candidate ties"),
                  &Request::max_ties),
             &Request::actions);
        bind(addFigure(arguments, "--time-limit", flags_.time_limit_s,
                       "The seconds after which the search gives its best plan so far, with its gap"),
             &Request::time_limit_s, false);
    }
    if ((groups & Proposals) != 0) {
        constexpr std::size_t kMostProposals = 1000;
        CLI::Option* const propose =
            addCount(arguments, "--propose-ties", flags_.proposed_ties,
                     "Add so many candidates between nodes that lie near each other", kMostProposals);
        bind(bind(propose, &Request::proposed_ties), &Request::tie_type);
        bind(addFigure(arguments, "--tie-price", flags_.tie_price_per_km,
                       "What a proposed tie costs, per km and year")
                 ->needs(propose),
             &Request::tie_price_per_km);
    }
}

bool RequestOptions::hasPlanFile() const {
    std::error_code ignored;
    return std::filesystem::exists(plan_, ignored);
}

std::vector<std::filesystem::path> RequestOptions::files() const {
    std::vector<std::filesystem::path> paths{request_path_, hasPlanFile() ? plan_ : ""};
    std::erase(paths, "");
    return paths;
}

ShownStudy RequestOptions::startingPoint(const NetworkSettings& settings) const {
    const Planning& planning = settings.planning;
    const bool asks_question = prices_.isGiven() || std::ranges::any_of(bound_, [](const Bound& bound) {
                                   return bound.asks_question && !bound.option->empty();
                               });
    ShownStudy start;
    if (hasPlanFile()) {
        start.plan = readPlan(plan_);
    } else if (!plan_.empty()) {
        start.plan = itemNamed(planning.plans, plan_, "There is no file or kept plan");
        start.request = requestOf(mainStudyOf(settings), planning.feeders);
        start.request.curve_up_to.reset();
    }
    if (!study_.empty()) {
        start.request = itemNamed(planning.studies, study_, "There is no saved study");
    } else if (!request_path_.empty()) {
        start.request = readRequest(request_path_);
    } else if (hasReleasedDefaults()) {
        start.request.actions = {Request::Action::Install};
        start.request.is_released = true;
        start.request.time_limit_s = flags_.max_ties ? start.request.time_limit_s : kNoTimeLimit;
    } else if (plan_.empty() && !asks_question) {
        start = shownStudy(mainStudyOf(settings), planning);
    }
    return start;
}

void RequestOptions::applyMoney(Request& request, Planning& planning) const {
    if (prices_.isGiven()) {
        planning.catalogue.pricing = prices_.pricing();
    }
    const bool has_prices = prices_.isGiven() || is_about_money_;
    if (!has_goal_ && study_.empty() && request_path_.empty() &&
        (flags_.energy_cost || (has_prices && request.index == Index::Cost && !request.budget()))) {
        request.goal = Request::Goal::LeastTotalCost;
    }
    if (!hasReleasedDefaults()) {
        return;
    }
    if ((has_prices || request.needsPrices()) && planning.catalogue.pricing.types().empty()) {
        throw CLI::RequiredError("--price or --purchase");
    }
    if (has_prices && !request.needsPrices()) {
        throw CLI::RequiredError("--energy-cost or --budget, or else --index cost,");
    }
    if (request.goal == Request::Goal::LeastTotalCost && request.energy_cost &&
        request.index != Index::Aens) {
        throw CLI::ValidationError(
            "--index", request.index == Index::Cost
                           ? "--energy-cost prices AENS, and the sectors price the cost. Leave one out."
                           : "--energy-cost prices AENS. Use --budget for another index.");
    }
    if (request.types.empty() && !request.needsPrices()) {
        request.types = {Operation::Automatic};
    }
}

ShownStudy RequestOptions::resolve(const NetworkSettings& settings, Planning& planning) const {
    ShownStudy asked = startingPoint(settings);
    for (const Bound& bound : bound_) {
        if (!bound.option->empty()) {
            bound.apply(asked.request);
        }
    }
    applyMoney(asked.request, planning);
    return asked;
}

}  // namespace switchplan::app

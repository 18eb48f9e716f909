#include <QCheckBox>

#include "ui/common/text.h"
#include "ui/studies/pages.h"
#include "ui/studies/purchase_dialog.h"

namespace switchplan::ui {
namespace {

class InvestPage final : public RequestPage {
public:
    explicit InvestPage(Workspace& workspace)
        : RequestPage(workspace, kInvestStudy),
          goal_(new QComboBox),
          amount_(numberInput(
              "amount", {}, 2,
              [this] { return request().budget().value_or(request().energy_cost.value_or(0)); },
              [this](double amount) { setGoal(goalOf(request()), amount); })) {
        for (const Operation type :
             {Operation::Manual, Operation::Remote, Operation::Automatic, Operation::Recloser}) {
            addOffer(type);
        }
        addTieInput("invest_new_ties");
        goal_->setObjectName("invest_goal");
        goal_->addItems({QString(), tr("Budget"), tr("Capital")});
        goal_->setToolTip(
            tr("Find the least cost of the work plus outages, or the best index within a budget"));
        inputs()->addRow(goal_, amount_);
        auto* const purchases = new QPushButton(tr("Purchase Prices…"));
        nameWidget(
            purchases, "purchases_button",
            tr("Price the types by purchase, lifetime and upkeep, for the payback time and the net present "
               "value"));
        inputs()->addRow(purchases);
        showAnswerBesideInputs();
        onShowingInputs([this] { showGoal(); });
        connect(purchases, &QPushButton::clicked, this, &InvestPage::editPurchases);
        connect(goal_, &QComboBox::currentIndexChanged, this, [this](int goal) {
            constexpr std::array kExampleAmounts{10.0, 5000.0, 60'000.0};
            setGoal(goal, kExampleAmounts.at(goal));
        });
    }

private:
    enum GoalRow : int { LeastCostRow, BudgetRow, CapitalRow };

    static int goalOf(const Request& study) {
        return study.yearly_budget ? BudgetRow : (study.budgets.empty() ? LeastCostRow : CapitalRow);
    }
    const Pricing& catalogue() const { return document().planning().catalogue.pricing; }

    void propose(Request& study, Catalogue& catalogue) const override {
        if (catalogue.pricing.types().empty()) {
            catalogue.pricing = examplePrices(false);
        } else if (catalogue.pricing != examplePrices(false)) {
            study.types = catalogue.pricing.types();
            std::erase(study.types, Operation::Fuse);
        }
    }

    void setGoal(int goal, double amount) {
        change([&](Request& study) {
            study.goal = goal == LeastCostRow ? Request::Goal::LeastTotalCost : Request::Goal::LeastIndex;
            study.energy_cost = goal == LeastCostRow ? amount : study.energy_cost;
            study.yearly_budget = goal == BudgetRow ? std::optional(amount) : std::nullopt;
            study.budgets.assign(goal == CapitalRow ? 1 : 0, amount);
        });
    }

    void showGoal() {
        const QSignalBlocker quiet(goal_);
        const Request study = request();
        goal_->setCurrentIndex(goalOf(study));
        goal_->setItemText(LeastCostRow, study.index == Index::Cost ? tr("Least cost") : tr("Lost energy"));
        setItemOffered(goal_, CapitalRow, !catalogue().purchases.empty());
        amount_->setSuffix(std::array{tr(" /kWh"), tr(" /yr"), QString()}.at(goalOf(study)));
        amount_->setToolTip(study.budget() ? tr("The most that the work may cost")
                                           : tr("What one kWh not supplied costs"));
        amount_->setVisible(study.budget() || study.index != Index::Cost);
    }

    void addOffer(Operation type) {
        auto* const is_offered = new QCheckBox(displayName(type));
        nameWidget(is_offered, "offer_" + toQt(nameOf(type)), tr("Whether this type may be bought"));
        QDoubleSpinBox* const price = numberInput(
            "price_" + toQt(nameOf(type)), tr("What one switch of this type costs a year"), 2,
            [=, this] {
                Pricing pricing = catalogue();
                pricing.discount_rate = request().discount_rate;
                return pricing.offers(type) ? pricing.yearlyCost(type, false) : 0;
            },
            [=, this](double value) {
                document().changeWork(tr("Change a Price"), [&](Work& work) {
                    work.planning.catalogue.pricing.prices[type] = value;
                    work.planning.shown = {PlanChoice::Source::Study, kInvestStudy};
                });
            });
        price->setSuffix(tr(" /yr"));
        inputs()->addRow(is_offered, price);
        connect(is_offered, &QCheckBox::clicked, this, [=, this](bool is_on) {
            std::vector<Operation> types = offeredTypes();
            is_on ? types.push_back(type) : static_cast<void>(std::erase(types, type));
            // No type at all would stand for every type, so the last one stays.
            types.empty() ? is_offered->setChecked(true)
                          : change([&](Request& study) { study.types = types; });
        });
        onShowingInputs([=, this] {
            const Network& network = document().network();
            is_offered->setChecked(std::ranges::count(offeredTypes(), type) > 0);
            price->setEnabled(is_offered->isChecked() && !catalogue().purchases.contains(type));
            inputs()->setRowVisible(
                price, type != Operation::Recloser || is_offered->isChecked() ||
                           workspace().study.settings().device == type || hasTemporaryFaults(network) ||
                           std::ranges::count(network.devices, DeviceType::Recloser, &Device::type) > 0);
        });
    }

    std::vector<Operation> offeredTypes() const {
        return request().types.empty() ? catalogue().types() : request().types;
    }

    void editPurchases() {
        constexpr double kExampleDiscountRate = 0.06;
        Request study = request();
        Pricing pricing = catalogue();
        pricing.discount_rate = pricing.purchases.empty() ? kExampleDiscountRate : study.discount_rate;
        PurchaseDialog dialog(pricing, this);
        if (dialog.exec() != QDialog::Accepted) {
            return;
        }
        pricing = dialog.pricing();
        study.discount_rate = std::exchange(pricing.discount_rate, 0);
        if (pricing.purchases.empty() && !study.budgets.empty()) {
            study.yearly_budget = std::exchange(study.budgets, {}).front() /
                                  dialog.pricing().presentValue(Purchase().lifetime_years);
        }
        document().changeWork(tr("Change the Prices"), [&](Work& work) {
            work.planning.catalogue.pricing = pricing;
            saveStudy(work.planning, study);
        });
    }

    QComboBox* goal_;
    QDoubleSpinBox* amount_;
};

}  // namespace

StudyPage* makeInvestPage(Workspace& workspace) {
    return new InvestPage(workspace);
}

}  // namespace switchplan::ui

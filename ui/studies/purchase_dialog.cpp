#include "ui/studies/purchase_dialog.h"

#include <QGridLayout>

#include "core/io/input/units.h"
#include "ui/common/text.h"

namespace switchplan::ui {
namespace {

constexpr std::array kPurchaseFigures{std::pair{"purchase_", &Purchase::price},
                                      std::pair{"lifetime_", &Purchase::lifetime_years},
                                      std::pair{"upkeep_", &Purchase::upkeep}};

std::string inputName(const char* prefix, Operation type) {
    return prefix + std::string(nameOf(type));
}

}  // namespace

PurchaseDialog::PurchaseDialog(const Pricing& given, QWidget* parent)
    : FigureDialog(tr("Purchase Prices"), "purchase_error", parent),
      given_(given),
      pricing_(examplePrices(true)),
      discount_percent_(io::rounded(100 * given.discount_rate)),
      is_used_(new QCheckBox(tr("Use these in place of the yearly prices"))) {
    for (const auto& [type, purchase] : given.purchases) {
        pricing_.purchases[type] = purchase;
        if (given.upgrade_prices.contains(type)) {
            upgrades_[type] = given.upgrade_prices.at(type);
        }
    }
    is_used_->setObjectName("prices_by_purchase");
    is_used_->setChecked(true);
    auto* const grid = new QGridLayout;
    const QStringList headings{tr("Purchase"), tr("Lifetime (years)"), tr("Upkeep a year"),
                               tr("As an upgrade")};
    for (int column = 0; column < headings.size(); ++column) {
        grid->addWidget(new QLabel(headings[column]), 0, column + 1);
    }
    for (const Operation type :
         {Operation::Manual, Operation::Remote, Operation::Automatic, Operation::Recloser}) {
        const int row = grid->rowCount();
        grid->addWidget(new QLabel(displayName(type)), row, 0);
        int column = 1;
        for (const auto& [prefix, figure] : kPurchaseFigures) {
            grid->addWidget(
                addFigure(toQt(inputName(prefix, type)), displayName(type), pricing_.purchases[type].*figure),
                row, column++);
        }
        QLineEdit* const upgrade =
            addFigure(toQt(inputName("upgrade_", type)), displayName(type), upgrades_[type]);
        upgrade->setPlaceholderText(tr("The same"));
        upgrade->setToolTip(tr("The purchase price where it replaces a slower device"));
        grid->addWidget(upgrade, row, column);
    }
    const int row = grid->rowCount();
    grid->addWidget(new QLabel(tr("Discount rate (%)")), row, 0);
    grid->addWidget(addFigure("discount_percent", tr("Discount rate"), discount_percent_), row, 1);
    body()->addLayout(grid);
    body()->addWidget(is_used_);
}

Pricing PurchaseDialog::pricing() const {
    if (is_used_->isChecked()) {
        return pricing_;
    }
    Pricing yearly{given_.prices,
                   {},
                   given_.purchases.empty() ? given_.upgrade_prices : std::map<Operation, double>(),
                   pricing_.discount_rate};
    for (const Operation type : pricing_.types()) {
        yearly.prices.try_emplace(type, pricing_.yearlyCost(type, false));
    }
    return yearly;
}

void PurchaseDialog::take() {
    if (discount_percent_ > 100) {
        throw Error(
            tr("The discount rate is %1 %. Enter a number up to 100.").arg(discount_percent_).toStdString());
    }

    pricing_.discount_rate = discount_percent_ / 100;
    pricing_.upgrade_prices.clear();
    for (const auto& [type, price] : upgrades_) {
        if (price) {
            pricing_.upgrade_prices[type] = *price;
        }
    }
    pricing_.check();
}

}  // namespace switchplan::ui

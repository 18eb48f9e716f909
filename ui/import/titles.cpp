#include "ui/import/titles.h"

#include <QCoreApplication>

namespace switchplan::ui {
namespace {

class Titles {
    Q_DECLARE_TR_FUNCTIONS(Titles)
};

}  // namespace

QString displayName(Column meaning) {
    // In the order of the enumeration.
    const auto titles = std::to_array<QString>({Titles::tr("Not used"),
                                                Titles::tr("Kind of row"),
                                                Titles::tr("Id"),
                                                Titles::tr("From"),
                                                Titles::tr("To"),
                                                Titles::tr("Node"),
                                                Titles::tr("Line"),
                                                Titles::tr("Kind of node"),
                                                Titles::tr("Load"),
                                                Titles::tr("Customers"),
                                                Titles::tr("x"),
                                                Titles::tr("y"),
                                                Titles::tr("Length"),
                                                Titles::tr("Type"),
                                                Titles::tr("Faults a year"),
                                                Titles::tr("Faults per km"),
                                                Titles::tr("Repair time"),
                                                Titles::tr("Node's faults"),
                                                Titles::tr("Node's repair time"),
                                                Titles::tr("Tie"),
                                                Titles::tr("Is closed"),
                                                Titles::tr("Is open"),
                                                Titles::tr("Tie's capacity"),
                                                Titles::tr("Device"),
                                                Titles::tr("Device's end"),
                                                Titles::tr("Breaker"),
                                                Titles::tr("Manual switch"),
                                                Titles::tr("Fuse"),
                                                Titles::tr("Setting"),
                                                Titles::tr("Setting's value"),
                                                Titles::tr("Row's index"),
                                                Titles::tr("Customer's id"),
                                                Titles::tr("Load's scale"),
                                                Titles::tr("Power factor"),
                                                Titles::tr("Unit"),
                                                Titles::tr("Closed at From"),
                                                Titles::tr("Closed at To"),
                                                Titles::tr("Switch, NO or NC"),
                                                Titles::tr("Is remote"),
                                                Titles::tr("Switching time"),
                                                Titles::tr("Voltage"),
                                                Titles::tr("Transformer's size"),
                                                Titles::tr("What is switched"),
                                                Titles::tr("As its header says"),
                                                Titles::tr("Temporary faults"),
                                                Titles::tr("Temporary per km"),
                                                Titles::tr("Node's temporary"),
                                                Titles::tr("Sector"),
                                                Titles::tr("Reactive load"),
                                                Titles::tr("Voltage, per unit"),
                                                Titles::tr("Resistance"),
                                                Titles::tr("Reactance"),
                                                Titles::tr("Charging"),
                                                Titles::tr("Ampacity"),
                                                Titles::tr("Phases"),
                                                Titles::tr("Price a year"),
                                                Titles::tr("Tie to upgrade"),
                                                Titles::tr("Capital"),
                                                Titles::tr("Lifetime (years)")});
    static_assert(std::tuple_size_v<decltype(titles)> == kNames<Column>.size());
    return titles[static_cast<std::size_t>(meaning)];
}

QString displayName(Subject subject) {
    const auto titles = std::to_array<QString>(
        {Titles::tr("Settings"), Titles::tr("Line types"), Titles::tr("Nodes or loads"),
         Titles::tr("Main supplies"), Titles::tr("Generators"), Titles::tr("Lines"),
         Titles::tr("Transformers"), Titles::tr("Ties"), Titles::tr("Switches"),
         Titles::tr("Nothing to read"), Titles::tr("Candidate ties")});
    static_assert(std::tuple_size_v<decltype(titles)> == kNames<Subject>.size());
    return titles[static_cast<std::size_t>(subject)];
}

}  // namespace switchplan::ui

#include "ui/common/remedies.h"

#include <QCoreApplication>
#include <map>

#include "core/base/text.h"
#include "ui/common/text.h"

namespace switchplan::ui {
namespace {

class RemedyWords {
    Q_DECLARE_TR_FUNCTIONS(RemedyWords)

public:
    explicit RemedyWords(SeenFrom place) : is_in_dialog_(place == SeenFrom::ImportDialog) {}

    QString step(const Remedy::Change& change, const std::vector<std::string>& values) {
        // A value tells that the figure is needed while the file is read, such as one in place of a script's
        // own defaults.
        const bool needs_import =
            is_in_dialog_ || (change.setting == Setting::FailureData && !values.empty());
        const QString in_dialog = dialogStep(change, values);
        if (QString in_window = windowStep(change.setting);
            in_dialog.isEmpty() || (!in_window.isEmpty() && !needs_import)) {
            return in_window;
        }
        return std::exchange(is_in_dialog_, true)
                   ? in_dialog
                   : tr("use File > Import with Options, and there %1").arg(in_dialog);
    }

private:
    static QString windowStep(Setting setting) {
        using enum Setting;
        const std::map<Setting, QString> steps{
            {MinVoltage, tr("turn the check on under Edit > Power Flow")},
            {CandidateTies, tr("add some or have them proposed under Edit > Candidate Ties")},
            {TimeLimit, tr("raise the time limit")},
            {FailureData, tr("choose the default figures under Edit > Failure Data")},
            {Voltage, tr("enter the voltage under Edit > Power Flow")},
            {Background, tr("use View > Background")},
            {Calibration, tr("use Edit > Fit to Recorded Outages")},
            {RecordColumns, tr("rename the headers in the file")},
            {LogYears, tr("enter the years above")},
            {MajorEvents, tr("tick “Keep major event days” above")},
            {TimeZone, tr("enter the time zone above")},
            {UpstreamShare, tr("enter it under Edit > Fit to Recorded Outages")}};
        return steps.contains(setting) ? steps.at(setting) : QString();
    }

    static QString dialogStep(const Remedy::Change& change, const std::vector<std::string>& values) {
        using enum Setting;
        const QString value = values.empty() ? QString() : toQt(values.front());
        const QString set = change.unsets ? tr("clear “%1”") : tr("set “%1”");
        const auto set_to_value = [&](const QString& label) {
            return values.empty() ? set.arg(label) : tr("set “%1” to %2").arg(label, value);
        };
        QStringList ids;
        for (const std::string& id : values) {
            ids.append(toQt(inQuotes(id)));
        }
        const std::map<Setting, QString> steps{
            {Supply, tr("type %1 under “Main supplies”").arg(ids.isEmpty() ? tr("the ids") : ids.join(", "))},
            {SupplyPlace, tr("click the main supply on the map")},
            {AltSupply, tr("type the ids under “Alternative”")},
            {TieOperation, set.arg(tr("Tie operation"))},
            {OpenLoops, tr("tick “Open closed loops”")},
            {FailureData, set.arg(tr("Failure data"))},
            {LoadUnit, set_to_value(tr("Load unit"))},
            {LengthUnit, set_to_value(tr("Length unit"))},
            {LoadFactor, set_to_value(tr("Load factor"))},
            {PowerFactor, set_to_value(tr("Power factor"))},
            {Voltage, set.arg(tr("Voltage (kV)"))},
            {BaseMva, set.arg(tr("Base (MVA)"))},
            {Encoding, set.arg(tr("Encoding"))},
            {HeaderRow, set.arg(tr("Header row"))},
            {DecimalMark, set.arg(tr("Decimal mark"))},
            {FurtherFiles, tr("change the list “Further files”")},
            {Sheets, tr("tick “Read this sheet” for the sheets that count")},
            {Tables, tr("set “Table holds” for the table")},
            {Columns, tr("say in the row “Holds” what each column is")},
            {Layers, tr("say under “Layers” what each holds")},
            {Join, set.arg(tr("Join lines by"))},
            {Snap, set.arg(tr("Ends meet within"))},
            {Crs, tr("type the system's code under “Coordinates”")},
            {CloseGap, tr("click “Close” beside a gap")},
            {CloseGaps, set.arg(tr("Close gaps up to"))},
            {ReadFeeders, set.arg(tr("Only feeders"))}};
        return steps.contains(change.setting) ? steps.at(change.setting) : QString();
    }

    /// Also once an earlier step has led there.
    bool is_in_dialog_;
};

}  // namespace

QString withClicks(const Diagnostic& diagnostic, SeenFrom place) {
    RemedyWords words(place);
    return toQt(
        diagnostic.sentences([&](const Remedy::Change& change, const std::vector<std::string>& values) {
            return words.step(change, values).toStdString();
        }));
}

std::vector<std::string> withClicks(const Diagnostics& diagnostics) {
    std::vector<std::string> texts;
    for (const Diagnostic& diagnostic : diagnostics) {
        texts.push_back(withClicks(diagnostic).toStdString());
    }
    return texts;
}

}  // namespace switchplan::ui

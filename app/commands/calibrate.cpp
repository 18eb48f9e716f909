#include "app/study_command.h"
#include "core/base/atomic_file.h"
#include "core/io/outage_records.h"

namespace switchplan::app {
namespace {

class CalibrateCommand final : public Command {
public:
    explicit CalibrateCommand(CLI::App& program)
        : Command(program, "calibrate",
                  "Fit failure rates, repair times and switching times to recorded outages") {
        arguments().add_option("OUT", path_, "The fitted network")->required()->type_name("");
        CLI::Option* const recorded =
            arguments()
                .add_option(
                    "--recorded", table_,
                    "A table with the columns feeder, saifi and saidi; by default the file's own records")
                ->type_name("TABLE");
        CLI::Option* const log = arguments()
                                     .add_option("--log", table_, "In its place, an outage log")
                                     ->type_name("TABLE")
                                     ->excludes(recorded);
        addFigure(arguments(), "--upstream-share", upstream_share_,
                  "The share that came from upstream, such as 0.2, where the records do not tell");
        addFigure(arguments(), "--years", options_.years, "What the log covers; by default its dates tell")
            ->check(CLI::PositiveNumber)
            ->needs(log);
        addFigure(arguments(), "--momentary", momentary_minutes_,
                  "What is shorter is left out of the log; 3 if not given")
            ->type_name("MINUTES")
            ->needs(log);
        arguments().add_flag("--keep-major-events", options_.keeps_major_events,
                             "Count the outages of major event days too");
        arguments()
            .add_option("--time-zone", options_.time_zone,
                        "That of a log's times, such as Europe/Berlin, to follow changes of the clock")
            ->type_name("NAME")
            ->needs(log);
        addKeyedChoice(arguments(), "--record-column", options_.columns, "HEADER=MEANING", "Circuit=feeder",
                       "What a column of the records holds: " + nameChoices<RecordColumn>());
        arguments()
            .add_flag("--undo", undoes_, "Write the network with its unfitted figures")
            ->excludes(recorded)
            ->excludes(log);
    }

    ExitStatus run(const Control& control) override {
        input_.leaveOutDiagnosticsOnFailureData();
        input_.load(control);
        input_.protectFrom(path_);
        if (undoes_) {
            Network network = input_.network();
            uncalibrate(network);
            writeNetwork(network, path_);
            return ExitStatus::Done;
        }
        const OutageRecords records = readRecords(control);
        input_.tell(records.diagnostics);
        const Calibrated calibrated = calibrate(
            input_.network(), table_.empty() ? ownEvidence(input_.network(), upstream_share_)
                                             : Evidence{records.feeders, records.log, upstream_share_});
        writeNetwork(calibrated.network, path_, control);
        printStudy(input_, format_, input_.snapshot(), calibrated, calibrated.status);
        return ExitStatus::Done;
    }

private:
    OutageRecords readRecords(const Control& control) {
        if (!table_.empty()) {
            requireNoInput(path_, {table_});
            options_.momentary_minutes = momentary_minutes_.value_or(options_.momentary_minutes);
            return readOutageRecords(table_, options_, control);
        }
        if (input_.network().settings.calibration.records.empty()) {
            throw Error(
                "The network has no recorded outages of its own. Give --recorded TABLE or --log TABLE.");
        }
        return {};
    }

    Input input_{arguments(), RequestOptions::Flow};
    OutputFormat format_{arguments()};
    std::string path_;
    std::string table_;
    RecordOptions options_;
    std::optional<double> momentary_minutes_;
    std::optional<double> upstream_share_;
    bool undoes_ = false;
};

const CommandEntry calibrate_entry(27, std::in_place_type<CalibrateCommand>);

}  // namespace
}  // namespace switchplan::app

#include "app/study_command.h"

namespace switchplan::app {
namespace {

class Table1Command final : public StudyCommand {
public:
    explicit Table1Command(CLI::App& program)
        : StudyCommand(program, {RequestOptions::Placement}, "table1",
                       "Count and time the four exhaustive methods, as the paper's Table I does") {
        addFigure(arguments(), "--time-limit", seconds_,
                  "Seconds for each method; what is left is only counted")
            ->default_str("10");
    }

private:
    ExitStatus study(const Resources& resources) override {
        const MethodTimes times = timeMethods(input().tree(), settings(), seconds_, resources);
        return show(times, times.status);
    }

    double seconds_ = 10;
};

const CommandEntry table1_entry(80, std::in_place_type<Table1Command>);

}  // namespace
}  // namespace switchplan::app

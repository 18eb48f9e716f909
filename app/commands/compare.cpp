#include "app/study_command.h"

namespace switchplan::app {
namespace {

class CompareCommand final : public StudyCommand {
public:
    explicit CompareCommand(CLI::App& program)
        : StudyCommand(program, {RequestOptions::Placement, PictureOptions::Kinds::ChartOnly}, "compare",
                       "Show the index against p as alternative supplies and ties are added") {
        arguments().add_flag("--rank", ranks_, "Rank the ties by what is lost without each, for p switches");
    }

private:
    ExitStatus study(const Resources& resources) override {
        input().tell(backFeedWarning(input().snapshot()));
        const auto show_found = [this](const auto& found) { return show(found, found.status); };
        return ranks_ ? show_found(rankTies(input().tree(), settings(), resources))
                      : show_found(compareSupplies(input().network(), input().tree(), settings(), resources));
    }

    bool ranks_ = false;
};

const CommandEntry compare_entry(50, std::in_place_type<CompareCommand>);

}  // namespace
}  // namespace switchplan::app

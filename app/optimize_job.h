#pragma once

#include "app/options.h"
#include "app/pictures.h"
#include "app/tie_options.h"
#include "core/study/search/optimize.h"

namespace switchplan::app {

/// The options and the search that `optimize` and `report` share.
class OptimizeJob {
public:
    explicit OptimizeJob(CLI::App& arguments);

    /// Spares the search the placements, unless a diagram needs them.
    void wantValuesOnly() { settings_.values_only = !pictures_.wantsDiagram() && !ties_.isGiven(); }
    /// With -p, a target then changes nothing about the search.
    void letCountOutrankTarget() { target_ = count_option_->empty() ? target_ : std::nullopt; }
    /// Reads the network, and checks that no output would replace an input.
    void load(const Control& control, const std::string& other_output = {});
    /// Searches, with notices and progress on standard error.
    void run(const Control& control);
    void writePictures() const;

    const Input& input() const { return input_; }
    const StudySettings& settings() const { return settings_; }
    std::optional<double> target() const { return target_; }
    const TieOptions& ties() const { return ties_; }
    const PictureOptions& pictures() const { return pictures_; }
    const Optimization& optimization() const { return answer_.optimization; }
    /// Null without --target.
    const TargetOptimization* targetAnswer() const { return target_ ? &answer_ : nullptr; }
    Resources resources(const Control& control) const { return resources_.with(control); }

private:
    Input input_;
    StudySettings settings_;
    const CLI::Option* count_option_;
    std::optional<double> target_;
    TieOptions ties_;
    ResourceOptions resources_;
    PictureOptions pictures_;
    TargetOptimization answer_;
};

}  // namespace switchplan::app

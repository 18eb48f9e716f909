#pragma once

#include "core/network/network.h"

/// The requests that a network keeps: that of the window's Study panel, and those saved by name.
namespace switchplan {

/// The names of the studies that the window's pages edit.
inline constexpr const char* kInvestStudy = "invest";
inline constexpr const char* kProgrammeStudy = "programme";
inline constexpr const char* kTargetStudy = "reach_target";
inline constexpr const char* kTiesStudy = "choose_ties";
inline constexpr const char* kTradeoffStudy = "tradeoff";

/// What the Study panel asks of a network that has saved nothing else.
SavedStudy mainStudyOf(const NetworkSettings& settings);

/// The paper's problem, for every number of switches up to the settings' limit.
Request requestOf(const StudySettings& settings);
/// The same, with the plan for the p that is shown.
Request requestOf(const SavedStudy& study, const std::vector<std::string>& feeders);
/// The request as the searches take it, with the most capable of its types.
StudySettings settingsOf(const Request& request);

/// The study of a page before the user has changed it. Nothing for any other name.
std::optional<Request> pageStudy(std::string_view name, const Request& main);
/// Gives the study of a page what it shares with the Study panel. Any other study stays as it is.
void followMainStudy(Request& study, const Request& main);

/// A request with the plan to assess for it, or else the point of its curve if that is not the best.
struct ShownStudy {
    Request request;
    std::optional<Plan> plan;
    std::optional<std::size_t> point;
};

/// What Planning::shown stands for. Where that is gone, it is the optimum of the Study panel.
ShownStudy shownStudy(const SavedStudy& main, const Planning& planning);

/// What the window offers until the user gives prices: yearly ones, or purchases.
Pricing examplePrices(bool as_purchases);

/// Null if there is none.
const Request* findStudy(const Planning& planning, std::string_view name);
/// Replaces the study of the same name, if there is one.
void saveStudy(Planning& planning, const Request& study);

/// The input that holds the user's own title for reports.
inline constexpr const char* kReportTitleInput = "report_title";
/// Empty if there is none.
std::string reportTitleOf(const Planning& planning);

}  // namespace switchplan

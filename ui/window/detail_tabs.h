#pragma once

#include <QTabWidget>
#include <functional>
#include <map>

#include "core/results/chart_data.h"
#include "ui/document/workspace.h"

namespace switchplan::ui {

class CurvePanel;
class PlansPanel;
class StudyPage;

/// The tabs below the canvas. A further study adds its tab only when it is asked for.
class DetailTabs : public QTabWidget {
    Q_OBJECT

public:
    explicit DetailTabs(Workspace& workspace);

    void showProblems() { bringUp(problems_); }
    void showFeeders() { bringUp(feeders_); }
    /// A file remembers its open studies by these names.
    void offerStudy(const std::string& name, const QString& title, StudyPage* (*make_page)(Workspace&));
    /// That of a page, or any that the network has saved.
    void showStudy(const std::string& name);
    /// Null unless that study is open, and has a current result.
    const StudyResult* resultOf(const std::string& name) const;
    bool isStudying() const;
    void keepCurve();
    void keepPlan();
    /// Goes this many tabs to the right, and round.
    void step(int tabs);
    /// The chart of the tab in view, or else the index against p.
    ChartData currentChart() const;

    QSize sizeHint() const override { return {800, 64 + 9 * fontMetrics().height()}; }

signals:
    void pointedAt(const switchplan::ElementSet& elements);
    /// A tab was brought up, so the dock must be visible.
    void wanted();

private:
    struct Study {
        QString title;
        StudyPage* (*make_page)(Workspace&) = nullptr;
        /// Null until it is first opened for this network.
        StudyPage* page = nullptr;
    };

    void addFixedTab(QWidget* page, const QString& title);
    void bringUp(QWidget* page);
    /// Null if there is no such study.
    StudyPage* openStudy(const std::string& name);
    void followSavedStudies();
    void dropStudies();
    void restoreStudies();
    void noteStudies();

    Workspace& workspace_;
    CurvePanel* curve_;
    PlansPanel* plans_;
    QWidget* feeders_;
    QWidget* problems_ = nullptr;
    std::map<std::string, Study> studies_;
    /// The tabs are changing with the file, not by the user's hand.
    bool is_replacing_ = false;
    bool is_closing_ = false;
};

}  // namespace switchplan::ui

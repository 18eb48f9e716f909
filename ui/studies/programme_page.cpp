#include <QCheckBox>
#include <QLineEdit>
#include <QSlider>

#include "core/base/text.h"
#include "core/results/programme_answer.h"
#include "core/study/prepare/request_checks.h"
#include "core/study/run.h"
#include "ui/common/text.h"
#include "ui/document/typed_number.h"
#include "ui/panels/catalogue_dialog.h"
#include "ui/studies/limits_dialog.h"
#include "ui/studies/pages.h"

namespace switchplan::ui {
namespace {

/// The form for a whole request.
class ProgrammePage final : public RequestPage {
    Q_DECLARE_TR_FUNCTIONS(ProgrammePage)

public:
    ProgrammePage(Workspace& workspace, const std::string& name) : RequestPage(workspace, name) {
        addGoal();
        addBudgets();
        addButtons();
        addFurtherInputs();
        showAnswerBesideInputs(16, 23);
        addResultBar();
    }

private:
    void propose(Request& study, Catalogue& catalogue) const override {
        if (catalogue.pricing.types().empty() || catalogue.pricing == examplePrices(false)) {
            catalogue.pricing = examplePrices(true);
        }
        if (catalogue.pricing.purchases.empty()) {
            study.yearly_budget = std::exchange(study.budgets, {}).front() / Purchase().lifetime_years;
        }
    }

    /// With the types and the actions that an empty list stands for.
    Request completed() const {
        return withDefaults(request(), document().network().settings, document().planning().catalogue);
    }

    void addGoal() {
        auto* const goal = new QComboBox;
        nameWidget(goal, "goal", tr("What the programme minimises"));
        goal->addItems({tr("Least index"), tr("Least capital"), tr("Least total cost")});
        auto* const index = new EnumBox<Index>("programme_index", tr("The index to minimise, and to show"));
        auto* const row = new QHBoxLayout;
        row->addWidget(goal, 1);
        row->addWidget(index);
        inputs()->addRow(tr("Goal"), row);
        connect(goal, &QComboBox::activated, this, [this](int chosen) {
            constexpr double kExampleEnergyCost = 10;
            change([&](Request& study) {
                study.goal = static_cast<Request::Goal>(chosen);
                if (study.goal == Request::Goal::LeastTotalCost &&
                    !hasCosts(document().network().settings.sectors)) {
                    study.energy_cost = study.energy_cost.value_or(kExampleEnergyCost);
                }
            });
        });
        connect(index, &QComboBox::activated, this,
                [=, this] { change([&](Request& study) { study.index = index->value(); }); });
        onShowingInputs([=, this] {
            goal->setCurrentIndex(static_cast<int>(request().goal));
            index->setOffered(Index::Cost, hasCosts(document().network().settings.sectors));
            index->setValue(request().index);
            index->setVisible(request().goal != Request::Goal::LeastTotalCost);
        });
    }

    void addBudgets() {
        auto* const budgets = new QLineEdit;
        nameWidget(
            budgets, "budgets",
            tr("The capital of each year, with semicolons between them. 5 x 40000 is five equal years."));
        auto* const error = new ErrorLabel("budgets_error");
        inputs()->addRow(tr("Budgets"), budgets);
        inputs()->addRow(error);
        connect(budgets, &QLineEdit::editingFinished, this, [=, this] {
            try {
                if (const std::vector<double> typed = budgetsIn(budgets->text());
                    typed != request().budgets) {
                    change([&](Request& study) {
                        study.budgets = typed;
                        study.yearly_budget.reset();
                    });
                }
                error->hide();
            } catch (const Error& refusal) {
                error->setText(toQt(refusal.what()));
                error->show();
            }
        });
        onShowingInputs([=, this, shown = std::optional<std::vector<double>>()]() mutable {
            const Request study = request();
            budgets->setPlaceholderText(
                study.yearly_budget ? tr("%1 a year").arg(numberText(*study.yearly_budget)) : tr("No limit"));
            if (std::exchange(shown, study.budgets) != study.budgets) {
                budgets->setText(textOf(study.budgets));
            }
        });
    }

    static std::vector<double> budgetsIn(QString text) {
        std::vector<double> budgets;
        for (const QString& part : text.replace(u'×', 'x').toLower().split(';')) {
            const QStringList factors = part.split('x');
            const double years = factors.size() == 2 ? NumberReader().figure(factors.front()).value_or(0) : 1;
            if (factors.size() > 2 || years < 1 || years > kMostYears || years != std::floor(years)) {
                throw Error(
                    tr("Write several equal years as in 5 x 40000, with up to 50 years.").toStdString());
            }
            if (const std::optional<double> budget = NumberReader().figure(factors.back())) {
                budgets.insert(budgets.end(), static_cast<std::size_t>(years), *budget);
            }
        }
        return budgets;
    }

    static QString textOf(const std::vector<double>& budgets) {
        QStringList parts;
        for (auto year = budgets.begin(); year != budgets.end();) {
            const auto next =
                std::find_if(year, budgets.end(), [&](double budget) { return budget != *year; });
            parts << (next - year > 1 ? QString("%1 × ").arg(next - year) : QString()) +
                         QString::number(*year, 'g', 15);
            year = next;
        }
        return parts.join("; ");
    }

    void addButtons() {
        auto* const limits = new QPushButton;
        nameWidget(limits, "limits_button", tr("Limits on the system, on feeders and on customers"));
        auto* const catalogue = new QPushButton(tr("Catalogue…"));
        nameWidget(catalogue, "catalogue_button",
                   tr("The prices of devices and measures, and the sites and projects"));
        auto* const row = new QHBoxLayout;
        row->addWidget(limits);
        row->addWidget(catalogue);
        inputs()->addRow(row);
        auto* const release = new QPushButton;
        release->setObjectName("release_button");
        inputs()->addRow(release);
        connect(limits, &QPushButton::clicked, this, [this] {
            if (const auto changed = editLimits(this, document(), request())) {
                change([&](Request& study) { study.limits = *changed; });
            }
        });
        connect(catalogue, &QPushButton::clicked, this, [this] { editCatalogue(this, document()); });
        connect(release, &QPushButton::clicked, this,
                [this] { change([](Request& study) { study = withoutWishes(study); }); });
        onShowingInputs([=, this] {
            const Request study = request();
            limits->setText(study.limits.empty() ? tr("Limits…")
                                                 : tr("Limits (%1)…").arg(study.limits.size()));
            QStringList wishes;
            for (const auto& [pattern, actions] :
                 {std::pair{tr("Pinned: %1"), &study.pinned}, {tr("Banned: %1"), &study.banned}}) {
                for (const PlanAction& action : *actions) {
                    wishes << pattern.arg(toQt(describe(action))).toHtmlEscaped();
                }
            }
            release->setText(
                tr("Release %1 Pinned and %2 Banned").arg(study.pinned.size()).arg(study.banned.size()));
            release->setToolTip("<p>" + wishes.join("<br>") + "</p>");
            release->setVisible(!wishes.empty());
        });
    }

    /// An empty list would stand for the default, so the last one stays.
    template <typename Enum>
    void addChoices(QFormLayout* form, const QString& label, std::vector<Enum> Request::*member,
                    const std::vector<std::pair<Enum, QString>>& titles) {
        auto* const grid = new QGridLayout;
        for (const auto& entry : titles) {
            const Enum value = entry.first;
            auto* const box = new QCheckBox(entry.second);
            box->setObjectName("allow_" + toQt(nameOf(value)));
            grid->addWidget(box, grid->count() / 2, grid->count() % 2);
            connect(box, &QCheckBox::clicked, this, [=, this](bool is_on) {
                std::vector<Enum> values = completed().*member;
                is_on ? values.push_back(value) : static_cast<void>(std::erase(values, value));
                values.empty() ? box->setChecked(true)
                               : change([&](Request& study) { study.*member = values; });
            });
            onShowingInputs(
                [=, this] { box->setChecked(std::ranges::count(completed().*member, value) > 0); });
        }
        form->addRow(new QLabel(label));
        form->addRow(grid);
    }

    void addFlag(QFormLayout* form, const QString& name, const QString& title, bool Request::*member) {
        auto* const box = new QCheckBox(title);
        box->setObjectName(name);
        form->addRow(box);
        connect(box, &QCheckBox::clicked, this,
                [=, this](bool is_on) { change([&](Request& study) { study.*member = is_on; }); });
        onShowingInputs([=, this] { box->setChecked(request().*member); });
    }

    template <typename Value>
    void addNumber(QFormLayout* form, const QString& name, const QString& title, Value Request::*member,
                   double factor = 1) {
        form->addRow(title, numberInput(
                                name, {}, std::is_integral_v<Value> ? 0 : 3,
                                [=, this] { return factor * static_cast<double>(request().*member); },
                                [=, this](double value) {
                                    change([&](Request& study) {
                                        study.*member = static_cast<Value>(value / factor);
                                    });
                                }));
    }

    template <typename Value>
    void addOptional(QFormLayout* form, const QString& name, const QString& title,
                     std::optional<Value> Request::*member, const QString& if_empty) {
        auto* const editor = new QLineEdit;
        editor->setObjectName(name);
        editor->setPlaceholderText(if_empty);
        form->addRow(title, editor);
        const auto show = [=, this] {
            editor->setText(request().*member
                                ? QString::number(static_cast<double>(*(request().*member)), 'g', 15)
                                : QString());
        };
        connect(editor, &QLineEdit::editingFinished, this, [=, this] {
            if (editor->isModified()) {
                editor->setModified(false);
                reportingErrors(this, title, [&] {
                    const std::optional<double> typed = NumberReader().figure(editor->text());
                    change([&](Request& study) {
                        study.*member = typed ? std::optional(static_cast<Value>(*typed)) : std::nullopt;
                    });
                });
                show();
            }
        });
        onShowingInputs([=] { editor->isModified() ? void() : show(); });
    }

    void addFurtherInputs() {
        using enum PlanAction::Kind;
        auto* const unfold = new QCheckBox(tr("Show more settings"));
        unfold->setObjectName("more_settings");
        auto* const further = new QWidget;
        auto* const form = layoutWithoutMargins<QFormLayout>(further);
        form->setVerticalSpacing(3);
        form->setRowWrapPolicy(QFormLayout::WrapLongRows);
        inputs()->addRow(unfold);
        inputs()->addRow(further);
        further->hide();
        connect(unfold, &QCheckBox::toggled, further, &QWidget::setVisible);
        std::vector<std::pair<Operation, QString>> types;
        for (const Operation type : allValues<Operation>()) {
            types.emplace_back(type, displayName(type));
        }
        addChoices(form, tr("Work"), &Request::actions,
                   {{Install, tr("Install")}, {Move, tr("Move")}, {Harden, tr("Harden")}, {Tie, tr("Ties")}});
        addChoices(form, tr("Types"), &Request::types, types);
        addFlag(form, "carry_over", tr("Carry unspent money over"), &Request::carry_over);
        addNumber(form, "programme_discount", tr("Discount rate (%)"), &Request::discount_rate, 100);
        addNumber(form, "load_growth", tr("Load growth (%)"), &Request::load_growth, 100);
        addNumber(form, "horizon_years", tr("Horizon (years)"), &Request::horizon_years);
        addOptional(form, "programme_energy_cost", tr("Cost of a lost kWh"), &Request::energy_cost,
                    tr("By sector"));
        addOptional(form, "programme_switches", tr("Most new devices"), &Request::max_switches,
                    tr("No limit"));
        addOptional(form, "programme_ties", tr("Most new ties"), &Request::max_ties, tr("No limit"));
        addOptional(form, "programme_series", tr("Reclosers in series"), &Request::max_in_series,
                    tr("No limit"));
        addFlag(form, "propose_projects", tr("Propose stretches to harden"), &Request::propose_projects);
        addNumber(form, "proposed_ties", tr("Ties to propose"), &Request::proposed_ties);
        addNumber(form, "tie_capital_per_km", tr("Their price per km"), &Request::tie_capital_per_km);
        addNumber(form, "time_limit", tr("Time limit (s)"), &Request::time_limit_s);

        auto* const title = new QLineEdit;
        title->setObjectName("report_title");
        form->addRow(tr("Report title"), title);
        connect(title, &QLineEdit::editingFinished, this, [=, this] {
            if (const std::string text = title->text().toStdString();
                text != reportTitleOf(document().planning())) {
                document().changeWork(tr("Change the Title"),
                                      [&](Work& work) { work.planning.inputs[kReportTitleInput] = text; });
            }
        });
        onShowingInputs([=, this] {
            title->hasFocus() ? void() : title->setText(toQt(reportTitleOf(document().planning())));
        });
    }

    void addResultBar() {
        auto* const year = new QSlider(Qt::Horizontal);
        nameWidget(year, "year_slider", tr("Show the work that is done by a year"));
        year->setPageStep(1);
        year->setTickPosition(QSlider::TicksBelow);
        auto* const year_label = new QLabel;
        axis_->addItems({tr("By year"), tr("By capital")});
        nameWidget(axis_, "chart_axis", tr("What the chart shows the index against"));
        auto* const pin = new QPushButton(tr("Pin"));
        nameWidget(pin, "pin_button", tr("Keep the chosen work in its year, and search again"));
        auto* const ban = new QPushButton(tr("Ban"));
        nameWidget(ban, "ban_button", tr("Rule the chosen work out, and search again"));
        QHBoxLayout* const bar = offerTablesAbove(tr("Chart"));
        for (QWidget* const widget : std::initializer_list<QWidget*>{axis_, pin, ban, year_label, year}) {
            bar->addWidget(widget, widget == year ? 1 : 0);
        }
        bar->addStretch();
        ShownPlan* const shown = &workspace().shown;
        const auto follow = [=, this] {
            const QSignalBlocker quiet(year);
            const auto years = static_cast<int>(
                isChosen() && shown->source() == PlanChoice::Source::Study ? shown->whole().years.size() : 0);
            year->setRange(0, years);
            year->setValue(static_cast<int>(shown->year().value_or(years)));
            year_label->setText(year->value() == 0 ? tr("Today") : tr("Year %1").arg(year->value()));
            year->setVisible(years > 1);
            year_label->setVisible(years > 1);
            axis_->setVisible(shownTable() == nullptr && years > 1);
            for (QPushButton* const button : {pin, ban}) {
                button->setVisible(shownTable() != nullptr && shownTable()->name == "Work");
                button->setEnabled(!chosenWork().empty());
            }
        };
        connect(shown, &ShownPlan::changed, this, follow);
        connect(this, &StudyPage::viewChanged, this, follow);
        connect(year, &QSlider::valueChanged, shown, &ShownPlan::showYear);
        connect(axis_, &QComboBox::currentIndexChanged, this, &ProgrammePage::showChart);
        connect(pin, &QPushButton::clicked, this, [=, this] { shown->pin(chosenWork()); });
        connect(ban, &QPushButton::clicked, this, [=, this] { shown->ban(chosenWork()); });
        follow();
    }

    std::vector<PlanAction> chosenWork() const {
        std::vector<PlanAction> work;
        for (const std::size_t row : shownTable() != nullptr && shownTable()->name == "Work"
                                         ? chosenRows()
                                         : std::vector<std::size_t>()) {
            work.push_back(latest().plan->actions.at(row).action);
        }
        return work;
    }

    bool showsCapital(const Result& result) const {
        return axis_->currentIndex() == 1 || result.years.size() == 1;
    }

    ChartData chartFor(const Result& result) const override {
        const ChartData by_capital = showsCapital(result) ? chartOverCapital(result) : ChartData();
        return !by_capital.series.empty()
                   ? by_capital
                   : (result.years.size() > 1 ? chartOverYears(result) : chartOf(result));
    }

    void pick(std::size_t point) override {
        const Result& result = workspace().shown.whole();
        if (result.years.size() > 1 && (!showsCapital(result) || chartOverCapital(result).series.empty())) {
            workspace().shown.showYear(point);
        } else if (result.search && point < result.search->optima.size()) {
            RequestPage::pick(point);
        }
    }

    static Request withoutWishes(Request study) {
        study.pinned.clear();
        study.banned.clear();
        return study;
    }

    static StudyResult shownOf(const Result& result) {
        StudyResult shown = programmeResult(result);
        shown.plan = result;
        return shown;
    }

    /// With work pinned or banned, it also tells what the best is without that. The last answer is kept for
    /// it.
    StreamingStudy streamingStudy() override {
        const auto question = std::tuple(withoutWishes(request()), document().planning().catalogue,
                                         document().snapshot()->tree);
        if (std::exchange(free_question_, question) != question) {
            free_value_ = std::make_shared<std::optional<double>>();
        }
        return [free_value = free_value_](const PreparedStudy& study, const Resources& resources,
                                          const Interim& interim) {
            const auto on_better = [&](const Optimization& so_far) {
                interim(shownOf(resultAt(study, std::make_shared<const Optimization>(so_far))));
            };
            const Result result = switchplan::run(study, resources, {.on_better = on_better});
            const auto value_of = [](const Result& of) {
                return of.status <= Result::Status::Feasible && of.outcome.isComplete()
                           ? std::optional(of.value)
                           : std::nullopt;
            };
            StudyResult shown = shownOf(result);
            PreparedStudy free = study;
            free.request = withoutWishes(study.request);
            if (free.request == study.request) {
                *free_value = value_of(result);
            } else if (value_of(result)) {
                interim(shown);
                free.request.curve = false;
                *free_value = *free_value ? *free_value : value_of(switchplan::run(free, resources));
                shown.sentences.insert(shown.sentences.begin(), *free_value ? 1 : 0,
                                       costOfWishes(result, free_value->value_or(0)));
            }
            return shown;
        };
    }

    QComboBox* axis_ = new QComboBox;
    std::tuple<Request, Catalogue, std::shared_ptr<const Tree>> free_question_;
    /// Only the worker reads and writes what it points to.
    std::shared_ptr<std::optional<double>> free_value_;
};

}  // namespace

StudyPage* makeProgrammePage(Workspace& workspace, const std::string& name) {
    return new ProgrammePage(workspace, name);
}

}  // namespace switchplan::ui

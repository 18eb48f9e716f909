#include "ui/studies/study_page.h"

#include <QScrollArea>

#include "core/results/answer.h"
#include "ui/common/remedies.h"
#include "ui/document/typed_number.h"

namespace switchplan::ui {

namespace {

/// Takes a decimal point or comma, like every other field, whatever the locale.
class FigureBox final : public QDoubleSpinBox {
    QString textFromValue(double value) const override { return QString::number(value, 'g', 15); }
    double valueFromText(const QString& text) const override { return read(text).value_or(value()); }
    QValidator::State validate(QString& text, int& /*cursor*/) const override {
        return read(text) ? QValidator::Acceptable : QValidator::Intermediate;
    }
    void fixup(QString& /*text*/) const override {}

    std::optional<double> read(QString text) const {
        try {
            return NumberReader().figure(text.remove(suffix()));
        } catch (const Error&) {
            return std::nullopt;
        }
    }
};

/// The inputs may be null.
QScrollArea* answerColumn(QLayout* inputs, QWidget* run, QWidget* answer) {
    auto* const column = new QWidget;
    auto* const layout = new QVBoxLayout(column);
    layout->setContentsMargins(8, 6, 4, 4);
    if (inputs != nullptr) {
        layout->addLayout(inputs);
    }
    layout->addWidget(run);
    layout->addWidget(answer);
    layout->addStretch();
    auto* const scroll = new QScrollArea;
    scroll->setWidget(column);
    scroll->setWidgetResizable(true);
    scroll->setFrameShape(QFrame::NoFrame);
    return scroll;
}

}  // namespace

StudyPage::StudyPage(Workspace& workspace)
    : workspace_(workspace),
      inputs_(new QFormLayout),
      answer_(plainLabel()),
      run_(new QPushButton),
      chart_view_(new ChartView),
      views_(new QVBoxLayout),
      view_choice_(new QComboBox(this)),
      table_view_(new ResultView) {
    nameWidget(view_choice_, "page_view", tr("What to show of the result"));
    view_choice_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    view_choice_->hide();
    table_view_->setObjectName("page_table");
    table_view_->hide();
    answer_->setObjectName("page_answer");
    answer_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    nameWidget(run_, "page_run", tr("Start this study, or stop it"));
    inputs_->setVerticalSpacing(3);

    QScrollArea* const scroll = answerColumn(inputs_, run_, answer_);
    scroll->setFixedWidth(23 * fontMetrics().height());
    auto* const layout = layoutWithoutMargins<QHBoxLayout>(this);
    layout->addWidget(scroll);
    layout->addLayout(views_, 1);
    views_->setSpacing(2);
    views_->addWidget(chart_view_, 1);
    views_->addWidget(table_view_, 1);

    connect(&workspace.study, &LiveStudy::changed, this, &StudyPage::followWorkspace);
    connect(run_, &QPushButton::clicked, this, [this] { isRunning() ? runner_.stop() : run(); });
    connect(&runner_, &JobRunner::delivered, this, &StudyPage::showState);
    connect(&runner_, &JobRunner::failed, this, [this](const Diagnostics& errors) {
        present({.sentences = withClicks(errors), .chart = {.message = tr("No answer.").toStdString()}});
    });
    connect(chart_view_, &ChartView::picked, this, [this](std::size_t point) {
        if (is_current_ && !savedName().empty()) {
            pick(point);
        }
    });
    connect(table_view_->selectionModel(), &QItemSelectionModel::selectionChanged, this,
            &StudyPage::viewChanged);
    connect(&workspace.shown, &ShownPlan::changed, this, &StudyPage::showChart);
    connect(&workspace.document, &Document::edited, this, [this] {
        // A study that changes the network has its own copy of the drawing.
        if (is_current_ && result_.plan && result_.plan->study.snapshot->tree != tree_) {
            inputsChanged();
        }
    });
    connect(view_choice_, &QComboBox::currentIndexChanged, this, &StudyPage::showView);
    connect(table_view_, &ResultView::picked, this, [this](std::size_t row) {
        const std::vector<NodeOrLine>& subjects =
            result_.tables.at(view_choice_->currentIndex() - 1).subjects;
        if (is_current_ && row < subjects.size()) {
            emit pointedAt(ElementSet::of(subjects[row]));
        }
    });
}

void StudyPage::offerTables(const QString& chart_name, bool starts_with_table) {
    starts_with_table_ = starts_with_table;
    view_choice_->addItem(chart_name);
    inputs_->addRow(view_choice_);
    view_choice_->show();
}

QHBoxLayout* StudyPage::offerTablesAbove(const QString& chart_name) {
    auto* const bar = new QHBoxLayout;
    bar->setSpacing(6);
    views_->insertLayout(0, bar);
    view_choice_->addItem(chart_name);
    view_choice_->setMinimumContentsLength(7);
    bar->addWidget(view_choice_);
    view_choice_->show();
    return bar;
}

const Table* StudyPage::shownTable() const {
    const int view = view_choice_->currentIndex();
    return view > 0 && view <= std::ssize(result_.tables) ? &result_.tables[view - 1] : nullptr;
}

ChartData StudyPage::chartFor(const Result& result) const {
    return chartOf(result);
}

void StudyPage::pick(std::size_t point) {
    document().showPlan({PlanChoice::Source::Study, savedName(), point});
}

StudyPage::StreamingStudy StudyPage::streamingStudy() {
    const Study work = study();
    if (!work) {
        return {};
    }
    return [work](const PreparedStudy& prepared, const Resources& resources, const Interim&) {
        return work(prepared, resources);
    };
}

void StudyPage::showAnswerBesideInputs(int width, int width_of_inputs) {
    auto* const row = qobject_cast<QHBoxLayout*>(layout());
    row->itemAt(0)->widget()->setFixedWidth(width_of_inputs * fontMetrics().height());
    QScrollArea* const scroll = answerColumn(nullptr, run_, answer_);
    scroll->setFixedWidth(width * fontMetrics().height());
    row->insertWidget(1, scroll);
}

Request StudyPage::request() const {
    Request asked = requestOf(document().study().settings);
    asked.feeders = document().planning().feeders;
    return asked;
}

QDoubleSpinBox* StudyPage::numberInput(const QString& name, const QString& tooltip, int decimals,
                                       const std::function<double()>& get,
                                       const std::function<void(double)>& set) {
    auto* const box = new FigureBox;
    nameWidget(box, name, tooltip);
    box->setDecimals(decimals);
    box->setRange(0, 1e9);

    box->setStepType(QAbstractSpinBox::AdaptiveDecimalStepType);
    box->setKeyboardTracking(false);
    box->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    box->setMinimumWidth(90);
    connect(box, &QDoubleSpinBox::valueChanged, this, set);
    // A box that is left alone keeps what is being typed into it.
    onShowingInputs([=, shown = std::optional<double>()]() mutable {
        if (const QSignalBlocker quiet(box); std::exchange(shown, get()) != get()) {
            box->setValue(*shown);
        }
    });
    return box;
}

void StudyPage::followWorkspace() {
    std::ranges::for_each(input_views_, [](const auto& show) { show(); });
    if (tree_ != document().snapshot()->tree || request_ != request() ||
        prices_ != document().planning().catalogue) {
        inputsChanged();
    } else if (isChosen() || isVisible()) {
        refresh();
    }
}

void StudyPage::inputsChanged() {
    tree_ = document().snapshot()->tree;
    request_ = request();
    prices_ = document().planning().catalogue;
    is_current_ = has_interim_ = false;
    runner_.cancel();
    showShading(false);
    workspace_.shown.withdraw(savedName());
    isChosen() ? refresh() : invalidate();
}

void StudyPage::showChart() {
    const ShownPlan& shown = workspace_.shown;
    if (is_current_) {
        const bool has_point = isChosen() && shown.source() == PlanChoice::Source::Study &&
                               shown.state() == ShownPlan::State::Current;
        chart_view_->setChart(has_point ? chartFor(shown.whole()) : result_.chart);
    }
}

void StudyPage::showShading(bool shows) {
    if (!result_.shaded.empty()) {
        workspace_.shown.shade(shows && is_current_ ? result_.shaded : std::vector<NodeOrLine>());
    }
}

void StudyPage::showEvent(QShowEvent* event) {
    showShading(true);
    LazyPanel::showEvent(event);
}

void StudyPage::hideEvent(QHideEvent* /*event*/) {
    showShading(false);
    if (isRunning() && !isChosen()) {
        inputsChanged();
    }
}

void StudyPage::refresh() {
    if (workspace_.study.isLive() && !is_current_ && !isRunning()) {
        run();
    }
    showState();
}

void StudyPage::run() {
    std::ranges::for_each(input_views_, [](const auto& show) { show(); });
    if (const StreamingStudy work = tree_ ? streamingStudy() : StreamingStudy()) {
        runner_.start(
            [this, work, prepare = document().preparation(request_)](const JobRunner::Context& job) {
                const Interim interim = [&](const StudyResult& so_far) {
                    job.post([this, so_far] { present(so_far, true); });
                };
                job.post([this, result = work(prepare(job.control), {.control = job.control}, interim)] {
                    present(result);
                });
            });
        runner_.waitBriefly();
    }
    showState();
}

void StudyPage::present(StudyResult result, bool is_interim) {
    result_ = std::move(result);
    is_current_ = !is_interim;
    has_interim_ = is_interim;
    showShading(isVisible());
    const StudyStatus& status = result_.status;
    const bool is_request = !savedName().empty();
    const Diagnostics diagnostics =
        is_request && result_.plan ? ownDiagnosticsOf(*result_.plan) : status.diagnostics;
    QStringList lines{
        is_interim ? tr("The best so far:") : QString(),
        status.ending == StudyStatus::Ending::Stopped ? tr("Stopped before the end.") : QString(),
        toQt(result_.sentences),
        request_.second_index && result_.plan ? tr("Click a point to see its switches.") : QString(),
        result_.shaded.empty() ? QString()
                               : tr("Each switch can move along its shaded stretch for at most 1 % more."),
        toQt(status.failure),
        toQt(withClicks(diagnostics))};
    lines.removeAll(QString());
    answer_->setText(lines.join('\n'));
    chart_view_->setChart(result_.chart);
    // The names stay while a result has no tables, and so does the choice.
    if (view_choice_->count() > 0 && !result_.tables.empty()) {
        const QSignalBlocker quiet(view_choice_);
        QStringList names{view_choice_->itemText(0)};
        for (const Table& table : result_.tables) {
            names << toQt(table.name);
        }
        const qsizetype chosen =
            std::exchange(starts_with_table_, false) ? 1 : names.indexOf(view_choice_->currentText());
        view_choice_->clear();
        view_choice_->addItems(names);
        view_choice_->setCurrentIndex(static_cast<int>(std::max<qsizetype>(chosen, 0)));
    }
    showView();
    if (is_request) {
        workspace_.shown.offer(savedName(), result_.plan, is_interim);
    }
}

void StudyPage::showView() {
    const Table* const table = shownTable();
    chart_view_->setVisible(table == nullptr);
    table_view_->setVisible(table != nullptr);
    if (table != nullptr) {
        table_view_->setTable(*table, !is_current_ && !has_interim_);
    }
    emit viewChanged();
}

void StudyPage::showState() {
    run_->setText(isRunning() ? tr("Stop") : tr("Run"));
    run_->setVisible(isRunning() || !is_current_ || !result_.status.isComplete());
    run_->setEnabled(tree_ != nullptr);
    if (!is_current_ && !has_interim_) {
        answer_->setText(isRunning() ? tr("Working… %1 %").arg(qRound(100 * runner_.progress()))
                                     : tr("Out of date."));
        ChartData old = chart();
        old.is_out_of_date = true;
        old.marked_label = tr("Out of date").toStdString();
        chart_view_->setChart(old.series.empty() ? ChartData{.message = " "} : old);
        showView();
    }
}

}  // namespace switchplan::ui

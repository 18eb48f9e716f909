#include "ui/panels/calibration_dialog.h"

#include <QCheckBox>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QTabWidget>

#include "core/results/studies.h"
#include "ui/common/remedies.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"
#include "ui/document/typed_number.h"
#include "ui/panels/result_view.h"

namespace switchplan::ui {

CalibrationDialog::CalibrationDialog(Document& document, QWidget* parent)
    : QDialog(parent),
      document_(document),
      source_(plainLabel()),
      tables_(new QTabWidget),
      question_(plainLabel()),
      details_(new QPlainTextEdit) {
    setWindowTitle(tr("Fit to Recorded Outages"));
    arrange();
    connect(&runner_, &JobRunner::failed, this, &CalibrationDialog::showRefusal);
    start();
}

QLineEdit* CalibrationDialog::addField(QFormLayout* form, const QString& name, const QString& label,
                                       const QString& hint) {
    auto* const field = new QLineEdit;
    field->setObjectName(name);
    field->setPlaceholderText(hint);
    field->setFixedWidth(14 * fontMetrics().height());
    connect(field, &QLineEdit::textChanged, this, &CalibrationDialog::start);
    form->addRow(label, field);
    return field;
}

void CalibrationDialog::arrange() {
    auto* const open = new QPushButton(tr("&Open Table or Log…"));
    open->setObjectName("open_records");
    open->setAutoDefault(false);
    connect(open, &QPushButton::clicked, this, &CalibrationDialog::chooseFile);
    auto* const top = new QHBoxLayout;
    top->addWidget(open);
    top->addWidget(source_, 1);
    auto* const form = new QFormLayout;
    upstream_ = addField(form, "upstream_percent", tr("From &upstream (%)"), tr("As the records tell"));
    upstream_->setToolTip(
        tr("The share of SAIFI and SAIDI that came from the substation or the grid above it"));
    years_ = addField(form, "log_years", tr("&Years in a log"), tr("As its dates tell"));
    time_zone_ = addField(form, "time_zone", tr("Time &zone of a log"), tr("Such as Europe/Berlin"));
    major_events_ = new QCheckBox(tr("&Keep major event days"));
    major_events_->setObjectName("keep_major_events");
    connect(major_events_, &QCheckBox::toggled, this, &CalibrationDialog::start);
    form->addRow(QString(), major_events_);
    question_->setObjectName("fit_question");
    setTextColour(question_, Theme::of(palette()).planned);
    tables_->setDocumentMode(true);
    tables_->setTabBarAutoHide(true);
    details_->setObjectName("fit_details");
    details_->setReadOnly(true);
    details_->setTabChangesFocus(true);

    auto* const buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    fit_button_ = buttons->addButton(tr("&Fit"), QDialogButtonBox::AcceptRole);
    fit_button_->setObjectName("fit");
    QPushButton* const remove = buttons->addButton(tr("&Remove the Fit"), QDialogButtonBox::ResetRole);
    remove->setObjectName("remove_fit");
    remove->setEnabled(document_.network().settings.calibration.isFitted());
    connect(remove, &QPushButton::clicked, this, [this] {
        document_.edit(tr("Remove the Fit"), uncalibrate);
        QDialog::accept();
    });
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    auto* const page = new QVBoxLayout(this);
    page->addLayout(top);
    page->addLayout(form);
    page->addWidget(question_);
    page->addWidget(tables_, 3);
    page->addWidget(details_, 2);
    page->addWidget(buttons);
    fit_button_->setDefault(true);
    resize(74 * fontMetrics().height(), 34 * fontMetrics().height());
    fitToScreen(this);
}

void CalibrationDialog::chooseFile() {
    const QString path =
        QFileDialog::getOpenFileName(this, tr("Recorded Outages"), lastFolder(),
                                     tr("Tables (*.csv *.tsv *.txt *.xlsx *.xlsm);;All files (*)"));
    if (!path.isEmpty()) {
        path_ = toPath(path);
        start();
    }
}

void CalibrationDialog::start() {
    const std::vector<FeederRecord>& own = document_.network().settings.calibration.records;
    fit_button_->setEnabled(false);
    for (QWidget* const field : std::initializer_list<QWidget*>{years_, time_zone_, major_events_}) {
        field->setEnabled(!path_.empty());
    }
    source_->setText(path_.empty() ? (own.empty() ? QString() : tr("The network's own records"))
                                   : fromPath(path_.filename()));
    if (path_.empty() && own.empty()) {
        question_->setText(
            tr("Open a table with the columns feeder, saifi and saidi, or an outage log with feeder, "
               "customers, start "
               "and end. A feeder is named as in the Feeders tab, by its first line."));
        return;
    }
    RecordOptions options{.keeps_major_events = major_events_->isChecked(),
                          .time_zone = time_zone_->text().trimmed().toStdString()};
    runner_.start([this, options, snapshot = document_.snapshot(), path = path_, upstream = upstream_->text(),
                   years = years_->text()](const JobRunner::Context& job) mutable {
        const std::optional<double> percent = NumberReader().figure(upstream);
        options.years = NumberReader().figure(years);
        if (percent >= 100.0 || options.years == 0.0) {
            throw Error(tr("The share must be below 100 %, and the years above 0.").toStdString());
        }
        const OutageRecords records =
            path.empty() ? OutageRecords() : readOutageRecords(path, options, job.control);
        const std::optional<double> share = percent ? std::optional(*percent / 100) : std::nullopt;
        const Evidence evidence = path.empty() ? ownEvidence(snapshot->network, share)
                                               : Evidence{records.feeders, records.log, share};
        job.post([this, records, calibrated = calibrate(snapshot->network, evidence)] {
            showResult(calibrated, records);
        });
    });
    runner_.waitBriefly();
}

void CalibrationDialog::showResult(const Calibrated& calibrated, const OutageRecords& records) {
    const StudyResult result = resultOf(*document_.snapshot(), calibrated, Audience::People);
    showRefusal({});
    for (const Table& table : result.tables) {
        auto* const view = new ResultView;
        view->setObjectName(toQt(table.key) + "_fit");
        view->setTable(table);
        tables_->addTab(view, toQt(table.name));
    }
    fitted_settings_ = calibrated.network.settings;
    const bool knows_upstream =
        std::ranges::all_of(fitted_settings_.calibration.records,
                            [](const FeederRecord& record) { return record.upstream_saifi.has_value(); });
    question_->setText(knows_upstream ? QString()
                                      : tr("These records do not tell what came from upstream, which no "
                                           "switch prevents. Enter that share "
                                           "above, or 0 if there was none."));
    std::vector<std::string> lines = result.sentences;
    Diagnostics told = result.status.diagnostics;
    merge(told, records.diagnostics);
    std::erase_if(told, [](const Diagnostic& each) { return each.isRemediedBy(Setting::UpstreamShare); });
    std::ranges::move(withClicks(told), std::back_inserter(lines));
    details_->setPlainText(toQt(lines));
    fit_button_->setEnabled(knows_upstream);
    if (!knows_upstream) {
        upstream_->setFocus();
    }
}

void CalibrationDialog::showRefusal(const Diagnostics& errors) {
    while (tables_->count() > 0) {
        delete tables_->widget(0);
    }
    question_->setText(tr("The model cannot be fitted this way."));
    details_->setPlainText(toQt(withClicks(errors)));
}

void CalibrationDialog::accept() {
    document_.edit(tr("Fit to Records"), [this](Network& network) { network.settings = fitted_settings_; });
    QDialog::accept();
}

}  // namespace switchplan::ui

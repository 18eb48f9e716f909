#include "ui/import/import_dialog.h"

#include <QBoxLayout>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QProgressBar>
#include <QPushButton>
#include <QScrollArea>
#include <QStyle>
#include <QTabWidget>
#include <QTextEdit>
#include <QTextList>
#include <algorithm>

#include "core/base/atomic_file.h"
#include "core/io/import_choices.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"
#include "ui/import/account_view.h"
#include "ui/import/layers_view.h"
#include "ui/import/options_form.h"
#include "ui/import/sheets_view.h"
#include "ui/import/trial.h"

namespace switchplan::ui {
namespace {

/// A reader would ask about the tables and columns of a sheet that is no longer read.
void dropChoicesOfUnreadSheets(ReadOptions& options, const std::vector<SheetPreview>& sheets) {
    std::erase_if(options.tables, [&](const auto& choice) {
        const auto is_it = [&](const SheetPreview& table) { return table.table_name == choice.first; };
        return std::ranges::none_of(sheets, [&](const SheetPreview& sheet) {
            return is_it(sheet) || std::ranges::any_of(sheet.further_tables, is_it);
        });
    });
    std::erase_if(options.columns, [&](const auto& choice) {
        const auto owns_it = [&](const SheetPreview& sheet) {
            return sheet.is_chosen && choice.first.starts_with(sheet.name + '!');
        };
        return choice.first.find('!') != std::string::npos && std::ranges::none_of(sheets, owns_it);
    });
}

}  // namespace

ImportDialog::ImportDialog(const std::filesystem::path& path, ReadOptions options, QWidget* parent)
    : QDialog(parent),
      path_(path),
      options_(std::move(options)),
      headline_(boldLabel(tr("Reading…"))),
      advice_(plainLabel()),
      sheets_(new SheetsView(options_, [this] { onOptionsChanged(); })),
      layers_(new LayersView(options_,
                             [this] {
                                 makeForm();
                                 onOptionsChanged();
                             })),
      account_(new AccountView),
      views_(new QTabWidget),
      scroll_(new QScrollArea),
      details_(new QTextEdit),
      progress_(new QProgressBar) {
    setWindowTitle(tr("Import %1").arg(fromPath(path.filename())));
    arrange();

    constexpr std::chrono::milliseconds kTypingPause(200);
    typing_pause_.setSingleShot(true);
    typing_pause_.setInterval(kTypingPause);
    connect(&typing_pause_, &QTimer::timeout, this, [this] { startTrial(); });
    connect(&runner_, &JobRunner::failed, this,
            [this](const Diagnostics& errors) { showTrial(ImportTrial::refusal(errors)); });
    connect(&runner_, &JobRunner::delivered, this, [this] {
        progress_->setValue(static_cast<int>(runner_.progress() * progress_->maximum()));
        progress_->setVisible(runner_.isBusy());
    });
    startTrial();
}

void ImportDialog::arrange() {
    headline_->setObjectName("headline");
    advice_->setObjectName("advice");
    details_->setObjectName("details");
    QFont large = headline_->font();
    large.setPointSizeF(font().pointSizeF() * 1.25);
    headline_->setFont(large);
    advice_->setWordWrap(true);
    details_->setReadOnly(true);
    details_->setTabChangesFocus(true);
    details_->setAccessibleName(tr("Notices and errors"));
    progress_->setTextVisible(false);
    progress_->hide();

    auto* const buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    import_ = buttons->addButton(tr("&Import"), QDialogButtonBox::AcceptRole);
    import_->setObjectName("import");
    import_->setDefault(true);
    import_->setEnabled(false);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

    const int line = fontMetrics().height();
    details_->setMinimumHeight(6 * line);
    details_->document()->setIndentWidth(1.25 * line);
    auto* const findings = new QVBoxLayout;
    views_->setObjectName("views");
    views_->setDocumentMode(true);
    views_->setTabBarAutoHide(true);
    views_->addTab(sheets_, tr("Fields"));
    views_->addTab(account_, tr("What Is Read"));
    layers_->setParent(this);
    layers_->hide();
    findings->addWidget(views_, 3);
    findings->addWidget(details_, 1);
    auto* const middle = new QHBoxLayout;
    middle->setContentsMargins(0, line / 2, 0, 0);
    middle->addLayout(findings, 1);
    middle->addSpacing(line / 2);
    scroll_->setWidgetResizable(true);
    scroll_->setFrameShape(QFrame::NoFrame);
    makeForm();
    scroll_->setFixedWidth(form_->sizeHint().width() + style()->pixelMetric(QStyle::PM_ScrollBarExtent));
    middle->addWidget(scroll_);
    auto* const bottom = new QHBoxLayout;
    for (const auto& [name, text, act] :
         {std::tuple{"load-choices", tr("Load Choices…"), &ImportDialog::loadChoices},
          {"save-choices", tr("Save Choices…"), &ImportDialog::saveChoices}}) {
        auto* const button = new QPushButton(text);
        button->setObjectName(name);
        button->setAutoDefault(false);
        button->setToolTip(
            tr("What you set here can be kept in a file, for the next export of the same network."));
        connect(button, &QPushButton::clicked, this, act);
        bottom->addWidget(button);
    }
    bottom->addWidget(progress_, 1);
    bottom->addWidget(buttons, 2);
    auto* const page = new QVBoxLayout(this);
    page->addWidget(headline_);
    page->addWidget(advice_);
    page->addLayout(middle, 1);
    page->addLayout(bottom);
    resize(74 * line, 45 * line);
    fitToScreen(this);
}

void ImportDialog::makeForm() {
    form_ = new OptionsForm(options_, fromPath(path_.parent_path()), [this] { onOptionsChanged(); });
    form_->showSections(has_tables_, has_layers_);
    scroll_->setWidget(form_);
}

void ImportDialog::saveChoices() {
    const QString path = askForOutputFile(this, tr("Save Choices"), fromPath(path_.stem()) + "-choices",
                                          {tr("Import choices (*.json)")});
    if (!path.isEmpty()) {
        reportingErrors(this, tr("Not Saved"), [&] {
            requireNoInput(toPath(path), {path_});
            writeImportChoices(options_, toPath(path));
        });
    }
}

void ImportDialog::loadChoices() {
    const QString path =
        QFileDialog::getOpenFileName(this, tr("Load Choices"), lastFolder(), tr("Import choices (*.json)"));
    ReadOptions loaded{.further_files = options_.further_files};
    if (!path.isEmpty() &&
        reportingErrors(this, tr("Not Loaded"), [&] { readImportChoices(toPath(path), loaded); })) {
        options_ = std::move(loaded);
        makeForm();
        onOptionsChanged();
    }
}

void ImportDialog::showPreview(const std::vector<SheetPreview>& sheets,
                               const std::shared_ptr<const MapPreview>& map) {
    has_tables_ = !sheets.empty();
    has_layers_ = map != nullptr;
    if (has_layers_ && views_->indexOf(layers_) < 0) {
        views_->setCurrentIndex(views_->insertTab(0, layers_, tr("Map")));
        resize(size().expandedTo(QSize(86, 50) * fontMetrics().height()));
        fitToScreen(this);
    }
    layers_->setPreview(has_layers_ ? map : std::make_shared<MapPreview>());
    sheets_->setSheets(sheets);
    sheets_->setOffersSubject(!has_layers_);
    views_->setTabVisible(views_->indexOf(sheets_), has_tables_);

    form_->showSections(has_tables_, has_layers_);
}

void ImportDialog::onOptionsChanged() {
    import_->setEnabled(false);
    runner_.cancel();
    typing_pause_.start();
}

void ImportDialog::startTrial() {
    runner_.start([this, path = path_, options = options_](const JobRunner::Context& job) mutable {
        try {
            std::optional<MapPreview> found = previewMap(path, options, {job.control.stop});
            const auto map = found ? std::make_shared<const MapPreview>(std::move(*found)) : nullptr;
            const std::vector<SheetPreview> sheets =
                map ? map->sheets : previewSheets(path, options, {job.control.stop});
            if (!map) {
                dropChoicesOfUnreadSheets(options, sheets);
            }
            job.post([this, sheets, map, columns = options.columns, tables = options.tables] {
                options_.tables = tables;
                options_.columns = columns;
                showPreview(sheets, map);
            });
        } catch (const Error&) {
            // The trial meets the same fault and reports it. The last preview stays.
        }
        job.post([this, trial = ImportTrial::of(path, options, job.control)] { showTrial(trial); });
    });
    runner_.waitBriefly();
}

void ImportDialog::showTrial(const ImportTrial& trial) {
    using enum ImportTrial::Outcome;
    const Theme theme = Theme::of(palette());
    headline_->setText(trial.headline);
    setTextColour(headline_, trial.outcome == Reads
                                 ? theme.good
                                 : (trial.outcome == Question ? theme.planned : theme.error));

    QStringList advice;
    if (trial.wanted_settings.contains(Setting::Columns)) {
        advice.append(tr("Choose above each column what it holds."));
    }
    if (trial.wanted_settings.contains(Setting::Sheets)) {
        advice.append(tr("Choose which sheets to read."));
    }
    std::set<Setting> wanted = trial.wanted_settings;
    if (has_layers_ && wanted.erase(Setting::Supply) + wanted.erase(Setting::SupplyPlace) > 0) {
        advice.append(tr("Click the main supply on the map."));
    }
    advice += form_->pointTo(wanted);
    advice.prepend(trial.summary);
    advice_->setText(advice.join(' ').trimmed());

    account_->setAccount(trial.account);
    views_->setVisible(has_tables_ || has_layers_ || !trial.account.empty());
    details_->clear();
    QTextCursor cursor(details_->document());
    cursor.createList(QTextListFormat::ListDisc);
    const QStringList details =
        trial.details.isEmpty() ? QStringList{tr("Nothing had to be assumed.")} : trial.details;
    for (qsizetype i = 0; i < details.size(); ++i) {
        QTextCharFormat look;
        if (trial.outcome == Reads && i < trial.serious_details) {
            look.setForeground(theme.warning);
        }
        cursor.insertText((i == 0 ? "" : "\n") + details[i], look);
    }
    details_->moveCursor(QTextCursor::Start);
    import_->setEnabled(trial.outcome == Reads);
}

}  // namespace switchplan::ui

#include "ui/import/options_form.h"

#include <QCheckBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>
#include <QRegularExpression>
#include <QSpinBox>
#include <algorithm>

#include "ui/common/theme.h"
#include "ui/common/widgets.h"

namespace switchplan::ui {
namespace {

/// Ids with commas between them; one that holds a comma stands in quotes.
QString idListText(const std::vector<std::string>& ids) {
    QStringList parts;
    for (const std::string& id : ids) {
        const QString text = QString::fromStdString(id);
        parts.append(text.contains(',') ? '"' + text + '"' : text);
    }
    return parts.join(QStringLiteral(", "));
}

std::vector<std::string> idsInList(const QString& text) {
    static const QRegularExpression item(QStringLiteral(R"re("([^"]+)"|([^,\s](?:[^,]*[^,\s])?))re"));
    std::vector<std::string> ids;
    for (const QRegularExpressionMatch& found : item.globalMatch(text)) {
        ids.push_back(found.captured(found.lastCapturedIndex()).toStdString());
    }
    return ids;
}

}  // namespace

OptionsForm::OptionsForm(ReadOptions& options, QString folder, std::function<void()> on_change)
    : options_(options), folder_(std::move(folder)), on_change_(std::move(on_change)) {
    auto* const sections = new QVBoxLayout(this);
    sections->setContentsMargins({});
    addSupplyFields();
    addLayerFields();
    addFigureFields();
    addTableFields();
    sections->addStretch();

    // One width for all labels lines up the editors across the sections.
    int label_width = 0;
    for (const Field& field : fields_) {
        label_width = std::max(
            label_width, qobject_cast<QLabel*>(field.label) != nullptr ? field.label->sizeHint().width() : 0);
    }
    for (const Field& field : fields_) {
        field.label->setMinimumWidth(std::max(label_width, field.label->sizeHint().width()) * 8 /
                                     7);  // Room for bold.
    }
}

QStringList OptionsForm::pointTo(const std::set<Setting>& wanted) {
    QStringList advice;
    for (const Field& field : fields_) {
        const bool is_wanted = wanted.contains(field.setting);
        QFont emphasis;
        emphasis.setBold(is_wanted);
        QPalette colours;
        if (is_wanted) {
            colours.setColor(QPalette::WindowText, Theme::of(palette()).planned);
            advice.append(field.advice);
        }
        field.label->setFont(emphasis);
        field.label->setPalette(colours);
    }
    return advice;
}

void OptionsForm::showSections(bool of_tables, bool of_layers) {
    table_section_->setVisible(of_tables || of_layers);
    layer_section_->setVisible(of_layers);
}

void OptionsForm::addFurtherFiles(const QStringList& paths) {
    for (const QString& path : paths) {
        if (std::ranges::count(options_.further_files, toPath(path)) == 0) {
            options_.further_files.push_back(toPath(path));
            files_->addItem(fromPath(toPath(path).filename()));
        }
    }
    on_change_();
}

QFormLayout* OptionsForm::addSection(const QString& title) {
    auto* const section = new QWidget;
    auto* const form = new QFormLayout(section);
    form->setContentsMargins(0, 0, 0, fontMetrics().height() / 2);
    form->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    form->addRow(boldLabel(title));
    layout()->addWidget(section);
    return form;
}

void OptionsForm::addField(QFormLayout* section, Setting setting, const QString& label, QWidget* editor,
                           const QString& advice) {
    nameWidget(editor, toQt(keyOf(setting)), advice);
    if (label.isEmpty()) {
        section->addRow(editor);
    } else {
        section->addRow(label, editor);
    }
    fields_.push_back({setting, label.isEmpty() ? editor : section->labelForField(editor), advice});
}

void OptionsForm::addSupplyFields() {
    QFormLayout* const section = addSection(tr("Supply"));
    addField(section, Setting::Supply, tr("&Main supplies"),
             idsEditor(options_.supplies, tr("As in the file")),
             tr("Type the ids of the main supplies, with commas between them."));
    addField(section, Setting::AltSupply, tr("&Alternative"),
             idsEditor(options_.alt_supplies, tr("As in the file")),
             tr("Type the ids of the alternative supplies, with commas between them."));

    auto* const ties = new EnumBox<Operation>({}, {});
    ties->removeItem(static_cast<int>(Operation::Fuse));
    ties->removeItem(static_cast<int>(Operation::Recloser));
    ties->setValue(options_.assumed_tie);
    connect(ties, &QComboBox::currentIndexChanged, this, [this, ties] {
        options_.assumed_tie = ties->value();
        on_change_();
    });
    addField(section, Setting::TieOperation, tr("&Tie operation"), ties,
             tr("Choose how ties are operated where the file does not say."));

    auto* const loops = new QCheckBox(tr("Open closed &loops"));
    loops->setChecked(options_.open_loops);
    connect(loops, &QCheckBox::toggled, this, [this](bool is_on) {
        options_.open_loops = is_on;
        on_change_();
    });
    addField(section, Setting::OpenLoops, {}, loops,
             tr("Have each loop opened at its farthest line, or mend it in the diagram."));
}

void OptionsForm::addFigureFields() {
    QFormLayout* const section = addSection(tr("Figures and text"));
    QStringList sources{tr("Ask after import")};
    for (const FailureData source : allValues<FailureData>()) {
        sources.append(displayName(source));
    }
    addField(section, Setting::FailureData, tr("Failure data"), choiceEditor(options_.failure_data, sources),
             tr("Choose the default figures for elements that have no failure data."));
    addField(section, Setting::LoadUnit, tr("Load &unit"),
             choiceEditor(options_.load_unit, {tr("As in the file"), "W", "kW", "MW"}),
             tr("Choose the unit of the loads that state none."));
    addField(section, Setting::LengthUnit, tr("Len&gth unit"),
             choiceEditor(options_.length_unit, {tr("As in the file"), "m", "km", "ft", "kft", "mi"}),
             tr("Choose the unit of the lengths that state none."));

    auto* const factor = new QDoubleSpinBox;
    factor->setDecimals(3);
    factor->setRange(0.001, 1000);
    factor->setSingleStep(0.05);
    factor->setValue(options_.load_factor);
    connect(factor, &QDoubleSpinBox::valueChanged, this, [this](double value) {
        options_.load_factor = value;
        on_change_();
    });
    addField(section, Setting::LoadFactor, tr("Load &factor"), factor,
             tr("Give the factor that turns peak loads into averages."));
    auto* const crs = new QLineEdit(toQt(options_.crs));
    crs->setPlaceholderText(tr("As in the file"));
    connect(crs, &QLineEdit::textChanged, this, [this](const QString& text) {
        options_.crs = text.trimmed().toStdString();
        on_change_();
    });
    addField(section, Setting::Crs, tr("Coordinates"), crs,
             tr("Type the code of the coordinate system, such as EPSG:4326."));
    addField(section, Setting::Encoding, tr("&Encoding"), encodingEditor(),
             tr("Choose the encoding in which the letters look right."));
}

void OptionsForm::addLayerFields() {
    QFormLayout* const section = addSection(tr("Map"));
    layer_section_ = section->parentWidget();
    layer_section_->hide();
    addField(section, Setting::Join, tr("&Join lines by"),
             choiceEditor(options_.join, {tr("Detect"), tr("Fields"), tr("Geometry")}),
             tr("Choose what tells which lines meet."));
    addField(section, Setting::Snap, tr("Ends meet within"), metresEditor(options_.snap_m, 0.1),
             tr("Give the distance within which line ends are one node."));
    addField(section, Setting::CloseGaps, tr("Close gaps up to"), metresEditor(options_.close_gaps_m, 0),
             tr("Close the gaps in the list, or all up to a width."));
    addField(section, Setting::ReadFeeders, tr("Only feeders"),
             idsEditor(options_.feeders, tr("All, of a BDGD file")),
             tr("Type the codes of the feeders to read, with commas between them."));
}

QWidget* OptionsForm::metresEditor(std::optional<double>& metres, double usual) {
    auto* const editor = new QDoubleSpinBox;
    editor->setRange(0, 100'000);
    editor->setSuffix(tr(" m"));
    editor->setValue(metres.value_or(usual));
    connect(editor, &QDoubleSpinBox::valueChanged, this, [this, &metres](double value) {
        metres = value;
        on_change_();
    });
    return editor;
}

void OptionsForm::addTableFields() {
    QFormLayout* const section = addSection(tr("Tables"));
    table_section_ = section->parentWidget();

    auto* const header = new QSpinBox;
    constexpr int kAutomatic = -1;
    constexpr int kLastRow = 9999;
    header->setRange(kAutomatic, kLastRow);
    header->setSpecialValueText(tr("Detect"));
    header->setValue(options_.header_row
                         ? static_cast<int>(std::min<std::size_t>(*options_.header_row, kLastRow))
                         : kAutomatic);
    connect(header, &QSpinBox::valueChanged, this, [this](int row) {
        options_.header_row = row == kAutomatic ? std::nullopt : std::optional<std::size_t>(row);
        on_change_();
    });
    addField(section, Setting::HeaderRow, tr("&Header row"), header,
             tr("Give the header's row, or 0 if there is none."));
    addField(section, Setting::DecimalMark, tr("&Decimal mark"),
             choiceEditor(options_.decimal_mark, {tr("Detect"), tr("Point: 1,234.5"), tr("Comma: 1.234,5")}),
             tr("Choose the decimal mark."));
    addField(section, Setting::PowerFactor, tr("&Power factor"), powerFactorEditor(),
             tr("Give the power factor of the loads in kVA."));
    addField(section, Setting::Voltage, tr("Voltage (kV)"), positiveEditor(options_.voltage_kv),
             tr("Give the voltage of the main supplies that have none."));
    addField(section, Setting::BaseMva, tr("Base (MVA)"), positiveEditor(options_.base_mva),
             tr("Give the base of the impedances in per unit."));
    addField(section, Setting::FurtherFiles, tr("Further files"), filesEditor(),
             tr("Add the files that hold further tables or layers of this network."));
}

QWidget* OptionsForm::positiveEditor(std::optional<double>& figure) {
    auto* const editor = new QDoubleSpinBox;
    editor->setDecimals(3);
    editor->setRange(0, 10'000);
    editor->setSpecialValueText(tr("As in the file"));
    editor->setValue(figure.value_or(0));
    connect(editor, &QDoubleSpinBox::valueChanged, this, [this, &figure](double value) {
        figure = value > 0 ? std::optional(value) : std::nullopt;
        on_change_();
    });
    return editor;
}

QWidget* OptionsForm::idsEditor(std::vector<std::string>& ids, const QString& placeholder) {
    auto* const editor = new QLineEdit(idListText(ids));
    editor->setPlaceholderText(placeholder);
    connect(editor, &QLineEdit::textChanged, this, [this, &ids](const QString& text) {
        ids = idsInList(text);
        on_change_();
    });
    return editor;
}

template <typename Enum>
QWidget* OptionsForm::choiceEditor(std::optional<Enum>& choice, const QStringList& texts) {
    auto* const editor = new QComboBox;
    editor->addItems(texts);
    editor->setCurrentIndex(choice ? static_cast<int>(*choice) + 1 : 0);
    connect(editor, &QComboBox::currentIndexChanged, this, [this, &choice](int index) {
        choice = index == 0 ? std::nullopt : std::optional(static_cast<Enum>(index - 1));
        on_change_();
    });
    return editor;
}

QWidget* OptionsForm::powerFactorEditor() {
    auto* const editor = new QDoubleSpinBox;
    editor->setRange(0, 1);
    editor->setSingleStep(0.05);
    editor->setSpecialValueText(tr("As in the file"));
    editor->setValue(options_.power_factor.value_or(0));
    connect(editor, &QDoubleSpinBox::valueChanged, this, [this](double value) {
        options_.power_factor = value == 0 ? std::nullopt : std::optional(value);
        on_change_();
    });
    return editor;
}

QWidget* OptionsForm::encodingEditor() {
    auto* const editor = new QComboBox;
    editor->setEditable(true);
    editor->addItems({"", "utf-8", "windows-1250", "windows-1251", "windows-1252", "windows-1253",
                      "windows-1254", "windows-1257", "iso-8859-2", "cp850", "cp852", "gb18030", "big5",
                      "cp932", "cp949"});
    editor->lineEdit()->setPlaceholderText(tr("Detect"));
    editor->setCurrentText(QString::fromStdString(options_.encoding));
    connect(editor, &QComboBox::currentTextChanged, this, [this](const QString& name) {
        options_.encoding = name.trimmed().toStdString();
        on_change_();
    });
    return editor;
}

QWidget* OptionsForm::filesEditor() {
    files_ = new QListWidget;
    files_->setTextElideMode(Qt::ElideLeft);
    files_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    files_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    files_->setFixedHeight(5 * fontMetrics().height());
    for (const std::filesystem::path& path : options_.further_files) {
        files_->addItem(fromPath(path.filename()));
    }
    auto* const add = new QPushButton(tr("Add…"));
    auto* const remove = new QPushButton(tr("Remove"));
    remove->setObjectName("remove-file");
    remove->setEnabled(false);
    connect(files_, &QListWidget::currentRowChanged, remove,
            [remove](int row) { remove->setEnabled(row >= 0); });
    connect(add, &QPushButton::clicked, this, [this] {
        addFurtherFiles(QFileDialog::getOpenFileNames(
            this, tr("Add Files"), folder_,
            tr("Tables and layers (*.csv *.tsv *.txt *.xlsx *.xlsm *.shp *.gpkg *.geojson *.kml *.kmz *.dxf "
               "*.osm *.zip);;All files (*)")));
    });
    connect(remove, &QPushButton::clicked, this, [this] {
        options_.further_files.erase(options_.further_files.begin() + files_->currentRow());
        delete files_->currentItem();
        on_change_();
    });

    auto* const editor = new QWidget;
    auto* const grid = new QGridLayout(editor);
    grid->setContentsMargins({});
    grid->addWidget(files_, 0, 0, 1, 2);
    for (QPushButton* const button : {add, remove}) {
        button->setAutoDefault(false);
        grid->addWidget(button, 1, button == add ? 0 : 1);
    }
    return editor;
}

}  // namespace switchplan::ui

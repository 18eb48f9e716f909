#pragma once

#include <QCoreApplication>
#include <QWidget>
#include <functional>
#include <set>

#include "core/io/read_options.h"

class QFormLayout;
class QLabel;
class QListWidget;

namespace switchplan::ui {

/// Edits the options of an import, except those that belong to one sheet.
class OptionsForm : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(OptionsForm)

public:
    /// Changes `options`, which must outlive the form, and then calls `on_change`. Further files are looked
    /// for in `folder`.
    OptionsForm(ReadOptions& options, QString folder, std::function<void()> on_change);

    /// Marks the fields of these settings, and returns a sentence of advice for each.
    QStringList pointTo(const std::set<Setting>& wanted);
    void showSections(bool of_tables, bool of_layers);
    void addFurtherFiles(const QStringList& paths);

private:
    struct Field {
        Setting setting;
        QWidget* label;
        QString advice;
    };

    QFormLayout* addSection(const QString& title);
    void addField(QFormLayout* section, Setting setting, const QString& label, QWidget* editor,
                  const QString& advice);
    void addSupplyFields();
    void addFigureFields();
    void addLayerFields();
    void addTableFields();

    QWidget* idsEditor(std::vector<std::string>& ids, const QString& placeholder);
    /// The first of `texts` stands for no choice, and the others for the enumeration's values.
    template <typename Enum>
    QWidget* choiceEditor(std::optional<Enum>& choice, const QStringList& texts);
    QWidget* positiveEditor(std::optional<double>& figure);
    QWidget* metresEditor(std::optional<double>& metres, double usual);
    QWidget* powerFactorEditor();
    QWidget* encodingEditor();
    QWidget* filesEditor();

    ReadOptions& options_;
    QString folder_;
    std::function<void()> on_change_;
    std::vector<Field> fields_;
    QWidget* layer_section_ = nullptr;
    QWidget* table_section_ = nullptr;
    QListWidget* files_ = nullptr;
};

}  // namespace switchplan::ui

#include "ui/studies/limits_dialog.h"

#include <QCompleter>
#include <QCoreApplication>
#include <QLineEdit>
#include <QPushButton>
#include <QSpinBox>
#include <QVBoxLayout>

#include "core/base/text.h"
#include "core/network/feeders.h"
#include "core/study/assess/limit_checks.h"
#include "ui/common/widgets.h"
#include "ui/document/typed_number.h"
#include "ui/panels/figure_dialog.h"

namespace switchplan::ui {
namespace {

class LimitRow final : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(LimitRow)

public:
    LimitRow(const Snapshot& snapshot, const ReliabilityLimit& limit, int years) : snapshot_(snapshot) {
        figure_->addItems({tr("SAIFI (1/yr)"), tr("SAIDI (h/yr)"), tr("AENS (kWh/yr)"),
                           tr("Interruptions (1/yr)"), tr("Outage time (h/yr)")});
        on_->addItems(
            {tr("The system"), tr("One feeder"), tr("Every feeder"), tr("One node"), tr("Every load")});
        on_->setCurrentIndex(static_cast<int>(limit.on));
        figure_->setCurrentIndex(static_cast<int>(limit.figure));
        id_->setText(toQt(limit.id));
        most_->setText(limit.most > 0 ? QString::number(limit.most, 'g', 15) : QString());
        most_->setPlaceholderText(tr("At most"));
        nameWidget(most_, "limit_most", tr("The most that the figure may be"));
        year_->setRange(0, std::max(years, static_cast<int>(limit.by_year.value_or(0))));
        year_->setSpecialValueText(tr("In the last year"));
        year_->setPrefix(tr("From year "));
        year_->setValue(static_cast<int>(limit.by_year.value_or(0)));
        auto* const remove = new QPushButton(tr("Remove"));
        remove->setAutoDefault(false);
        today_->setMinimumWidth(7 * fontMetrics().height());
        auto* const layout = layoutWithoutMargins<QHBoxLayout>(this);
        for (QWidget* const widget :
             std::initializer_list<QWidget*>{on_, id_, figure_, most_, year_, today_, remove}) {
            layout->addWidget(widget);
        }
        year_->setVisible(year_->maximum() > 1);
        connect(remove, &QPushButton::clicked, this, &QObject::deleteLater);
        connect(on_, &QComboBox::currentIndexChanged, this, [this] { followSubject(); });
        connect(figure_, &QComboBox::currentIndexChanged, this, [this] { showToday(); });
        connect(id_, &QLineEdit::textChanged, this, [this] { showToday(); });
        followSubject();
    }

    /// Throws Error if it is not complete.
    ReliabilityLimit limit() const {
        ReliabilityLimit limit = subject();
        const std::optional<double> most = NumberReader().figure(most_->text());
        if (!most || (id_->isEnabled() && !figureToday())) {
            throw Error(tr("The limit on %1 needs a figure, and an id that the network has. Complete it, or "
                           "remove it.")
                            .arg(toQt(describe(limit)))
                            .toStdString());
        }
        limit.most = *most;
        limit.by_year = year_->value() > 0 ? std::optional<std::size_t>(year_->value()) : std::nullopt;
        return limit;
    }

private:
    using On = ReliabilityLimit::On;
    using Figure = ReliabilityLimit::Figure;

    ReliabilityLimit subject() const {
        return {static_cast<On>(on_->currentIndex()), id_->isEnabled() ? id_->text().toStdString() : "",
                static_cast<Figure>(figure_->currentIndex())};
    }

    void followSubject() {
        const ReliabilityLimit limit = subject();
        id_->setEnabled(limit.on == On::Feeder || limit.on == On::Node);
        id_->setPlaceholderText(
            !id_->isEnabled() ? QString()
                              : (limit.on == On::Node ? tr("The node's id") : tr("The feeder's first line")));
        QStringList ids;
        for (const Feeder& feeder : limit.on == On::Feeder && snapshot_.tree
                                        ? std::span(snapshot_.tree->feeders())
                                        : std::span<const Feeder>()) {
            ids << toQt(feederName(snapshot_.network, feeder));
        }
        id_->setCompleter(new QCompleter(ids, id_));
        if (limit.isOnNodes() != (limit.figure >= Figure::Frequency)) {
            figure_->setCurrentIndex(
                static_cast<int>(limit.isOnNodes() ? Figure::OutageHours : Figure::Saidi));
        }
        for (const Figure figure : allValues<Figure>()) {
            setItemOffered(figure_, static_cast<int>(figure),
                           limit.isOnNodes() == (figure >= Figure::Frequency));
        }
        showToday();
    }

    /// The highest, where the limit is about several.
    std::optional<double> figureToday() const {
        const ReliabilityLimit limit = subject();
        std::optional<double> highest;
        if (snapshot_.tree && (!id_->isEnabled() || !limit.id.empty())) {
            for (const auto& entry : figuresUnder(limit, snapshot_, {})) {
                highest = std::max(highest.value_or(0), entry.second);
            }
        }
        return highest;
    }

    void showToday() {
        const std::optional<double> figure = figureToday();
        today_->setText(figure ? tr("Today: %1").arg(numberText(*figure)) : QString());
    }

    const Snapshot& snapshot_;
    QComboBox* on_ = new QComboBox;
    QLineEdit* id_ = new QLineEdit;
    QComboBox* figure_ = new QComboBox;
    QLineEdit* most_ = new QLineEdit;
    QSpinBox* year_ = new QSpinBox;
    QLabel* today_ = new QLabel;
};

class LimitsDialog final : public FigureDialog {
    Q_DECLARE_TR_FUNCTIONS(LimitsDialog)

public:
    LimitsDialog(const Document& document, const Request& request, QWidget* parent)
        : FigureDialog(tr("Limits"), "limits_error", parent),
          snapshot_(document.snapshot()),
          rows_(new QVBoxLayout) {
        const auto add = [this, years = static_cast<int>(request.years())](const ReliabilityLimit& limit) {
            rows_->addWidget(new LimitRow(*snapshot_, limit, years));
        };
        ReliabilityLimit fresh;
        if (const ElementSet& selection = document.selection();
            selection.single() && !selection.nodes.empty()) {
            fresh = {ReliabilityLimit::On::Node, document.network().nodes[selection.nodes.front()].id};
        }
        std::ranges::for_each(request.limits.empty() ? std::vector{fresh} : request.limits, add);
        auto* const more = new QPushButton(tr("Add a Limit"));
        more->setAutoDefault(false);
        connect(more, &QPushButton::clicked, this, [=] { add(fresh); });
        body()->addWidget(plainLabel(
            tr("The plan must keep every limit. If none can, the result says how near one can get.")));
        body()->addLayout(rows_);
        body()->addWidget(more, 0, Qt::AlignLeft);
        body()->addStretch();
    }

    const std::vector<ReliabilityLimit>& limits() const { return limits_; }

private:
    void take() override {
        limits_.clear();
        for (int row = 0; row < rows_->count(); ++row) {
            limits_.push_back(static_cast<const LimitRow*>(rows_->itemAt(row)->widget())->limit());
        }
    }

    SnapshotPtr snapshot_;
    QVBoxLayout* rows_;
    std::vector<ReliabilityLimit> limits_;
};

}  // namespace

std::optional<std::vector<ReliabilityLimit>> editLimits(QWidget* parent, const Document& document,
                                                        const Request& request) {
    LimitsDialog dialog(document, request, parent);
    return dialog.exec() == QDialog::Accepted ? std::optional(dialog.limits()) : std::nullopt;
}

}  // namespace switchplan::ui

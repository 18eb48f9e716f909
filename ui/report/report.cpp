#include "ui/report/report.h"

#include <QCoreApplication>
#include <QDate>
#include <set>

#include "core/base/atomic_file.h"
#include "core/base/text.h"
#include "core/network/feeders.h"
#include "core/network/named_switches.h"
#include "core/results/answer.h"
#include "core/results/plan_layers.h"
#include "core/results/plans.h"
#include "core/results/programme_answer.h"
#include "core/results/report_inputs.h"
#include "core/results/studies.h"
#include "core/results/tables.h"
#include "core/results/words.h"
#include "core/study/assess/assess.h"
#include "core/study/search/plan_search.h"
#include "ui/canvas/map_furniture.h"
#include "ui/common/remedies.h"
#include "ui/common/text.h"
#include "ui/report/close_up.h"
#include "ui/report/pdf_pages.h"

namespace switchplan::ui {
namespace {

class Report {
    Q_DECLARE_TR_FUNCTIONS(Report)

public:
    explicit Report(const Presentation& subject)
        : subject_(subject),
          plan_(subject.result),
          standing_(*plan_.study.snapshot),
          network_(plan_.built->network),
          tree_(*plan_.built->tree),
          index_(plan_.study.request.index),
          warnings_(withSeverity(plan_.diagnostics, Severity::Warning)),
          risk_(plan_.risk ? resultOf(*plan_.built, *plan_.risk, Audience::People) : StudyResult()) {}

    std::string pdf() const {
        PdfPages pages(toQt(subject_.title));
        if (isMoreThanSwitches(plan_)) {
            writeProgrammeSummary(pages);
            writeWork(pages);
        } else {
            writeSummary(pages);
            writeSwitches(pages);
        }
        writeRisk(pages);
        writeFeeders(pages);
        pages.heading(tr("Inputs"));
        pages.table(inputsTable(plan_));
        pages.heading(tr("Assumptions"));
        for (const QString& assumption : assumptions()) {
            pages.paragraph("• " + assumption);
        }
        return pages.finish();
    }

    std::string workbook() const {
        const auto customers = customersBeforeAndAfter(*standing_.tree, tree_, plan_.switches);
        OutputSheet notes{tr("Assumptions").toStdString(), {tr("Assumptions").toStdString()}};
        for (const QString& text : QStringList{toQt(subject_.title), byline(), verdict()} + assumptions()) {
            notes.rows.push_back({text.toStdString()});
        }
        OutputSheet summary = beforeAndAfterTable(network_, plan_.before, plan_.indices).withTitles();
        summary.rows.resize(summary.rows.size() + (warnings_.empty() ? 0 : 1));
        for (const Diagnostic& warning : warnings_) {
            summary.rows.push_back({tr("Warning").toStdString(), withClicks(warning).toStdString()});
        }
        std::vector sheets{summary, switchTable(plan_).withTitles()};
        if (!plan_.built->new_ties.empty()) {
            sheets.push_back(newTieTable(plan_).withTitles());
        }
        if (countsOptima()) {
            sheets.push_back(optimaTable(network_, *plan_.search, {}, 0).withTitles());
        }
        std::ranges::transform(risk_.tables, std::back_inserter(sheets), &Table::withTitles);
        for (const std::string& sentence : risk_.sentences) {
            notes.rows.push_back({sentence});
        }
        sheets.insert(sheets.end(),
                      {feederTable(network_, tree_, plan_.switches, standing_.tree.get()).withTitles(),
                       loadPointTable(network_, customers, tr("Loads").toStdString()).withTitles(),
                       inputsTable(plan_).withTitles(), notes});
        std::ranges::transform(costTables(plan_), std::inserter(sheets, sheets.begin() + 2),
                               &Table::withTitles);
        if (isMoreThanSwitches(plan_)) {
            sheets.insert(sheets.begin() + 1, {workTable(plan_).withTitles(), yearTable(plan_).withTitles()});
            sheets.insert(sheets.begin() + 1, plan_.limits.empty() ? 0 : 1, limitTable(plan_).withTitles());
        }
        return xlsxBytes(sheets);
    }

private:
    bool countsOptima() const { return plan_.search && countsSwitches(plan_.study.request); }

    /// Past this, the overview has no room for the nodes' ids.
    bool isLarge() const {
        constexpr std::size_t kMostLegibleNodes = 100;
        return network_.nodes.size() > kMostLegibleNodes;
    }

    void writeSummary(PdfPages& pages) const {
        pages.paragraph(byline());
        pages.heading(tr("Summary"));
        pages.paragraph(verdict());
        pages.table(beforeAndAfterTable(network_, plan_.before, plan_.indices));
        for (const Table& table : costTables(plan_)) {
            pages.heading(toQt(table.name));
            pages.table(table);
        }
        writeWarnings(pages);
        if (plan_.search && plan_.search->optima.size() > 1) {
            pages.heading(tr("How the plan compares"));
            Picture chart = chartPicture(chartOf(plan_), {});
            chart.natural_size = {800, 320};
            pages.picture(chart, 0.9);
        }
        if (isLarge() && tree_.feeders().size() > 1) {
            pages.heading(tr("The feeders that gain most"));
            pages.table(feedersThatGainMost());
        }
    }

    void writeWarnings(PdfPages& pages) const {
        if (!warnings_.empty()) {
            pages.heading(tr("Warnings"));
            for (const Diagnostic& warning : warnings_) {
                pages.paragraph("• " + withClicks(warning));
            }
        }
    }

    /// It is meant to fit one page, so a long list of limits follows on the next.
    void writeProgrammeSummary(PdfPages& pages) const {
        constexpr std::size_t kMostLimits = 8;
        pages.paragraph(byline());
        pages.heading(tr("Summary"));
        pages.paragraph(verdict());
        pages.table(beforeAndAfterTable(network_, plan_.before, plan_.indices));
        Table limits = limitTable(plan_);
        limits.rows.resize(std::min(limits.rows.size(), kMostLimits));
        for (const auto& [title, table] :
             {std::pair(tr("Money"), moneyTable(plan_)),
              {plan_.limits.size() > kMostLimits ? tr("The first limits") : tr("Limits"), limits}}) {
            if (!table.rows.empty()) {
                pages.heading(title);
                pages.table(table);
            }
        }
        writeWarnings(pages);
        pages.paragraph(tr("Approved by: ______________________________      Date: ________________"));
        pages.newPage();
        if (plan_.limits.size() > kMostLimits) {
            pages.heading(tr("All limits"));
            pages.table(limitTable(plan_));
        }
    }

    void writeWork(PdfPages& pages) const {
        const Table work = workTable(plan_);
        if (!work.rows.empty()) {
            Table brief = work;
            while (brief.columns.back().format == Table::Format::Coordinate) {
                brief.drop(std::string(brief.columns.back().key));
            }
            pages.heading(tr("The work, at purchase prices"));
            pages.table(brief);
        }
        pages.heading(tr("Year by year"));
        pages.table(yearTable(plan_));
        for (const ChartData& data :
             {plan_.years.size() > 1 ? chartOverYears(plan_) : ChartData(), chartOverCapital(plan_)}) {
            if (!data.series.empty()) {
                Picture chart = chartPicture(data, {});
                chart.natural_size = {800, 300};
                pages.picture(chart, 0.9);
            }
        }
        const Scene scene = sceneOf(subject_);
        pages.newPage();
        pages.heading(tr("The network and the work"));
        pages.picture(diagramPicture(scene, {}), 0.72);
        pages.heading(work.rows.empty() ? QString() : tr("Each site close up"));
        const Adjacency adjacency(network_);
        for (std::size_t i = 0; i < work.rows.size(); ++i) {
            const PlanAction& action = plan_.actions[i].action;
            const NodeIndex node = nodeOfWork(plan_, action);
            const auto* const line = std::get_if<LineIndex>(&work.subjects[i]);
            const auto mark = std::ranges::find(
                plan_.switches, positionsNamed(network_, {&action.position, 1}).front(), &Switch::position);
            const bool has_mark = mark != plan_.switches.end();
            pages.figure(
                tr("Year %1: %2.").arg(action.year).arg(toQt(describe(action))) +
                    (has_mark ? ' ' + tr("It is number %1 on the map.").arg(mark - plan_.switches.begin() + 1)
                              : QString()) +
                    placeSentence(node, true),
                closeUp(scene, adjacency, line != nullptr ? *line : adjacency.linesAt(node).front(),
                        has_mark ? std::optional(mark->position) : std::nullopt));
        }
    }

    Table feedersThatGainMost() const {
        constexpr std::size_t kMostListed = 8;
        Table table = feedersWith([this](const Figure& figure) { return figure.is(index_); });
        const auto gain_of = [](const std::vector<SheetCell>& row) {
            const auto* const after = std::get_if<double>(&row.back());
            return after == nullptr ? 0 : std::get<double>(row[row.size() - 2]) - *after;
        };
        std::ranges::stable_sort(table.rows, std::greater(), gain_of);
        table.rows.resize(std::min(table.rows.size(), kMostListed));
        return table;
    }

    void writeSwitches(PdfPages& pages) const {
        const Scene scene = sceneOf(subject_);
        if (isLarge()) {
            pages.newPage();
        }
        pages.heading(tr("The network and the new switches"));
        pages.paragraph(toQt(network_.settings.description));
        const Picture diagram = diagramPicture(scene, {});
        pages.picture(diagram, diagram.natural_size.width() > 1200 ? 0.6 : 0.72);
        if (!plan_.built->new_ties.empty()) {
            pages.heading(tr("New ties"));
            pages.table(newTieTable(plan_));
        }
        if (plan_.switches.empty()) {
            return;
        }
        pages.heading(tr("Switches"));
        pages.table(switchTable(plan_));
        pages.paragraph(
            tr("A switch's gain is what the index would rise by if that switch alone were left out."));
        if (isLarge()) {
            pages.heading(tr("Each switch close up"));
            pages.paragraph(
                tr("The supply is to the left. A dotted end goes on, and a hollow bar is another of the new "
                   "switches."));
            const Adjacency adjacency(network_);
            for (std::size_t i = 0; i < plan_.switches.size(); ++i) {
                const auto [position, type] = plan_.switches[i];
                pages.figure(
                    tr("%1. %2 (%3) on line %4, at node %5. Feeder %6.")
                            .arg(QString::number(i + 1), displayName(deviceTypeOf(type)),
                                 toQt(words::work(scene.replaced[i])), toQt(network_.lines[position.line].id),
                                 toQt(network_.nodes[position.at].id),
                                 toQt(feederNameOf(network_, *plan_.built->whole_tree, position.line))) +
                        placeSentence(position.at),
                    closeUp(scene, adjacency, position.line, position));
            }
        }
    }

    void writeRisk(PdfPages& pages) const {
        if (plan_.risk) {
            pages.heading(tr("How sure the plan is"));
            pages.paragraph(toQt(risk_.sentences));
            for (const Table& table : risk_.tables) {
                pages.table(table);
            }
        }
    }

    /// As a crew's phone takes it. If the map is not placed on the earth, it is empty or has the map's own
    /// coordinates.
    QString placeSentence(NodeIndex node, bool takes_any_map = false) const {
        const std::optional<Point>& place = network_.nodes[node].location;
        const geo::Ground* const ground = groundOf(network_.settings.crs);
        if (!place || ground == nullptr || !ground->isOnEarth()) {
            return place && takes_any_map
                       ? ' ' + tr("Coordinates: %1, %2.").arg(place->x, 0, 'g', 10).arg(place->y, 0, 'g', 10)
                       : QString();
        }
        Point degrees = *place;
        geo::gdal().transform(network_.settings.crs, geo::kWgs84)->apply({&degrees, 1});
        return ' ' + tr("Latitude %1, longitude %2.").arg(degrees.y, 0, 'f', 6).arg(degrees.x, 0, 'f', 6);
    }

    QString byline() const {
        return tr("%1 Made with SwitchPlan %2 on %3.")
            .arg(isMoreThanSwitches(plan_) ? tr("A capital programme.")
                                           : tr("Placement of sectionalizing switches."),
                 SWITCHPLAN_VERSION, QDate::currentDate().toString(Qt::ISODate));
    }

    QString verdict() const {
        const Index index = index_;
        std::set<Operation> types;
        for (const Switch& added : plan_.switches) {
            types.insert(added.type);
        }
        QStringList sentences{
            tr("With %1%2, %3 goes from %4 to %5 (%6).")
                .arg(isMoreThanSwitches(plan_) ? tr("the plan") : switchCountText(plan_.switches.size()),
                     types.size() == 1 && !isMoreThanSwitches(plan_)
                         ? tr(" (%1)").arg(displayName(*types.begin()).toLower())
                         : QString(),
                     displayName(index), valueText(index, plan_.before), valueText(index, plan_.indices),
                     toQt(readableChange(plan_.before.of(index).value_or(0),
                                         plan_.indices.of(index).value_or(0)))),
            toQt(adviceOf(plan_)), toQt(claimOf(plan_))};
        sentences.removeAll(QString());
        if (countsOptima() && !plan_.search->with_candidates) {
            sentences << tr("With a switch at every admissible position it would be %1.")
                             .arg(valueText(index, plan_.search->floor));
        }
        if (standing_.isLimited()) {
            sentences << toQt(standing_.scopeSentence());
        }
        if (standing_.standIn() != nullptr) {
            sentences << tr("These figures are based on default failure data.");
        }
        return sentences.join(' ');
    }

    QStringList assumptions() const {
        QStringList texts;
        for (const std::string& text : modelAssumptions(plan_)) {
            texts.append(toQt(text));
        }
        for (const Diagnostic& notice : withSeverity(plan_.diagnostics, Severity::Notice)) {
            texts.append(withClicks(notice));
        }
        return texts;
    }

    /// With only the figures that pass the test.
    template <typename Test>
    Table feedersWith(Test is_kept) const {
        Table table = feederTable(network_, tree_, plan_.switches, standing_.tree.get());
        for (const Figure& figure : shownFigures(network_)) {
            if (!is_kept(figure)) {
                table.drop(figure.key() + "_before");
                table.drop(figure.key() + "_after");
            }
        }
        return table;
    }

    /// A page is too narrow for more than three figures.
    void writeFeeders(PdfPages& pages) const {
        const auto is_late = [](const Figure& figure) { return figure.column().is_late; };
        pages.heading(tr("Results per feeder"));
        pages.table(feedersWith(std::not_fn(is_late)));
        if (std::ranges::any_of(shownFigures(network_), is_late)) {
            Table further = feedersWith(is_late);
            for (const char* const key : {"customers", "load_kw", "length_km", "new_switches"}) {
                further.drop(key);
            }
            pages.table(further);
        }
    }

    const Presentation& subject_;
    const Result& plan_;
    const Snapshot& standing_;
    /// With the ties that the plan builds.
    const Network& network_;
    const Tree& tree_;
    Index index_;
    Diagnostics warnings_;
    StudyResult risk_;
};

}  // namespace

void writeReport(const Presentation& subject, const std::filesystem::path& path) {
    if (isMapFile(path)) {
        writePlanLayers(subject.result, path);
        return;
    }
    if (!isReportFile(path)) {
        throw Error(
            Report::tr("%1: the ending names no report format. Use .pdf, .xlsx, .gpkg, .geojson or .kml.")
                .arg(fromPath(path))
                .toStdString());
    }
    // Who signs a programme must see how sure it is.
    Result result = subject.result;
    if (isMoreThanSwitches(result) && !result.risk && result.before.of(result.study.request.index)) {
        addDetails(result, {.risk = RiskRequest()}, {});
    }
    const Presentation whole{result, subject.title, subject.background, subject.shows_schematic};
    const Report report(whole);
    writeFileAtomically(path,
                        asciiLower(path.extension().string()) == ".pdf" ? report.pdf() : report.workbook());
}

}  // namespace switchplan::ui

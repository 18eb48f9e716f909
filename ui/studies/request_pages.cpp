#include "core/io/json/request_json.h"
#include "core/study/prepare/programme_checks.h"
#include "core/study/run.h"
#include "ui/common/text.h"
#include "ui/studies/pages.h"

namespace switchplan::ui {

RequestPage::RequestPage(Workspace& workspace, std::string name)
    : StudyPage(workspace), name_(std::move(name)) {}

Request RequestPage::request() const {
    const Request* const saved = findStudy(document().planning(), name_);
    return saved != nullptr ? *saved : pageStudy(name_, document().mainRequest()).value_or(Request{name_});
}

void RequestPage::store(Work& work, const std::function<void(Request&)>& change) const {
    Request study = request();
    if (findStudy(work.planning, name_) == nullptr) {
        propose(study, work.planning.catalogue);
    }
    change(study);
    followMainStudy(study, document().mainRequest());
    saveStudy(work.planning, study);
    work.planning.shown = {PlanChoice::Source::Study, name_};
}

void RequestPage::choose() {
    if (document().planning().shown.study != name_) {
        document().changeShown([this](Work& work) { store(work, [](Request&) {}); });
    }
}

void RequestPage::change(const std::function<void(Request&)>& change) {
    document().changeWork(tr("Change the Study"), [&](Work& work) { store(work, change); });
}

QDoubleSpinBox* RequestPage::countInput(const QString& name, const QString& tooltip, CountMember member) {
    return numberInput(
        name, tooltip, 0,
        [=, this] {
            return static_cast<double>(
                (request().*member)
                    .value_or(member == &Request::max_ties ? candidates() : StudySettings().max_switches));
        },
        [=, this](double count) {
            change([&](Request& study) { study.*member = static_cast<std::size_t>(count); });
        });
}

void RequestPage::addTieInput(const QString& name) {
    QDoubleSpinBox* const box = countInput(name, tr("The most candidate ties to build"), &Request::max_ties);
    inputs()->addRow(tr("New ties"), box);
    onShowingInputs([=, this] { inputs()->setRowVisible(box, candidates() > 0); });
}

StudyPage::Study RequestPage::study() {
    return [](const PreparedStudy& study, const Resources& resources) {
        const Result result = switchplan::run(study, resources);
        StudyResult shown = resultOf(*result.built, result, Audience::People);
        shown.plan = result;
        return shown;
    };
}

namespace {

class NewTiesPage final : public RequestPage {
public:
    explicit NewTiesPage(Workspace& workspace) : RequestPage(workspace, kTiesStudy) {
        addTieInput("new_ties");
        offerTables(tr("Chart"));
    }
};

class TargetPage final : public RequestPage {
public:
    explicit TargetPage(Workspace& workspace) : RequestPage(workspace, kTargetStudy) {
        auto* const label = new QLabel;
        QDoubleSpinBox* const target = numberInput(
            "target", tr("The most that the index may be"), 8,
            [this] { return request().target.value_or(0); },
            [this](double value) { change([&](Request& study) { study.target = value; }); });
        inputs()->addRow(label, target);
        onShowingInputs([=, this] {
            target->setSuffix(" " + toQt(unitOf(request().index)));
            label->setText(tr("%1 at most").arg(displayName(request().index)));
        });
        addTieInput("target_new_ties");
        offerTables(tr("Chart"));
    }

private:
    void propose(Request& study, Catalogue& /*catalogue*/) const override {
        study.target = document().proposedTarget(study.index);
    }
};

class TradeoffPage final : public RequestPage {
public:
    explicit TradeoffPage(Workspace& workspace) : RequestPage(workspace, kTradeoffStudy) {
        addIndex("first_index", tr("Weigh"), tr("The index along the chart"), &Request::index);
        addIndex("second_index", tr("against"), tr("The index up the chart"), &Request::second_index);
        inputs()->addRow(tr("Switches"),
                         countInput("tradeoff_count", tr("The number of switches"), &Request::max_switches));
    }

private:
    template <typename Member>
    void addIndex(const QString& name, const QString& label, const QString& tooltip, Member member) {
        auto* const box = new EnumBox<Index>(name, tooltip);
        inputs()->addRow(label, box);
        connect(box, &QComboBox::currentIndexChanged, this,
                [=, this] { change([&](Request& study) { study.*member = box->value(); }); });
        onShowingInputs([=, this] {
            const QSignalBlocker quiet(box);
            box->setOffered(Index::Cost, hasCosts(document().network().settings.sectors));
            box->setValue(std::optional<Index>(request().*member).value_or(Index::Saidi));
        });
    }
};

/// A study that the form for programmes cannot hold is run as it is saved.
class SavedStudyPage final : public RequestPage {
public:
    SavedStudyPage(Workspace& workspace, const std::string& name) : RequestPage(workspace, name) {
        QLabel* const text = plainLabel();
        text->setForegroundRole(QPalette::PlaceholderText);
        inputs()->addRow(text);
        onShowingInputs([=, this] { text->setText(toQt(requestJson(request()))); });
        offerTables(tr("Chart"));
        showAnswerBesideInputs();
    }
};

}  // namespace

StudyPage* makeNewTiesPage(Workspace& workspace) {
    return new NewTiesPage(workspace);
}

StudyPage* makeTargetPage(Workspace& workspace) {
    return new TargetPage(workspace);
}

StudyPage* makeTradeoffPage(Workspace& workspace) {
    return new TradeoffPage(workspace);
}

StudyPage* makeSavedStudyPage(Workspace& workspace, const std::string& name) {
    const Request& study = *findStudy(workspace.document.planning(), name);
    return fieldThatNeedsCounts(study) ? new SavedStudyPage(workspace, name)
                                       : makeProgrammePage(workspace, name);
}

}  // namespace switchplan::ui

#include "core/io/table/candidate_rows.h"

#include "core/io/input/scanning.h"
#include "core/io/table/electrical_columns.h"
#include "core/io/table/filling.h"
#include "core/network/candidates.h"

namespace switchplan::io::table {
namespace {

void readCandidateLine(RowReader& row, Line& line) {
    line.length_km = row.figure(Column::Length).value_or(0);
    line.type = row.text(Column::Type);
    fillFields(line, row);
    if (const std::optional<double> per_km = row.figure(Column::FailureRatePerKm);
        per_km && !line.failure_rate) {
        line.failure_rate = converted(*per_km, line.length_km);
    }
    LineFacts facts;
    readLineElectrics(row, line, facts);
    if (facts.impedance == Basis::PerUnit || facts.ampacity == Basis::PerUnit) {
        row.fail(Column::From, "a candidate's figures cannot be in per unit or MVA. Give ohms and amperes.");
    }
    for (std::optional<double>* const ohms : {&line.r_ohm, &line.x_ohm}) {
        if (*ohms && facts.impedance == Basis::PerKm) {
            **ohms = converted(**ohms, line.length_km);
        }
    }
}

}  // namespace

void findCandidateColumns(Table& table) {
    for (Field& field : table.fields) {
        const HeaderWords header(field.meaning == Column::Ignored && !field.isChosen() ? field.header : "");
        const bool is_total = !header.hasUnit(kilometresIn);
        if (header.mentions("capital capex investment") && is_total && !table.has(Column::Capital)) {
            field.meaning = Column::Capital;
        } else if (header.whole().starts_with("lifetime") && !table.has(Column::Lifetime)) {
            field.meaning = Column::Lifetime;
        } else if (header.mentions("price cost") && is_total && !table.has(Column::Price)) {
            field.meaning = Column::Price;
        } else if (header.whole().starts_with("upgrade") && !table.has(Column::Upgrades)) {
            field.meaning = Column::Upgrades;
        }
    }
}

void readCandidateRow(RowReader& row, const ReadOptions& options, Network& network) {
    const auto id_in = [&](Column meaning) {
        const std::string_view text = row.text(meaning);
        return std::string(findNode(network, text) || findLine(network, text) ? text
                                                                              : withoutZeroFraction(text));
    };
    CandidateTie candidate{
        .from = id_in(Column::From), .to = id_in(Column::To), .upgrades = id_in(Column::Upgrades)};
    if (candidate.from.empty() && !candidate.isUpgrade()) {
        if (!row.skipIfRemark(false)) {
            row.refuse(Column::From, "the node that it starts from, or the tie that it upgrades");
        }
        return;
    }
    const Column key = row.isFilled(Column::Id) ? Column::Id : Column::Line;
    candidate.line.id = row.isFilled(key) ? std::string(row.text(key)) : freeCandidateId(network);
    if (std::ranges::count(network.settings.candidate_ties, candidate.id(), &CandidateTie::id) > 0) {
        row.refuse(key, "each candidate an id of its own");
    }
    candidate.line.tie =
        row.choice(Column::Tie, tieOperationNamed, kTieChoices).value_or(options.assumed_tie);
    candidate.price = row.figure(Column::Price).value_or(0);
    candidate.capital = row.figure(Column::Capital);
    candidate.lifetime_years = row.figure(Column::Lifetime).value_or(candidate.lifetime_years);
    readCandidateLine(row, candidate.line);
    network.settings.candidate_ties.push_back(std::move(candidate));
}

}  // namespace switchplan::io::table

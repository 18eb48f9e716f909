#include "core/io/swplan/swplan_flow.h"

#include <fmt/format.h>

#include "core/io/swplan/swplan.h"

namespace switchplan {
namespace {

FlowSettings readFlow(JsonFields fields) {
    FlowSettings flow{fields.flag("on").value_or(true), fields.figure("min_voltage_pu").value_or(0),
                      fields.figure("peak_factor").value_or(1)};
    flow.unknown = fields.rest();
    return flow;
}

CandidateTie readCandidate(JsonFields& fields, double version) {
    fields.require({"id"});
    CandidateTie candidate{.from = fields.id("from").value_or(""),
                           .to = fields.id("to").value_or(""),
                           .upgrades = fields.id("upgrades").value_or(""),
                           .price = fields.figure("price").value_or(0)};
    if (version >= 3) {
        candidate.capital = fields.figure("capital");
        candidate.lifetime_years = fields.figure("lifetime_years").value_or(candidate.lifetime_years);
    }
    candidate.line.id = fields.id("id").value_or("");
    fields.fill(candidate.line, fieldsOf<Line>());
    candidate.line.path = fields.places("path");
    candidate.line.unknown = fields.rest();
    return candidate;
}

std::string candidateJson(const CandidateTie& candidate) {
    JsonObject object;
    object.text("id", candidate.id());
    for (const auto& [key, id] :
         {std::pair{"from", candidate.from}, {"to", candidate.to}, {"upgrades", candidate.upgrades}}) {
        if (!id.empty()) {
            object.text(key, id);
        }
    }
    putElementFields(object, candidate.line);
    putPlaces(object, "path", candidate.line.path);
    if (candidate.capital) {
        object.number("capital", candidate.capital);
    }
    if (candidate.lifetime_years != CandidateTie().lifetime_years) {
        object.number("lifetime_years", candidate.lifetime_years);
    }
    return finishWith(object.number("price", candidate.price), candidate.line.unknown);
}

}  // namespace

void readFlowAndCandidates(JsonFields& file, double version, NetworkSettings& settings) {
    if (std::optional<JsonFields> flow = file.object("flow")) {
        settings.flow = readFlow(std::move(*flow));
    }
    for (JsonFields& candidate : file.objects("candidate_ties")) {
        settings.candidate_ties.push_back(readCandidate(candidate, version));
    }
}

void putFlowAndCandidates(JsonObject& file, const NetworkSettings& settings) {
    if (const FlowSettings& flow = settings.flow; flow != FlowSettings()) {
        JsonObject object;
        if (!flow.is_on) {
            object.flag("on", false);
        }
        object.number("min_voltage_pu", flow.min_voltage_pu).number("peak_factor", flow.peak_factor);
        file.raw("flow", finishWith(object, flow.unknown));
    }
    if (!settings.candidate_ties.empty()) {
        file.list("candidate_ties", settings.candidate_ties, candidateJson);
    }
}

Conductor readConductor(JsonFields& fields, std::string_view prefix) {
    Conductor conductor;
    for (const ConductorFigure& figure : kConductorFigures) {
        const std::optional<double> plain = fields.figure(figure.key);
        const std::optional<double> prefixed = fields.figure(fmt::format("{}{}", prefix, figure.key));
        conductor.*figure.member = prefixed ? prefixed : plain;
    }
    return conductor;
}

void putConductor(JsonObject& object, const Conductor& conductor, std::string_view prefix) {
    for (const ConductorFigure& figure : kConductorFigures) {
        if (conductor.*figure.member) {
            object.number(fmt::format("{}{}", prefix, figure.key), conductor.*figure.member);
        }
    }
}

}  // namespace switchplan

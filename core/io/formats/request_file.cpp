#include "core/io/request_file.h"

#include <fmt/format.h>

#include "core/base/limits.h"
#include "core/io/input/input_file.h"
#include "core/io/json/request_json.h"

namespace switchplan {
namespace {

nlohmann::json jsonIn(const std::filesystem::path& path) {
    const std::string source = printable(path.string());
    const auto limit_depth = [&](int depth, nlohmann::json::parse_event_t, nlohmann::json&) {
        if (depth > limits::kNesting) {
            throw Error(source + ": its brackets are nested too deeply. Give the file that was meant.");
        }
        return true;
    };
    try {
        return nlohmann::json::parse(io::readFileBytes(path), limit_depth);
    } catch (const nlohmann::json::parse_error& error) {
        throw Error(
            fmt::format("{}: this is not valid JSON, at byte {}. Correct it there, and save it as UTF-8.",
                        source, error.byte));
    } catch (const nlohmann::json::out_of_range&) {
        throw Error(source + ": a number is too large. Give numbers up to 1e15.");
    }
}

void readAction(JsonFields& fields, Plan& plan) {
    using enum Request::Action;
    fields.require({"action"});
    const std::optional<Request::Action> action = fields.choice<Request::Action>("action");
    if (fields.count("year").value_or(1) != 1) {
        fields.fail(R"(this version plans one year only. Give "year": 1.)");
    }
    fields.take("capital");
    if (action == Install) {
        fields.require({"type", "line", "at"});
        const NamedSwitch added{fields.id("line").value_or(""), fields.id("at").value_or(""),
                                fields.choice<Operation>("type").value_or(Operation::Automatic)};
        if (std::ranges::any_of(plan.switches, [&](const NamedSwitch& other) {
                return other.line == added.line && other.at == added.at && !added.at.empty();
            })) {
            fields.fail("another action has the same position. Remove one.");
        }
        plan.switches.push_back(added);
    } else if (action == Tie) {
        fields.require({"tie"});
        plan.ties.push_back(fields.id("tie").value_or(""));
    } else {
        if (action) {
            fields.fail(
                fmt::format(R"(this version has no action "{}". Use "install" or "tie".)", nameOf(*action)));
        }
        return;
    }
    fields.refuseRest();
}

}  // namespace

Request readRequest(const std::filesystem::path& path) {
    JsonFindings findings{ErrorList(printable(path.string()))};
    JsonFields fields(jsonIn(path), "the request", findings);
    Request request = readRequestFields(fields);
    fields.refuseRest();
    findings.errors.throwIfAny();
    return request;
}

Plan readPlan(const std::filesystem::path& path) {
    JsonFindings findings{ErrorList(printable(path.string()))};
    JsonFields fields(jsonIn(path), "the plan", findings);
    fields.require({"actions"});
    Plan plan{printable(path.filename().string())};
    for (JsonFields& action : fields.objects("actions")) {
        readAction(action, plan);
    }
    findings.errors.throwIfAny();
    return plan;
}

}  // namespace switchplan

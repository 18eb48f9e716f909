#include "core/io/request_file.h"

#include <fmt/format.h>

#include "core/base/limits.h"
#include "core/io/input/input_file.h"
#include "core/io/json/action_json.h"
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
    readActionsInto(plan, fields, "actions");
    findings.errors.throwIfAny();
    return plan;
}

}  // namespace switchplan

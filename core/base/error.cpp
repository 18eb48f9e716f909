#include "core/base/error.h"

#include <fmt/format.h>

#include "core/base/text.h"

namespace switchplan {

namespace {

Diagnostic bareError(std::string message) {
    return {"invalid_input", Severity::Error, std::move(message)};
}

Diagnostics bareErrors(std::vector<std::string> messages) {
    Diagnostics errors;
    for (std::string& message : messages) {
        errors.push_back(bareError(std::move(message)));
    }
    return errors;
}

}  // namespace

Error::Error(const std::string& message) : Error(bareError(message)) {}

Error::Error(std::vector<std::string> messages) : Error(bareErrors(std::move(messages))) {}

Error::Error(Diagnostic diagnostic) : Error(Diagnostics{std::move(diagnostic)}) {}

Error::Error(Diagnostics diagnostics)
    : std::runtime_error(fmt::format("{}", fmt::join(sentencesOf(diagnostics), "\n"))),
      messages_(sentencesOf(diagnostics)),
      diagnostics_(std::move(diagnostics)) {
    for (Diagnostic& diagnostic : diagnostics_) {
        diagnostic.severity = Severity::Error;
    }
}

ErrorList::ErrorList(std::string source) : source_(std::move(source)) {}

void ErrorList::add(const std::string& message) {
    add(bareError(message));
}

void ErrorList::add(Diagnostic diagnostic) {
    constexpr std::size_t kMostMessages = 100;
    if (errors_.size() == kMostMessages) {
        ++left_out_;
        return;
    }
    if (!source_.empty()) {
        diagnostic.text = fmt::format("{}: {}", source_, diagnostic.text);
        diagnostic.place.file = source_;
    }
    errors_.push_back(std::move(diagnostic));
}

void ErrorList::throwIfAny() const {
    if (empty()) {
        return;
    }
    Diagnostics errors = errors_;
    if (left_out_ > 0) {
        errors.push_back({"more_errors", Severity::Error,
                          fmt::format("... and {}.", counted(left_out_, "more error", "more errors"))});
        errors.back().with("count", left_out_);
    }
    throw Error(std::move(errors));
}

}  // namespace switchplan

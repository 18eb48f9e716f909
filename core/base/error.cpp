#include "core/base/error.h"

#include <fmt/format.h>

#include "core/base/text.h"

namespace switchplan {

Error::Error(const std::string& message) : Error(std::vector{message}) {}

Error::Error(std::vector<std::string> messages)
    : std::runtime_error(fmt::format("{}", fmt::join(messages, "\n"))), messages_(std::move(messages)) {}

ErrorList::ErrorList(std::string source) : source_(std::move(source)) {}

void ErrorList::add(const std::string& message) {
    constexpr std::size_t kMostMessages = 100;
    if (messages_.size() == kMostMessages) {
        ++left_out_;
    } else {
        messages_.push_back(source_.empty() ? message : fmt::format("{}: {}", source_, message));
    }
}

void ErrorList::throwIfAny() const {
    if (empty()) {
        return;
    }
    std::vector<std::string> messages = messages_;
    if (left_out_ > 0) {
        messages.push_back(fmt::format("... and {}.", counted(left_out_, "more error", "more errors")));
    }
    throw Error(std::move(messages));
}

}  // namespace switchplan

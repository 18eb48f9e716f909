#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace switchplan {

/// Input was refused or output could not be written. Each message names the place and the remedy.
class Error : public std::runtime_error {
public:
    explicit Error(const std::string& message);
    explicit Error(std::vector<std::string> messages);

    const std::vector<std::string>& messages() const { return messages_; }

private:
    std::vector<std::string> messages_;
};

/// Gathers all faults of one input, so that the user can mend them in one go.
class ErrorList {
public:
    /// `source`, usually a file name, is put before every message.
    explicit ErrorList(std::string source = {});

    void add(const std::string& message);
    bool empty() const { return messages_.empty(); }
    void throwIfAny() const;

private:
    std::string source_;
    std::vector<std::string> messages_;
    std::size_t left_out_ = 0;
};

}  // namespace switchplan

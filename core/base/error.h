#pragma once

#include <stdexcept>
#include <string>
#include <vector>

#include "core/base/diagnostic.h"

namespace switchplan {  /// Input was refused or output could not be written. Each message names the place and
                        /// the remedy.
class Error : public std::runtime_error {
public:
    /// A bare message gets the code "invalid_input".
    explicit Error(const std::string& message);
    explicit Error(std::vector<std::string> messages);
    explicit Error(Diagnostic diagnostic);
    explicit Error(Diagnostics diagnostics);

    const std::vector<std::string>& messages() const { return messages_; }
    /// The messages as data.
    const Diagnostics& diagnostics() const { return diagnostics_; }

private:
    std::vector<std::string> messages_;
    Diagnostics diagnostics_;
};

/// Gathers all faults of one input, so that the user can mend them in one go.
class ErrorList {
public:
    /// `source`, usually a file name, is put before every message.
    explicit ErrorList(std::string source = {});

    void add(const std::string& message);
    void add(Diagnostic diagnostic);
    bool empty() const { return errors_.empty(); }
    void throwIfAny() const;

private:
    std::string source_;
    Diagnostics errors_;
    std::size_t left_out_ = 0;
};

}  // namespace switchplan

#include "app/options.h"

#include <cmath>

#include "core/base/text.h"

namespace switchplan::app {

std::size_t parseCount(const std::string& option, const std::string& text, std::size_t most) {
    const double number = parseFigure(option, text, static_cast<double>(most));
    if (number != std::floor(number)) {
        throw CLI::ValidationError(option, inQuotes(text) + " is not a whole number.");
    }
    return static_cast<std::size_t>(number);
}

double parseFigure(const std::string& option, const std::string& text, double most) {
    const std::optional<double> value = parseNumber(text);
    if (!value || *value < 0 || *value > most) {
        throw CLI::ValidationError(
            option, inQuotes(text) + " is not a number from 0 to " + readableCount(most) + ".");
    }
    return *value;
}

ResourceOptions::ResourceOptions(CLI::App& arguments) {
    addCount(arguments, "--threads", threads_, "Threads to use; 0 means one per core", 1024);
    addCount(arguments, "--memory-limit", memory_mb_, "The most memory that the search may take, in MB",
             1U << 24U);
}

Resources ResourceOptions::with(const Control& control) const {
    return {static_cast<unsigned>(threads_), memory_mb_ << 20U, control};
}

}  // namespace switchplan::app

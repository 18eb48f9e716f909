#pragma once

#include <exception>
#include <functional>
#include <stop_token>

namespace switchplan {

/// Unwinds work whose stop was requested. Studies catch it and return what they have proven.
class Stopped : public std::exception {
public:
    const char* what() const noexcept override { return "stopped"; }
};

/// The caller's hold on long work.
struct Control {
    std::stop_token stop;
    /// Receives the share done, from 0 to 1. It may be called on any thread, but never on two at once.
    std::function<void(double)> on_progress;

    void throwIfStopped() const {
        if (stop.stop_requested()) {
            throw Stopped();
        }
    }

    void report(double share_done) const {
        if (on_progress) {
            on_progress(share_done);
        }
    }
};

}  // namespace switchplan

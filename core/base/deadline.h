#pragma once

#include <chrono>
#include <mutex>
#include <thread>

#include "core/base/control.h"

namespace switchplan {

/// Stops work when its time is up, or when the caller asks. While it waits, it reports the share of the time
/// that is gone, so that progress moves even where the work itself cannot tell.
class Deadline {
public:
    /// `outer` must outlive it.
    Deadline(const Control& outer, double seconds);
    Deadline(const Deadline&) = delete;
    Deadline& operator=(const Deadline&) = delete;
    ~Deadline() = default;

    /// For the work. It is valid for as long as the deadline is.
    const Control& control() const { return inner_; }
    /// The work was stopped, and not by the caller.
    bool hasPassed() const { return source_.stop_requested() && !outer_.stop.stop_requested(); }

private:
    void watch(const std::stop_token& finished);
    /// A negative share repeats the last one.
    void report(double share_done);

    const Control& outer_;
    double seconds_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    std::stop_source source_;
    std::stop_callback<std::function<void()>> passing_on_;
    Control inner_;
    std::mutex report_mutex_;
    double share_done_ = 0;
    std::jthread watcher_;
};

double secondsSince(std::chrono::steady_clock::time_point start);

}  // namespace switchplan

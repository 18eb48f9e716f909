#include "core/base/deadline.h"

#include <algorithm>
#include <condition_variable>

namespace switchplan {

double secondsSince(std::chrono::steady_clock::time_point start) {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

Deadline::Deadline(const Control& outer, double seconds)
    : outer_(outer),
      seconds_(seconds),
      passing_on_(outer.stop, [this] { source_.request_stop(); }),
      inner_{source_.get_token()} {
    constexpr double kSecondsInYear = 3.2e7;
    if (outer.on_progress) {
        inner_.on_progress = [this](double share_done) { report(share_done); };
    }
    if (seconds < kSecondsInYear) {
        watcher_ = std::jthread([this](const std::stop_token& finished) { watch(finished); });
    }
}

void Deadline::watch(const std::stop_token& finished) {
    constexpr double kTickSeconds = 0.2;
    std::mutex mutex;
    std::condition_variable_any wake;
    std::unique_lock lock(mutex);
    while (secondsSince(start_) < seconds_) {
        const std::chrono::duration<double> pause(std::min(kTickSeconds, seconds_ - secondsSince(start_)));
        if (wake.wait_for(lock, finished, pause, [&] { return finished.stop_requested(); })) {
            return;
        }
        report(-1);
    }
    source_.request_stop();
}

void Deadline::report(double share_done) {
    const std::scoped_lock lock(report_mutex_);
    share_done_ = share_done < 0 ? share_done_ : share_done;
    outer_.report(std::max(share_done_, seconds_ > 0 ? std::min(secondsSince(start_) / seconds_, 1.0) : 1));
}

}  // namespace switchplan

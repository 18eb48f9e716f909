#pragma once

#include <QObject>
#include <QTimer>
#include <chrono>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

#include "core/base/control.h"
#include "core/base/diagnostic.h"

namespace switchplan::ui {

/// A worker thread that runs one job at a time, always the newest.
///
/// Jobs are numbered. A job speaks to the GUI thread only by posting functions, and those are dropped once a
/// newer job has started, so a stale result cannot land.
class JobRunner : public QObject {
    Q_OBJECT

public:
    /// What a job holds while it runs on the worker.
    struct Context {
        Control control;
        /// Has the function called on the GUI thread, in order, unless the job is superseded first.
        std::function<void(std::function<void()>)> post;
    };
    using Job = std::function<void(const Context&)>;

    explicit JobRunner(QObject* parent = nullptr);
    ~JobRunner() override;

    /// Supersedes the current job. If the job throws, failed() tells why; a stop is no failure.
    void start(Job job);
    /// Starts a job that makes a value, and hands that to `take` on the GUI thread.
    template <typename Make, typename Take>
    void fetch(Make make, Take take) {
        start([=](const Context& job) { job.post([take, value = make(job.control)] { take(value); }); });
        waitBriefly();
    }
    /// Asks the job to stop. What it still posts is delivered.
    void stop();
    /// Stops the job and drops what it posts.
    void cancel();
    /// Gives a job a moment to end, so that a quick one shows its result with no frame of waiting before it.
    void waitBriefly();

    /// Until the job has ended and all that it posted is delivered.
    bool isBusy() const { return is_busy_; }
    /// The share that the job last reported as done.
    double progress() const { return progress_; }

signals:
    /// After each batch of posted functions, and after the job's end.
    void delivered();
    void failed(const Diagnostics& errors);

private:
    struct Message {
        std::uint64_t job_number;
        std::function<void()> call;
    };

    void work(const std::stop_token& shutdown);
    void runJob(const Job& job, std::uint64_t number, std::stop_token stop);
    void deliver();

    // For the GUI thread alone.
    bool is_busy_ = false;
    double progress_ = 0;
    QTimer delivery_timer_;

    // Guarded by the mutex. Only the GUI thread changes the first two.
    std::mutex mutex_;
    std::condition_variable_any wake_;
    std::uint64_t current_number_ = 0;
    std::stop_source stop_source_;
    Job waiting_job_;
    std::uint64_t ended_number_ = 0;
    std::vector<Message> messages_;

    std::jthread thread_;
};

}  // namespace switchplan::ui

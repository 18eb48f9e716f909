#include "ui/worker/job_runner.h"

#include "core/base/error.h"

namespace switchplan::ui {
namespace {

constexpr std::chrono::milliseconds kDeliveryInterval{10};
constexpr std::chrono::milliseconds kBriefWait{12};

}  // namespace

JobRunner::JobRunner(QObject* parent) : QObject(parent) {
    delivery_timer_.setInterval(kDeliveryInterval);
    connect(&delivery_timer_, &QTimer::timeout, this, &JobRunner::deliver);
}

JobRunner::~JobRunner() {
    cancel();
}

void JobRunner::start(Job job) {
    cancel();
    {
        const std::scoped_lock lock(mutex_);
        stop_source_ = {};
        waiting_job_ = std::move(job);
    }
    if (!thread_.joinable()) {
        thread_ = std::jthread([this](const std::stop_token& shutdown) { work(shutdown); });
    }
    wake_.notify_all();
    is_busy_ = true;
    progress_ = 0;
    delivery_timer_.start();
}

void JobRunner::stop() {
    stop_source_.request_stop();
}

void JobRunner::cancel() {
    stop();
    const std::scoped_lock lock(mutex_);
    ++current_number_;
    waiting_job_ = {};
    is_busy_ = false;
    delivery_timer_.stop();
}

void JobRunner::waitBriefly() {
    if (is_busy_) {
        std::unique_lock lock(mutex_);
        wake_.wait_for(lock, kBriefWait, [this] { return ended_number_ == current_number_; });
        lock.unlock();
        deliver();
    }
}

void JobRunner::work(const std::stop_token& shutdown) {
    std::unique_lock lock(mutex_);
    while (wake_.wait(lock, shutdown, [this] { return waiting_job_ != nullptr; })) {
        const std::uint64_t number = current_number_;
        {
            const Job job = std::exchange(waiting_job_, {});
            std::stop_token stop = stop_source_.get_token();
            lock.unlock();
            runJob(job, number, std::move(stop));
        }
        lock.lock();
        ended_number_ = number;
        wake_.notify_all();
    }
}

void JobRunner::runJob(const Job& job, std::uint64_t number, std::stop_token stop) {
    const auto post = [this, number](std::function<void()> call) {
        const std::scoped_lock lock(mutex_);
        messages_.push_back({number, std::move(call)});
    };
    const auto fail = [&](const Diagnostics& errors) { post([this, errors] { emit failed(errors); }); };
    try {
        job({{std::move(stop), [&](double share) { post([this, share] { progress_ = share; }); }}, post});
    } catch (const Stopped&) {
        return;
    } catch (const Error& error) {
        fail(error.diagnostics());
    } catch (const std::exception& error) {
        fail(Error(error.what()).diagnostics());
    }
}

void JobRunner::deliver() {
    std::unique_lock lock(mutex_);
    const std::vector<Message> messages = std::exchange(messages_, {});
    const bool has_ended = ended_number_ == current_number_;
    lock.unlock();
    if (has_ended) {
        is_busy_ = false;
        delivery_timer_.stop();
    }
    for (const Message& message : messages) {
        // Checked for each, as one of the calls may start a newer job.
        if (message.job_number == current_number_) {
            message.call();
        }
    }
    if (has_ended || !messages.empty()) {
        emit delivered();
    }
}

}  // namespace switchplan::ui

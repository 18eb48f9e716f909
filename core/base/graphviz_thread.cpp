#include "core/base/graphviz_thread.h"

#include <exception>
#include <mutex>
#include <system_error>

#include <pthread.h>

namespace switchplan {
namespace {

/// Address space only: a page costs memory once it is touched.
constexpr std::size_t kGraphvizStackBytes = std::size_t{256} << 20;

thread_local bool is_graphviz_thread = false;

struct GraphvizJob {
    const std::function<void()>& work;
    std::exception_ptr failure;
};

void* runGraphvizJob(void* argument) {
    auto& job = *static_cast<GraphvizJob*>(argument);
    is_graphviz_thread = true;
    try {
        job.work();
    } catch (...) {
        job.failure = std::current_exception();
    }
    return nullptr;
}

}  // namespace

void runOnGraphvizThread(const std::function<void()>& work) {
    if (is_graphviz_thread) {
        work();
        return;
    }
    static std::mutex turn;
    const std::scoped_lock lock(turn);

    // std::thread cannot choose its stack size.
    GraphvizJob job{work};
    pthread_attr_t attributes;
    ::pthread_attr_init(&attributes);
    ::pthread_attr_setstacksize(&attributes, kGraphvizStackBytes);
    pthread_t thread{};
    const int status = ::pthread_create(&thread, &attributes, runGraphvizJob, &job);
    ::pthread_attr_destroy(&attributes);
    if (status != 0) {
        throw std::system_error(status, std::generic_category(), "cannot start a thread for Graphviz");
    }
    ::pthread_join(thread, nullptr);
    if (job.failure) {
        std::rethrow_exception(job.failure);
    }
}

}  // namespace switchplan

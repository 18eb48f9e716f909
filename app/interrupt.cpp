#include "app/interrupt.h"

#include <chrono>
#include <csignal>
#include <cstdlib>
#include <thread>

#include "app/command.h"

namespace switchplan::app {

std::stop_token stopOnInterrupt() {
    sigset_t handled;
    sigemptyset(&handled);
    sigaddset(&handled, SIGINT);
    sigaddset(&handled, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &handled, nullptr);
    std::stop_source source;
    std::thread([handled, source] {
        int received = 0;
        sigwait(&handled, &received);
        source.request_stop();
        // Tools such as timeout(1) send one signal twice. One that comes later is a user who will not wait.
        const auto patient_until = std::chrono::steady_clock::now() + std::chrono::seconds(1);
        do {
            sigwait(&handled, &received);
        } while (std::chrono::steady_clock::now() < patient_until);
        std::_Exit(static_cast<int>(ExitStatus::Interrupted));
    }).detach();
    return source.get_token();
}

}  // namespace switchplan::app

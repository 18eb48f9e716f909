#include "ui/worker/modal_job.h"

#include <QCoreApplication>
#include <QDeadlineTimer>
#include <QProgressDialog>
#include <QTimer>
#include <future>

namespace switchplan::ui {

bool runModally(QWidget* parent, const QString& activity, const std::function<void(const Control&)>& work) {
    std::stop_source stop;
    std::future<void> done = std::async(std::launch::async, work, Control{stop.get_token()});
    if (!waitWhile(parent, activity, [&] {
            return done.wait_for(std::chrono::milliseconds(5)) != std::future_status::ready;
        })) {
        stop.request_stop();
    }
    try {
        done.get();
    } catch (const Stopped&) {
        return false;
    }
    return !stop.stop_requested();
}

bool waitWhile(QWidget* parent, const QString& activity, const std::function<bool()>& condition) {
    if (!condition()) {
        return true;
    }
    const QDeadlineTimer quiet(std::chrono::milliseconds(300));
    QProgressDialog waiting(activity, QCoreApplication::translate("Waiting", "Cancel"), 0, 0, parent);
    waiting.setWindowModality(Qt::WindowModal);
    QTimer tick;
    tick.start(20);
    while (condition() && !waiting.wasCanceled()) {
        waiting.setVisible(quiet.hasExpired());
        QCoreApplication::processEvents(
            QEventLoop::WaitForMoreEvents |
            (waiting.isVisible() ? QEventLoop::AllEvents : QEventLoop::ExcludeUserInputEvents));
    }
    return !waiting.wasCanceled();
}

}  // namespace switchplan::ui

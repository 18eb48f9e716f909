#include "tests/ui/support/window_fixture.h"

#include <QApplication>
#include <QComboBox>
#include <QLineEdit>
#include <QMessageBox>
#include <QPushButton>
#include <QSettings>
#include <QTabBar>
#include <QTabWidget>

#include "tests/support/process.h"
#include "ui/studies/study_page.h"

namespace switchplan::test {

void Window::SetUp() {
    QSettings().clear();
    QObject::connect(&dialog_timer_, &QTimer::timeout, [this] {
        QWidget* const dialog = QApplication::activeModalWidget();
        if (dialog != nullptr && !dialog_acts_.empty()) {
            const auto act = dialog_acts_.front();
            dialog_acts_.erase(dialog_acts_.begin());
            act(dialog);
        }
    });
    dialog_timer_.start(5);
}

void Window::TearDown() {
    EXPECT_TRUE(dialog_acts_.empty()) << "a dialog never came";
    window.reset();
}

void Window::start(const std::filesystem::path& file) {
    window.reset();
    window = std::make_unique<ui::MainWindow>();
    window->start(ui::fromPath(file));
    waitUntil([this] { return QApplication::activeWindow() != nullptr || !window->isVisible(); });
    waitUntilIdle();
}

void Window::startOn(const Network& network) {
    writeNetwork(network, folder / "network.swplan");
    start(folder / "network.swplan");
}

void Window::waitUntil(const std::function<bool()>& condition) {
    if (!QTest::qWaitFor(condition, 120'000)) {
        throw std::runtime_error("waited in vain");
    }
}

void Window::waitUntilIdle() {
    waitUntil([this] {
        return window->files().activity().isEmpty() && study().isIdle() &&
               std::ranges::none_of(window->findChildren<ui::JobRunner*>(), &ui::JobRunner::isBusy);
    });
    QTest::qWait(1);
}

std::string Window::textOf(const QString& label) {
    const QLabel* const found = find<QLabel>(
        label, label.startsWith("page_") ? find<QTabWidget>("details")->currentWidget() : nullptr);
    return found->isVisible() ? found->text().toStdString() : "";
}

ui::ChartView* Window::chartView() {
    return find<QTabWidget>("details")->currentWidget()->findChild<ui::ChartView*>();
}

void Window::click(QWidget* widget, QPoint point, Qt::MouseButton button, Qt::KeyboardModifiers modifiers) {
    QTest::qWait(1);
    QTest::mouseClick(widget->window()->windowHandle(), button, modifiers,
                      widget->mapTo(widget->window(), point));
}

void Window::click(const QString& name) {
    QTest::qWait(1);
    QWidget* const widget = find(name);
    click(widget, {10, widget->height() / 2});
}

void Window::clickButton(const QString& text, QWidget* inside) {
    QTest::qWait(1);
    for (QAbstractButton* const button : inside->findChildren<QAbstractButton*>()) {
        if (button->isVisible() && button->text().remove('&') == text) {
            click(button, button->rect().center());
            return;
        }
    }
    throw std::runtime_error("no button says " + text.toStdString());
}

void Window::clickCell(const QString& view, int row, int column) {
    auto* const table = find<QAbstractItemView>(view);
    const QModelIndex cell = table->model()->index(row, column);
    table->scrollTo(cell);
    click(table->viewport(), table->visualRect(cell).center());
}

void Window::clickTab(const QString& title) {
    QTabBar* const bar = find<QTabWidget>("details")->tabBar();
    for (int tab = 0; tab < bar->count(); ++tab) {
        if (bar->tabText(tab).startsWith(title)) {
            click(bar, bar->tabRect(tab).center());
        }
    }
    QTest::qWait(1);
}

void Window::drag(QPoint from, QPoint to, Qt::KeyboardModifiers modifiers) {
    const QPoint corner = canvas().mapTo(window.get(), QPoint());
    QTest::mousePress(window->windowHandle(), Qt::LeftButton, modifiers, corner + from);
    QTest::mouseMove(window->windowHandle(), corner + (from + to) / 2);
    QTest::qWait(1);
    QTest::mouseMove(window->windowHandle(), corner + to);
    QTest::mouseRelease(window->windowHandle(), Qt::LeftButton, modifiers, corner + to);
}

void Window::press(Qt::Key key, Qt::KeyboardModifiers modifiers) {
    if (QApplication::activeWindow() != window.get()) {
        window->activateWindow();
        waitUntil([this] { return QApplication::activeWindow() == window.get(); });
    }
    QTest::keyClick(window->windowHandle(), key, modifiers);
}

void Window::type(const QString& name, const QString& text) {
    startTyping(name, text);
    press(Qt::Key_Return);
}

void Window::startTyping(const QString& name, const QString& text) {
    click(name);
    press(Qt::Key_A, Qt::ControlModifier);
    QTest::keyClicks(QApplication::focusWidget(), text);
}

std::string Window::reportText() {
    std::filesystem::remove(folder / "report.pdf");
    onFileDialog(folder / "report.pdf");
    press(Qt::Key_R, Qt::ControlModifier);
    return QString::fromStdString(pdfText(folder / "report.pdf")).simplified().toStdString();
}

QString Window::cellText(const QString& view, int row, int column) {
    waitUntilIdle();
    return find<QAbstractItemView>(view)->model()->index(row, column).data().toString();
}

void Window::choose(const QString& combo_box, const QString& text) {
    auto* const box = find<QComboBox>(combo_box);
    const int row = box->findText(text, Qt::MatchStartsWith);
    ASSERT_GE(row, 0) << text.toStdString();
    click(combo_box);
    waitUntil([&] { return box->view()->isVisible(); });
    QTest::keyClick(box->view(), Qt::Key_Home);
    for (int i = 0; i < row; ++i) {
        QTest::keyClick(box->view(), Qt::Key_Down);
    }
    QTest::keyClick(box->view(), Qt::Key_Return);
}

void Window::pick(const QString& entry) {
    auto* const menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
    ASSERT_NE(menu, nullptr);
    for (QAction* const action : menu->actions()) {
        if (action->text() == entry) {
            QTest::mouseClick(menu, Qt::LeftButton, {}, menu->actionGeometry(action).center());
            QTest::qWait(1);
            return;
        }
    }
    FAIL() << "no entry says " << entry.toStdString();
}

void Window::onDialog(std::function<void(QWidget*)> act) {
    dialog_acts_.push_back(std::move(act));
}

void Window::onFileDialog(const std::filesystem::path& path) {
    onDialog([this, path](QWidget* dialog) {
        find<QAbstractItemView>("listView", dialog)->clearSelection();
        auto* const name = find<QLineEdit>("fileNameEdit", dialog);
        name->setText(ui::fromPath(path));
        QTest::keyClick(name, Qt::Key_Return);
    });
}

std::string Window::dismissMessage() {
    waitUntil([] { return qobject_cast<QMessageBox*>(QApplication::activeModalWidget()) != nullptr; });
    auto* const box = qobject_cast<QMessageBox*>(QApplication::activeModalWidget());
    std::string text = box->text().toStdString();
    clickButton("OK", box);
    return text;
}

QPoint Window::pixelOf(std::string_view node_id) {
    QTest::qWait(1);  // A panel may just have come or gone.
    return canvas()
        .viewport()
        .toPixels(canvas().scene().points[findNode(network(), node_id).value()])
        .toPoint();
}

QPoint Window::markOf(std::string_view position) {
    return ui::MarkPlace(canvas().scene(), canvas().viewport(), parsePosition(network(), position))
        .centre.toPoint();
}

QPoint Window::middleOf(std::string_view line_id) {
    return canvas()
        .viewport()
        .toPixels(canvas().scene().middleOf(findLine(network(), line_id).value()))
        .toPoint();
}

}  // namespace switchplan::test

#include <QDialogButtonBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QLineEdit>
#include <QSettings>

#include "ui/common/remedies.h"
#include "ui/common/widgets.h"
#include "ui/window/menus.h"

namespace switchplan::ui {
namespace {

/// The user's own settings keep each network's picture, so that no network file can have another one opened.
class BackgroundMenu {
    Q_DECLARE_TR_FUNCTIONS(BackgroundMenu)

public:
    explicit BackgroundMenu(const WindowParts& parts) : parts_(parts) {}

    void chooseFile() const {
        const QString path = QFileDialog::getOpenFileName(parts_.window, tr("Background"), lastFolder(),
                                                          tr("Maps (*.tif *.tiff *.mbtiles);;All files (*)"));
        if (!path.isEmpty() && show({toPath(path)})) {
            QSettings().setValue(key(), path);
        }
    }

    void chooseTiles() const {
        QDialog dialog(parts_.window);
        dialog.setWindowTitle(tr("Web Tiles"));
        auto* const form = new QFormLayout(&dialog);
        form->addRow(
            plainLabel(tr("The server learns which area you look at. Check that its terms allow your use.")));
        const auto add_field = [&](const QString& name, const QString& label, const QString& hint) {
            auto* const field = new QLineEdit(QSettings().value(name).toString());
            field->setObjectName(name);
            field->setPlaceholderText(hint);
            form->addRow(label, field);
            return field;
        };
        const QLineEdit* const address =
            add_field("tile_address", tr("&Address"), "https://…/{z}/{x}/{y}.png");
        const QLineEdit* const credit =
            add_field("tile_attribution", tr("A&ttribution"), tr("As the provider words it"));
        auto* const buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
        form->addRow(buttons);
        QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
        QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, [&] {
            if (show({{}, address->text().trimmed().toStdString(), credit->text().toStdString()})) {
                QSettings().setValue(address->objectName(), address->text());
                QSettings().setValue(credit->objectName(), credit->text());
                dialog.accept();
            }
        });
        dialog.exec();
    }

    void remove() const {
        show({});
        QSettings().remove(key());
    }

    void restore() const {
        try {
            parts_.canvas->setBackground({toPath(QSettings().value(key()).toString())});
        } catch (const Error&) {
            // The picture has moved, or this is another network of the same name.
        }
    }

private:
    QString key() const { return "backgrounds/" + parts_.workspace->document.title().toUtf8().toHex(); }

    bool show(const Background& background) const {
        try {
            parts_.canvas->setBackground(background);
        } catch (const Error& error) {
            showError(parts_.window, tr("No Background"), withClicks(error.diagnostics()));
            return false;
        }
        if (Document& document = parts_.workspace->document;
            !background.empty() && document.showsSchematic()) {
            document.changeView([](SavedView& view) { view.shows_schematic = false; });
        }
        return true;
    }

    WindowParts parts_;
};

}  // namespace

void addBackgroundActions(QMenu* menu, const WindowParts& parts) {
    const BackgroundMenu actions(parts);
    addMenuAction(menu,
                  {"background_file", BackgroundMenu::tr("From a &File…"),
                   BackgroundMenu::tr("Put a GeoTIFF or an MBTiles file behind the map")},
                  [=] { actions.chooseFile(); });
    addMenuAction(menu,
                  {"background_tiles", BackgroundMenu::tr("&Web Tiles…"),
                   BackgroundMenu::tr("Fetch a map from an address that you enter")},
                  [=] { actions.chooseTiles(); });
    addMenuAction(
        menu, {"background_none", BackgroundMenu::tr("&None"), BackgroundMenu::tr("Show the network alone")},
        [=] { actions.remove(); });
    QObject::connect(
        &parts.workspace->document, &Document::replaced, menu, [=] { actions.restore(); },
        Qt::QueuedConnection);
}

}  // namespace switchplan::ui

#pragma once

#include <QLabel>

#include "ui/panels/element_model.h"
#include "ui/panels/grid_view.h"
#include "ui/panels/lazy_panel.h"

namespace switchplan::ui {

/// The Nodes or the Lines table. It shares its selection with the canvas.
class ElementPanel : public LazyPanel {
    Q_OBJECT

public:
    ElementPanel(Document& document, ElementKind kind);

signals:
    void pointedAt(const switchplan::ElementSet& elements);

private:
    void refresh() override;
    ElementSet chosenElements() const;
    void showSelection();

    Document& document_;
    ElementModel* model_;
    GridView* view_;
    QLabel* error_;
    bool is_syncing_ = false;
};

}  // namespace switchplan::ui

#include "ui/import/account_view.h"

#include <QHeaderView>

#include "core/base/text.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"

namespace switchplan::ui {

AccountView::AccountView() {
    setObjectName("account");
    setAccessibleName(tr("What is read of the file"));
    setHeaderLabels({tr("In the file"), tr("What becomes of it")});
    header()->setSectionResizeMode(0, QHeaderView::ResizeToContents);
    setUniformRowHeights(true);
}

void AccountView::setAccount(const InputAccount& account) {
    clear();
    const std::array words{tr("Used"), tr("No effect on the figures"), tr("Not read")};
    const Theme theme = Theme::of(palette());
    const auto item_for = [&](const std::string& name, InputUse use) {
        auto* const item = new QTreeWidgetItem({toQt(printable(name)), words.at(offset(use))});
        if (use == InputUse::Unread) {
            item->setForeground(1, theme.warning);
        }
        return item;
    };
    for (const InputPart& part : account) {
        QTreeWidgetItem* const parent = item_for(part.name, part.use);
        addTopLevelItem(parent);
        for (const InputUse use : {InputUse::Unread, InputUse::Used, InputUse::Irrelevant}) {
            for (const std::string& name : part.itemsThatAre(use)) {
                parent->addChild(item_for(name, use));
            }
        }
        const std::size_t unread = part.itemsThatAre(InputUse::Unread).size();
        if (part.use == InputUse::Used && unread > 0) {
            parent->setText(1, tr("Used, but for %1 of %2").arg(unread).arg(part.items.size()));
        }
        parent->setExpanded(account.size() == 1);
    }
}

}  // namespace switchplan::ui

#include "ui/window/message_bar.h"

#include <QHBoxLayout>
#include <QPushButton>

#include "ui/common/text.h"
#include "ui/common/widgets.h"

namespace switchplan::ui {

MessageBar::MessageBar() : text_(plainLabel()) {
    setStyleSheet("switchplan--ui--MessageBar { background: rgba(255, 190, 40, 70); }");
    auto* const row = new QHBoxLayout(this);
    row->setContentsMargins(10, 4, 6, 4);
    row->addWidget(text_, 1);
    hide();
}

void MessageBar::say(const QString& text, const std::vector<Choice>& choices) {
    if (buttons_ != nullptr) {
        buttons_->hide();
        buttons_->deleteLater();
    }
    buttons_ = new QWidget;
    auto* const row = layoutWithoutMargins<QHBoxLayout>(buttons_);
    for (const Choice& choice : choices) {
        auto* const button = new QPushButton(choice.text);
        connect(button, &QPushButton::clicked, this, [this, act = choice.act] {
            hide();
            if (act) {
                act();
            }
        });
        row->addWidget(button);
    }
    layout()->addWidget(buttons_);
    text_->setText(text);
    show();
}

}  // namespace switchplan::ui

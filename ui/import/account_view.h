#pragma once

#include <QTreeWidget>

#include "core/io/input_account.h"

namespace switchplan::ui {

/// Lists the tables and types of element of a file, each with what became of its columns or properties.
class AccountView final : public QTreeWidget {
    Q_OBJECT

public:
    AccountView();

    void setAccount(const InputAccount& account);
};

}  // namespace switchplan::ui

#pragma once

#include <map>
#include <set>
#include <string_view>

#include "core/io/input_account.h"

namespace switchplan::io {

/// Gathers the account of one reading. Of several entries for one thing, the best use counts.
class Ledger {
public:
    /// An empty `item` stands for the part as a whole.
    void enter(std::string_view part, std::string_view item, InputUse use);
    /// For what is unread and may bear on the result, unless the reader has a warning of its own for it.
    void enterDoubtful(std::string_view part, std::string_view item);

    /// Those doubtful things that nothing has used after all, such as "line.status".
    std::vector<std::string> doubts() const;
    const InputAccount& account() const { return account_; }

private:
    /// The places of a part in the account, and of an item in the part.
    using Place = std::pair<std::size_t, std::size_t>;
    static constexpr std::size_t kWholePart = SIZE_MAX;

    Place placeOf(std::string_view part, std::string_view item);

    InputAccount account_;
    std::map<std::string, std::size_t, std::less<>> parts_;
    std::vector<std::map<std::string, std::size_t, std::less<>>> items_;
    std::set<Place> doubtful_;
};

}  // namespace switchplan::io

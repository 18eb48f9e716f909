#pragma once

#include <functional>
#include <map>
#include <set>
#include <string>

#include "core/io/opendss/script.h"
#include "core/io/opendss/tokens.h"

namespace switchplan::io::opendss {

/// Carries out the commands that make and change objects, and gathers the script's errors.
class Editor {
public:
    struct Place {
        std::uint32_t file = 0;
        std::uint32_t line = 0;
    };

    Editor(Script& script, Reading& reading) : script_(script), reading_(reading) {}

    /// Sets the place that messages and new objects refer to.
    void moveTo(Place place) { place_ = place; }

    /// False if the command, given by its full name, is none of this class's.
    bool run(std::string_view command, Tokens tokens);
    /// Continues with the last object.
    void more(Tokens tokens);
    /// A line that starts with `Line.a.length=2`.
    void assign(Parameter first, Tokens tokens);
    void setAllLoads(std::string_view property, std::string_view value);
    /// Whether a name that is defined again makes a second object.
    void allowDuplicates(bool is_allowed) { allows_duplicates_ = is_allowed; }

    /// Throws an Error after which the rest of the script would make no sense.
    [[noreturn]] void abort(const std::string& message) const;
    /// Throws the errors if there are any, and gives the notices.
    void finish();

private:
    /// `of_class` is null for a class that plays no part.
    struct Reference {
        const ObjectClass* of_class = nullptr;
        std::string_view name;
    };

    Reference referenceTo(std::string_view full_name);
    void define(std::string_view full_name);
    void select(std::string_view full_name);
    void setProperty(Parameter parameter);
    void endCommand();
    void setEnabled(std::string_view full_name, bool is_enabled);
    void setOpen(Tokens tokens, bool is_open);
    void batchEdit(std::string_view pattern, Tokens tokens);
    void forAllOf(const ObjectClass* of_class, const std::function<void(Object&)>& visit);
    std::string placed(const std::string& message) const;
    void fail(const std::string& message) { errors_.add(placed(message)); }

    Script& script_;
    Reading& reading_;
    Place place_;
    const ObjectClass* active_class_ = nullptr;
    Object* active_ = nullptr;
    /// The property that an unnamed value fills.
    std::size_t next_property_ = 0;
    std::size_t wildcard_visits_ = 0;
    bool allows_duplicates_ = false;
    ErrorList errors_;
    /// Which of each class's properties the account has.
    std::map<const ObjectClass*, std::uint64_t> met_properties_;
    std::set<std::string> unread_classes_;
    std::set<std::string> unknown_words_;
    std::vector<std::string> redefined_;
    std::vector<std::string> undefined_;
};

}  // namespace switchplan::io::opendss

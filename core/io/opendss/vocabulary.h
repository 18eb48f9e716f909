#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// The words of the OpenDSS language, in the order that decides what an abbreviation or an unnamed value
/// means.
namespace switchplan::io::opendss {

class WordList {
public:
    /// `words` are in lower case with blanks between them, and must outlive the list. A word "|"
    /// stands for others that are left out, so that the order tells nothing beyond it.
    explicit WordList(std::string_view words);

    /// The place of the word in any letter case, else of the first word that starts with it.
    std::optional<std::size_t> find(std::string_view word) const;
    /// Whether an unnamed value at this place is known to mean the word there.
    bool isInOrder(std::size_t place) const { return place < ordered_; }
    bool isComplete() const { return ordered_ == words_.size(); }
    /// Empty beyond the last word.
    std::string_view operator[](std::size_t place) const {
        return place < words_.size() ? words_[place] : "";
    }

private:
    std::vector<std::string_view> words_;
    std::size_t ordered_;
};

/// What the objects of a class are to a reliability study.
enum class Role : std::uint8_t {
    Line,
    LineCode,
    Transformer,
    TransformerCode,
    /// A reactor or a capacitor, which is a branch if it has two buses.
    Series,
    Load,
    LoadShape,
    Meter,
    Source,
    Generator,
    Fuse,
    Recloser,
    Relay,
    SwitchControl,
    /// A wire, or the geometry of several.
    Conductor,
    /// The control of a tap changer.
    Regulator,
};

/// Whether objects of this role sit on another element and open it.
constexpr bool isDevice(Role role) {
    return role == Role::Fuse || role == Role::Recloser || role == Role::Relay || role == Role::SwitchControl;
}

struct ObjectClass {
    std::string_view name;
    Role role;
    WordList properties;
};

/// Whether the power flow needs this property of such an object.
bool isElectrical(Role role, std::string_view property);

/// The class of this name in any letter case, if it shapes the network.
const ObjectClass* findClass(std::string_view name);
/// Whether OpenDSS has such a class, though it plays no part here.
bool isIdleClass(std::string_view name);
/// Whether the objects of such a class join buses or draw power all the same.
bool carriesPower(std::string_view idle_class);

/// Whether an option of Set, in lower case and perhaps shortened, gives the frequency of the circuit.
bool namesBaseFrequency(std::string_view option);

/// The full name in lower case, or empty if OpenDSS has no such command.
std::string_view commandNamed(std::string_view word);

}  // namespace switchplan::io::opendss

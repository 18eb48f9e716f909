#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

/// The model's enumerations, and the names that they have in files and on the command line.
namespace switchplan {

enum class NodeKind : std::uint8_t { Supply, AltSupply, Junction, Load };
enum class DeviceType : std::uint8_t { Breaker, Recloser, Fuse, Automatic, Remote, Manual };
/// How a tie or a new device is operated. A tie is never a recloser or a fuse.
enum class Operation : std::uint8_t { Automatic, Remote, Manual, Recloser, Fuse };
enum class Index : std::uint8_t { Aens, Saidi, Saifi, Cost };
enum class Method : std::uint8_t { Exact, Es, Es2, Es3, Es4 };
/// The figures that can stand in for missing failure data.
enum class FailureData : std::uint8_t { Paper, Overhead, Cable, None };

/// The names of an enumeration's values, in order.
template <typename Enum>
inline constexpr std::array<std::string_view, 0> kNames{};
template <>
inline constexpr auto kNames<NodeKind> = std::to_array<std::string_view>({"supply", "alt_supply", "junction",
                                                                          "load"});
template <>
inline constexpr auto kNames<DeviceType> = std::to_array<std::string_view>({"breaker", "recloser", "fuse",
                                                                            "automatic", "remote", "manual"});
template <>
inline constexpr auto kNames<Operation> = std::to_array<std::string_view>({"automatic", "remote", "manual",
                                                                           "recloser", "fuse"});
template <>
inline constexpr auto kNames<Index> = std::to_array<std::string_view>({"aens", "saidi", "saifi", "cost"});
template <>
inline constexpr auto kNames<Method> = std::to_array<std::string_view>({"exact", "es", "es2", "es3", "es4"});
template <>
inline constexpr auto kNames<FailureData> = std::to_array<std::string_view>({"paper", "overhead", "cable",
                                                                             "none"});

template <typename Enum>
constexpr std::string_view nameOf(Enum value) {
    return kNames<Enum>[static_cast<std::size_t>(value)];
}

template <typename Enum>
constexpr auto allValues() {
    std::array<Enum, kNames<Enum>.size()> values{};
    for (std::size_t i = 0; i < values.size(); ++i) {
        values[i] = static_cast<Enum>(i);
    }
    return values;
}

template <typename Enum>
constexpr std::optional<Enum> fromName(std::string_view name) {
    for (const Enum value : allValues<Enum>()) {
        if (nameOf(value) == name) {
            return value;
        }
    }
    return std::nullopt;
}

/// "automatic, remote or manual", for messages.
template <typename Enum>
std::string nameChoices() {
    std::string text;
    for (const Enum value : allValues<Enum>()) {
        if (!text.empty()) {
            text += value == allValues<Enum>().back() ? " or " : ", ";
        }
        text += nameOf(value);
    }
    return text;
}

/// The first of Operation.
inline constexpr std::array kTieOperations{Operation::Automatic, Operation::Remote, Operation::Manual};
inline constexpr std::string_view kTieChoices = "automatic, remote or manual";

constexpr std::optional<Operation> tieOperationNamed(std::string_view name) {
    const std::optional<Operation> operation = fromName<Operation>(name);
    return operation > Operation::Manual ? std::nullopt : operation;
}

}  // namespace switchplan

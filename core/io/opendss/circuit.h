#pragma once

#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "core/io/input/id_index.h"
#include "core/io/opendss/object.h"
#include "core/network/network.h"

namespace switchplan::io::opendss {

struct Bus {
    /// As first spelled.
    std::string name;
    std::optional<Point> location;
};

/// What a script has built so far. Names ignore letter case.
class Circuit {
public:
    /// The object of this name, made if need be. Objects never move.
    Object& define(const ObjectClass& of_class, std::string_view name);
    /// Makes one more object of a name that is taken. The name goes on meaning the first.
    Object& duplicate(const Object& original);
    Object* find(const ObjectClass& of_class, std::string_view name);
    /// By `class.name`.
    Object* find(std::string_view full_name);

    /// The bus of a connection such as "650.1.2", made if need be.
    BusNumber busOf(std::string_view connection);
    /// Ignores a bus that nothing connects to, as OpenDSS does.
    void locate(std::string_view bus, Point location);

    /// Sets a property, given by its full name as its class lists it. Returns what is wrong with the value,
    /// if anything.
    std::optional<std::string> set(Object& object, std::string_view property, std::string_view value);

    /// Counts the acts that open or close something.
    std::size_t nextStep() { return ++steps_; }

    std::string name;
    double frequency_hz = 60;
    std::deque<Object> objects;
    std::vector<Bus> buses;

private:
    /// For the properties that an object has members for.
    std::optional<std::string> setOwn(Object& object, std::string_view property, std::string_view value);
    std::optional<std::string> connect(Object& object, std::string_view property, std::string_view value);
    std::optional<std::string> copyFrom(Object& object, std::string_view property, std::string_view value);
    void setShape(Object& shape, std::string_view property, std::string_view value);
    std::optional<std::string> setOnLoad(Object& load, std::string_view property, std::string_view value);
    std::optional<std::string> setOnControl(Object& control, std::string_view property,
                                            std::string_view value);

    std::size_t steps_ = 0;
    bool has_shapes_ = false;
    std::shared_ptr<const std::string> last_shape_;
    IdMap<Object*> object_names_;
    IdIndex bus_names_;
};

}  // namespace switchplan::io::opendss

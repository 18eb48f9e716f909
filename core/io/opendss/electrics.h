#pragma once

#include <span>
#include <unordered_map>

#include "core/io/draft/draft.h"
#include "core/io/opendss/impedance.h"

namespace switchplan::io::opendss {

/// Gives a draft's elements the electrical figures of their objects. The flow is balanced, so a branch of
/// fewer than three phases gets the impedance and the ampacity of a three-phase one that drops and carries as
/// much.
class Electrics {
public:
    Electrics(Circuit& circuit, Draft& draft);

    /// `km_per_unit` is that of the line's length.
    void addToLine(const Object& object, double km_per_unit, Line& line);
    /// A transformer or a reactor. Of more than two windings, each after the first has a leg of its own.
    void addToLink(const Object& object, std::span<const LineIndex> legs);
    static void addToSource(const Object& source, Node& node);
    /// A capacitor or a reactor to earth.
    void addShunt(const Object& shunt, NodeIndex node);
    /// Gives the regulators of one bank their mean ratio.
    void finish();

private:
    Impedance impedanceOf(const Object& object);
    const Impedance& shared(const Object* model);

    Circuit& circuit_;
    Draft& draft_;
    /// Of line codes and geometries.
    std::unordered_map<const Object*, Impedance> shared_;
    std::vector<LineIndex> transformers_;
    /// The transformers whose tap changer has a control.
    std::set<const Object*> regulated_;
};

}  // namespace switchplan::io::opendss

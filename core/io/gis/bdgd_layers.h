#pragma once

#include "core/io/gis/layer.h"

/// BDGD's layers, fields and codes, under their names of any year.
namespace switchplan::io::gis::bdgd {

/// A feature's values, in the order in which they were asked for.
class Record {
public:
    explicit Record(const geo::Feature& feature, const std::vector<std::optional<std::size_t>>& places)
        : feature_(feature), places_(places) {}

    /// Empty for " " and "0", and if the layer lacks the field.
    std::string text(std::size_t field) const;
    double number(std::size_t field) const;
    const std::vector<Point>& points() const { return feature_.points; }

private:
    const geo::Feature& feature_;
    const std::vector<std::optional<std::size_t>>& places_;
};

class Layers {
public:
    Layers(const std::vector<OpenFile>& files, const Control& control) : files_(files), control_(control) {}

    /// Here and below, a name is a list of those that mean the same, with blanks between them.
    bool has(std::string_view layer) const { return find(layer).has_value(); }
    std::string crsOf(std::string_view layer) const;
    /// Does nothing if there is no such layer. Throws Error if it lacks one of the first `required` fields.
    void forEach(std::string_view layer, const std::vector<std::string>& fields, std::size_t required,
                 bool wants_geometry, const std::function<void(const Record&)>& visit) const;

    /// Enters all layers and fields, as used if forEach() has been asked for them.
    void giveAccount(Ledger& ledger) const;

private:
    std::optional<std::pair<const OpenFile*, std::size_t>> find(std::string_view layer) const;

    const std::vector<OpenFile>& files_;
    const Control& control_;
    /// By the names of the layers.
    mutable std::map<std::string, std::set<std::string>> fields_read_;
};

/// The names of a figure's twelve fields, such as ENE_01.
std::vector<std::string> monthsOf(std::string_view figure);
/// For a code of TEN_NOM. Nothing unless it is of a medium voltage.
std::optional<double> kilovoltsOf(const std::string& code);
/// For a code of TIP_UNID. Nothing if it is not known.
std::optional<DeviceType> deviceTypeOf(const std::string& code);

inline constexpr auto kSectors = std::to_array<std::string_view>(
    {"residential", "commercial", "industrial", "agricultural", "government"});
/// For a code of CLAS_SUB, its place in kSectors.
std::size_t sectorOf(const std::string& code);

}  // namespace switchplan::io::gis::bdgd

#include "core/io/gis/bdgd_layers.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/io/input/decoding.h"
#include "core/io/input/scanning.h"

namespace switchplan::io::gis::bdgd {

std::string Record::text(std::size_t field) const {
    if (!places_[field]) {
        return {};
    }
    const geo::Feature::Value& value = feature_.values[*places_[field]];
    const std::string spelled =
        value.number ? fmt::format("{:.15g}", *value.number) : asValidUtf8(trimmed(value.text));
    return spelled == "0" ? "" : spelled;
}

double Record::number(std::size_t field) const {
    const geo::Feature::Value value =
        places_[field] ? feature_.values[*places_[field]] : geo::Feature::Value();
    const double number = value.number ? *value.number : parseNumber(trimmed(value.text)).value_or(0);
    return std::isfinite(number) ? number : 0;
}

std::optional<std::pair<const OpenFile*, std::size_t>> Layers::find(std::string_view layer) const {
    for (const std::string_view wanted : split(layer, " ")) {
        for (const OpenFile& file : files_) {
            const std::vector<std::string> names = file.dataset->layers();
            const auto found = std::ranges::find_if(names, [&](const std::string& name) {
                return ('_' + asciiLower(name)).ends_with('_' + asciiLower(wanted));
            });
            if (found != names.end()) {
                return std::pair(&file, static_cast<std::size_t>(found - names.begin()));
            }
        }
    }
    return std::nullopt;
}

std::string Layers::crsOf(std::string_view layer) const {
    const auto found = find(layer);
    return found ? found->first->dataset->crsOf(found->second) : "";
}

void Layers::forEach(std::string_view layer, const std::vector<std::string>& fields, std::size_t required,
                     bool wants_geometry, const std::function<void(const Record&)>& visit) const {
    const auto found = find(layer);
    if (!found) {
        return;
    }
    const OpenFile& file = *found->first;
    const std::vector<std::string> names = file.dataset->fieldsOf(found->second);
    geo::Dataset::Request request{found->second, {}, wants_geometry};
    std::vector<std::optional<std::size_t>> places;
    for (const std::string& field : fields) {
        auto name = names.end();
        for (const std::string_view wanted : split(field, " ")) {
            name = name != names.end() ? name : std::ranges::find_if(names, [&](const std::string& own) {
                return equalIgnoringCase(own, wanted);
            });
        }
        if (name == names.end() && places.size() < required) {
            throw Error(
                fmt::format("{}: the layer {} lacks the field {}, which BDGD requires. Get a complete copy.",
                            file.source, split(layer, " ").front(), split(field, " ").front()));
        }
        places.push_back(name == names.end() ? std::nullopt : std::optional(request.fields.size()));
        if (name != names.end()) {
            request.fields.push_back(name - names.begin());
            fields_read_[file.dataset->layers()[found->second]].insert(*name);
        }
    }
    std::size_t number = 0;
    file.dataset->read(request, [&](const geo::Feature& feature) {
        control_.throwIfStopped();
        checkPlaces(feature, file.source, ++number);
        visit(Record(feature, places));
    });
}

namespace {

InputUse useOfField(const std::string& field, bool was_read) {
    if (was_read) {
        return InputUse::Used;
    }
    return isOneOf(asciiLower(field),
                   "dist conj mun sub descr are_loc pos brr cep cnae odi ti cm tuc uar objectid shape_length")
               ? InputUse::Irrelevant
               : InputUse::Unread;
}

}  // namespace

void Layers::giveAccount(Ledger& ledger) const {
    // Those of high and low voltage, of areas and poles, of meters, of equipment in stock, and of accounts.
    constexpr std::string_view kOfNoEffect =
        "arat conj sub ponnot bar base bay be ep pt pnt indger ctat ssdat ssdbt ramlig ucat ucat_tab ugat "
        "ugat_tab uncrat uncrbt unreat unseat unsebt eqme eqse eqtrm eqcr eqsiat eqtrsx crvcrg";
    // The reader's notices tell of these.
    constexpr std::string_view kLeftOut =
        "pip uncrmt ugbt ugbt_tab ugmt ugmt_tab ucbt ucmt untrat untrs eqtrat eqtrs eqtrmt eqtrd eqre";
    for (const OpenFile& file : files_) {
        const std::vector<std::string> names = file.dataset->layers();
        for (std::size_t layer = 0; layer < names.size(); ++layer) {
            const auto is_among = [&](std::string_view list) {
                return std::ranges::any_of(split(list, " "), [&](std::string_view name) {
                    return ('_' + asciiLower(names[layer])).ends_with('_' + std::string(name));
                });
            };
            const auto read = fields_read_.find(names[layer]);
            if (read != fields_read_.end()) {
                for (const std::string& field : file.dataset->fieldsOf(layer)) {
                    if (field != geo::kFeatureIdField) {
                        ledger.enter(names[layer], field, useOfField(field, read->second.contains(field)));
                    }
                }
            } else if (is_among(kOfNoEffect) || is_among(kLeftOut)) {
                ledger.enter(names[layer], "", is_among(kLeftOut) ? InputUse::Unread : InputUse::Irrelevant);
            } else {
                ledger.enterDoubtful(names[layer], "");
            }
        }
    }
}

std::vector<std::string> monthsOf(std::string_view figure) {
    std::vector<std::string> names;
    for (int month = 1; month <= 12; ++month) {
        names.push_back(fmt::format("{}_{:02}", figure, month));
    }
    return names;
}

std::optional<double> kilovoltsOf(const std::string& code) {
    // As the importer bdgd2opendss has them.
    constexpr int kFirstCode = 22;
    static constexpr std::array kInOrder{
        1.0,    2.3,    3.2,   3.6,  3.785, 3.8,   3.848,  3.985, 4.16,   4.2,  4.207, 4.368,
        4.56,   5.0,    6.0,   6.6,  6.93,  7.96,  8.67,   11.4,  11.9,   12.0, 12.6,  12.7,
        13.2,   13.337, 13.53, 13.8, 13.86, 14.14, 14.19,  14.4,  14.835, 15.0, 15.2,  19.053,
        19.919, 21.0,   21.5,  22.0, 23.0,  23.1,  23.827, 24.0,  24.2,   25.0, 25.8,  27.0,
        30.0,   33.0,   34.5,  36.0, 38.0,  40.0,  44.0,   45.0,  45.4,   48.0};
    static const std::map<std::string, double> added{{"103", 11}, {"104", 11.5}, {"105", 13}, {"106", 20}};
    const double place = parseNumber(code).value_or(0) - kFirstCode;
    if (place >= 0 && place < kInOrder.size()) {
        return kInOrder.at(static_cast<std::size_t>(place));
    }
    return added.contains(code) ? std::optional(added.at(code)) : std::nullopt;
}

std::optional<DeviceType> deviceTypeOf(const std::string& code) {
    // The table TTIPUNID. Code 26 is a fuse holder with a solid blade, and 57 a bypass.
    for (const auto& [codes, type] :
         {std::pair{"15 16 17 19 20 21 26 31 33 34 47 48 49 50 57", DeviceType::Manual},
          {"22 23 24 25 27 46", DeviceType::Fuse},
          {"28", DeviceType::Remote},
          {"18 35 36", DeviceType::Automatic},
          {"29 30 45 53", DeviceType::Breaker},
          {"32", DeviceType::Recloser}}) {
        if (isOneOf(code, codes)) {
            return type;
        }
    }
    return std::nullopt;
}

std::size_t sectorOf(const std::string& code) {
    static constexpr std::array<std::string_view, kSectors.size()> kStarts{"RE", "CO CP CS", "IN", "RU",
                                                                           "PP SP IP"};
    const auto* const found = std::ranges::find_if(
        kStarts, [&](std::string_view starts) { return isOneOf(code.substr(0, 2), starts); });
    return found == kStarts.end() ? 0 : static_cast<std::size_t>(found - kStarts.begin());
}

}  // namespace switchplan::io::gis::bdgd

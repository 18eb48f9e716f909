#include "core/io/records/row_kinds.h"

#include "core/base/text.h"
#include "core/io/input/scanning.h"
#include "core/io/table/cell_values.h"
#include "core/io/table/header_words.h"

namespace switchplan::io::records {
namespace {

using table::HeaderWords;

std::optional<bool> flagIn(std::string_view text) {
    const std::string keyword = table::keywordOf(text);
    return isOneOf(keyword, "sim s oui") ? true : table::flagOf(keyword);
}

/// Whether `test` holds for the words of any cell that tells the row's type or cause.
template <typename Test>
bool anyDescription(const RecordTable& table, std::size_t row, Test test) {
    return std::ranges::any_of(table.fields(), [&](const RecordField& field) {
        return (field.meaning == RecordColumn::Cause || field.meaning == RecordColumn::Planned) &&
               test(HeaderWords(table.text(row, field)));
    });
}

}  // namespace

bool isPlanned(const RecordTable& table, std::size_t row) {
    for (const RecordColumn meaning : {RecordColumn::Planned, RecordColumn::Cause}) {
        for (const RecordField* const field : table.fieldsOf(meaning)) {
            const std::string_view text = table.text(row, *field);
            const std::optional<bool> asks = saysPlanned(field->header);
            if (const std::optional<bool> flag = asks ? flagIn(text) : std::nullopt) {
                return *flag == *asks;
            }
            if (const std::optional<bool> said = saysPlanned(text)) {
                return *said;
            }
        }
    }
    return false;
}

bool isFromUpstream(const RecordTable& table, std::size_t row) {
    if (const std::optional<bool> flag = flagIn(table.text(row, RecordColumn::Upstream))) {
        return *flag;
    }
    return anyDescription(table, row, [](const HeaderWords& words) {
        // "External damage" is a digger's work on the feeder itself.
        const bool is_external =
            !words.words().empty() &&
            (isOneOf(words.words().front(), "externa externo") ||
             isOneOf(words.whole(), "external extern externalsupply externalgrid externalnetwork"));
        return (is_external ||
                words.mentions(
                    "upstream transmission lossofsupply supplyloss bulksupply supplier substation")) &&
               !words.hasWord("excluding excl without");
    });
}

bool isMomentary(const RecordTable& table, std::size_t row) {
    return std::ranges::any_of(table.fieldsOf(RecordColumn::Planned), [&](const RecordField* field) {
        return HeaderWords(table.text(row, *field)).mentions("momentary");
    });
}

bool isOfMajorEvent(const RecordTable& table, std::size_t row) {
    const auto names_one = [](const HeaderWords& words) {
        return (words.mentions("majorevent majorstorm exceptional diacr deemerg") || words.hasWord("med")) &&
               !words.hasWord("non not no excluding without");
    };
    const std::string_view text = table.text(row, RecordColumn::MajorEvent);
    if (const std::optional<bool> flag = flagIn(text)) {
        return *flag != HeaderWords(table.header(RecordColumn::MajorEvent)).hasWord("non not");
    }
    return names_one(HeaderWords(text)) || isOneOf(table::keywordOf(text), "major storm") ||
           anyDescription(table, row, [&](const HeaderWords& words) {
               return names_one(words) && !words.mentions("deemerg");
           });
}

/// Without a unit, a medium voltage in kV is below 100, and any in volts is above.
bool isAtLowVoltage(const RecordTable& table, std::size_t row) {
    const table::Quantity quantity = table::splitQuantity(table.text(row, RecordColumn::Voltage));
    const table::NumberReadings readings = table::readNumber(quantity.number);
    const double number = readings.with_point.value_or(readings.with_comma.value_or(0));
    const bool is_in_kilovolts = number < 100 || equalIgnoringCase(quantity.unit, "kV") ||
                                 HeaderWords(table.header(RecordColumn::Voltage)).hasWord("kv");
    return isOneOf(asciiLower(quantity.unit), "lv bt low") ||
           (number > 0 && number <= (is_in_kilovolts ? 1 : 1000));
}

}  // namespace switchplan::io::records

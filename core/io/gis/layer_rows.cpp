#include "core/io/gis/layer_rows.h"

#include "core/io/gis/layer_names.h"
#include "core/io/table/candidate_rows.h"
#include "core/io/table/settings_rows.h"

namespace switchplan::io::gis {

LayerRows::LayerRows(Draft& draft, Reading& reading)
    : draft_(draft), reading_(reading), options_(reading.options()) {
    options_.power_factor = options_.power_factor.value_or(1);
}

void LayerRows::readSettings(const Source& source) {
    for (table::RowReader row = readerOf(source); row.next();) {
        if (source.table->subject == Subject::Settings) {
            table::readSettingRow(row, draft_);
        } else if (source.table->subject == Subject::LineTypes) {
            table::readLineTypeRow(row, draft_.network.settings);
            devices_.readSwitchingTime(row);
        } else {
            table::readCandidateRow(row, options_, draft_.network);
        }
    }
    draft_.is_own = false;
}

void LayerRows::describeLine(table::RowReader& row, LineIndex line) {
    nodes_.adoptNodes();
    lines_.describe(row, {line, draft_.network.lines[line].from, draft_.network.lines[line].to});
}

void LayerRows::describeNode(table::RowReader& row, NodeIndex node) {
    nodes_.adoptNodes();
    nodes_.describe(row, node);
}

PointDevice LayerRows::deviceIn(table::RowReader& row, const Source& source, std::size_t number) {
    if (usual_.first != &source) {
        usual_ = {
            &source,
            {.type = usualDeviceOf(source.table->name), .is_open = namesOpenPoints(source.table->name)}};
    }
    const std::string_view text = row.text(row.has(Column::Device) ? Column::Device : Column::Type);
    const std::string keyword = table::keywordOf(text);
    const std::optional<DeviceType> stated = table::deviceTypeNamed(keyword);
    const bool is_tie = keyword == "tie" || keyword == "tieswitch";
    if (!stated && !is_tie && !keyword.empty()) {
        unknown_types_.emplace(text);
    }
    const table::OpenState state = table::openStateOf(row);
    PointDevice device{{},
                       source.nameOf(number),
                       stated.value_or(usual_.second.type),
                       state.is_open || is_tie || usual_.second.is_open};
    if (device.type == DeviceType::Manual &&
        row.choice(Column::Remote, table::remotenessOf, "yes or no").value_or(false)) {
        device.type = DeviceType::Remote;
    }
    device.operation = state.operation.value_or(operationOf(device.type));
    return device;
}

void LayerRows::finish() {
    findings_.throwIfAny();
    nodes_.adoptNodes();
    nodes_.finish(reading_);
    devices_.finish(reading_);
    lines_.finish(reading_);
    reading_.warnOfUnread(
        "unknown_device_types", {unknown_types_.begin(), unknown_types_.end()}, "type of device is",
        "types of device are",
        "{0} not known, and read as the type in the layer's name, or else as manual switches: {1}. "
        "Write breaker, recloser, fuse, automatic, remote or manual.");
}

}  // namespace switchplan::io::gis

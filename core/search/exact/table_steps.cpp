#include "core/search/exact/table_steps.h"

namespace switchplan::exact {

TableSteps::TableSteps(const Allowance& allowance, Traces& traces, MemoryMeter& meter, const Control& control)
    : most_units_(allowance.units),
      meter_(meter),
      traces_memory_(meter),
      tables_memory_(meter),
      scratch_memory_(meter),
      context_{allowance.toll, allowance.tally, traces, control},
      merger_(allowance) {
    context_.groups_by_weight = allowance.groups_by_weight;
}

void TableSteps::recycle(LabelTable& table) {
    constexpr std::size_t kLargeBytes = 16 << 10;
    if (table.bytes() > kLargeBytes) {
        spares_.push_back(std::exchange(table, {}));
    }
}

void TableSteps::prepareResult(std::size_t expected_labels) {
    if (result_.traces.size() < expected_labels && !spares_.empty()) {
        tables_memory_.giveBack(result_bytes_);
        result_ = std::move(spares_.back());
        spares_.pop_back();
        result_bytes_ = result_.bytes();
    }
}

void TableSteps::adoptResult(LabelTable& table) {
    checkResources();
    std::swap(table, result_);
    result_bytes_ = result_.bytes();
}

void TableSteps::checkResources() {
    context_.control.throwIfStopped();
    traces_memory_.raiseTo(context_.traces.bytes());
    scratch_memory_.raiseTo(context_.bytes());
    if (result_.bytes() > result_bytes_) {
        tables_memory_.add(result_.bytes() - std::exchange(result_bytes_, result_.bytes()));
    }
    if (context_.traces.isNearlyFull()) {
        traces_memory_.refuse();
    }
}

}  // namespace switchplan::exact

#pragma once

/// The library's public interface: read a network, make its Tree, and evaluate or study that.

#include "core/calibration/calibrate.h"
#include "core/io/catalogue_file.h"
#include "core/io/network_file.h"
#include "core/io/outage_records.h"
#include "core/io/request_file.h"
#include "core/released/invest.h"
#include "core/released/new_ties.h"
#include "core/released/optimize.h"
#include "core/released/tradeoff.h"
#include "core/reliability/evaluation.h"
#include "core/study/analysis/compare.h"
#include "core/study/assess/explain.h"
#include "core/study/risk/plan_risk.h"
#include "core/study/run.h"

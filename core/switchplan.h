#pragma once

/// The library's public interface: read a network, make its Tree, and evaluate or study that.

#include "core/io/network_file.h"
#include "core/io/outage_records.h"
#include "core/reliability/evaluation.h"
#include "core/study/calibration/calibrate.h"
#include "core/study/compare.h"
#include "core/study/explain.h"
#include "core/study/new_ties.h"
#include "core/study/risk/plan_risk.h"
#include "core/study/search/invest.h"
#include "core/study/search/optimize.h"
#include "core/study/tradeoff.h"

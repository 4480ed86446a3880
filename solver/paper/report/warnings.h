/* What an analyst should know about a plan before signing it. */
#ifndef HAVEN_SOLVER_PAPER_REPORT_WARNINGS_H
#define HAVEN_SOLVER_PAPER_REPORT_WARNINGS_H

#include "model/start.h"
#include "solver/paper/report/outcomes.h"

/* over_allowance, allowance_unused, budget_unspent, money_without_patients,
 * large_county_without_patients and too_many_patients. */
void warn_of_plan(const Report *report, double facility_cost, Notes *warnings);

/* zero_svi, zero_prescribing_rate and step_too_long. */
void warn_of_inputs(const Problem *problem, Notes *warnings);

/* baseline_far_from_observed, where `rates` from `start` miss the series. */
void warn_of_baseline(const Rates *rates, const Start *start, const Series *series,
                      Notes *warnings);

#endif

/* The pieces that both models' results are written with. The order of a result's members is that
 * of its exports' columns, so a new one goes last. */
#ifndef HAVEN_FORMATS_PLANNING_RESULT_H
#define HAVEN_FORMATS_PLANNING_RESULT_H

#include "formats/json/values.h"
#include "plan/result.h"

/* Every result has its objective and outcomes; a solved one has its proof, and any other its
 * violations. These add to them. */
typedef enum {
    RESULT_WARNINGS = 1 << 0,     /* warnings */
    RESULT_ACCESS = 1 << 1,       /* access */
    RESULT_INPUTS = 1 << 2,       /* parameters, parameter_sources, start, need_basis */
    RESULT_TRAJECTORIES = 1 << 3, /* trajectory, baseline, quarters */
    RESULT_COUNTIES = 1 << 4,     /* counties */
    RESULT_REASONS = 1 << 5,      /* in each of `counties`: its limits, margins and sentence */
    RESULT_ALL = (1 << 6) - 1,
    RESULT_IN_ANALYSIS = RESULT_ALL & ~RESULT_REASONS,
} ResultPart;

/* A new result, with its `preset` and its proof, which is NULL for a plan that was only scored. */
json_t *result_begin(const Scenario *scenario, const Proof *proof);

/* Those about the plan first, then those about what it rests on. */
json_t *warnings_to_json(const Notes *of_plan, const Scenario *scenario);

/* Sets the members of RESULT_INPUTS. */
void result_add_inputs(json_t *result, const Scenario *scenario);

json_t *access_to_json(const Access *access, double miles);

/* null where `range` is NAN. */
json_t *range_to_json(Interval range, const IntervalSettings *settings);

/* null where `before` is NAN. */
json_t *before_and_after_to_json(BeforeAndAfter pair);

/* {period, date, label, budget, spent, patients} */
json_t *quarter_to_json(const Scenario *scenario, size_t period, double budget, double spent,
                        double patients);

/* Of the states 0 to K. */
json_t *trajectory_to_json(const Scenario *scenario, const Compartments *states);

/* {oud, in_treatment, cumulative_deaths} */
json_t *change_pct_to_json(const Compartments *change);

/* A county's part of any plan: what comparisons and exports read. */
typedef struct {
    int new_facilities;
    json_t *budget; /* by quarter; taken over */
    double dollars;
    double patients;
    double budget_share;
} CountyFigures;

json_t *county_to_json(const PlanCounty *county, CountyFigures figures);

#endif

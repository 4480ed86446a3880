/* A plan and all that is known of it, whether it was solved for or only scored. */
#ifndef HAVEN_PLAN_RESULT_H
#define HAVEN_PLAN_RESULT_H

#include "model/interval.h"
#include "plan/scenario.h"

typedef struct {
    Termination termination;
    double lower_bound;
    double gap;
    double benefit_gap; /* NAN where the plan has no benefit */
    double seconds;
} Proof;

/* In people and dollars, over the plan's K quarters. */
typedef struct {
    double deaths_averted;
    double deaths;
    double baseline_deaths;
    double status_quo_deaths; /* with neither the plan nor any what-if */
    double patients_started;
    double in_treatment; /* at the end, as are the next two */
    double in_treatment_added;
    double oud_reduced;
    long new_facilities;
    double budget_available;
    double treatment_spending;
    double unspent;
    double spent_without_patients;
    double facility_spending;
    double total_cost;
    double dollars_per_death_averted; /* NAN where there are none, as is the next */
    double dollars_per_patient;
} Headline;

typedef struct PaperResult PaperResult;
typedef struct LivesResult LivesResult;

/* It borrows its scenario. */
typedef struct {
    const Scenario *scenario;
    bool solved;
    Proof proof; /* where it was solved for */
    double objective;
    Headline headline;
    Interval range; /* of the deaths averted; NAN unless the settings ask for it */

    int *new_facilities; /* for each county */
    double *dollars;     /* for each county, over the K quarters */
    Access access;
    Notes warnings; /* about the plan; the scenario has those about its inputs */

    PaperResult *paper; /* one of the two, by the preset */
    LivesResult *lives;
    Arena arena;
} PlanResult;

/* For each preset's own code: an empty result, and the last step of filling it. */
PlanResult plan_result_begin(const Scenario *scenario);
void plan_result_finish(PlanResult *result);

#endif

/* What a plan does, in people and dollars.
 *
 * Totals are over periods 0 to K - 1, since period K's money treats nobody. */
#ifndef HAVEN_SOLVER_PAPER_REPORT_OUTCOMES_H
#define HAVEN_SOLVER_PAPER_REPORT_OUTCOMES_H

#include "solver/paper/check.h"

typedef struct {
    double deaths; /* within the horizon */
    double baseline_deaths;
    double deaths_averted;
    double patients_started;
    double in_treatment; /* at the horizon, as are the next two */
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

    double spent[MAX_PERIODS]; /* in each period, K included */
    double patients[MAX_PERIODS];
} Outcomes;

/* A plan and all that is known of it. It borrows its three parts. */
typedef struct {
    const Problem *problem;
    const Plan *plan;
    const Evaluation *evaluation;
    Outcomes outcomes;
} Report;

Report report_of(const Problem *problem, const Plan *plan, const Evaluation *evaluation,
                 double facility_cost);

/* One county's K + 1 figures. */
const double *report_budget(const Report *report, size_t county);
const double *report_patients(const Report *report, size_t county);

/* The sum of such figures over periods 0 to K - 1. */
double report_total(const Report *report, const double *by_period);

/* In percent, at the horizon; NAN where the baseline has nobody. */
Compartments change_against_baseline(const Problem *problem, const Evaluation *evaluation);

/* The dollars that start one patient. */
double cost_of_a_patient(const Problem *problem);

#endif

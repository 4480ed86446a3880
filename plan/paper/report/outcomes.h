/* What a plan does, in people and dollars, and what an analyst should know about it.
 *
 * Totals are over periods 0 to K - 1, since period K's money treats nobody. */
#ifndef HAVEN_PLAN_PAPER_REPORT_OUTCOMES_H
#define HAVEN_PLAN_PAPER_REPORT_OUTCOMES_H

#include "model/start.h"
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
} PaperOutcomes;

/* A plan and all that is known of it. It borrows its three parts. */
typedef struct {
    const PaperProblem *problem;
    const PaperPlan *plan;
    const PaperEvaluation *evaluation;
    PaperOutcomes outcomes;
} PaperReport;

PaperReport paper_report(const PaperProblem *problem, const PaperPlan *plan,
                         const PaperEvaluation *evaluation, double facility_cost);

/* One county's K + 1 figures. */
const double *report_budget(const PaperReport *report, size_t county);
const double *report_patients(const PaperReport *report, size_t county);

/* The sum of such figures over periods 0 to K - 1. */
double report_total(const PaperReport *report, const double *by_period);

/* In percent, at the horizon; NAN where the baseline has nobody. */
Compartments change_against_baseline(const PaperProblem *problem,
                                     const PaperEvaluation *evaluation);

/* The dollars that start one patient. */
double cost_of_a_patient(const PaperProblem *problem);

/* The deaths within `periods`. `patients` has those started in each period, or is NULL for none;
 * no more are started than there are. */
double projected_deaths(const Rates *rates, const Compartments *start, const double *patients,
                        size_t periods);

/* How far the health term falls for one patient started in period 0. It turns the objective's
 * units into something that can be pictured. */
double worth_of_a_patient(const PaperProblem *problem);

/* Each of these adds the warnings that it names. */

/* over_allowance, allowance_unused, budget_unspent, money_without_patients,
 * large_county_without_patients and too_many_patients. */
void paper_warn_of_plan(const PaperReport *report, double facility_cost, Notes *warnings);

/* zero_svi, zero_prescribing_rate and step_too_long. */
void paper_warn_of_inputs(const PaperProblem *problem, Notes *warnings);

/* baseline_far_from_observed, where `rates` from `start` miss the series. */
void paper_warn_of_baseline(const Rates *rates, const Start *start, const Series *series,
                            Notes *warnings);

#endif

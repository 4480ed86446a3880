#include "plan/paper/report/outcomes.h"

#include "solver/paper/search/county_options.h"

#include <math.h>

/* Less than this is rounding. */
static const double HALF_A_CENT = 0.005;

const double *report_budget(const PaperReport *report, size_t county) {
    return &report->plan->budget[county * paper_periods(report->problem)];
}

const double *report_patients(const PaperReport *report, size_t county) {
    return &report->evaluation->patients[county * paper_periods(report->problem)];
}

double report_total(const PaperReport *report, const double *by_period) {
    double total = 0;
    for (size_t k = 0; k < report->problem->horizon; k++) {
        total += by_period[k];
    }
    return total;
}

double cost_of_a_patient(const PaperProblem *problem) {
    return problem->treatment_cost / PERIOD_YEARS;
}

static double per(double amount, double count) {
    return count > 0 ? amount / count : NAN;
}

static double surplus(double dollars) {
    return dollars < HALF_A_CENT ? 0 : dollars;
}

Compartments change_against_baseline(const PaperProblem *problem,
                                     const PaperEvaluation *evaluation) {
    const double *planned = evaluation->trajectory[problem->horizon].of;
    const double *baseline = evaluation->baseline[problem->horizon].of;
    Compartments change;
    for (int c = 0; c < COMPARTMENT_COUNT; c++) {
        change.of[c] = 100 * per(planned[c] - baseline[c], baseline[c]);
    }
    return change;
}

static void add_up_counties(PaperReport *report) {
    const PaperProblem *problem = report->problem;
    PaperOutcomes *outcomes = &report->outcomes;
    for (size_t i = 0; i < problem->county_count; i++) {
        int opened = report->plan->facilities[i] - problem->counties[i].facilities;
        outcomes->new_facilities += opened > 0 ? opened : 0;
        for (size_t k = 0; k <= problem->horizon; k++) {
            outcomes->spent[k] += report_budget(report, i)[k];
            outcomes->patients[k] += report_patients(report, i)[k];
        }
    }
}

static void count_people(PaperReport *report) {
    const PaperProblem *problem = report->problem;
    const double *planned = report->evaluation->trajectory[problem->horizon].of;
    const double *baseline = report->evaluation->baseline[problem->horizon].of;
    PaperOutcomes *outcomes = &report->outcomes;
    outcomes->deaths = planned[CUMULATIVE_DEATHS] - problem->start.of[CUMULATIVE_DEATHS];
    outcomes->baseline_deaths = baseline[CUMULATIVE_DEATHS] - problem->start.of[CUMULATIVE_DEATHS];
    outcomes->deaths_averted = baseline[CUMULATIVE_DEATHS] - planned[CUMULATIVE_DEATHS];
    outcomes->patients_started = report_total(report, outcomes->patients);
    outcomes->in_treatment = planned[IN_TREATMENT];
    outcomes->in_treatment_added = planned[IN_TREATMENT] - baseline[IN_TREATMENT];
    outcomes->oud_reduced = baseline[OUD] - planned[OUD];
}

static void count_dollars(PaperReport *report, double facility_cost) {
    const PaperProblem *problem = report->problem;
    PaperOutcomes *outcomes = &report->outcomes;
    outcomes->budget_available = report_total(report, problem->budgets);
    outcomes->treatment_spending = report_total(report, outcomes->spent);
    outcomes->unspent = surplus(outcomes->budget_available - outcomes->treatment_spending);
    outcomes->spent_without_patients = surplus(
        outcomes->treatment_spending - outcomes->patients_started * cost_of_a_patient(problem));
    outcomes->facility_spending = (double)outcomes->new_facilities * facility_cost;
    outcomes->total_cost = outcomes->treatment_spending + outcomes->facility_spending;
    outcomes->dollars_per_death_averted = per(outcomes->total_cost, outcomes->deaths_averted);
    outcomes->dollars_per_patient = per(outcomes->total_cost, outcomes->patients_started);
}

PaperReport paper_report(const PaperProblem *problem, const PaperPlan *plan,
                         const PaperEvaluation *evaluation, double facility_cost) {
    PaperReport report = {.problem = problem, .plan = plan, .evaluation = evaluation};
    add_up_counties(&report);
    count_people(&report);
    count_dollars(&report, facility_cost);
    return report;
}

double projected_deaths(const Rates *rates, const Compartments *start, const double *patients,
                        size_t periods) {
    Compartments state = *start;
    for (size_t k = 0; k < periods; k++) {
        state = epidemic_step(rates, &state, PERIOD_YEARS);
        double started = patients != NULL ? fmin(patients[k], fmax(state.of[OUD], 0)) : 0;
        state.of[OUD] -= started;
        state.of[IN_TREATMENT] += started;
    }
    return state.of[CUMULATIVE_DEATHS] - start->of[CUMULATIVE_DEATHS];
}

double worth_of_a_patient(const PaperProblem *problem) {
    return health_response(problem).fall[0] * cost_of_a_patient(problem);
}

/* Scores a plan by running the epidemic forwards. The search works backwards from the objective,
 * so a slip in either shows as a disagreement. */
#include "solver/paper/check.h"

#include "base/memory.h"
#include "solver/paper/check/constraints.h"
#include "solver/paper/check/county.h"

#include <math.h>
#include <stdlib.h>

/* Sums over the counties. */
typedef struct {
    double patients[MAX_PERIODS];
    double favoured_patients[MAX_PERIODS]; /* each counted 2 SVI - 1 times */
    double unmet_dollars;
    double population;
    double svi;
    long facilities;
} Totals;

static void simulate(const Problem *problem, Compartments start, const double *patients,
                     Compartments *trajectory) {
    trajectory[0] = start;
    for (size_t k = 0; k < problem->horizon; k++) {
        trajectory[k + 1] = epidemic_step(&problem->rates, &trajectory[k], PERIOD_YEARS);
        trajectory[k + 1].of[OUD] -= patients[k];
        trajectory[k + 1].of[IN_TREATMENT] += patients[k];
    }
}

static double health_of(const Problem *problem, const Compartments *trajectory) {
    double harm = 0;
    double doubt = problem->rho;
    for (size_t k = 0; k <= problem->horizon; k++) {
        harm += (1 + doubt) * problem->weights.oud * trajectory[k].of[OUD];
        if (k == problem->horizon) {
            harm += (1 + doubt) * problem->weights.deaths * trajectory[k].of[CUMULATIVE_DEATHS];
        }
        doubt *= problem->psi;
    }
    return harm / problem->weights.health_scale;
}

/* The model is linear, so patients change the health term by the same amount from any start. */
static double health_change(const Problem *problem, const double *patients) {
    Compartments change[MAX_PERIODS];
    simulate(problem, (Compartments){{0}}, patients, change);
    return health_of(problem, change);
}

static double unmet_term(const Problem *problem, double dollars) {
    double patients[MAX_PERIODS] = {0};
    for (size_t k = 0; k < problem->horizon; k++) {
        patients[k] = dollars * PERIOD_YEARS / problem->treatment_cost;
    }
    return 0 - health_change(problem, patients);
}

static Totals add_up(const Problem *problem, const Plan *plan, double *patients) {
    Totals totals = {0};
    for (size_t i = 0; i < problem->county_count; i++) {
        const County *county = &problem->counties[i];
        CountyTerms terms = county_terms(problem, county, plan->facilities[i]);
        for (size_t k = 0; k < problem->horizon; k++) {
            size_t cell = i * problem_periods(problem) + k;
            patients[cell] =
                fmin(plan->budget[cell] * terms.patients_per_dollar, terms.most_patients);
            totals.patients[k] += patients[cell];
            totals.favoured_patients[k] += (2 * county->svi - 1) * patients[cell];
        }
        totals.unmet_dollars += terms.unmet;
        totals.population += county->population;
        totals.svi += county->svi;
        totals.facilities += plan->facilities[i];
    }
    return totals;
}

static double or_least_share(double share) {
    return share == 0 ? LEAST_SITING_SHARE : share;
}

static void score_counties(const Problem *problem, const Plan *plan, const Totals *totals,
                           Evaluation *evaluation) {
    const Weights *weights = &problem->weights;
    double allowance = (double)problem_allowance(problem);
    for (size_t i = 0; i < problem->county_count; i++) {
        const County *county = &problem->counties[i];
        double prescribing = or_least_share(county->prescribing_rate / TOP_PRESCRIBING_RATE);
        double siting =
            weights->prescribing / prescribing + weights->svi / or_least_share(county->svi);
        evaluation->terms.siting += siting * plan->facilities[i];

        double dollars = 0;
        for (size_t k = 0; k <= problem->horizon; k++) {
            dollars += plan->budget[i * problem_periods(problem) + k];
        }
        evaluation->terms.spending += weights->population *
                                      (totals->population / county->population) * dollars /
                                      SPENDING_UNIT;

        double share =
            totals->svi > 0 ? county->svi / totals->svi : 1 / (double)problem->county_count;
        evaluation->equity_loss += fabs(allowance * share - plan->facilities[i]);
    }
}

Evaluation plan_evaluate(const Problem *problem, const Plan *plan) {
    static const double NO_PATIENTS[MAX_PERIODS] = {0};
    Evaluation evaluation = {
        .patients = allocate(problem->county_count * problem_periods(problem), sizeof(double)),
    };
    Totals totals = add_up(problem, plan, evaluation.patients);
    simulate(problem, problem->start, NO_PATIENTS, evaluation.baseline);
    simulate(problem, problem->start, totals.patients, evaluation.trajectory);
    score_counties(problem, plan, &totals, &evaluation);

    long over = totals.facilities - problem_allowance(problem);
    evaluation.facilities_over_allowance = over > 0 ? over : 0;
    evaluation.baseline_objective = health_of(problem, evaluation.baseline);

    Terms *terms = &evaluation.terms;
    terms->health = health_of(problem, evaluation.trajectory);
    terms->over_allowance =
        problem->weights.over_allowance * (double)evaluation.facilities_over_allowance;
    terms->unmet = unmet_term(problem, totals.unmet_dollars);
    if (problem->rules.svi_priority != 0) {
        terms->priority =
            problem->rules.svi_priority * health_change(problem, totals.favoured_patients);
    }
    evaluation.objective = terms->health + terms->siting + terms->spending + terms->over_allowance +
                           terms->unmet + terms->priority;
    list_violations(problem, plan, &evaluation);
    return evaluation;
}

void evaluation_free(Evaluation *evaluation) {
    free(evaluation->patients);
    evaluation->patients = NULL;
    notes_free(&evaluation->violations);
}

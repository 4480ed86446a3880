/* Scores a plan by running the epidemic forwards, and reads the rules for itself, without
 * limits.h. The search works backwards from the objective, so a slip in either shows as a
 * disagreement. */
#include "solver/paper/check.h"

#include "base/memory.h"
#include "base/text.h"

#include <math.h>
#include <stdlib.h>

static const double HALF_A_CENT = 0.005;
static const double PEOPLE_TOLERANCE = 1e-6;
static const double RELATIVE_TOLERANCE = 1e-11;

static bool exceeds(double dollars, double limit) {
    return dollars > limit + HALF_A_CENT + RELATIVE_TOLERANCE * fabs(limit);
}

static void measure(Note *note, double amount, size_t period) {
    note->amount = amount;
    note->period = (int)period;
}

static void count_violation(const PaperCounty *county, int facilities, const char *code,
                            const char *rule, long limit, Notes *violations) {
    Note *note =
        notes_add(violations, code, county->fips, "%s has %d %s, and %s %ld.", county->name,
                  facilities, facilities == 1 ? "facility" : "facilities", rule, limit);
    note->amount = fabs((double)(facilities - limit));
}

static void check_facilities(const PaperProblem *problem, const PaperCounty *county, int facilities,
                             long allowance, Notes *violations) {
    if (facilities < county->facilities) {
        count_violation(county, facilities, "facilities_closed", "none may close: today it has",
                        county->facilities, violations);
    } else if (facilities == 0 && problem->rules.cover_every_county && !county->served) {
        count_violation(county, facilities, "county_uncovered", "every county must have at least",
                        1, violations);
    }
    if (facilities > 0 && county->served) {
        count_violation(county, facilities, "served_county_opened",
                        "a county that its neighbours serve gets", 0, violations);
    }
    if (facilities > allowance) {
        count_violation(county, facilities, "facilities_above_limit",
                        "the whole region's allowance is", allowance, violations);
    }
    if (facilities < county->min_facilities) {
        count_violation(county, facilities, "facilities_below_minimum", "its own minimum is",
                        county->min_facilities, violations);
    }
    if (facilities > county->max_facilities) {
        count_violation(county, facilities, "facilities_above_maximum", "its own maximum is",
                        county->max_facilities, violations);
    }
}

static double ceiling_of(const PaperProblem *problem, const PaperCounty *county, int facilities) {
    if (facilities == 0) {
        return 0;
    }
    if (isinf(problem->d_max)) {
        return county->max_budget;
    }
    double by_d_max = fmax(problem->d_max * (county->facilities + problem->new_facilities),
                           problem->d_min * fmax(county->facilities, 1));
    return fmin(by_d_max, county->max_budget);
}

static void check_budget_path(const PaperProblem *problem, const PaperCounty *county,
                              int facilities, const double *budget, Notes *violations) {
    double floor = fmax(problem->d_min * facilities, county->min_budget);
    double ceiling = ceiling_of(problem, county, facilities);
    for (size_t k = 0; k <= problem->horizon; k++) {
        if (exceeds(floor, budget[k])) {
            measure(notes_add(violations, "budget_below_floor", county->fips,
                              "%s gets %s in period %zu, below its floor of %s.", county->name,
                              figure_dollars(budget[k]).text, k, figure_dollars(floor).text),
                    floor - budget[k], k);
        }
        if (exceeds(budget[k], ceiling)) {
            measure(notes_add(violations, "budget_above_ceiling", county->fips,
                              "%s gets %s in period %zu, above its ceiling of %s.", county->name,
                              figure_dollars(budget[k]).text, k, figure_dollars(ceiling).text),
                    budget[k] - ceiling, k);
        }
        double cut = k > 0 ? budget[k - 1] - budget[k] : 0;
        if (exceeds(cut, problem->max_decrease)) {
            measure(notes_add(violations, "budget_cut_too_fast", county->fips,
                              "%s loses %s in period %zu, and a budget may fall by at most %s.",
                              county->name, figure_dollars(cut).text, k,
                              figure_dollars(problem->max_decrease).text),
                    cut - problem->max_decrease, k);
        }
    }
}

static void check_period(const PaperProblem *problem, const PaperPlan *plan, size_t period,
                         Notes *violations) {
    long double sum = 0;
    for (size_t i = 0; i < problem->county_count; i++) {
        sum += plan->budget[i * paper_periods(problem) + period];
    }
    double spent = (double)sum;
    double budget = problem->budgets[period];
    if (exceeds(spent, budget)) {
        measure(notes_add(violations, "over_budget", NULL,
                          "Period %zu spends %s, and its budget is %s.", period,
                          figure_dollars(spent).text, figure_dollars(budget).text),
                spent - budget, period);
    }
}

static void check_compartments(const PaperEvaluation *evaluation, size_t period,
                               Notes *violations) {
    for (size_t c = 0; c < COMPARTMENT_COUNT; c++) {
        double people = evaluation->trajectory[period].of[c];
        if (people < 0) {
            measure(notes_add(violations, "negative_compartment", NULL,
                              "The plan treats people who do not exist: the number of %s is %.6g "
                              "in period %zu.",
                              COMPARTMENT_PHRASES[c], people, period),
                    -people, period);
        }
    }
}

/* A compartment that a plan empties can end a rounding error below zero. */
static void round_emptied_compartments(PaperEvaluation *evaluation, size_t period) {
    for (size_t c = 0; c < COMPARTMENT_COUNT; c++) {
        double *people = &evaluation->trajectory[period].of[c];
        double scale = evaluation->baseline[period].of[c];
        if (*people < 0 && *people > -(PEOPLE_TOLERANCE + RELATIVE_TOLERANCE * scale)) {
            *people = 0;
        }
    }
}

static void list_violations(const PaperProblem *problem, const PaperPlan *plan,
                            PaperEvaluation *evaluation) {
    Notes *violations = &evaluation->violations;
    long allowance = paper_allowance(problem);
    long over = evaluation->facilities_over_allowance;
    if (problem->rules.hard_cap && over > 0) {
        Note *note = notes_add(violations, "over_hard_cap", NULL,
                               "The plan opens %ld new facilities, and only %d are paid for.",
                               problem->new_facilities + over, problem->new_facilities);
        note->amount = (double)over;
    }
    for (size_t k = 0; k <= problem->horizon; k++) {
        check_period(problem, plan, k, violations);
        round_emptied_compartments(evaluation, k);
        check_compartments(evaluation, k, violations);
    }
    for (size_t i = 0; i < problem->county_count; i++) {
        const PaperCounty *county = &problem->counties[i];
        check_facilities(problem, county, plan->facilities[i], allowance, violations);
        check_budget_path(problem, county, plan->facilities[i],
                          &plan->budget[i * paper_periods(problem)], violations);
    }
}

/* Sums over the counties. */
typedef struct {
    double patients[MAX_PERIODS];
    double population;
    double svi;
    long facilities;
} Totals;

static void simulate(const PaperProblem *problem, const double *patients,
                     Compartments *trajectory) {
    trajectory[0] = problem->start;
    for (size_t k = 0; k < problem->horizon; k++) {
        trajectory[k + 1] = epidemic_step(&problem->rates, &trajectory[k], PERIOD_YEARS);
        trajectory[k + 1].of[OUD] -= patients[k];
        trajectory[k + 1].of[IN_TREATMENT] += patients[k];
    }
}

static double health_of(const PaperProblem *problem, const Compartments *trajectory) {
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

static double patients_per_dollar(const PaperProblem *problem, const PaperCounty *county,
                                  int facilities) {
    if (facilities <= county->facilities) {
        return 0;
    }
    return PERIOD_YEARS / problem->treatment_cost * (1 - (double)county->facilities / facilities);
}

static Totals add_up(const PaperProblem *problem, const PaperPlan *plan, double *patients) {
    Totals totals = {0};
    for (size_t i = 0; i < problem->county_count; i++) {
        const PaperCounty *county = &problem->counties[i];
        double per_dollar = patients_per_dollar(problem, county, plan->facilities[i]);
        for (size_t k = 0; k < problem->horizon; k++) {
            size_t cell = i * paper_periods(problem) + k;
            patients[cell] = plan->budget[cell] * per_dollar;
            totals.patients[k] += patients[cell];
        }
        totals.population += county->population;
        totals.svi += county->svi;
        totals.facilities += plan->facilities[i];
    }
    return totals;
}

static double or_least_share(double share) {
    return share == 0 ? LEAST_SITING_SHARE : share;
}

static void score_counties(const PaperProblem *problem, const PaperPlan *plan, const Totals *totals,
                           PaperEvaluation *evaluation) {
    const PaperWeights *weights = &problem->weights;
    double allowance = (double)paper_allowance(problem);
    for (size_t i = 0; i < problem->county_count; i++) {
        const PaperCounty *county = &problem->counties[i];
        double prescribing = or_least_share(county->prescribing_rate / TOP_PRESCRIBING_RATE);
        double siting =
            weights->prescribing / prescribing + weights->svi / or_least_share(county->svi);
        evaluation->terms.siting += siting * plan->facilities[i];

        double dollars = 0;
        for (size_t k = 0; k <= problem->horizon; k++) {
            dollars += plan->budget[i * paper_periods(problem) + k];
        }
        evaluation->terms.spending += weights->population *
                                      (totals->population / county->population) * dollars /
                                      SPENDING_UNIT;

        double share =
            totals->svi > 0 ? county->svi / totals->svi : 1 / (double)problem->county_count;
        evaluation->equity_loss += fabs(allowance * share - plan->facilities[i]);
    }
}

PaperEvaluation paper_check(const PaperProblem *problem, const PaperPlan *plan) {
    static const double NO_PATIENTS[MAX_PERIODS] = {0};
    PaperEvaluation evaluation = {
        .patients = allocate(problem->county_count * paper_periods(problem), sizeof(double)),
    };
    Totals totals = add_up(problem, plan, evaluation.patients);
    simulate(problem, NO_PATIENTS, evaluation.baseline);
    simulate(problem, totals.patients, evaluation.trajectory);
    score_counties(problem, plan, &totals, &evaluation);

    long over = totals.facilities - paper_allowance(problem);
    evaluation.facilities_over_allowance = over > 0 ? over : 0;
    evaluation.baseline_objective = health_of(problem, evaluation.baseline);

    PaperTerms *terms = &evaluation.terms;
    terms->health = health_of(problem, evaluation.trajectory);
    terms->over_allowance =
        problem->weights.over_allowance * (double)evaluation.facilities_over_allowance;
    evaluation.objective = terms->health + terms->siting + terms->spending + terms->over_allowance;
    list_violations(problem, plan, &evaluation);
    return evaluation;
}

void paper_evaluation_free(PaperEvaluation *evaluation) {
    free(evaluation->patients);
    evaluation->patients = NULL;
    notes_free(&evaluation->violations);
}

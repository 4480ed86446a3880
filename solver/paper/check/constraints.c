#include "solver/paper/check/constraints.h"

#include "base/text.h"
#include "solver/paper/check/county.h"

#include <math.h>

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

static void count_violation(const County *county, int facilities, const char *code,
                            const char *rule, long limit, Notes *violations) {
    Note *note =
        notes_add(violations, code, county->fips, "%s has %d %s, and %s %ld.", county->name,
                  facilities, facilities == 1 ? "facility" : "facilities", rule, limit);
    note->amount = fabs((double)(facilities - limit));
}

static void check_facilities(const Problem *problem, const County *county, int facilities,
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

static void check_budget_path(const Problem *problem, const County *county, int facilities,
                              const double *budget, Notes *violations) {
    CountyTerms terms = county_terms(problem, county, facilities);
    for (size_t k = 0; k <= problem->horizon; k++) {
        if (exceeds(terms.floor, budget[k])) {
            measure(notes_add(violations, "budget_below_floor", county->fips,
                              "%s gets %s in period %zu, below its floor of %s.", county->name,
                              figure_dollars(budget[k]).text, k, figure_dollars(terms.floor).text),
                    terms.floor - budget[k], k);
        }
        if (exceeds(budget[k], terms.ceiling)) {
            measure(notes_add(violations, "budget_above_ceiling", county->fips,
                              "%s gets %s in period %zu, above its ceiling of %s.", county->name,
                              figure_dollars(budget[k]).text, k,
                              figure_dollars(terms.ceiling).text),
                    budget[k] - terms.ceiling, k);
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

/* `members` is NULL for every county. */
static double spent_in(const Problem *problem, const Plan *plan, const bool *members,
                       size_t period) {
    long double spent = 0;
    for (size_t i = 0; i < problem->county_count; i++) {
        if (members == NULL || members[i]) {
            spent += plan->budget[i * problem_periods(problem) + period];
        }
    }
    return (double)spent;
}

static void check_period(const Problem *problem, const Plan *plan, size_t period,
                         Notes *violations) {
    double spent = spent_in(problem, plan, NULL, period);
    double budget = problem->budgets[period];
    if (exceeds(spent, budget)) {
        measure(notes_add(violations, "over_budget", NULL,
                          "Period %zu spends %s, and its budget is %s.", period,
                          figure_dollars(spent).text, figure_dollars(budget).text),
                spent - budget, period);
    }
    for (size_t g = 0; g < problem->rules.group_count; g++) {
        const GroupFloor *group = &problem->rules.groups[g];
        double received = spent_in(problem, plan, group->members, period);
        double due = group->min_budget_share * spent;
        if (exceeds(due, received)) {
            measure(notes_add(violations, "group_below_floor", NULL,
                              "Group %zu gets %s in period %zu, and its share of %g%% is %s.",
                              g + 1, figure_dollars(received).text, period,
                              100 * group->min_budget_share, figure_dollars(due).text),
                    due - received, period);
        }
    }
}

static void check_compartments(const Evaluation *evaluation, size_t period, Notes *violations) {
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
static void round_emptied_compartments(Evaluation *evaluation, size_t period) {
    for (size_t c = 0; c < COMPARTMENT_COUNT; c++) {
        double *people = &evaluation->trajectory[period].of[c];
        double scale = evaluation->baseline[period].of[c];
        if (*people < 0 && *people > -(PEOPLE_TOLERANCE + RELATIVE_TOLERANCE * scale)) {
            *people = 0;
        }
    }
}

void list_violations(const Problem *problem, const Plan *plan, Evaluation *evaluation) {
    Notes *violations = &evaluation->violations;
    long allowance = problem_allowance(problem);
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
        const County *county = &problem->counties[i];
        check_facilities(problem, county, plan->facilities[i], allowance, violations);
        check_budget_path(problem, county, plan->facilities[i],
                          &plan->budget[i * problem_periods(problem)], violations);
    }
}

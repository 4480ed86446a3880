/* A county's distance from its share is convex in its facilities, and so is the charge for going
 * over the allowance. Opening one facility at a time where the shortfall is largest, for as long
 * as that pays, is therefore exact. */
#include "solver/paper/solver.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const char *const FACILITIES_RULE_NAMES[FACILITIES_RULE_COUNT] = {
    [FACILITIES_BY_POPULATION] = "population",
    [FACILITIES_BY_SVI] = "svi",
    [FACILITIES_BY_POPULATION_SVI] = "population_svi",
};

const char *const BUDGET_RULE_NAMES[BUDGET_RULE_COUNT] = {
    [BUDGET_BY_POPULATION] = "population",
    [BUDGET_EVENLY] = "even",
};

/* One more facility that a county could open. */
typedef struct {
    double shortfall; /* of the county from its share, before this facility */
    const char *fips;
    size_t county;
} Opening;

typedef struct {
    Opening *items;
    size_t count;
    size_t capacity;
} Openings;

static double facilities_weight(const PaperCounty *county, FacilitiesRule rule) {
    switch (rule) {
    case FACILITIES_BY_POPULATION:
        return county->population;
    case FACILITIES_BY_SVI:
        return county->svi;
    default:
        return county->population * county->svi;
    }
}

static int least_facilities(const PaperProblem *problem, const PaperCounty *county) {
    bool must_open = county->facilities == 0 && problem->rules.cover_every_county;
    return must_open && !county->served ? 1 : county->facilities;
}

/* How much nearer to its share a facility brings a county. */
static double gain_of(double shortfall) {
    return fmin(1, 2 * shortfall - 1);
}

static int by_largest_shortfall(const void *left, const void *right) {
    const Opening *a = left;
    const Opening *b = right;
    if (a->shortfall != b->shortfall) {
        return a->shortfall > b->shortfall ? -1 : 1;
    }
    return strcmp(a->fips, b->fips);
}

/* Every opening with a gain, best first. Where every weight is 0, the
 * shares are equal. */
static Openings list_openings(const PaperProblem *problem, FacilitiesRule rule,
                              const int *facilities) {
    double allowance = (double)paper_allowance(problem);
    double total = 0;
    for (size_t i = 0; i < problem->county_count; i++) {
        total += facilities_weight(&problem->counties[i], rule);
    }

    Openings openings = {0};
    for (size_t i = 0; i < problem->county_count; i++) {
        const PaperCounty *county = &problem->counties[i];
        double due = total > 0 ? allowance * facilities_weight(county, rule) / total
                               : allowance / (double)problem->county_count;
        for (int open = facilities[i]; !county->served && gain_of(due - open) > 0; open++) {
            openings.items =
                grow(openings.items, &openings.capacity, openings.count + 1, sizeof(Opening));
            openings.items[openings.count++] = (Opening){due - open, county->fips, i};
        }
    }
    if (openings.count > 0) {
        qsort(openings.items, openings.count, sizeof(Opening), by_largest_shortfall);
    }
    return openings;
}

static void place_facilities(const PaperProblem *problem, FacilitiesRule rule, int *facilities) {
    long paid_for = paper_allowance(problem);
    for (size_t i = 0; i < problem->county_count; i++) {
        facilities[i] = least_facilities(problem, &problem->counties[i]);
        paid_for -= facilities[i];
    }

    double charge = problem->rules.hard_cap ? INFINITY : problem->weights.over_allowance;
    Openings openings = list_openings(problem, rule, facilities);
    for (size_t next = 0; next < openings.count; next++) {
        const Opening *opening = &openings.items[next];
        if (paid_for <= 0 && gain_of(opening->shortfall) <= charge) {
            break;
        }
        facilities[opening->county]++;
        paid_for--;
    }
    free(openings.items);
}

static double budget_weight(const PaperCounty *county, int facilities, BudgetRule rule) {
    if (facilities == 0) {
        return 0;
    }
    return rule == BUDGET_BY_POPULATION ? county->population : 1;
}

static void split_budget(const PaperProblem *problem, BudgetRule rule, PaperPlan *plan) {
    double total = 0;
    for (size_t i = 0; i < problem->county_count; i++) {
        total += budget_weight(&problem->counties[i], plan->facilities[i], rule);
    }
    if (total == 0) {
        return;
    }

    size_t periods = paper_periods(problem);
    for (size_t i = 0; i < problem->county_count; i++) {
        double weight = budget_weight(&problem->counties[i], plan->facilities[i], rule);
        for (size_t k = 0; k < periods; k++) {
            plan->budget[i * periods + k] = problem->budgets[k] * weight / total;
        }
    }
}

PaperPlan rule_of_thumb_plan(const PaperProblem *problem, FacilitiesRule facilities,
                             BudgetRule budget) {
    PaperPlan plan = paper_plan_new(problem);
    place_facilities(problem, facilities, plan.facilities);
    split_budget(problem, budget, &plan);
    return plan;
}

/* A plan added up: by county, programme, group and quarter. */
#include "plan/lives/report.h"

#include "solver/lives/usage.h"

#include <math.h>
#include <stdlib.h>
#include <strings.h>

static const double CENTS = 100;

static void add(Total *sum, const Total *part) {
    sum->dollars += part->dollars;
    sum->patient_years += part->patient_years;
    sum->patients += part->patients;
    sum->new_sites += part->new_sites;
    sum->deaths_averted += part->deaths_averted;
}

static Total total_of(const LivesProblem *problem, const LivesPlan *plan, size_t i, size_t t) {
    size_t first = lives_cell(problem, i, t, 0);
    Total total = {.patients = plan->patients[first + problem->horizon - 1],
                   .new_sites = lives_plan_sites(problem, plan, i, t)};
    for (size_t k = 0; k < problem->horizon; k++) {
        total.dollars += plan->dollars[first + k];
        total.patient_years += PERIOD_YEARS * plan->patients[first + k];
    }
    total.deaths_averted = total.patient_years * problem->counties[i].death_rate *
                           (1 - problem->programmes[t].rate_ratio);
    return total;
}

static void add_quarters(LivesResult *result, size_t i, size_t t) {
    const LivesScenario *scenario = result->scenario;
    const Programme *programme = &scenario->programmes[t];
    LivesResult *lives = result;
    const LivesPlan *plan = &lives->solution.plan;
    int open = 0;
    for (size_t k = 0; k < scenario->problem.horizon; k++) {
        size_t cell = lives_cell(&scenario->problem, i, t, k);
        open += plan->opened[cell];
        double care = PERIOD_YEARS * programme->cost_per_patient * plan->patients[cell];
        double running = PERIOD_YEARS * programme->running_cost * open;
        double own_share = 1 - programme->paid_by_others;
        lives->spent[k] += plan->dollars[cell];
        lives->patients[k] += plan->patients[cell];
        lives->paid_by_others += (care + running) * programme->paid_by_others;
        result->headline.facility_spending += fmin(
            plan->dollars[cell], programme->setup_cost * plan->ordered[cell] + running * own_share);
    }
}

static void add_county(LivesResult *result, size_t i) {
    const LivesProblem *problem = &result->scenario->problem;
    LivesResult *lives = result;
    CountyResult *county = &lives->counties[i];
    for (size_t t = 0; t < problem->programme_count; t++) {
        Total part = total_of(problem, &lives->solution.plan, i, t);
        add(&county->total, &part);
        add(&lives->programmes[t], &part);
        add_quarters(result, i, t);
    }
    add(&lives->all, &county->total);
    double years = PERIOD_YEARS * (double)problem->horizon;
    county->is_small =
        county->total.dollars > 0 && county->total.dollars < SMALL_AWARD_DOLLARS * years;
    if (county->is_small) {
        add(&lives->small_awards, &county->total);
    }
    result->dollars[i] = county->total.dollars;
    result->new_facilities[i] = county->total.new_sites;
}

/* Case is no difference, as in a limit; the counties in no group come last. */
static int compare_groups(const void *left, const void *right) {
    const char *a = ((const GroupTotal *)left)->name;
    const char *b = ((const GroupTotal *)right)->name;
    return a == NULL || b == NULL ? (a == NULL) - (b == NULL) : strcasecmp(a, b);
}

static void add_groups(LivesResult *result) {
    const LivesScenario *scenario = result->scenario;
    LivesResult *lives = result;
    GroupTotal *groups = ARENA_NEW(&result->arena, GroupTotal, scenario->base.county_count);
    for (size_t i = 0; i < scenario->base.county_count; i++) {
        groups[i] = (GroupTotal){scenario->base.region->counties[i].group, 1,
                                 scenario->base.counties[i].need, lives->counties[i].total};
    }
    qsort(groups, scenario->base.county_count, sizeof *groups, compare_groups);
    size_t count = 0;
    for (size_t i = 0; i < scenario->base.county_count; i++) {
        if (count == 0 || compare_groups(&groups[count - 1], &groups[i]) != 0) {
            groups[count++] = groups[i];
        } else {
            groups[count - 1].county_count++;
            groups[count - 1].need += groups[i].need;
            add(&groups[count - 1].total, &groups[i].total);
        }
    }
    lives->groups = groups;
    lives->group_count = groups[0].name != NULL ? count : 0;
}

double lives_year_balance(const LivesResult *result, size_t year) {
    const LivesScenario *scenario = result->scenario;
    return lives_year_budget(&scenario->problem, year) - scenario->spent_above_plan[year] -
           result->solution.score.year_dollars[year];
}

/* A year that an amendment has cut below what was already spent leaves nothing, and owes nothing.
 */
static double unspent(const LivesResult *result) {
    const LivesProblem *problem = &result->scenario->problem;
    double left = 0;
    for (size_t year = 0; year < lives_years(problem); year++) {
        double own = lives_year_balance(result, year);
        left += problem->carry_forward ? own : fmax(own, 0);
    }
    return fmax(round(left * CENTS) / CENTS, 0);
}

static void add_headline(LivesResult *result) {
    const LivesProblem *problem = &result->scenario->problem;
    const Total *all = &result->all;
    Headline *headline = &result->headline;
    headline->deaths_averted = all->deaths_averted;
    headline->in_treatment_added = all->patients;
    headline->new_facilities = all->new_sites;
    for (size_t k = 0; k < problem->horizon; k++) {
        headline->budget_available += problem->budgets[k];
    }
    headline->total_cost = all->dollars + lives_spent_above_plan(result->scenario);
    headline->treatment_spending = headline->total_cost - headline->facility_spending;
    headline->unspent = unspent(result);
    headline->dollars_per_death_averted =
        all->deaths_averted > 0 ? headline->total_cost / all->deaths_averted : NAN;
}

void lives_add_totals(LivesResult *result) {
    size_t count = result->scenario->base.county_count;
    result->counties = ARENA_NEW(&result->arena, CountyResult, count);
    for (size_t i = 0; i < count; i++) {
        add_county(result, i);
    }
    add_groups(result);
    add_headline(result);
}

Remainder lives_remainder(const LivesProblem *problem, const LivesPlan *plan, size_t county) {
    size_t first = lives_first_quarter(problem);
    Remainder remainder = {
        lives_county_dollars(problem, plan, county, LIVES_ALL, first, problem->horizon), 0};
    for (size_t t = 0; t < problem->programme_count; t++) {
        remainder.new_sites += lives_plan_sites(problem, plan, county, t);
    }
    return remainder;
}

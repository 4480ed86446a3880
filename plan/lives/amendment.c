/* An earlier plan, laid out for today's counties, programmes and horizon. */
#include "plan/lives/steps.h"

#include "solver/lives/usage.h"

#include <math.h>

static bool find_county(const LivesScenario *scenario, const char *fips, size_t *county) {
    const RegionCounty *found = region_find_county(scenario->base.region, fips);
    *county = found != NULL ? (size_t)(found - scenario->base.region->counties) : 0;
    return found != NULL;
}

void lives_keep_earlier_sites(LivesScenario *scenario) {
    const EarlierPlan *earlier = scenario->amended;
    for (size_t c = 0; earlier != NULL && c < earlier->county_count; c++) {
        TodaysSites sites = earlier->counties[c].sites;
        size_t i;
        if (find_county(scenario, earlier->counties[c].fips, &i)) {
            scenario->sites[i] = sites;
            scenario->base.counties[i].facilities = sites.offices + sites.otps;
        }
    }
}

/* Whether money went to it before the amendment, or a site is on order. */
static bool is_committed(const EarlierProgramme *programme, size_t horizon, size_t from_period) {
    for (size_t k = 0; k < horizon; k++) {
        if (programme->ordered[k] > 0 || (k < from_period && programme->dollars[k] > 0)) {
            return true;
        }
    }
    return false;
}

static void copy_programme(const LivesProblem *problem, const EarlierProgramme *programme,
                           size_t horizon, size_t first_cell, LivesPlan *plan) {
    for (size_t k = 0; k < horizon && k < problem->horizon; k++) {
        plan->patients[first_cell + k] = programme->patients[k];
        plan->dollars[first_cell + k] = programme->dollars[k];
        plan->ordered[first_cell + k] = (int)programme->ordered[k];
        plan->opened[first_cell + k] = (int)programme->opened[k];
    }
}

static bool copy_county(const LivesScenario *scenario, const EarlierCounty *county,
                        LivesAmendment *amendment, Error *error) {
    const LivesProblem *problem = &scenario->problem;
    size_t horizon = scenario->amended->horizon;
    size_t i;
    bool is_there = find_county(scenario, county->fips, &i);
    for (size_t p = 0; p < county->programme_count; p++) {
        const EarlierProgramme *programme = &county->programmes[p];
        size_t t = programme_index(&scenario->settings.programmes, programme->id);
        if (is_there && t < problem->programme_count) {
            copy_programme(problem, programme, horizon, lives_cell(problem, i, t, 0),
                           &amendment->earlier);
        } else if (!is_committed(programme, horizon, amendment->from_period)) {
            continue;
        } else if (is_there) {
            return FAIL_AT_FIELD(error, "/programmes",
                                 "The plan has committed money to the programme \"%s\", so an "
                                 "amendment must keep it. A limit can stop further spending on it.",
                                 programme->id);
        } else {
            return FAIL_AT_FIELD(error, "/amends",
                                 "The plan has committed money to %s (%s), which the region's data "
                                 "has lost since. Restore that county first.",
                                 county->name, county->fips);
        }
    }
    return true;
}

/* What the plan spent before the amendment in the budget that is then running, and what earlier
 * amendments were told beyond that. */
static double spent_so_far(const LivesScenario *lives, const LivesAmendment *amendment,
                           double *beyond) {
    const LivesProblem *problem = &lives->problem;
    size_t year = amendment->from_period / QUARTERS_PER_YEAR;
    size_t first_year = problem->carry_forward ? 0 : year;
    double planned = 0;
    for (size_t i = 0; i < problem->county_count; i++) {
        planned += lives_county_dollars(problem, &amendment->earlier, i, LIVES_ALL,
                                        first_year * QUARTERS_PER_YEAR, amendment->from_period);
    }
    *beyond = 0;
    for (size_t j = first_year; j <= year; j++) {
        *beyond += lives->spent_above_plan[j];
    }
    return planned;
}

static void settle_spent(LivesScenario *scenario, LivesAmendment *amendment) {
    LivesScenario *lives = scenario;
    for (size_t j = 0; j < LIVES_MAX_YEARS; j++) {
        lives->spent_above_plan[j] = lives->amended->spent_above_plan[j];
    }
    double beyond;
    double planned = spent_so_far(lives, amendment, &beyond);
    amendment->spent = scenario->settings.spent;
    if (!isnan(amendment->spent)) {
        size_t year = amendment->from_period / QUARTERS_PER_YEAR;
        lives->spent_above_plan[year] += amendment->spent - planned - beyond;
    } else if (beyond != 0) {
        amendment->spent = fmax(0, planned + beyond);
    }
}

double lives_spent_above_plan(const LivesScenario *lives) {
    double above = 0;
    for (size_t year = 0; year < LIVES_MAX_YEARS; year++) {
        above += lives->spent_above_plan[year];
    }
    return above;
}

static bool check_spent(const LivesProblem *problem, const LivesAmendment *amendment, double spent,
                        Error *error) {
    size_t year = amendment->from_period / QUARTERS_PER_YEAR;
    double budget = 0;
    for (size_t j = problem->carry_forward ? 0 : year; j <= year; j++) {
        budget += lives_year_budget(problem, j);
    }
    if (isnan(spent) || spent <= budget) {
        return true;
    }
    error_add_field(
        error, "/spent",
        "The %s already spent is more than the budget %s year %zu, %s. Raise that budget.",
        figure_dollars(spent).text, problem->carry_forward ? "up to" : "of", year + 1,
        figure_dollars(budget).text);
    error->code = "infeasible";
    return false;
}

static bool check_period(const LivesScenario *scenario, size_t from_period, Error *error) {
    if (from_period < scenario->amended->from_period) {
        return FAIL_AT_FIELD(error, "/from_period",
                             "That plan was itself amended after %zu quarters, so \"from_period\" "
                             "cannot be less. To go further back, amend the plan before it.",
                             scenario->amended->from_period);
    }
    return from_period < scenario->base.horizon ||
           FAIL_AT_FIELD(
               error, "/from_period",
               "There is no budget after the first %zu quarters, so nothing is left to plan.",
               scenario->base.horizon);
}

bool lives_read_amendment(LivesScenario *scenario, Error *error) {
    LivesScenario *lives = scenario;
    const LivesSettings *settings = &scenario->settings;
    if (lives->amended == NULL) {
        return true;
    }
    if (!check_period(scenario, (size_t)settings->from_period, error)) {
        return false;
    }
    Arena *arena = &scenario->base.arena;
    size_t cells = lives_cell(&lives->problem, scenario->base.county_count, 0, 0);
    LivesAmendment *amendment = ARENA_NEW(arena, LivesAmendment, 1);
    amendment->from_period = (size_t)settings->from_period;
    amendment->max_cut = isnan(settings->max_cut) ? 1 : settings->max_cut;
    amendment->earlier =
        (LivesPlan){ARENA_NEW(arena, double, cells), ARENA_NEW(arena, double, cells),
                    ARENA_NEW(arena, int, cells), ARENA_NEW(arena, int, cells)};
    for (size_t c = 0; c < lives->amended->county_count; c++) {
        if (!copy_county(scenario, &lives->amended->counties[c], amendment, error)) {
            return false;
        }
    }
    settle_spent(scenario, amendment);
    lives->problem.amendment = amendment;
    return check_spent(&lives->problem, amendment, settings->spent, error);
}

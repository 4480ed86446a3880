#include "formats/planning/lives_result.h"

#include "formats/planning/lives_counties.h"
#include "formats/planning/result_parts.h"
#include "solver/lives/usage.h"

#include <inttypes.h>
#include <math.h>

enum {
    PERCENT = 100
};

static json_t *with_total(json_t *object, const Total *total) {
    set_number(object, "dollars", total->dollars);
    set_number(object, "patient_years", total->patient_years);
    set_number(object, "patients", total->patients);
    set_count(object, "new_sites", total->new_sites);
    set_number(object, "deaths_averted", total->deaths_averted);
    return object;
}

static json_t *programmes_to_json(const PlanResult *result) {
    const LivesScenario *scenario = result->scenario->lives;
    json_t *rows = json_array();
    for (size_t t = 0; t < scenario->problem.programme_count; t++) {
        const Programme *programme = &scenario->programmes[t];
        json_t *row = json_pack("{ss ss}", "id", programme->id, "name", programme->name);
        json_array_append_new(rows, with_total(row, &result->lives->programmes[t]));
    }
    return rows;
}

static json_t *groups_to_json(const LivesResult *lives) {
    json_t *rows = json_array();
    for (size_t g = 0; g < lives->group_count; g++) {
        const GroupTotal *group = &lives->groups[g];
        json_t *row = json_pack("{so}", "group", text_to_json(group->name));
        set_count(row, "counties", (long)group->county_count);
        set_number(row, "need_share", group->need);
        json_array_append_new(rows, with_total(row, &group->total));
    }
    return rows;
}

static json_t *small_awards_to_json(const PlanResult *result) {
    json_t *codes = json_array();
    for (size_t i = 0; i < result->scenario->county_count; i++) {
        if (result->lives->counties[i].is_small) {
            json_array_append_new(codes, json_string(result->scenario->counties[i].fips));
        }
    }
    json_t *object =
        json_pack("{so so}", "under", number_to_json(SMALL_AWARD_DOLLARS), "counties", codes);
    return with_total(object, &result->lives->small_awards);
}

static json_t *limit_to_json(const PlanResult *result, size_t l) {
    const LivesProblem *problem = &result->scenario->lives->problem;
    const LivesSolution *solution = &result->lives->solution;
    const LivesLimit *limit = &problem->limits[l];
    double dollars[LIVES_MAX_YEARS];
    for (size_t year = 0; year < lives_years(problem); year++) {
        dollars[year] =
            lives_limit_usage(problem, &solution->plan, limit, LIVES_MAX_BUDGET, year).used;
    }
    json_t *binding = json_array();
    for (LivesBound bound = 0; bound < LIVES_BOUND_COUNT; bound++) {
        if (solution->prices.limits[l].binds[bound] != 0) {
            json_array_append_new(binding, json_string(LIMIT_BOUND_NAMES[bound]));
        }
    }
    const PlanLimit *given = result->scenario->settings.limits.items;
    return json_pack("{ss? sI so so}", "name", given[l].name, "counties",
                     (json_int_t)limit->county_count, "dollars",
                     numbers_to_json(dollars, lives_years(problem)), "binding", binding);
}

/* A plan that is returned unchanged was not priced again. */
static json_t *prices_to_json(const PlanResult *result) {
    const LivesPrices *prices = &result->lives->solution.prices;
    bool priced = !result->lives->unchanged;
    double budget[MAX_HORIZON];
    for (size_t k = 0; k < result->scenario->horizon; k++) {
        budget[k] = priced ? prices->dollar[k / QUARTERS_PER_YEAR] : NAN;
    }
    return json_pack("{so so}", "budget", numbers_to_json(budget, result->scenario->horizon),
                     "facility", number_to_json(priced ? prices->site : NAN));
}

static json_t *outcomes_to_json(const PlanResult *result) {
    const LivesResult *lives = result->lives;
    double all_payers = result->headline.total_cost + lives->paid_by_others;
    json_t *object = headline_to_json(result);
    set_number(object, "patient_years", lives->all.patient_years);
    set_number(object, "death_rate", result->scenario->lives->death_rate);
    set_number(object, "paid_by_others", lives->paid_by_others);
    set_number(object, "dollars_per_death_averted_all_payers",
               all_payers / lives->all.deaths_averted);
    set_number(object, "deaths_averted_if_uneven", lives->deaths_averted_if_uneven);
    return object;
}

static json_t *change_to_json(const PlanResult *result) {
    const Compartments *with = &result->lives->trajectory[result->scenario->horizon];
    const Compartments *without = &result->lives->baseline[result->scenario->horizon];
    Compartments change;
    for (int c = 0; c < COMPARTMENT_COUNT; c++) {
        change.of[c] = PERCENT * (with->of[c] - without->of[c]) / without->of[c];
    }
    return change_pct_to_json(&change);
}

void lives_write_outcomes(json_t *object, const PlanResult *result) {
    const LivesScenario *scenario = result->scenario->lives;
    if (result->solved) {
        json_object_set_new(object, "prices", prices_to_json(result));
        json_object_set_new(object, "fingerprint",
                            json_sprintf("%016" PRIx64, scenario->fingerprint));
    } else {
        json_object_set_new(object, "violations",
                            notes_to_json(&result->lives->solution.score.violations));
    }
    set_number(object, "objective", result->objective);
    set_number(object, "baseline_objective", 0);
    json_object_set_new(object, "change_pct", change_to_json(result));
    json_object_set_new(object, "outcomes", outcomes_to_json(result));
    json_object_set_new(object, "programmes", programmes_to_json(result));
    json_object_set_new(object, "groups", groups_to_json(result->lives));
}

void lives_write_tables(json_t *object, const PlanResult *result, unsigned parts) {
    const Scenario *scenario = result->scenario;
    const LivesProblem *problem = &scenario->lives->problem;
    const LivesResult *lives = result->lives;
    if (parts & RESULT_TRAJECTORIES) {
        json_t *quarters = json_array();
        for (size_t k = 0; k < problem->horizon; k++) {
            json_array_append_new(quarters, quarter_to_json(scenario, k, problem->budgets[k],
                                                            lives->spent[k], lives->patients[k]));
        }
        json_object_set_new(object, "trajectory", trajectory_to_json(scenario, lives->trajectory));
        json_object_set_new(object, "baseline", trajectory_to_json(scenario, lives->baseline));
        json_object_set_new(object, "quarters", quarters);
    }
    if (parts & RESULT_COUNTIES) {
        json_t *limits = json_array();
        for (size_t l = 0; l < problem->limit_count; l++) {
            json_array_append_new(limits, limit_to_json(result, l));
        }
        json_object_set_new(object, "counties",
                            lives_counties_to_json(result, parts & RESULT_REASONS));
        json_object_set_new(object, "small_awards", small_awards_to_json(result));
        json_object_set_new(object, "limits", limits);
        json_object_set_new(object, "amendment", lives_amendment_to_json(result));
    }
}

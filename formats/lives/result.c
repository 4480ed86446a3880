#include "formats/lives/parts.h"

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

static json_t *programmes_to_json(const LivesResult *result) {
    const LivesScenario *scenario = result->scenario;
    json_t *rows = json_array();
    for (size_t t = 0; t < scenario->problem.programme_count; t++) {
        const Programme *programme = &scenario->programmes[t];
        json_t *row = json_pack("{ss ss}", "id", programme->id, "name", programme->name);
        json_array_append_new(rows, with_total(row, &result->programmes[t]));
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

static json_t *small_awards_to_json(const LivesResult *result) {
    json_t *codes = json_array();
    for (size_t i = 0; i < result->scenario->base.county_count; i++) {
        if (result->counties[i].is_small) {
            json_array_append_new(codes, json_string(result->scenario->base.counties[i].fips));
        }
    }
    json_t *object =
        json_pack("{so so}", "under", number_to_json(SMALL_AWARD_DOLLARS), "counties", codes);
    return with_total(object, &result->small_awards);
}

static json_t *limit_to_json(const LivesResult *result, size_t l) {
    const LivesProblem *problem = &result->scenario->problem;
    const LivesSolution *solution = &result->solution;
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
static json_t *prices_to_json(const LivesResult *result) {
    const LivesPrices *prices = &result->solution.prices;
    bool priced = !result->unchanged;
    double budget[MAX_HORIZON];
    for (size_t k = 0; k < result->scenario->base.horizon; k++) {
        budget[k] = priced ? prices->dollar[k / QUARTERS_PER_YEAR] : NAN;
    }
    return json_pack("{so so}", "budget", numbers_to_json(budget, result->scenario->base.horizon),
                     "facility", number_to_json(priced ? prices->site : NAN));
}

static json_t *headline_to_json(const LivesResult *result) {
    const Headline *headline = &result->headline;
    int allowed = result->scenario->settings.plan.new_facilities;
    json_t *object = json_object();
    set_number(object, "deaths_averted", headline->deaths_averted);
    json_object_set_new(object, "deaths_averted_interval",
                        range_to_json(result->range, &result->scenario->settings.plan.interval));
    set_number(object, "deaths", headline->deaths);
    set_number(object, "baseline_deaths", headline->baseline_deaths);
    set_number(object, "in_treatment", headline->in_treatment);
    set_number(object, "in_treatment_added", headline->in_treatment_added);
    set_number(object, "oud_reduced", headline->oud_reduced);
    set_count(object, "new_facilities", headline->new_facilities);
    json_object_set_new(object, "facilities_allowed",
                        allowed == SETTING_UNSET ? json_null() : json_integer(allowed));
    set_number(object, "budget_available", headline->budget_available);
    set_number(object, "treatment_spending", headline->treatment_spending);
    set_number(object, "unspent", headline->unspent);
    set_number(object, "facility_spending", headline->facility_spending);
    set_number(object, "total_cost", headline->total_cost);
    set_number(object, "dollars_per_death_averted", headline->dollars_per_death_averted);
    return object;
}

static json_t *outcomes_to_json(const LivesResult *result) {
    const LivesResult *lives = result;
    double all_payers = result->headline.total_cost + lives->paid_by_others;
    json_t *object = headline_to_json(result);
    set_number(object, "patient_years", lives->all.patient_years);
    set_number(object, "death_rate", result->scenario->death_rate);
    set_number(object, "paid_by_others", lives->paid_by_others);
    set_number(object, "dollars_per_death_averted_all_payers",
               all_payers / lives->all.deaths_averted);
    set_number(object, "deaths_averted_if_uneven", lives->deaths_averted_if_uneven);
    return object;
}

static json_t *change_to_json(const LivesResult *result) {
    const Compartments *with = &result->trajectory[result->scenario->base.horizon];
    const Compartments *without = &result->baseline[result->scenario->base.horizon];
    Compartments change;
    for (int c = 0; c < COMPARTMENT_COUNT; c++) {
        change.of[c] = PERCENT * (with->of[c] - without->of[c]) / without->of[c];
    }
    return change_pct_to_json(&change);
}

static void write_outcomes(json_t *object, const LivesResult *result) {
    const LivesScenario *scenario = result->scenario;
    if (result->solved) {
        json_object_set_new(object, "prices", prices_to_json(result));
        json_object_set_new(object, "fingerprint",
                            json_sprintf("%016" PRIx64, scenario->fingerprint));
    } else {
        json_object_set_new(object, "violations",
                            notes_to_json(&result->solution.score.violations));
    }
    set_number(object, "objective", result->objective);
    json_object_set_new(object, "change_pct", change_to_json(result));
    json_object_set_new(object, "outcomes", outcomes_to_json(result));
    json_object_set_new(object, "programmes", programmes_to_json(result));
    json_object_set_new(object, "groups", groups_to_json(result));
}

static void write_tables(json_t *object, const LivesResult *result, unsigned parts) {
    const LivesScenario *scenario = result->scenario;
    const LivesProblem *problem = &scenario->problem;
    const LivesResult *lives = result;
    if (parts & RESULT_TRAJECTORIES) {
        json_t *quarters = json_array();
        for (size_t k = 0; k < problem->horizon; k++) {
            json_array_append_new(quarters, quarter_to_json(&scenario->base, k, problem->budgets[k],
                                                            lives->spent[k], lives->patients[k]));
        }
        json_object_set_new(object, "trajectory",
                            trajectory_to_json(&scenario->base, lives->trajectory));
        json_object_set_new(object, "baseline",
                            trajectory_to_json(&scenario->base, lives->baseline));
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

json_t *lives_result_to_json(const LivesResult *result, unsigned parts) {
    const Scenario *scenario = &result->scenario->base;
    json_t *object = result_begin(scenario, result->solved ? &result->proof : NULL);
    write_outcomes(object, result);
    if (parts & RESULT_WARNINGS) {
        json_object_set_new(object, "warnings", warnings_to_json(&result->warnings, scenario));
    }
    if (parts & RESULT_ACCESS) {
        json_object_set_new(object, "access",
                            access_to_json(&result->access, scenario->settings->access_miles));
    }
    if (parts & RESULT_INPUTS) {
        result_add_inputs(object, scenario);
    }
    write_tables(object, result, parts);
    return object;
}

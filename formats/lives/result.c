/* A `lives` result as JSON. */
#include "formats/lives/parts.h"

#include "formats/exports/dotted.h"

#include <inttypes.h>
#include <math.h>

enum {
    PERCENT = 100
};

static const char *const FALL_CAUSE_NAMES[FALL_CAUSE_COUNT] = {
    "commitment_ends", "less_money",  "others_serve", "site_cancelled",
    "limit",           "money_moves", "own_plan",
};

static json_t *with_total(json_t *object, const Total *total) {
    set_number(object, "dollars", total->dollars);
    set_number(object, "patient_years", total->patient_years);
    set_number(object, "patients", total->patients);
    set_count(object, "new_sites", (long)total->new_sites);
    set_number(object, "deaths_averted", total->deaths_averted);
    set_number(object, "expected_spending", total->spending);
    set_number(object, "places", total->places);
    return object;
}

static json_t *range_of(const LivesResult *result, Interval range) {
    return range_to_json(range, &result->scenario->settings.plan.interval);
}

static json_t *named_use(const LivesResult *result, size_t use) {
    const LivesSettings *settings = &result->scenario->settings;
    return json_pack("{ss so}", "id", lives_use_id(settings, use), "name",
                     text_to_json(lives_use_name(settings, use)));
}

static json_t *programmes_to_json(const LivesResult *result) {
    json_t *rows = json_array();
    for (size_t t = 0; t < result->scenario->care_count; t++) {
        json_array_append_new(rows, with_total(named_use(result, t), &result->uses[t]));
    }
    return rows;
}

static json_t *measures_to_json(const LivesResult *result) {
    const LivesScenario *scenario = result->scenario;
    const LivesMeasure *measures = scenario->settings.measures.items;
    json_t *rows = json_array();
    for (size_t m = 0; m < scenario->settings.measures.count; m++) {
        json_t *row = named_use(result, scenario->care_count + m);
        json_object_set_new(row, "unit", text_to_json(measures[m].unit));
        json_object_update_new(row,
                               lives_measure_to_json(result, m, 0, scenario->plan.county_count));
        json_object_set_new(row, "deaths_averted_interval",
                            range_of(result, result->measure_ranges[m]));
        json_array_append_new(rows, row);
    }
    return rows;
}

static json_t *with_next(json_t *row, const LivesResult *result, const NextDollars *next) {
    set_number(row, "dollars", next->dollars);
    set_number(row, "expected_spending", next->spending);
    set_number(row, "deaths_averted", next->deaths_averted);
    json_object_set_new(row, "deaths_averted_interval", range_of(result, next->range));
    double spending = next->spending > 0 ? next->spending : NAN;
    set_number(row, "dollars_per_death_averted", spending / next->deaths_averted);
    json_object_set_new(
        row, "dollars_per_death_averted_interval",
        range_of(result, (Interval){spending / next->range.high, spending / next->range.low}));
    return row;
}

static json_t *next_dollars_to_json(const LivesResult *result) {
    const LivesScenario *scenario = result->scenario;
    json_t *rows = json_pack("[o]", with_next(json_pack("{ss ss}", "id", CARE_ID, "name", "Care"),
                                              result, &result->next_care));
    for (size_t m = 0; m < scenario->settings.measures.count; m++) {
        json_array_append_new(rows, with_next(named_use(result, scenario->care_count + m), result,
                                              &result->next_measures[m]));
    }
    return rows;
}

static json_t *groups_to_json(const LivesResult *result) {
    json_t *rows = json_array();
    for (size_t g = 0; g < result->group_count; g++) {
        const GroupTotal *group = &result->groups[g];
        json_t *row = json_pack("{so}", "group", text_to_json(group->name));
        set_count(row, "counties", (long)group->county_count);
        set_number(row, "need_share", group->need);
        json_array_append_new(rows, with_total(row, &group->total));
    }
    return rows;
}

static json_t *small_awards_to_json(const LivesResult *result) {
    const Scenario *plan = &result->scenario->plan;
    json_t *codes = json_array();
    for (size_t i = 0; i < plan->county_count; i++) {
        if (result->counties[i].is_small) {
            json_array_append_new(codes, json_string(plan->counties[i].fips));
        }
    }
    json_t *object =
        json_pack("{so so}", "under", number_to_json(SMALL_AWARD_DOLLARS), "counties", codes);
    return with_total(object, &result->small_awards);
}

static json_t *limits_to_json(const LivesResult *result) {
    const LivesScenario *scenario = result->scenario;
    const PlanLimit *given = scenario->settings.limits.items;
    json_t *rows = json_array();
    for (size_t l = 0; l < scenario->settings.limits.count; l++) {
        json_t *binding = json_array();
        for (LimitBound bound = 0; bound < BOUND_COUNT; bound++) {
            if (result->limits[l].binds[bound]) {
                json_array_append_new(binding, json_string(LIMIT_BOUND_NAMES[bound]));
            }
        }
        json_array_append_new(
            rows, json_pack("{so sI so so}", "name", text_to_json(given[l].name), "counties",
                            (json_int_t)scenario->limits[l].county_count, "dollars",
                            numbers_to_json(result->limits[l].use.dollars, scenario->year_count),
                            "binding", binding));
    }
    return rows;
}

static json_t *falls_to_json(const LivesResult *result) {
    const LivesScenario *scenario = result->scenario;
    json_t *rows = json_array();
    for (const Fall *fall = result->falls;
         fall != NULL && fall < result->falls + result->fall_count; fall++) {
        const PlanCounty *county = &scenario->plan.counties[fall->county];
        json_array_append_new(
            rows,
            json_pack("{ss so ss sI so so ss ss}", "fips", county->fips, "county",
                      text_to_json(county->name), "programme",
                      scenario->care[fall->programme].programme->id, "period",
                      (json_int_t)fall->period, "places", before_and_after_to_json(fall->places),
                      "patients_dropped", number_to_json(fall->patients_dropped), "cause",
                      FALL_CAUSE_NAMES[fall->cause], "because", FALL_CAUSE_WORDS[fall->cause]));
    }
    return rows;
}

static json_t *prices_to_json(const LivesResult *result) {
    size_t horizon = result->scenario->plan.horizon;
    double budget[MAX_PLAN_QUARTERS];
    for (size_t k = 0; k < horizon; k++) {
        budget[k] = result->dollar_prices[k / QUARTERS_PER_YEAR];
    }
    return json_pack("{so so}", "budget", numbers_to_json(budget, horizon), "facility",
                     number_to_json(result->site_price));
}

static void add_people(json_t *object, const LivesResult *result) {
    size_t horizon = result->scenario->plan.horizon;
    const Compartments *with = &result->trajectory[horizon];
    const Compartments *without = &result->baseline[horizon];
    double baseline_deaths =
        without->of[CUMULATIVE_DEATHS] - result->baseline[0].of[CUMULATIVE_DEATHS];
    int allowed = result->scenario->settings.plan.new_facilities;
    set_number(object, "deaths_averted", result->all.deaths_averted);
    json_object_set_new(object, "deaths_averted_interval", range_of(result, result->range));
    set_number(object, "deaths", baseline_deaths - result->all.deaths_averted);
    set_number(object, "baseline_deaths", baseline_deaths);
    set_number(object, "patients_started", result->all.patients_started);
    set_number(object, "in_treatment", with->of[IN_TREATMENT]);
    set_number(object, "in_treatment_added", result->all.patients);
    set_number(object, "oud_reduced", without->of[OUD] - with->of[OUD]);
    set_count(object, "new_facilities", (long)result->all.new_sites);
    json_object_set_new(object, "facilities_allowed",
                        allowed == SETTING_UNSET ? json_null() : json_integer(allowed));
}

/* Nothing is claimed for set-asides, so they are in no cost of a death averted. */
static json_t *outcomes_to_json(const LivesResult *result) {
    const LivesScenario *scenario = result->scenario;
    const Total *all = &result->all;
    const Total *set_asides = &result->uses[result->ledger.use_count - 1];
    Quarter sum = line_sum(result->quarters, 0, scenario->plan.horizon);
    double available = 0;
    for (size_t k = 0; k < scenario->plan.horizon; k++) {
        available += scenario->budgets[k];
    }
    json_t *object = json_object();
    add_people(object, result);
    set_number(object, "budget_available", available);
    set_number(object, "treatment_spending", result->care.dollars - result->for_sites);
    set_number(object, "unspent", result->unspent);
    set_number(object, "facility_spending", result->for_sites);
    set_number(object, "total_cost", all->dollars);
    set_number(object, "dollars_per_death_averted",
               (all->spending - set_asides->spending) / all->deaths_averted);
    set_number(object, "dollars_per_patient", result->care.spending / all->patients_started);
    set_number(object, "patient_years", all->patient_years);
    set_number(object, "death_rate", scenario->death_rate);
    set_number(object, "paid_by_others", sum.others);
    set_number(object, "dollars_per_death_averted_all_payers",
               (all->spending - set_asides->spending + sum.others) / all->deaths_averted);
    set_number(object, "deaths_averted_if_uneven", result->deaths_averted_if_uneven);
    set_number(object, "deaths_averted_if_by_deaths", result->deaths_averted_if_by_deaths);
    set_number(object, "deaths_averted_by_care", result->care.deaths_averted);
    json_object_set_new(object, "deaths_averted_by_care_interval",
                        range_of(result, result->care_range));
    set_number(object, "places", all->places);
    set_number(object, "expected_spending", all->spending);
    set_number(object, "undrawn", all->dollars - all->spending);
    set_number(object, "to_continue", result->to_continue);
    set_number(object, "set_aside", set_asides->dollars);
    return object;
}

static json_t *change_to_json(const LivesResult *result) {
    size_t horizon = result->scenario->plan.horizon;
    Compartments change;
    for (int c = 0; c < COMPARTMENT_COUNT; c++) {
        double without = result->baseline[horizon].of[c];
        change.of[c] = PERCENT * (result->trajectory[horizon].of[c] - without) / without;
    }
    change.of[IN_TREATMENT] = result->scenario->knows_treatment ? change.of[IN_TREATMENT] : NAN;
    return change_pct_to_json(&change);
}

static void add_course(json_t *object, const LivesResult *result) {
    const Scenario *plan = &result->scenario->plan;
    json_t *quarters = json_array();
    for (size_t k = 0; k < plan->horizon; k++) {
        const Quarter *quarter = &result->quarters[k];
        json_t *row = quarter_to_json(plan, k, result->scenario->shown_budgets[k], quarter->budget,
                                      quarter->patients);
        set_number(row, "places", quarter->places);
        set_number(row, "expected_spending", quarter->spending);
        set_number(row, "paid_by_others", quarter->others);
        set_number(row, "deaths_averted", quarter->averted);
        json_array_append_new(quarters, row);
    }
    json_object_set_new(object, "trajectory", trajectory_to_json(plan, result->trajectory));
    json_object_set_new(object, "baseline", trajectory_to_json(plan, result->baseline));
    json_object_set_new(object, "quarters", quarters);
}

static void add_tables(json_t *object, const LivesResult *result, const Access *access,
                       bool is_whole) {
    json_object_set_new(object, "counties", lives_counties_to_json(result, access, is_whole));
    json_object_set_new(object, "small_awards", small_awards_to_json(result));
    json_object_set_new(object, "limits", limits_to_json(result));
    json_object_set_new(object, "amendment", lives_amendment_to_json(result));
    json_object_set_new(object, "commitments", lives_commitments_to_json(result, is_whole));
    json_object_set_new(object, "variances", lives_variances_to_json(result->scenario));
    json_object_set_new(object, "falls", falls_to_json(result));
    if (is_whole) {
        json_object_set_new(object, "ledger", lives_ledger_to_json(result));
    }
}

static void add_outcomes(json_t *object, const LivesResult *result) {
    const LivesScenario *scenario = result->scenario;
    if (result->solved) {
        json_object_set_new(object, "prices", prices_to_json(result));
        json_object_set_new(object, "fingerprint",
                            json_sprintf("%016" PRIx64, scenario->fingerprint));
        json_object_set_new(object, "next_dollars", next_dollars_to_json(result));
    } else {
        json_object_set_new(object, "violations", notes_to_json(&result->violations));
    }
    set_number(object, "objective", result->objective);
    json_object_set_new(object, "change_pct", change_to_json(result));
    json_object_set_new(object, "outcomes", outcomes_to_json(result));
    json_object_set_new(object, "programmes", programmes_to_json(result));
    json_object_set_new(object, "measures", measures_to_json(result));
    json_object_set_new(object, "groups", groups_to_json(result));
    json_object_set_new(object, "fund", text_to_json(scenario->settings.fund));
    json_object_set_new(object, "alongside", lives_alongside_to_json(scenario));
}

json_t *lives_result_to_json(const LivesResult *result, unsigned parts) {
    const Scenario *plan = &result->scenario->plan;
    json_t *object = result_begin(plan, result->solved ? &result->proof : NULL);
    add_outcomes(object, result);
    Arena arena = {0};
    Access access = {0};
    if (parts & (RESULT_ACCESS | RESULT_REASONS)) {
        access = lives_access(result, false, &arena);
    }
    if (parts & RESULT_WARNINGS) {
        json_object_set_new(object, "warnings", warnings_to_json(&result->warnings, plan));
    }
    if (parts & RESULT_ACCESS) {
        json_object_set_new(object, "access",
                            access_to_json(&access, plan->settings->access_miles));
        Access methadone = lives_access(result, true, &arena);
        set_member_at(object, "access.methadone",
                      access_to_json(&methadone, plan->settings->access_miles));
    }
    if (parts & RESULT_INPUTS) {
        result_add_inputs(object, plan);
        json_object_set_new(json_object_get(object, "start"), "deaths_counted",
                            text_to_json(result->scenario->deaths_name));
    }
    if (parts & RESULT_TRAJECTORIES) {
        add_course(object, result);
    }
    if (parts & RESULT_COUNTIES) {
        add_tables(object, result, &access, parts & RESULT_REASONS);
    }
    arena_free(&arena);
    return object;
}

#include "plan/lives/scenario.h"

#include "plan/lives/steps.h"

#include <math.h>

/* Dollars. Less is no money, and would only try the arithmetic. */
static const double LEAST_BUDGET = 1e-3;

/* The counties' populations stand in for a series that has none. */
static bool complete_series(LivesScenario *scenario, Error *error) {
    Series *series = scenario->base.series;
    if (series->count == 0) {
        SeriesRow last_year = series_blank_row(month_now().year - 1);
        if (!series_append(series, &last_year, error)) {
            return false;
        }
    }
    SeriesRow *last = &series->rows[series->count - 1];
    if (isnan(series_population(series, last->year))) {
        last->population = 0;
        for (size_t i = 0; i < scenario->base.county_count; i++) {
            last->population += scenario->base.counties[i].population;
        }
    }
    return true;
}

static bool require_start(const LivesScenario *scenario, Error *error) {
    const Start *start = &scenario->base.start;
    if (start->people.of[OUD] <= 0) {
        return FAIL_AT_FIELD(error, "/initial_state/oud",
                             "A plan needs some untreated people with opioid use disorder, and the "
                             "start has none.");
    }
    /* Otherwise the headline would rest on other states' deaths. */
    if (scenario->base.rate_origins[RATE_MU] == FROM_MEDIAN ||
        (start->anchored && isnan(start->deaths) &&
         isnan(scenario->settings.plan.parameters.of[RATE_MU]))) {
        scenario_lacks(
            error, "/start_year",
            "The plan starts from %d, and Haven cannot tell the death rate of that year. "
            "Upload its overdose deaths, or start from a year that has them.",
            start->year);
        return false;
    }
    return true;
}

static LivesProgramme net_of_others(const Programme *programme) {
    double own_share = 1 - programme->paid_by_others;
    return (LivesProgramme){
        .name = programme->name,
        .cost_per_patient = programme->cost_per_patient * own_share,
        .rate_ratio = programme->rate_ratio,
        .reach = programme->reach,
        .capacity = isnan(programme->capacity) ? 0 : programme->capacity,
        .setup_cost = programme->setup_cost,
        .running_cost = programme->running_cost * own_share,
        .lead = (size_t)programme->lead,
        .room = programme->room,
    };
}

static void cut_years_without_budget(LivesScenario *scenario) {
    LivesProblem *problem = &scenario->problem;
    size_t years = lives_years(problem);
    size_t funded = years;
    while (funded > 0 && lives_year_budget(problem, funded - 1) == 0) {
        funded--;
    }
    if (problem->carry_forward || funded == years || funded == 0) {
        return;
    }
    problem->horizon = funded * QUARTERS_PER_YEAR;
    scenario->base.horizon = problem->horizon;
    notes_add(&scenario->base.warnings, "years_without_budget", NULL,
              "There is no budget after year %zu, so the plan ends there, and so does its "
              "patients' care. Give the later years a budget, or carry unspent money into them.",
              funded);
}

static void state_problem(LivesScenario *scenario) {
    const LivesSettings *settings = &scenario->settings;
    LivesScenario *lives = scenario;
    LivesProblem *problem = &lives->problem;
    *problem = lives_problem_with_defaults();
    problem->programme_count = settings->programmes.count;
    for (size_t t = 0; t < problem->programme_count; t++) {
        problem->programmes[t] = net_of_others(&lives->programmes[t]);
    }
    problem->horizon = scenario->base.horizon;
    for (size_t k = 0; k < problem->horizon; k++) {
        double budget = plan_settings_budget(&settings->plan, k);
        problem->budgets[k] = budget < LEAST_BUDGET ? 0 : budget;
    }
    problem->carry_forward = settings->carry_forward;
    problem->evenness = settings->rules.evenness;
    if (settings->plan.new_facilities != SETTING_UNSET) {
        problem->max_new_sites = settings->plan.new_facilities;
    }
    cut_years_without_budget(scenario);
    lives_weigh_counties(scenario);
}

static const char *blame(const Scenario *scenario, const Lack *lack) {
    if (lack->table == TABLE_BUDGET) {
        return "/annual_budget";
    }
    bool has_rate = !isnan(scenario->settings->parameters.of[RATE_MU]);
    return lack->table == TABLE_SERIES && has_rate ? NULL : "/region";
}

static bool choose_start(Scenario *scenario, Error *error) {
    StartSettings choice = scenario_start_settings(scenario);
    choice.disorder_alone = true;
    if (choice.overrides.of[OUD] == 0) {
        choice.anchor = ANCHOR_NEVER; /* so that require_start() refuses it in this plan's words */
    } else if (isnan(scenario->settings->parameters.of[RATE_MU])) {
        choice.anchor = ANCHOR_ALWAYS;
    }
    return scenario_choose_start(scenario, &choice, error);
}

bool lives_build(const LivesSettings *settings, const PlanInputs *inputs, const Monitor *monitor,
                 LivesScenario *scenario, Error *error) {
    Scenario *base = &scenario->base;
    PlanSettings *plan = &scenario->settings.plan;
    scenario->settings = *settings;
    if (plan->start_date == NULL) {
        Figure date = month_date(month_next_quarter(month_now()));
        plan->start_date = arena_format(&base->arena, "%s", date.text);
    }
    if (!lives_settle(&scenario->settings, &base->arena, error) ||
        !scenario_read_schedule(base, plan, inputs->region, error) ||
        !scenario_begin(base, plan, inputs, FOR_LIVES, blame, error)) {
        return false;
    }
    scenario->programmes = scenario->settings.programmes.items;
    lives_read_counties(scenario);
    lives_keep_earlier_sites(scenario);
    if (!complete_series(scenario, error) || !choose_start(base, error) ||
        !scenario_choose_rates(base, false, monitor, error) || !require_start(scenario, error)) {
        return false;
    }
    state_problem(scenario);
    if (!lives_read_limits(scenario, error) || !lives_read_amendment(scenario, error)) {
        return false;
    }
    scenario->fingerprint = lives_fingerprint(&scenario->problem, plan->gap);
    lives_warn_of_inputs(scenario);
    return lives_validate(&scenario->problem, error);
}

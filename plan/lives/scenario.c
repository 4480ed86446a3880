#include "plan/lives/scenario.h"

#include "plan/lives/steps.h"
#include "plan/steps.h"

#include <math.h>

/* Dollars. Less is no money, and would only try the arithmetic. */
static const double LEAST_BUDGET = 1e-3;

/* The counties' populations stand in for a series that has none. */
static bool complete_series(Scenario *scenario, Error *error) {
    Series *series = scenario->series;
    if (series->count == 0) {
        SeriesRow last_year = series_blank_row(month_now().year - 1);
        if (!series_append(series, &last_year, error)) {
            return false;
        }
    }
    SeriesRow *last = &series->rows[series->count - 1];
    if (isnan(series_population(series, last->year))) {
        last->population = 0;
        for (size_t i = 0; i < scenario->county_count; i++) {
            last->population += scenario->counties[i].population;
        }
    }
    return true;
}

static bool require_start(const Scenario *scenario, Error *error) {
    const Start *start = &scenario->start;
    if (start->people.of[OUD] <= 0) {
        return FAIL_AT_FIELD(error, "/initial_state/oud",
                             "A plan needs some untreated people with opioid use disorder, and the "
                             "start has none.");
    }
    /* Otherwise the headline would rest on other states' deaths. */
    if (scenario->rate_origins[RATE_MU] == FROM_MEDIAN ||
        (start->anchored && isnan(start->deaths) &&
         isnan(scenario->settings.parameters.of[RATE_MU]))) {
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

static void cut_years_without_budget(Scenario *scenario) {
    LivesProblem *problem = &scenario->lives->problem;
    size_t years = lives_years(problem);
    size_t funded = years;
    while (funded > 0 && lives_year_budget(problem, funded - 1) == 0) {
        funded--;
    }
    if (problem->carry_forward || funded == years || funded == 0) {
        return;
    }
    problem->horizon = funded * QUARTERS_PER_YEAR;
    scenario->horizon = problem->horizon;
    notes_add(&scenario->warnings, "years_without_budget", NULL,
              "There is no budget after year %zu, so the plan ends there, and so does its "
              "patients' care. Give the later years a budget, or carry unspent money into them.",
              funded);
}

static void state_problem(Scenario *scenario) {
    const PlanSettings *settings = &scenario->settings;
    LivesScenario *lives = scenario->lives;
    LivesProblem *problem = &lives->problem;
    *problem = lives_problem_with_defaults();
    problem->programme_count = settings->programmes.count;
    for (size_t t = 0; t < problem->programme_count; t++) {
        problem->programmes[t] = net_of_others(&lives->programmes[t]);
    }
    problem->horizon = scenario->horizon;
    for (size_t k = 0; k < problem->horizon; k++) {
        double budget = plan_settings_budget(settings, k);
        problem->budgets[k] = budget < LEAST_BUDGET ? 0 : budget;
    }
    problem->carry_forward = settings->carry_forward;
    problem->evenness = settings->rules.evenness;
    if (settings->new_facilities != SETTING_UNSET) {
        problem->max_new_sites = settings->new_facilities;
    }
    cut_years_without_budget(scenario);
    lives_weigh_counties(scenario);
}

bool lives_build(Scenario *scenario, const PlanInputs *inputs, const Monitor *monitor,
                 Error *error) {
    PlanSettings *settings = &scenario->settings;
    LivesScenario *lives = ARENA_NEW(&scenario->arena, LivesScenario, 1);
    scenario->lives = lives;
    lives->programmes = settings->programmes.items;
    lives->amended = inputs->amended;
    if (settings->start_date == NULL) {
        Figure date = month_date(month_next_quarter(month_now()));
        settings->start_date = arena_format(&scenario->arena, "%s", date.text);
    }
    lives_read_counties(scenario);
    lives_keep_earlier_sites(scenario);
    if (!complete_series(scenario, error) || !scenario_choose_start(scenario, error) ||
        !scenario_choose_rates(scenario, inputs, monitor, error) ||
        !require_start(scenario, error)) {
        return false;
    }
    state_problem(scenario);
    if (!lives_read_limits(scenario, error) || !lives_read_amendment(scenario, error)) {
        return false;
    }
    lives->fingerprint = lives_fingerprint(&lives->problem, settings->gap);
    lives_warn_of_inputs(scenario);
    return lives_validate(&lives->problem, error);
}

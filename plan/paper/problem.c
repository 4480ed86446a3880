#include "plan/paper/problem.h"

#include "plan/paper/steps.h"

#include <math.h>

/* The authors' code changes two weights for a state with this many deaths. */
static const double LARGE_EPIDEMIC_DEATHS = 10000;
static const Weights SMALL_EPIDEMIC = {.over_allowance = 10, .health_scale = 100};
static const Weights LARGE_EPIDEMIC = {.over_allowance = 9, .health_scale = 1000};

/* That is flagged where deaths this share higher or lower would change them. */
static const double CLIFF_MARGIN = 0.1;

static const double USUAL_D_MAX = 10000;

static void read_allowance(Scenario *scenario) {
    PlanSettings *settings = &scenario->settings;
    const Value *budget = scenario->region->budget;
    if (settings->new_facilities == SETTING_UNSET) {
        settings->new_facilities = (int)budget[BUDGET_NEW_FACILITIES].number;
    }
    if (isnan(settings->d_max) && settings->rules.funding != FUNDING_CAPACITY) {
        Value d_max = budget[BUDGET_D_MAX];
        settings->d_max = value_is_known(d_max) ? d_max.number : USUAL_D_MAX;
    }
}

static double last_cumulative_deaths(const Scenario *scenario) {
    int year = series_last_observed(scenario->series, CUMULATIVE_DEATHS, NO_YEAR);
    const SeriesRow *row = series_row(scenario->series, year);
    const Compartments *people = row != NULL ? &row->people : &scenario->start.people;
    return people->of[CUMULATIVE_DEATHS];
}

static const Weights *weights_at(double deaths) {
    return deaths >= LARGE_EPIDEMIC_DEATHS ? &LARGE_EPIDEMIC : &SMALL_EPIDEMIC;
}

static void choose_weights(Scenario *scenario) {
    double deaths = last_cumulative_deaths(scenario);
    const Weights *usual = weights_at(deaths);
    Weights *weights = &scenario->settings.weights;
    if (isnan(weights->over_allowance)) {
        weights->over_allowance = usual->over_allowance;
    }
    if (isnan(weights->health_scale)) {
        weights->health_scale = usual->health_scale;
    }
    double fewer = weights_at(deaths / (1 + CLIFF_MARGIN))->health_scale;
    double more = weights_at(deaths / (1 - CLIFF_MARGIN))->health_scale;
    double scale = weights->health_scale;
    if (fewer != more && scale == usual->health_scale) {
        notes_add(&scenario->warnings, "health_scale_cliff", NULL,
                  "The region's %s cumulative deaths are close to the count at which the default "
                  "\"weights.health_scale\" jumps from %g to %g, which can change the plan a great "
                  "deal. This plan uses %g: try %g too.",
                  figure_count(deaths).text, fewer, more, scale, scale == fewer ? more : fewer);
    }
}

static County *list_counties(Scenario *scenario) {
    County *counties = ARENA_NEW(&scenario->arena, County, scenario->county_count);
    for (size_t i = 0; i < scenario->county_count; i++) {
        const PlanCounty *county = &scenario->counties[i];
        counties[i] = county_with_defaults();
        counties[i].fips = county->fips;
        counties[i].name = county->name;
        counties[i].population = county->population;
        counties[i].svi = county->svi;
        counties[i].prescribing_rate = county->prescribing_rate;
        counties[i].facilities = county->facilities;
        counties[i].need = county->need;
    }
    return counties;
}

static bool state_problem(Scenario *scenario, Error *error) {
    const PlanSettings *settings = &scenario->settings;
    County *counties = list_counties(scenario);
    scenario->paper = (Problem){
        .counties = counties,
        .county_count = scenario->county_count,
        .start = scenario->start.people,
        .horizon = scenario->horizon,
        .new_facilities = settings->new_facilities,
        .d_min = settings->d_min,
        .d_max = isnan(settings->d_max) ? INFINITY : settings->d_max,
        .max_decrease = settings->max_decrease,
        .treatment_cost = settings->treatment_cost,
        .weights = settings->weights,
        .rho = settings->robust.on ? settings->robust.rho : 0,
        .psi = settings->robust.psi,
    };
    for (size_t k = 0; k <= scenario->horizon; k++) {
        scenario->paper.budgets[k] = plan_settings_budget(settings, k);
    }
    return paper_apply_rules(scenario, counties, error);
}

bool paper_build(Scenario *scenario, const PlanInputs *inputs, const Monitor *monitor,
                 Error *error) {
    if (!paper_impute(scenario, error)) {
        return false;
    }
    read_allowance(scenario);
    paper_share_need(scenario);
    if (!scenario_choose_start(scenario, error)) {
        return false;
    }
    choose_weights(scenario);
    if (!state_problem(scenario, error) ||
        !scenario_choose_rates(scenario, inputs, monitor, error)) {
        return false;
    }
    scenario->paper.rates = scenario->rates;
    return problem_validate(&scenario->paper, error);
}

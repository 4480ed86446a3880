#include "plan/paper/scenario.h"

#include <math.h>

/* The authors' code changes two weights for a state with this many deaths. */
static const double LARGE_EPIDEMIC_DEATHS = 10000;
static const PaperWeights SMALL_EPIDEMIC = {.over_allowance = 10, .health_scale = 100};
static const PaperWeights LARGE_EPIDEMIC = {.over_allowance = 9, .health_scale = 1000};

/* That is flagged where deaths this share higher or lower would change them. */
static const double CLIFF_MARGIN = 0.1;

static const double USUAL_D_MAX = 10000;

static void read_allowance(PaperScenario *scenario) {
    PaperSettings *settings = &scenario->settings;
    const Value *budget = scenario->base.region->budget;
    if (settings->plan.new_facilities == SETTING_UNSET) {
        settings->plan.new_facilities = (int)budget[BUDGET_NEW_FACILITIES].number;
    }
    if (isnan(settings->d_max)) {
        Value d_max = budget[BUDGET_D_MAX];
        settings->d_max = value_is_known(d_max) ? d_max.number : USUAL_D_MAX;
    }
}

static double last_cumulative_deaths(const PaperScenario *scenario) {
    int year = series_last_observed(scenario->base.series, CUMULATIVE_DEATHS, NO_YEAR);
    const SeriesRow *row = series_row(scenario->base.series, year);
    const Compartments *people = row != NULL ? &row->people : &scenario->base.start.people;
    return people->of[CUMULATIVE_DEATHS];
}

static const PaperWeights *weights_at(double deaths) {
    return deaths >= LARGE_EPIDEMIC_DEATHS ? &LARGE_EPIDEMIC : &SMALL_EPIDEMIC;
}

static void choose_weights(PaperScenario *scenario) {
    double deaths = last_cumulative_deaths(scenario);
    const PaperWeights *usual = weights_at(deaths);
    PaperWeights *weights = &scenario->settings.weights;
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
        notes_add(&scenario->base.warnings, "health_scale_cliff", NULL,
                  "The region's %s cumulative deaths are close to the count at which the default "
                  "\"weights.health_scale\" jumps from %g to %g, which can change the plan a great "
                  "deal. This plan uses %g: try %g too.",
                  figure_count(deaths).text, fewer, more, scale, scale == fewer ? more : fewer);
    }
}

static PaperCounty *list_counties(PaperScenario *scenario) {
    PaperCounty *counties =
        ARENA_NEW(&scenario->base.arena, PaperCounty, scenario->base.county_count);
    for (size_t i = 0; i < scenario->base.county_count; i++) {
        const PlanCounty *county = &scenario->base.counties[i];
        counties[i] = paper_default_county();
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

static void apply_county_rule(const CountyRule *rule, PaperCounty *county) {
    if (rule->min_facilities != SETTING_UNSET) {
        county->min_facilities = rule->min_facilities;
    }
    if (rule->max_facilities != SETTING_UNSET) {
        county->max_facilities = rule->max_facilities;
    }
    county->min_budget = isnan(rule->min_budget) ? 0 : rule->min_budget;
    county->max_budget = isnan(rule->max_budget) ? INFINITY : rule->max_budget;
}

static void apply_county_rules(PaperScenario *scenario, PaperCounty *counties, Error *error) {
    const SettingList *list = &scenario->settings.rules.counties;
    const CountyRule *rules = list->items;
    bool *seen = ARENA_NEW(&scenario->base.arena, bool, scenario->base.county_count);
    for (size_t r = 0; r < list->count; r++) {
        const char *pointer = arena_format(&scenario->base.arena, "/rules/counties/%zu/fips", r);
        size_t i;
        if (!scenario_find_county(&scenario->base, rules[r].fips, pointer, &i, error)) {
            continue;
        }
        if (seen[i]) {
            error_add_field(error, pointer,
                            "\"rules.counties\" lists %s (%s) twice. Give its limits together.",
                            scenario->base.counties[i].name, rules[r].fips);
        }
        seen[i] = true;
        apply_county_rule(&rules[r], &counties[i]);
    }
}

static bool mark_served(PaperScenario *scenario, PaperCounty *counties, Error *error) {
    bool *served = ARENA_NEW(&scenario->base.arena, bool, scenario->base.county_count);
    if (!scenario_find_served(scenario, served, error)) {
        return false;
    }
    for (size_t i = 0; i < scenario->base.county_count; i++) {
        counties[i].served = served[i];
    }
    return true;
}

static bool state_problem(PaperScenario *scenario, Error *error) {
    const PaperSettings *settings = &scenario->settings;
    PaperCounty *counties = list_counties(scenario);
    scenario->problem = (PaperProblem){
        .counties = counties,
        .county_count = scenario->base.county_count,
        .start = scenario->base.start.people,
        .horizon = scenario->base.horizon,
        .new_facilities = settings->plan.new_facilities,
        .d_min = settings->d_min,
        .d_max = settings->d_max,
        .max_decrease = settings->max_decrease,
        .treatment_cost = settings->treatment_cost,
        .weights = settings->weights,
        .rho = settings->robust.on ? settings->robust.rho : 0,
        .psi = settings->robust.psi,
        .rules = {.hard_cap = settings->rules.hard_cap,
                  .cover_every_county = settings->rules.cover_every_county},
    };
    for (size_t k = 0; k <= scenario->base.horizon; k++) {
        scenario->problem.budgets[k] = plan_settings_budget(&settings->plan, k);
    }
    apply_county_rules(scenario, counties, error);
    return !error_is_set(error) &&
           (!settings->spatial.on || mark_served(scenario, counties, error));
}

/* A series that is there but too thin is left for the start and the fit to explain. */
static const char *blame_for_series(const Scenario *scenario, const Lack *lack) {
    bool is_needed = scenario_needs_a_fit(scenario) ||
                     !all_given(scenario->settings->initial_state.of, COMPARTMENT_COUNT);
    bool is_empty = scenario->region->year_count == 0;
    return is_needed && is_empty && lack->field != SERIES_POPULATION ? "/region" : NULL;
}

static const char *blame_for_counties(const Scenario *scenario, const Lack *lack) {
    bool may_be_imputed = lack->field == COUNTY_SVI || lack->field == COUNTY_PRESCRIBING_RATE;
    size_t lacking = scenario_counties_without(scenario, (CountyField)lack->field).count;
    if (!may_be_imputed || lacking == scenario->county_count) {
        return "/region";
    }
    return ((const PaperSettings *)scenario->settings)->impute == IMPUTE_NONE ? "/impute" : NULL;
}

static const char *blame(const Scenario *scenario, const Lack *lack) {
    if (lack->table == TABLE_BUDGET) {
        return lack->field == BUDGET_NEW_FACILITIES ? "/new_facilities" : "/quarterly_budget";
    }
    return lack->table == TABLE_SERIES ? blame_for_series(scenario, lack)
                                       : blame_for_counties(scenario, lack);
}

static bool choose_start(PaperScenario *scenario, Error *error) {
    int *anchor = &scenario->settings.anchor_rates;
    StartSettings choice = scenario_start_settings(&scenario->base);
    if (*anchor != SETTING_UNSET) {
        choice.anchor = *anchor ? ANCHOR_ALWAYS : ANCHOR_NEVER;
    }
    bool chosen = scenario_choose_start(&scenario->base, &choice, error);
    *anchor = scenario->base.start.anchored;
    return chosen;
}

static void warn_of_rate(Scenario *scenario, int rate) {
    const Flow *flow = &FLOWS[rate];
    double value = scenario->rates.of[rate];
    RateOrigin origin = scenario->rate_origins[rate];
    bool decides_outcomes = flow->from == OUD;
    if (origin == FROM_MEDIAN) {
        notes_add(&scenario->warnings, "rate_from_median", NULL,
                  "The series says nothing of %s, the rate at which %s. The plan uses %g, the "
                  "median of the study's 42 states.",
                  flow->name, flow->meaning, value);
    } else if (origin == FROM_FIT && decides_outcomes && scenario->fit != NULL &&
               scenario->fit->rate_sources[rate] == RATE_UNIDENTIFIED) {
        notes_add(&scenario->warnings, "rate_unidentified", NULL,
                  "The outcomes rest on %s, the rate at which %s, and values far from %.3g fit the "
                  "series about as well.",
                  flow->name, flow->meaning, value);
    }
}

Rates what_if_rates(const WhatIf *what_if, const Rates *status_quo) {
    Rates rates = *status_quo;
    rates.of[RATE_MU] *= 1 - what_if->death_rate_cut;
    rates.of[RATE_ALPHA] *= 1 - what_if->prescribing_cut;
    return rates;
}

static void adjust_rates(PaperScenario *scenario) {
    const PaperSettings *settings = &scenario->settings;
    Rates rates = what_if_rates(&settings->what_if, &scenario->base.rates);
    for (int rate = 0; rate < RATE_COUNT; rate++) {
        warn_of_rate(&scenario->base, rate);
        double factor = 1 + settings->changes.of[rate];
        scenario->status_quo.of[rate] = scenario->base.rates.of[rate] * factor;
        rates.of[rate] *= factor;
    }
    scenario->base.rates = rates;
    scenario->problem.rates = rates;
}

bool paper_build(const PaperSettings *settings, const PlanInputs *inputs, const Monitor *monitor,
                 PaperScenario *scenario, Error *error) {
    Scenario *base = &scenario->base;
    scenario->settings = *settings;
    if (!paper_settle(&scenario->settings, &base->arena, error) ||
        !scenario_begin(base, &scenario->settings.plan, inputs, FOR_PAPER, blame, error) ||
        !paper_impute(scenario, error) || !choose_start(scenario, error)) {
        return false;
    }
    read_allowance(scenario);
    choose_weights(scenario);
    if (!state_problem(scenario, error) || !scenario_choose_rates(base, true, monitor, error)) {
        return false;
    }
    adjust_rates(scenario);
    return paper_validate(&scenario->problem, error);
}

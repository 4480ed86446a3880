/* The state that a scenario starts from, and the weights that depend on its deaths. */
#include "server/planning/steps.h"

#include "server/fits/series_json.h"

#include <math.h>

/* The paper's weights are flagged where deaths this share higher or lower would change them. */
static const double CLIFF_MARGIN = 0.1;

static bool all_given(const double *values, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (isnan(values[i])) {
            return false;
        }
    }
    return true;
}

bool request_needs_a_fit(const PlanRequest *request) {
    return request->fit == NULL && !all_given(request->parameters.of, RATE_COUNT);
}

void scenario_read_series(Scenario *scenario, Snapshot *snapshot, Error *error) {
    const PlanRequest *request = &scenario->request;
    Series *series = ARENA_NEW(&scenario->arena, Series, 1);
    scenario->series = series;
    if (!series_from_json(snapshot_table(snapshot, request->region, "series"), series, error)) {
        return;
    }
    bool start_given = all_given(request->initial_state.of, COMPARTMENT_COUNT);
    if (series->count == 0 && (request_needs_a_fit(request) || !start_given)) {
        scenario_lacks(error, "/region",
                       "%s has no yearly series: upload one to /v1/imports, or give every rate "
                       "in \"parameters\" and every compartment in \"initial_state\".",
                       request->region);
    }
}

static StartSettings start_settings(const PlanRequest *request) {
    StartSettings settings = start_default_settings();
    settings.overrides = request->initial_state;
    if (request->start_year == START_YEAR_LATEST) {
        settings.choice = START_LATEST;
    } else if (request->start_year != SETTING_UNSET) {
        settings.choice = START_IN_YEAR;
        settings.year = request->start_year;
    }
    if (request->anchor_rates != SETTING_UNSET) {
        settings.anchor = request->anchor_rates ? ANCHOR_ALWAYS : ANCHOR_NEVER;
    }
    return settings;
}

static double last_cumulative_deaths(const Scenario *scenario) {
    int year = series_last_observed(scenario->series, CUMULATIVE_DEATHS, NO_YEAR);
    const SeriesRow *row = series_row(scenario->series, year);
    const Compartments *people = row != NULL ? &row->people : &scenario->start.people;
    return people->of[CUMULATIVE_DEATHS];
}

static void warn_of_cliff(Scenario *scenario, double deaths) {
    double fewer = default_weights(deaths / (1 + CLIFF_MARGIN)).health_scale;
    double more = default_weights(deaths / (1 - CLIFF_MARGIN)).health_scale;
    double scale = scenario->problem.weights.health_scale;
    if (fewer != more && scale == default_weights(deaths).health_scale) {
        notes_add(&scenario->warnings, "health_scale_cliff", NULL,
                  "The region's %s cumulative deaths are close to the count at which the default "
                  "\"weights.health_scale\" jumps from %g to %g, which can change the plan a great "
                  "deal. This plan uses %g: try %g too.",
                  figure_count(deaths).text, fewer, more, scale, scale == fewer ? more : fewer);
    }
}

static double given_or(double given, double fallback) {
    return isnan(given) ? fallback : given;
}

static void choose_weights(Scenario *scenario) {
    double deaths = last_cumulative_deaths(scenario);
    Weights usual = default_weights(deaths);
    Weights *weights = &scenario->request.weights;
    weights->deaths = given_or(weights->deaths, usual.deaths);
    weights->oud = given_or(weights->oud, usual.oud);
    weights->prescribing = given_or(weights->prescribing, usual.prescribing);
    weights->svi = given_or(weights->svi, usual.svi);
    weights->population = given_or(weights->population, usual.population);
    weights->over_allowance = given_or(weights->over_allowance, usual.over_allowance);
    weights->health_scale = given_or(weights->health_scale, usual.health_scale);
    scenario->problem.weights = *weights;
    warn_of_cliff(scenario, deaths);
}

/* The start is the state at the end of its year, so the plan begins with the next. */
static Month first_month(const Scenario *scenario) {
    Month month = {NO_YEAR, 1};
    if (scenario->request.start_date != NULL) {
        month_parse(scenario->request.start_date, &month);
    } else if (scenario->start.year != NO_YEAR) {
        month.year = scenario->start.year + 1;
    }
    return month;
}

bool scenario_choose_start(Scenario *scenario, Error *error) {
    PlanRequest *request = &scenario->request;
    Start *start = &scenario->start;
    StartSettings settings = start_settings(request);
    if (!start_choose(scenario->series, &settings, start, &scenario->warnings, error)) {
        return false;
    }
    if (start->year != NO_YEAR) {
        request->start_year = start->latest ? START_YEAR_LATEST : start->year;
    }
    request->anchor_rates = start->anchored;
    scenario->problem.start = start->people;
    scenario->first_month = first_month(scenario);
    choose_weights(scenario);
    return true;
}

/* The epidemic with and without a plan, and how far its deaths averted may be off. */
#include "plan/lives/report.h"

#include "base/memory.h"
#include "model/outlook.h"
#include "model/scatter.h"

#include <math.h>
#include <stdlib.h>

/* The width of a 95% range, in standard deviations. */
static const double WIDTH_OF_95 = 3.92;

/* A quarter is one step, unless that would take more out of a compartment than it has. */
static int steps_in_a_quarter(const Rates *rates) {
    double leaving[COMPARTMENT_COUNT] = {0};
    double fastest = 0;
    for (int rate = 0; rate < RATE_COUNT; rate++) {
        leaving[FLOWS[rate].from] += rates->of[rate];
        fastest = fmax(fastest, leaving[FLOWS[rate].from]);
    }
    return (int)fmax(1, ceil(fastest * PERIOD_YEARS));
}

/* Fills the states 0 to K, and returns the deaths between them. */
static double run_epidemic(const LivesScenario *scenario, const Rates *rates,
                           Compartments *states) {
    int steps = steps_in_a_quarter(rates);
    states[0] = scenario->base.start.people;
    for (size_t k = 1; k <= scenario->base.horizon; k++) {
        states[k] = states[k - 1];
        for (int step = 0; step < steps; step++) {
            states[k] = epidemic_step(rates, &states[k], PERIOD_YEARS / steps);
        }
    }
    return states[scenario->base.horizon].of[CUMULATIVE_DEATHS] - states[0].of[CUMULATIVE_DEATHS];
}

void lives_add_course(LivesResult *result) {
    const LivesScenario *scenario = result->scenario;
    LivesResult *lives = result;
    Headline *headline = &result->headline;
    headline->baseline_deaths = run_epidemic(scenario, &scenario->base.rates, lives->baseline);
    headline->deaths = headline->baseline_deaths - headline->deaths_averted;

    double averted = 0;
    lives->trajectory[0] = lives->baseline[0];
    for (size_t k = 1; k <= scenario->base.horizon; k++) {
        Compartments *state = &lives->trajectory[k];
        averted += lives->solution.score.quarter_deaths_averted[k - 1];
        *state = lives->baseline[k];
        double moved = fmin(lives->patients[k - 1], state->of[OUD] + averted);
        state->of[CUMULATIVE_DEATHS] -= averted;
        state->of[OUD] += averted - moved;
        state->of[IN_TREATMENT] += moved;
    }
    const Compartments *last = &lives->trajectory[scenario->base.horizon];
    headline->in_treatment = last->of[IN_TREATMENT];
    headline->oud_reduced = lives->baseline[scenario->base.horizon].of[OUD] - last->of[OUD];
}

/* Every programme's effect is taken to be as uncertain as the pooled one, and to err with it. */
static double draw_effect(Random *random) {
    double spread = log(POOLED_RATE_RATIO_HIGH / POOLED_RATE_RATIO_LOW) / WIDTH_OF_95;
    double ratio = POOLED_RATE_RATIO * exp(spread * random_normal(random));
    return (1 - ratio) / (1 - POOLED_RATE_RATIO);
}

/* The patients are held fixed, so the deaths averted move with an untreated person's risk: by the
 * count of the disorder, and by the drift of deaths from the data's end to the plan's. */
void lives_add_range(LivesResult *result) {
    const LivesScenario *scenario = result->scenario;
    const IntervalSettings *interval = &scenario->settings.plan.interval;
    double wait =
        fmax(0, months_since_year_end(scenario->base.first_month, scenario->base.start.year));
    OutlookBasis basis = {
        .series = scenario->base.series,
        .start = &scenario->base.start,
        .given = NO_RATES,
        .years = wait / MONTHS_PER_YEAR + (double)scenario->base.horizon * PERIOD_YEARS,
    };
    DrawSettings settings = {.count = (size_t)interval->draws, .seed = (uint64_t)interval->seed};
    Outlook *draws = allocate(settings.count, sizeof *draws);
    Error none = {0};
    outlook_draw(&basis, &settings, NULL, draws, &none);

    Rates central = start_anchor(&scenario->base.start, &MEDIAN_RATES, &NO_RATES);
    double usual = untreated_death_rate(&central, &scenario->base.start.people);
    double *averted = allocate(settings.count, sizeof *averted);
    Random random = {~settings.seed};
    for (size_t d = 0; d < settings.count; d++) {
        double risk =
            usual > 0 ? untreated_death_rate(&draws[d].rates, &draws[d].people) / usual : 1;
        averted[d] = result->headline.deaths_averted * risk * draw_effect(&random);
    }
    result->range = interval_of(averted, settings.count, interval->level);
    free(averted);
    free(draws);
}

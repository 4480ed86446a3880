/* A range for a plan's deaths averted, from epidemics that the data cannot tell apart. */
#include "server/planning/result_parts.h"

#include "base/memory.h"
#include "model/outlook.h"
#include "solver/paper/report/projection.h"

#include <stdlib.h>

static Interval deaths_averted_under(const Scenario *scenario, const Evaluation *evaluation,
                                     const Outlook *draws) {
    const Problem *problem = &scenario->problem;
    double patients[MAX_PERIODS] = {0};
    for (size_t cell = 0; cell < problem->county_count * problem_periods(problem); cell++) {
        patients[cell % problem_periods(problem)] += evaluation->patients[cell];
    }
    size_t count = (size_t)scenario->request.interval.draws;
    double *averted = allocate(count, sizeof *averted);
    for (size_t d = 0; d < count; d++) {
        Rates rates = what_if_rates(&scenario->request.what_if, &draws[d].rates);
        averted[d] = projected_deaths(&rates, &draws[d].people, NULL, problem->horizon) -
                     projected_deaths(&rates, &draws[d].people, patients, problem->horizon);
    }
    Interval interval = interval_of(averted, count, scenario->request.interval.level);
    free(averted);
    return interval;
}

static json_t *interval_to_json(Interval interval, const IntervalRequest *request) {
    json_t *object = json_object();
    set_number(object, "low", interval.low);
    set_number(object, "high", interval.high);
    set_number(object, "level", request->level);
    set_count(object, "draws", request->draws);
    set_count(object, "seed", request->seed);
    return object;
}

bool result_add_interval(json_t *result, const Scenario *scenario, const Evaluation *evaluation,
                         const Monitor *monitor, Error *error) {
    const IntervalRequest *request = &scenario->request.interval;
    if (!request->on) {
        return true;
    }
    OutlookBasis basis = {
        .series = scenario->series,
        .start = &scenario->start,
        .fit = scenario->fit,
        .given = scenario->request.parameters,
        .years = (double)scenario->problem.horizon * PERIOD_YEARS,
    };
    DrawSettings settings = {.count = (size_t)request->draws, .seed = (uint64_t)request->seed};
    Outlook *draws = allocate(settings.count, sizeof *draws);
    bool drawn = outlook_draw(&basis, &settings, monitor, draws, error);
    if (drawn) {
        Interval interval = deaths_averted_under(scenario, evaluation, draws);
        json_object_set_new(json_object_get(result, "outcomes"), "deaths_averted_interval",
                            interval_to_json(interval, request));
    }
    free(draws);
    /* A cancel costs the interval, not the plan. */
    if (!drawn && error->kind == ERROR_CANCELLED) {
        error_clear(error);
        return true;
    }
    return drawn;
}

#include "plan/paper/result.h"

#include "model/outlook.h"
#include "plan/paper/report/outcomes.h"

#include <math.h>

const char PAPER_CAVEAT[] =
    "These figures are by the paper's accounting, which pays for a patient's first quarter alone "
    "and lets nobody die in treatment. So they overstate what the money would do.";

/* The plan's patients are held fixed, in epidemics that the data cannot tell apart. */
static Interval deaths_averted_under(PaperResult *result, const Outlook *draws) {
    const PaperSettings *settings = &result->scenario->settings;
    const double *patients = result->report.outcomes.patients;
    size_t horizon = result->scenario->base.horizon;
    size_t count = (size_t)settings->plan.interval.draws;
    double *averted = ARENA_NEW(&result->arena, double, count);
    for (size_t d = 0; d < count; d++) {
        Rates rates = what_if_rates(&settings->what_if, &draws[d].rates);
        averted[d] = projected_deaths(&rates, &draws[d].people, NULL, horizon) -
                     projected_deaths(&rates, &draws[d].people, patients, horizon);
    }
    return interval_of(averted, count, settings->plan.interval.level);
}

static bool add_range(PaperResult *result, const Monitor *monitor, Error *error) {
    const PaperScenario *scenario = result->scenario;
    const IntervalSettings *interval = &scenario->settings.plan.interval;
    OutlookBasis basis = {
        .series = scenario->base.series,
        .start = &scenario->base.start,
        .fit = scenario->base.fit,
        .given = scenario->settings.plan.parameters,
        .years = (double)scenario->base.horizon * PERIOD_YEARS,
    };
    Outlook *draws = ARENA_NEW(&result->arena, Outlook, (size_t)interval->draws);
    if (outlook_draw(&basis, interval, monitor, draws, error)) {
        result->range = deaths_averted_under(result, draws);
    } else if (error->kind == ERROR_CANCELLED) {
        /* A cancel costs the range, not the plan. */
        error_clear(error);
    }
    return !error_is_set(error);
}

static void add_warnings(PaperResult *result) {
    const PaperScenario *scenario = result->scenario;
    const Scenario *base = &scenario->base;
    notes_add(&result->warnings, "accounting_flatters", NULL, "%s", PAPER_CAVEAT);
    if (result->solved) {
        warn_of_early_stop(&result->proof, &result->warnings);
    }
    paper_warn_of_plan(&result->report, scenario->settings.facility_cost, &result->warnings);
    paper_warn_of_baseline(&scenario->status_quo, &base->start, base->series, &result->warnings);
    paper_warn_of_inputs(&scenario->problem, &result->warnings);
}

static bool report(PaperResult *result, const Monitor *monitor, Error *error) {
    const PaperScenario *scenario = result->scenario;
    const PaperProblem *problem = &scenario->problem;
    const PaperSolution *solution = &result->solution;
    result->report = paper_report(problem, &solution->plan, &solution->evaluation,
                                  scenario->settings.facility_cost);
    result->status_quo_deaths =
        projected_deaths(&scenario->status_quo, &problem->start, NULL, problem->horizon);
    int *added = ARENA_NEW(&result->arena, int, problem->county_count);
    for (size_t i = 0; i < problem->county_count; i++) {
        added[i] = solution->plan.facilities[i] - problem->counties[i].facilities;
    }
    Facilities all = {kinds_of_facility(), scenario->base.counties, added, NULL, 0};
    result->access = scenario_access(&scenario->base, &all, &result->arena);
    add_warnings(result);
    result->range = (Interval){NAN, NAN};
    return !scenario->settings.plan.interval.on || add_range(result, monitor, error);
}

static PaperSolveSettings search_settings(const PaperSettings *settings) {
    return (PaperSolveSettings){
        .method = settings->method,
        .segments = settings->segments,
        .gap = settings->plan.gap,
        .time_limit = settings->plan.time_limit,
    };
}

bool paper_plan(const PaperScenario *scenario, const Monitor *monitor, PaperResult *result,
                Error *error) {
    result->scenario = scenario;
    PaperSolveSettings search = search_settings(&result->scenario->settings);
    const PaperSolution *solution = &result->solution;
    if (!paper_solve(&result->scenario->problem, &search, monitor, &result->solution, error)) {
        return false;
    }
    result->solved = true;
    result->proof = (Proof){solution->termination, solution->lower_bound, solution->gap,
                            solution->benefit_gap, solution->seconds};
    return report(result, monitor, error);
}

void paper_explain(PaperResult *result, const Monitor *monitor) {
    PaperSolveSettings search = search_settings(&result->scenario->settings);
    result->alternatives = paper_alternatives(&result->scenario->problem, &search,
                                              &result->solution, monitor, &result->arena);
}

bool paper_evaluate(const PaperScenario *scenario, PaperPlan plan, const Monitor *monitor,
                    PaperResult *result, Error *error) {
    result->scenario = scenario;
    result->solution.plan = plan;
    result->solution.evaluation = paper_check(&scenario->problem, &plan);
    return report(result, monitor, error);
}

void paper_result_free(PaperResult *result) {
    notes_free(&result->warnings);
    arena_free(&result->arena);
    paper_solution_free(&result->solution);
}

#include "plan/paper/result.h"

#include "base/memory.h"
#include "model/outlook.h"
#include "solver/paper/report/projection.h"
#include "solver/paper/report/warnings.h"

#include <stdlib.h>

/* The plan's patients are held fixed, in epidemics that the data cannot tell apart. */
static Interval deaths_averted_under(const PlanResult *result, const Outlook *draws) {
    const PlanSettings *settings = &result->scenario->settings;
    const double *patients = result->paper->report.outcomes.patients;
    size_t horizon = result->scenario->horizon;
    size_t count = (size_t)settings->interval.draws;
    double *averted = allocate(count, sizeof *averted);
    for (size_t d = 0; d < count; d++) {
        Rates rates = what_if_rates(&settings->what_if, &draws[d].rates);
        averted[d] = projected_deaths(&rates, &draws[d].people, NULL, horizon) -
                     projected_deaths(&rates, &draws[d].people, patients, horizon);
    }
    Interval interval = interval_of(averted, count, settings->interval.level);
    free(averted);
    return interval;
}

static bool add_range(PlanResult *result, const Monitor *monitor, Error *error) {
    const Scenario *scenario = result->scenario;
    const IntervalSettings *interval = &scenario->settings.interval;
    OutlookBasis basis = {
        .series = scenario->series,
        .start = &scenario->start,
        .fit = scenario->fit,
        .given = scenario->settings.parameters,
        .years = (double)scenario->horizon * PERIOD_YEARS,
    };
    DrawSettings settings = {.count = (size_t)interval->draws, .seed = (uint64_t)interval->seed};
    Outlook *draws = allocate(settings.count, sizeof *draws);
    bool drawn = outlook_draw(&basis, &settings, monitor, draws, error);
    if (drawn) {
        result->range = deaths_averted_under(result, draws);
    }
    free(draws);
    /* A cancel costs the range, not the plan. */
    if (!drawn && error->kind == ERROR_CANCELLED) {
        error_clear(error);
        return true;
    }
    return drawn;
}

static void add_warnings(PlanResult *result) {
    const Scenario *scenario = result->scenario;
    warn_of_plan(&result->paper->report, scenario->settings.facility_cost, &result->warnings);
    if (scenario->settings.preset == PRESET_PRACTICAL) {
        notes_add(&result->warnings, "accounting_flatters", NULL,
                  "This approach overstates the deaths averted, typically about three times: it "
                  "pays for a patient's first quarter alone, and lets nobody die in treatment. To "
                  "adopt a plan, make one for the most deaths averted.");
    }
    warn_of_baseline(&scenario->status_quo, &scenario->start, scenario->series, &result->warnings);
    warn_of_inputs(&scenario->paper, &result->warnings);
}

static Headline headline_of(const Scenario *scenario, const Outcomes *outcomes) {
    return (Headline){
        .deaths_averted = outcomes->deaths_averted,
        .deaths = outcomes->deaths,
        .baseline_deaths = outcomes->baseline_deaths,
        .status_quo_deaths = projected_deaths(&scenario->status_quo, &scenario->start.people, NULL,
                                              scenario->horizon),
        .patients_started = outcomes->patients_started,
        .in_treatment = outcomes->in_treatment,
        .in_treatment_added = outcomes->in_treatment_added,
        .oud_reduced = outcomes->oud_reduced,
        .new_facilities = outcomes->new_facilities,
        .budget_available = outcomes->budget_available,
        .treatment_spending = outcomes->treatment_spending,
        .unspent = outcomes->unspent,
        .spent_without_patients = outcomes->spent_without_patients,
        .facility_spending = outcomes->facility_spending,
        .total_cost = outcomes->total_cost,
        .dollars_per_death_averted = outcomes->dollars_per_death_averted,
        .dollars_per_patient = outcomes->dollars_per_patient,
    };
}

static bool report(PlanResult *result, const Monitor *monitor, Error *error) {
    const Scenario *scenario = result->scenario;
    const Problem *problem = &scenario->paper;
    PaperResult *paper = result->paper;
    const Solution *solution = &paper->solution;
    paper->report = report_of(problem, &solution->plan, &solution->evaluation,
                              scenario->settings.facility_cost);
    result->objective = solution->evaluation.objective;
    result->headline = headline_of(scenario, &paper->report.outcomes);
    for (size_t i = 0; i < problem->county_count; i++) {
        result->new_facilities[i] = solution->plan.facilities[i] - problem->counties[i].facilities;
        result->dollars[i] = report_total(&paper->report, report_budget(&paper->report, i));
    }
    plan_result_finish(result);
    add_warnings(result);
    return !scenario->settings.interval.on || add_range(result, monitor, error);
}

static SolveSettings search_settings(const PlanSettings *settings) {
    return (SolveSettings){
        .method = settings->method,
        .segments = settings->segments,
        .gap = settings->gap,
        .time_limit = settings->time_limit,
    };
}

bool paper_solve(PlanResult *result, const Monitor *monitor, Error *error) {
    SolveSettings search = search_settings(&result->scenario->settings);
    PaperResult *paper = ARENA_NEW(&result->arena, PaperResult, 1);
    const Solution *solution = &paper->solution;
    if (!solver_solve(&result->scenario->paper, &search, monitor, &paper->solution, error)) {
        return false;
    }
    result->paper = paper;
    result->solved = true;
    result->proof = (Proof){solution->termination, solution->lower_bound, solution->gap,
                            solution->benefit_gap, solution->seconds};
    return report(result, monitor, error);
}

void paper_explain(PlanResult *result, const Monitor *monitor) {
    SolveSettings search = search_settings(&result->scenario->settings);
    PaperResult *paper = result->paper;
    paper->alternatives = alternatives_find(&result->scenario->paper, &search, &paper->solution,
                                            monitor, &result->arena);
}

bool paper_evaluate(const Scenario *scenario, Plan plan, const Monitor *monitor, PlanResult *result,
                    Error *error) {
    *result = plan_result_begin(scenario);
    result->paper = ARENA_NEW(&result->arena, PaperResult, 1);
    result->paper->solution.plan = plan;
    result->paper->solution.evaluation = plan_evaluate(&scenario->paper, &plan);
    return report(result, monitor, error);
}

void paper_result_free(PaperResult *paper) {
    solution_free(&paper->solution);
}

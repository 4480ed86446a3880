/* What an analyst should know about the data and budgets behind a `lives` plan. */
#include "plan/lives/steps.h"

#include "solver/names.h"

#include <math.h>

/* Yearly overdose deaths for each untreated person: the range of the states and the literature. */
static const double LEAST_LIKELY_RATE = 0.003;
static const double MOST_LIKELY_RATE = 0.03;

/* A later year's budget, against the first's. */
static const double UNEQUAL_BUDGETS = 1.5;

enum {
    NEW_SURVEY_YEAR = 2021, /* from when the national survey finds far more of the disorder */
    STALE_MONTHS = 24,
};

static void warn_of_death_rate(LivesScenario *scenario) {
    double rate = scenario->base.rates.of[RATE_MU];
    if (rate >= LEAST_LIKELY_RATE && rate <= MOST_LIKELY_RATE) {
        return;
    }
    bool is_high = rate > MOST_LIKELY_RATE;
    notes_add(
        &scenario->base.warnings, "death_rate_unlikely", NULL,
        "The plan has %s of the %s untreated people dying of an overdose each year, where "
        "0.3%% to 3%% is usual, so the deaths averted may be too %s. Check the count of people "
        "with the disorder, and the year's deaths.",
        figure_percent(rate).text, figure_count(scenario->base.start.people.of[OUD]).text,
        is_high ? "many" : "few");
}

static void warn_of_old_data(LivesScenario *scenario) {
    const Start *start = &scenario->base.start;
    int counted = start->source_years[OUD];
    if (counted != NO_YEAR && counted < NEW_SURVEY_YEAR && start->year >= NEW_SURVEY_YEAR) {
        notes_add(&scenario->base.warnings, "oud_count_outdated", NULL,
                  "The count of people with the disorder is from %d, and the deaths from %d. "
                  "Surveys since %d find far more such people, so each one's risk, and the deaths "
                  "averted, are likely overstated. Upload a recent count.",
                  counted, start->year, NEW_SURVEY_YEAR);
    }
    if (months_since_year_end(scenario->base.first_month, start->year) > STALE_MONTHS) {
        notes_add(&scenario->base.warnings, "data_outdated", NULL,
                  "The plan rests on the data of %d, over two years before it starts, and overdose "
                  "deaths can move by a third in a year. Upload recent deaths.",
                  start->year);
    }
}

static double quarterly_mean(const LivesProblem *problem, size_t year) {
    size_t left = problem->horizon - year * QUARTERS_PER_YEAR;
    size_t quarters = left < QUARTERS_PER_YEAR ? left : QUARTERS_PER_YEAR;
    return lives_year_budget(problem, year) / (double)quarters;
}

static void warn_of_unequal_budgets(LivesScenario *scenario) {
    const LivesProblem *problem = &scenario->problem;
    size_t first = lives_first_quarter(problem) / QUARTERS_PER_YEAR;
    for (size_t year = first + 1; year < lives_years(problem); year++) {
        if (quarterly_mean(problem, year) > UNEQUAL_BUDGETS * quarterly_mean(problem, first)) {
            notes_add(&scenario->base.warnings, "budgets_unequal", NULL,
                      "Year %zu has far more money than year %zu, but a plan orders all its sites "
                      "at once, and must pay for them from then on. To open more with the later "
                      "money, amend the plan shortly before year %zu.",
                      year + 1, first + 1, year + 1);
            return;
        }
    }
}

static void warn_of_spent(LivesScenario *scenario) {
    double above = lives_spent_above_plan(scenario);
    if (fabs(above) >= 1) {
        notes_add(
            &scenario->base.warnings, "spent_differs", NULL,
            "The quarters already past cost %s %s than planned. Their patients and each county's "
            "money are still counted as planned, so if %s people were in care, the plan %sstates "
            "the deaths averted.",
            figure_dollars(round(fabs(above))).text, above > 0 ? "more" : "less",
            above > 0 ? "more" : "fewer", above > 0 ? "under" : "over");
    }
}

void lives_warn_of_inputs(LivesScenario *scenario) {
    warn_of_spent(scenario);
    warn_of_death_rate(scenario);
    warn_of_old_data(scenario);
    warn_of_unequal_budgets(scenario);
}

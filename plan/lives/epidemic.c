/* The people and deaths that a plan starts from, each county's risk, and the doubts about them. */
#include "plan/lives/steps.h"

#include "region/sources.h"

#include <math.h>

static const double MIDDLING_SVI = 0.5;

/* Of the series' population. Counties that hold less are only a part of the state. */
static const double WHOLE_REGION = 0.9;

/* Yearly overdose deaths for each untreated person: the range of the states and the literature. */
static const double LEAST_LIKELY_RATE = 0.003;
static const double MOST_LIKELY_RATE = 0.03;

enum {
    NEW_SURVEY_YEAR = 2021, /* from when the national survey finds far more of the disorder */
    STALE_MONTHS = 24,
    STALE_TREATMENT_MONTHS = 36,
    YEARS_TO_LOOK_BACK = 3, /* for a whole count of deaths */
};

static void warn_of_gap(Scenario *plan, CountyField field, const char *code, const char *what,
                        const char *consequence) {
    NameList lacking = scenario_counties_without(plan, field);
    if (lacking.count == plan->county_count) {
        notes_add(&plan->warnings, code, NULL, "No county has %s, so %s", what, consequence);
    } else if (lacking.count > 0) {
        notes_add(&plan->warnings, code, lacking.count == 1 ? lacking.first[0].fips : NULL,
                  "Haven lacks %s for %s, so %s", what, name_list_text(&lacking).text, consequence);
    }
}

static void warn_of_gaps(Scenario *plan, bool counts_sites) {
    warn_of_gap(plan, COUNTY_SVI, "svi_missing", "a vulnerability index",
                "the plan takes it as middling, 0.5. Upload CDC's Social Vulnerability Index.");
    if (counts_sites) {
        warn_of_gap(plan, COUNTY_FACILITIES, "facilities_missing", "a count of treatment sites",
                    "the plan takes it that no clinic there has room for patients. Upload the "
                    "count, or a list of the sites.");
        warn_of_gap(plan, COUNTY_OTPS, "otps_missing", "a count of methadone programmes",
                    "the plan takes it that there is none. Upload SAMHSA's directory of them.");
    }
    if (!plan->shares.has_deaths) {
        bool by_oud = plan->shares.basis == NEED_FROM_OUD;
        notes_add(&plan->warnings, by_oud ? "risk_from_state" : "need_from_population", NULL,
                  "No county has a count of overdose deaths, so %s and hard-hit counties get no "
                  "more for it. Upload overdose deaths by county.",
                  by_oud ? "the risk is taken to be the same everywhere"
                         : "need follows population alone");
    }
    NameList without_oud = scenario_counties_without(plan, COUNTY_OUD);
    if (without_oud.count > 0 && without_oud.count < plan->county_count) {
        notes_add(&plan->warnings, "oud_incomplete", NULL,
                  "The counties' counts of people with the disorder are not used, since there is "
                  "none for %s. Fill in the rest to have need follow them.",
                  name_list_text(&without_oud).text);
    }
}

static void read_counties(LivesScenario *scenario) {
    Scenario *plan = &scenario->plan;
    scenario->counties = ARENA_NEW(&plan->arena, LivesCounty, plan->county_count);
    for (size_t i = 0; i < plan->county_count; i++) {
        PlanCounty *county = &plan->counties[i];
        double counted = value_number(plan->region->counties[i].of[COUNTY_OTPS]);
        int otps = isnan(counted) ? 0 : (int)counted;
        county->svi = isnan(county->svi) ? MIDDLING_SVI : county->svi;
        county->facilities = county->facilities > otps ? county->facilities : otps;
        scenario->counties[i].sites = (TodaysSites){county->facilities - otps, otps};
    }
    warn_of_gaps(plan, scenario->related.amended == NULL);
}

static void scale_series(Scenario *plan, double share) {
    for (SeriesRow *row = plan->series->rows; row < plan->series->rows + plan->series->count;
         row++) {
        row->population *= share;
        row->deaths *= share;
        for (int c = 0; c < COMPARTMENT_COUNT; c++) {
            row->people.of[c] *= share;
        }
    }
    notes_add(&plan->warnings, "counties_are_part_of_region", NULL,
              "These counties hold %s of the people in the yearly series, so the plan takes that "
              "share of its deaths and of its people with the disorder. To plan for the whole "
              "state, upload its other counties.",
              figure_percent(share).text);
}

/* The counties' populations stand in for a series that has none. */
static bool match_series_to_counties(Scenario *plan, Error *error) {
    Series *series = plan->series;
    SeriesRow last_year = series_blank_row(month_now().year - 1);
    if (series->count == 0 && !series_append(series, &last_year, error)) {
        return false;
    }
    double people = 0;
    for (size_t i = 0; i < plan->county_count; i++) {
        people += plan->counties[i].population;
    }
    SeriesRow *last = &series->rows[series->count - 1];
    double counted = series_population(series, last->year);
    if (isnan(counted)) {
        last->population = people;
    } else if (people < WHOLE_REGION * counted) {
        scale_series(plan, people / counted);
    }
    return true;
}

static bool has_whole_count(const Scenario *plan, int year) {
    return !isnan(series_deaths(plan->series, year)) && region_deaths_are_whole(plan->region, year);
}

static void pass_over_partial_years(Scenario *plan, StartSettings *choice) {
    int latest = series_observed_span(plan->series, CUMULATIVE_DEATHS).last;
    if (choice->choice != START_LATEST || latest == NO_YEAR ||
        region_deaths_are_whole(plan->region, latest)) {
        return;
    }
    for (int year = latest - 1; year >= latest - YEARS_TO_LOOK_BACK; year--) {
        if (has_whole_count(plan, year)) {
            choice->choice = START_IN_YEAR;
            choice->year = year;
            notes_add(&plan->warnings, "later_deaths_passed_over", NULL,
                      "The plan starts from the deaths of %d, since the later counts leave some "
                      "out.",
                      year);
            return;
        }
    }
    notes_add(&plan->warnings, "deaths_incomplete", NULL,
              "The count of deaths in %d leaves some out, and no recent year has a whole one, so "
              "the deaths averted are likely too few. Upload all opioid overdose deaths.",
              latest);
}

static bool choose_start(Scenario *plan, Error *error) {
    StartSettings choice = scenario_start_settings(plan);
    choice.disorder_alone = true;
    choice.anchor = ANCHOR_ALWAYS;
    pass_over_partial_years(plan, &choice);
    if (plan->settings->initial_state.of[OUD] < 1) {
        return FAIL_AT_FIELD(error, "/initial_state/oud",
                             "A plan needs some untreated people with opioid use disorder, and the "
                             "start has none.");
    }
    int asked = plan->settings->start_year;
    if (!scenario_choose_start(plan, &choice, error)) {
        return false;
    }
    plan->settings->start_year = asked;
    if (isnan(plan->start.deaths) && isnan(plan->settings->parameters.of[RATE_MU])) {
        scenario_lacks(error, "/start_year",
                       "The plan starts from %d, and Haven cannot tell the death rate of that "
                       "year. Upload its overdose deaths, or start from a year that has them.",
                       plan->start.year);
        return false;
    }
    return true;
}

double untreated_death_rate(const Rates *rates, const Compartments *people) {
    double untreated = people->of[OUD];
    double at_risk = untreated + POOLED_RATE_RATIO * people->of[IN_TREATMENT];
    return at_risk > 0 ? rates->of[RATE_MU] * untreated / at_risk : 0;
}

static void weigh_counties(LivesScenario *scenario) {
    const Scenario *plan = &scenario->plan;
    scenario->untreated = plan->start.people.of[OUD];
    scenario->death_rate = untreated_death_rate(&plan->rates, &plan->start.people);
    for (size_t i = 0; i < plan->county_count; i++) {
        double need = plan->counties[i].need;
        double share = plan->shares.has_deaths ? plan->shares.deaths[i] : need;
        LivesCounty *county = &scenario->counties[i];
        county->death_rate = scenario->death_rate * (need > 0 ? share / need : 1);
        county->deaths = plan->rates.of[RATE_MU] * scenario->untreated * share;
        county->weight =
            1 + scenario->settings.rules.svi_priority * (2 * plan->counties[i].svi - 1);
    }
}

static void warn_of_death_rate(Scenario *plan) {
    double rate = plan->rates.of[RATE_MU];
    if (rate < LEAST_LIKELY_RATE || rate > MOST_LIKELY_RATE) {
        notes_add(&plan->warnings, "death_rate_unlikely", NULL,
                  "The plan has %s of the %s untreated people dying of an overdose each year, "
                  "where 0.3%% to 3%% is usual, so the deaths averted may be too %s. Check the "
                  "count of people with the disorder, and the year's deaths.",
                  figure_percent(rate).text, figure_count(plan->start.people.of[OUD]).text,
                  rate > MOST_LIKELY_RATE ? "many" : "few");
    }
}

static void warn_of_old_data(Scenario *plan) {
    const Start *start = &plan->start;
    int counted = start->source_years[OUD];
    if (counted != NO_YEAR && counted < NEW_SURVEY_YEAR && start->year >= NEW_SURVEY_YEAR) {
        notes_add(&plan->warnings, "oud_count_outdated", NULL,
                  "The count of people with the disorder is from %d, and the deaths from %d. "
                  "Surveys since %d find far more such people, so each one's risk, and the deaths "
                  "averted, are likely overstated. Upload a recent count.",
                  counted, start->year, NEW_SURVEY_YEAR);
    }
    if (months_since_year_end(plan->first_month, start->year) > STALE_MONTHS) {
        notes_add(&plan->warnings, "data_outdated", NULL,
                  "The plan rests on the data of %d, over two years before it starts, and overdose "
                  "deaths can move by a third in a year. Upload recent deaths.",
                  start->year);
    }
}

bool lives_read_epidemic(LivesScenario *scenario, const Monitor *monitor, Error *error) {
    Scenario *plan = &scenario->plan;
    read_counties(scenario);
    /* The fit only draws the epidemic's course, so a plan can do without. */
    if (!match_series_to_counties(plan, error) || !choose_start(plan, error) ||
        !scenario_choose_rates(plan, false, monitor, error)) {
        return false;
    }
    if (isnan(plan->settings->parameters.of[RATE_MU])) {
        scenario->deaths_name = region_deaths_name(plan->region, plan->start.year);
    }
    int counted = plan->start.source_years[IN_TREATMENT];
    scenario->knows_treatment =
        plan->start.sources[IN_TREATMENT] == START_GIVEN ||
        (counted != NO_YEAR &&
         months_since_year_end(plan->first_month, counted) <= STALE_TREATMENT_MONTHS);
    weigh_counties(scenario);
    warn_of_death_rate(plan);
    warn_of_old_data(plan);
    return true;
}

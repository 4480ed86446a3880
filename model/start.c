#include "model/start.h"

#include "base/text.h"
#include "model/inputs.h"

#include <math.h>

enum {
    STALE_YEARS = 5 /* a count from further away than this is worth a warning */
};

const char *const START_SOURCE_NAMES[] = {"observed", "given", "median", "remainder", "national"};

StartSettings start_default_settings(void) {
    return (StartSettings){.choice = START_LAST_COMPLETE, .overrides = NO_COMPARTMENTS};
}

static int last_year_where(const Series *series, bool (*holds)(const SeriesRow *)) {
    for (size_t i = series->count; i-- > 0;) {
        if (holds(&series->rows[i])) {
            return series->rows[i].year;
        }
    }
    return NO_YEAR;
}

static int latest_year(const Series *series) {
    int year = series_observed_span(series, CUMULATIVE_DEATHS).last;
    if (year == NO_YEAR) {
        year = last_year_where(series, series_row_has_counts);
    }
    return year == NO_YEAR ? series->rows[series->count - 1].year : year;
}

static bool choose_year(const Series *series, const StartSettings *settings, Start *start,
                        Error *error) {
    if (series->count == 0) {
        start->year = settings->choice == START_IN_YEAR ? settings->year : NO_YEAR;
        return true;
    }
    if (settings->choice == START_IN_YEAR) {
        start->year = settings->year;
        if (series_row(series, settings->year) == NULL) {
            return FAIL_AT_INPUT(error, INPUT_START_YEAR,
                                 "The series runs from %d to %d, so a plan cannot start from %d.",
                                 series->rows[0].year, series->rows[series->count - 1].year,
                                 settings->year);
        }
        return true;
    }
    int complete = last_year_where(series, series_row_is_complete);
    start->latest = settings->choice == START_LATEST || complete == NO_YEAR;
    start->year = start->latest ? latest_year(series) : complete;
    return true;
}

/* The last cumulative count up to the year, plus the yearly counts since. Unlike the living, the
 * dead do not scale with the population. */
static void take_deaths(const Series *series, Start *start) {
    int counted = series_last_observed(series, CUMULATIVE_DEATHS, start->year);
    double total = counted == NO_YEAR ? 0 : series_count(series, CUMULATIVE_DEATHS, counted);
    for (size_t i = 0; i < series->count; i++) {
        const SeriesRow *row = &series->rows[i];
        if (row->year > counted && row->year <= start->year && !isnan(row->deaths)) {
            total += row->deaths;
            counted = row->year;
        }
    }
    start->people.of[CUMULATIVE_DEATHS] = total;
    start->sources[CUMULATIVE_DEATHS] = counted == NO_YEAR ? START_MEDIAN : START_OBSERVED;
    start->source_years[CUMULATIVE_DEATHS] = counted;
}

static void take_living(const Series *series, Compartment compartment, Start *start) {
    double population = series_population(series, start->year);
    int year = series_last_observed(series, compartment, start->year);
    if (year == NO_YEAR) {
        year = series_first_observed(series, compartment, start->year);
    }
    start->source_years[compartment] = year;
    if (year == NO_YEAR) {
        bool is_national = compartment == OUD && start->year >= RECENT_OUD_SINCE;
        double share = is_national ? RECENT_OUD_SHARE : MEDIAN_SHARES.of[compartment];
        start->sources[compartment] = is_national ? START_NATIONAL : START_MEDIAN;
        start->people.of[compartment] = share * population;
        return;
    }
    double growth = year == start->year ? 1 : population / series_population(series, year);
    start->sources[compartment] = START_OBSERVED;
    start->people.of[compartment] = series_count(series, compartment, year) * growth;
}

static void take_people(const Series *series, const Compartments *overrides, Start *start) {
    for (Compartment c = SUSCEPTIBLE; c < COMPARTMENT_COUNT; c++) {
        if (!isnan(overrides->of[c])) {
            start->people.of[c] = overrides->of[c];
            start->sources[c] = START_GIVEN;
        } else if (c == CUMULATIVE_DEATHS) {
            take_deaths(series, start);
        } else if (c != SUSCEPTIBLE) {
            take_living(series, c, start);
        }
    }
    if (isnan(overrides->of[SUSCEPTIBLE])) {
        start->sources[SUSCEPTIBLE] = START_REMAINDER;
        start->people.of[SUSCEPTIBLE] =
            series_population(series, start->year) - compartments_counted(&start->people);
    }
}

static bool check_people(const Series *series, const Start *start, Error *error) {
    for (int c = 0; c < COMPARTMENT_COUNT; c++) {
        if (isnan(start->people.of[c])) {
            return FAIL_AT_INPUT(error, INPUT_START_PEOPLE,
                                 "The region has no %s. Upload that, or give all six counts of "
                                 "people that the plan starts from.",
                                 series->count == 0 ? "yearly series" : "population in its series");
        }
    }
    if (start->people.of[SUSCEPTIBLE] < 0) {
        return FAIL_AT_INPUT(error, INPUT_START_PEOPLE,
                             "The start has %s people in its compartments, more than the "
                             "population of %s in %d.",
                             figure_count(compartments_counted(&start->people)).text,
                             figure_count(series_population(series, start->year)).text,
                             start->year);
    }
    return true;
}

static bool settle_anchor(AnchorChoice choice, Start *start, Notes *warnings, Error *error) {
    start->anchored = choice == ANCHOR_ALWAYS || (choice == ANCHOR_IF_LATEST && start->latest);
    if (!start->anchored) {
        return true;
    }
    if (start->people.of[OUD] < 1) {
        return FAIL_AT_INPUT(error, INPUT_ANCHOR,
                             "The rates cannot be anchored to a start in which nobody has opioid "
                             "use disorder. Check that count, or turn the anchoring off.");
    }
    if (start->deaths > start->people.of[OUD]) {
        return FAIL_AT_INPUT(error, INPUT_ANCHOR,
                             "The rates cannot be anchored to %s deaths in %d among only %s people "
                             "with opioid use disorder. Is that count in thousands or in percent?",
                             figure_count(start->deaths).text, start->year,
                             figure_count(start->people.of[OUD]).text);
    }
    if (isnan(start->deaths)) {
        notes_add(warnings, "death_rate_not_anchored", NULL,
                  "The series does not tell the deaths of the start year alone, so the death rate "
                  "is not anchored to them. Add that year's deaths, or the cumulative count of "
                  "the year before.");
    } else if (start->deaths == 0) {
        notes_add(warnings, "no_deaths_in_start_year", NULL,
                  "The series has no deaths in %d, so the anchored death rate is 0 and no plan "
                  "averts any. If that count is missing, leave it blank.",
                  start->year);
    }
    return true;
}

static void warn_of_sources(const Start *start, Compartment first, Notes *warnings) {
    for (Compartment c = first; c < CUMULATIVE_DEATHS; c++) {
        int year = start->source_years[c];
        if (start->sources[c] == START_MEDIAN) {
            notes_add(warnings, "start_from_median", NULL,
                      "The data has no count of %s, so the plan takes it to be %s: the same share "
                      "of the population as in a typical state.",
                      COMPARTMENT_PHRASES[c], figure_count(start->people.of[c]).text);
        } else if (start->sources[c] == START_NATIONAL) {
            notes_add(warnings, "start_from_national_rate", NULL,
                      "The data has no count of %s, so the plan takes it to be %s: %g%% of "
                      "the population, as in the national survey (NSDUH) of 2022-23.",
                      COMPARTMENT_PHRASES[c], figure_count(start->people.of[c]).text,
                      100 * RECENT_OUD_SHARE);
        } else if (year != NO_YEAR && fabs((double)year - start->year) > STALE_YEARS) {
            notes_add(warnings, "start_from_distant_count", NULL,
                      "The plan starts from %d, but takes its share of %s from %d.", start->year,
                      COMPARTMENT_PHRASES[c], year);
        }
    }
    if (start->people.of[IN_TREATMENT] > start->people.of[OUD]) {
        notes_add(warnings, "treatment_exceeds_oud", NULL,
                  "The start has more people in treatment (%s) than with opioid use disorder "
                  "(%s). Surveys tend to undercount the disorder, which inflates the deaths that "
                  "a plan averts. Enter a better estimate, if you have one, in the yearly series.",
                  figure_count(start->people.of[IN_TREATMENT]).text,
                  figure_count(start->people.of[OUD]).text);
    }
}

bool start_choose(const Series *series, const StartSettings *settings, Start *start,
                  Notes *warnings, Error *error) {
    *start = (Start){0};
    if (!choose_year(series, settings, start, error)) {
        return false;
    }
    take_people(series, &settings->overrides, start);
    start->deaths = series_deaths(series, start->year);
    if (!check_people(series, start, error) ||
        !settle_anchor(settings->anchor, start, warnings, error)) {
        return false;
    }
    warn_of_sources(start, settings->disorder_alone ? OUD : PRESCRIBED, warnings);
    return true;
}

Rates start_anchor(const Start *start, const Rates *fitted, const Rates *given) {
    Rates rates = rates_overridden(fitted, given);
    if (!start->anchored) {
        return rates;
    }
    double oud = start->people.of[OUD];
    if (!isnan(start->deaths)) {
        rates.of[RATE_MU] = start->deaths / oud;
    }
    double leaving = rates.of[RATE_SIGMA] + rates.of[RATE_DELTA];
    rates.of[RATE_ZETA] = leaving * start->people.of[IN_TREATMENT] / oud;
    return rates_overridden(&rates, given);
}

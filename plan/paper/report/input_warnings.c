#include "plan/paper/report/outcomes.h"

#include "plan/calendar.h"
#include "solver/names.h"

#include <math.h>

/* The baseline is far from the data where either is more than this many times the other. */
static const double FAR_RATIO = 1.25;

static void warn_of_zeros(const NameList *counties, const char *code, const char *what,
                          Notes *warnings) {
    if (counties->count > 0) {
        notes_add(warnings, code, counties->count == 1 ? counties->first[0].fips : NULL,
                  "The %s is 0 in %s. The objective divides by it, so a facility there is "
                  "charged up to %s times as much as elsewhere. If the value is unknown, leave it "
                  "blank and choose how to fill it in.",
                  what, name_list_text(counties).text, figure_count(1 / LEAST_SITING_SHARE).text);
    }
}

static void warn_of_siting_weights(const PaperProblem *problem, Notes *warnings) {
    NameList no_svi = {0};
    NameList no_prescribing = {0};
    for (size_t i = 0; i < problem->county_count; i++) {
        const PaperCounty *county = &problem->counties[i];
        if (county->svi == 0 && problem->weights.svi > 0) {
            name_list_add(&no_svi, county->name, county->fips);
        }
        if (county->prescribing_rate == 0 && problem->weights.prescribing > 0) {
            name_list_add(&no_prescribing, county->name, county->fips);
        }
    }
    warn_of_zeros(&no_svi, "zero_svi", "SVI", warnings);
    warn_of_zeros(&no_prescribing, "zero_prescribing_rate", "prescribing rate", warnings);
}

static void warn_of_step(const Rates *rates, Compartment compartment, Notes *warnings) {
    double leaving = 0;
    int fastest = RATE_COUNT;
    for (int rate = 0; rate < RATE_COUNT; rate++) {
        if (FLOWS[rate].from != compartment) {
            continue;
        }
        leaving += rates->of[rate];
        if (fastest == RATE_COUNT || rates->of[rate] > rates->of[fastest]) {
            fastest = rate;
        }
    }
    if (leaving * PERIOD_YEARS > 1) {
        notes_add(warnings, "step_too_long", NULL,
                  "With %s at %g a year, one quarter's step takes away %s of the %s, so that "
                  "count swings from quarter to quarter. Rates out of a compartment should add up "
                  "to %g a year at most.",
                  FLOWS[fastest].name, rates->of[fastest],
                  figure_percent(leaving * PERIOD_YEARS).text, COMPARTMENT_PHRASES[compartment],
                  1 / PERIOD_YEARS);
    }
}

void paper_warn_of_inputs(const PaperProblem *problem, Notes *warnings) {
    warn_of_siting_weights(problem, warnings);
    for (int compartment = 0; compartment < COMPARTMENT_COUNT; compartment++) {
        warn_of_step(&problem->rates, (Compartment)compartment, warnings);
    }
}

/* The plan's first year if its deaths are known, else the latest before it; or NO_YEAR. */
static int year_to_compare(const Series *series, int start_year) {
    for (size_t r = series->count; r > 0; r--) {
        int year = series->rows[r - 1].year;
        if (year <= start_year + 1 && !isnan(series_deaths(series, year))) {
            return year;
        }
    }
    return NO_YEAR;
}

static const char *baseline_advice(const Start *start) {
    if (!start->anchored) {
        return " A start from the latest year anchors the model to its deaths.";
    }
    return " Check the count of people with the disorder, and any death rate (mu) that you set.";
}

void paper_warn_of_baseline(const Rates *rates, const Start *start, const Series *series,
                            Notes *warnings) {
    int year = year_to_compare(series, start->year);
    if (year == NO_YEAR) {
        return;
    }
    double observed = series_deaths(series, year);
    double expected = projected_deaths(rates, &start->people, NULL, QUARTERS_PER_YEAR);
    if (expected > FAR_RATIO * observed || observed > FAR_RATIO * expected) {
        notes_add(warnings, "baseline_far_from_observed", NULL,
                  "With no plan the model expects %s in its first year, against %s observed in "
                  "%d, and deaths averted may be off in the same proportion.%s",
                  figure_counted(expected, "death", "deaths").text, figure_count(observed).text,
                  year, baseline_advice(start));
    }
}

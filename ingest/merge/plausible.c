/* A file is refused for what is impossible within it. This flags what is only unlikely, and as a
 * CONTRADICTION what cannot stand beside the region's other values. */
#include "ingest/merge/steps.h"

#include "base/clock.h"
#include "base/memory.h"
#include "base/text.h"
#include "ingest/tally.h"
#include "region/places/places.h"

#include <math.h>
#include <string.h>

/* The largest that a number can be and still be someone's thousands, written with a point. */
static const double THOUSAND = 1000;
static const double PERCENT = 100;
/* Only counties without a pharmacy dispense less than this, per 100 people. */
static const double LOWEST_USUAL_RATE = 3;
static const double MOST_DEATHS_PER_PERSON = 0.005;
static const double FEW_DEATHS = 9; /* which any county may have by chance */
static const double FEWEST_PEOPLE_PER_FACILITY = 100;

typedef struct {
    const char *code;
    const char *finding; /* follows "In <region>," and leads to the cases */
    const char *cause;
} Suspicion;

typedef struct {
    Suspicion suspicion;
    bool (*holds)(const Region *region, const Value *of);
} RowCheck;

static bool is_fraction(Value value) {
    return value_is_known(value) && value.number != floor(value.number);
}

static bool has_population_in_thousands(const Region *region, const Value *of) {
    (void)region;
    return is_fraction(of[COUNTY_POPULATION]) && of[COUNTY_POPULATION].number < THOUSAND;
}

static bool has_too_many_people(const Region *region, const Value *of) {
    (void)region;
    double population = value_number(of[COUNTY_POPULATION]);
    double deaths = value_number(of[COUNTY_OVERDOSE_DEATHS]);
    return value_number(of[COUNTY_OUD]) > population ||
           (deaths > FEW_DEATHS && deaths > population * MOST_DEATHS_PER_PERSON);
}

static bool has_too_many_facilities(const Region *region, const Value *of) {
    (void)region;
    return (value_number(of[COUNTY_FACILITIES]) - 1) * FEWEST_PEOPLE_PER_FACILITY >
           value_number(of[COUNTY_POPULATION]);
}

/* Part of Alaska and some territories do lie east of Greenwich. */
static bool lies_east(const Region *region, const Value *of) {
    const UsState *state = us_state_by_postal(region->id);
    return state != NULL && state->census_region != NULL && state != us_state_by_postal("AK") &&
           value_number(of[COUNTY_LONGITUDE]) > 0;
}

static const RowCheck COUNTY_CHECKS[] = {
    {{"implausible_population", "the population is a small fraction in",
      "Is it in thousands, or does its point separate thousands?"},
     has_population_in_thousands},
    {{CONTRADICTION,
      "the count of overdose deaths or of people with the disorder is too large for the population "
      "of",
      "Is it a rate per 100,000, or the sum of several years?"},
     has_too_many_people},
    {{CONTRADICTION, "there is a facility for every hundred people in",
      "Is it a count of patients?"},
     has_too_many_facilities},
    {{CONTRADICTION, "the longitude is east of Greenwich in", "Has it lost its minus sign?"},
     lies_east},
};

static bool exceeds_population(const Region *region, const Value *of) {
    (void)region;
    double counted = 0;
    for (SeriesField field = SERIES_PRESCRIBED; field <= SERIES_CUMULATIVE_DEATHS; field++) {
        counted += value_is_known(of[field]) ? of[field].number : 0;
    }
    return counted > value_number(of[SERIES_POPULATION]);
}

static bool treats_more_than_have_disorder(const Region *region, const Value *of) {
    (void)region;
    return value_number(of[SERIES_IN_TREATMENT]) > value_number(of[SERIES_OUD]);
}

static bool has_shares(const Region *region, const Value *of) {
    (void)region;
    for (SeriesField field = SERIES_POPULATION; field <= SERIES_IN_TREATMENT; field++) {
        if (is_fraction(of[field]) && of[field].number < PERCENT) {
            return true;
        }
    }
    return false;
}

static bool has_zero_count(const Region *region, const Value *of) {
    (void)region;
    return value_number(of[SERIES_PRESCRIBED]) == 0 || value_number(of[SERIES_ILLICIT]) == 0 ||
           value_number(of[SERIES_OUD]) == 0;
}

static const RowCheck YEAR_CHECKS[] = {
    {{CONTRADICTION, "the compartments hold more than the population in",
      "Is one of the files in thousands? A fit will refuse these years."},
     exceeds_population},
    {{"treatment_exceeds_oud", "more people are in treatment than have the disorder in",
      "Surveys undercount the disorder; or are these admissions, and not patients on one day?"},
     treats_more_than_have_disorder},
    {{"implausible_count", "a count of people is a small fraction in",
      "Is it a share, a percentage or in thousands? Haven takes people."},
     has_shares},
    {{"implausible_count",
      "the count of people who are prescribed opioids, use heroin or have the disorder is 0 in",
      "A 0 is fitted as nobody: leave the cell empty if the count is not known."},
     has_zero_count},
};

static void report(const Region *region, const Suspicion *suspicion, const Tally *cases,
                   Notes *warnings) {
    if (cases->count > 0) {
        tally_warn(cases, warnings, suspicion->code,
                   arena_format(region->arena, "In %s, %s", region->id, suspicion->finding),
                   suspicion->cause);
    }
}

static void check_counties(const Batch *batch, const RowCheck *check, Notes *warnings) {
    const Region *region = batch->region;
    Tally cases = {0};
    for (size_t i = 0; i < region->county_count; i++) {
        const RegionCounty *county = &region->counties[i];
        if (!check->holds(region, county->of)) {
            continue;
        }
        const RegionCounty *before = region_find_county(batch->before, county->fips);
        if (before == NULL || !check->holds(region, before->of)) {
            tally_add(&cases, "%s", county->name != NULL ? county->name : county->fips);
        }
    }
    report(region, &check->suspicion, &cases, warnings);
}

static void check_years(const Batch *batch, const RowCheck *check, Notes *warnings) {
    const Region *region = batch->region;
    Tally cases = {0};
    for (size_t i = 0; i < region->year_count; i++) {
        const RegionYear *year = &region->years[i];
        const RegionYear *before = region_find_year(batch->before, year->year);
        if (check->holds(region, year->of) &&
            (before == NULL || !check->holds(region, before->of))) {
            tally_add(&cases, "%d", year->year);
        }
    }
    report(region, &check->suspicion, &cases, warnings);
}

/* Each of these tallies the cases that it finds in a whole region. */
typedef struct {
    Suspicion suspicion;
    void (*find)(const Region *region, Tally *cases);
} RegionCheck;

static void find_falling_deaths(const Region *region, Tally *cases) {
    double last = 0;
    for (size_t i = 0; i < region->year_count; i++) {
        double count = value_number(region->years[i].of[SERIES_CUMULATIVE_DEATHS]);
        if (count < last) {
            tally_add(cases, "%d", region->years[i].year);
        }
        last = isnan(count) ? last : count;
    }
}

static void find_deaths_to_come(const Region *region, Tally *cases) {
    for (size_t i = 0; i < region->year_count; i++) {
        const RegionYear *year = &region->years[i];
        bool has_deaths = value_is_known(year->of[SERIES_DEATHS]) ||
                          value_is_known(year->of[SERIES_CUMULATIVE_DEATHS]);
        if (has_deaths && year->year >= current_year()) {
            tally_add(cases, "%d", year->year);
        }
    }
}

static void find_rates_per_person(const Region *region, Tally *cases) {
    double highest = 0;
    for (size_t i = 0; i < region->county_count; i++) {
        highest = fmax(highest, value_number(region->counties[i].of[COUNTY_PRESCRIBING_RATE]));
    }
    if (highest > 0 && highest < LOWEST_USUAL_RATE) {
        tally_add(cases, "%g", highest);
    }
}

static void find_budget_in_millions(const Region *region, Tally *cases) {
    double dollars = value_number(region->budget[BUDGET_QUARTERLY]);
    if (dollars > 0 && dollars < THOUSAND) {
        tally_add(cases, "%s", figure_dollars(dollars).text);
    }
}

static const RegionCheck REGION_CHECKS[] = {
    {{"deaths_fall", "the running total of deaths falls in",
      "Do two files count from different years? Give yearly deaths, and Haven adds them up."},
     find_falling_deaths},
    {{"implausible_year", "there are deaths for a year that has not ended:",
      "Is it a slip, or part of a year? A plan takes it as the latest whole year."},
     find_deaths_to_come},
    {{"implausible_rate", "the highest prescribing rate is",
      "Is it per person? Haven takes prescriptions per 100 people."},
     find_rates_per_person},
    {{"implausible_budget", "the quarterly budget is",
      "Is it in thousands or millions? Haven takes dollars."},
     find_budget_in_millions},
};

static void check_region(const Batch *batch, const RegionCheck *check, Notes *warnings) {
    Tally before = {0};
    Tally after = {0};
    check->find(batch->before, &before);
    check->find(batch->region, &after);
    if (after.count > before.count) {
        report(batch->region, &check->suspicion, &after, warnings);
    }
}

static void warn_of_schedule(const Batch *batch, Notes *warnings) {
    double dollars = value_number(batch->region->budget[BUDGET_QUARTERLY]);
    Tally years = {0};
    for (size_t i = 0; i < batch->region->schedule_count; i++) {
        tally_add(&years, "%d", batch->region->schedule[i].year);
    }
    if (dollars >= 0 && dollars != value_number(batch->before->budget[BUDGET_QUARTERLY])) {
        tally_warn(&years, warnings, "values_kept", "This budget is not that of",
                   "Those years have their own.");
    }
}

void flag_implausible(const Batch *batch, Notes *warnings) {
    warn_of_schedule(batch, warnings);
    flag_contradictions(batch, warnings);
    for (size_t i = 0; i < COUNT_OF(COUNTY_CHECKS); i++) {
        check_counties(batch, &COUNTY_CHECKS[i], warnings);
    }
    for (size_t i = 0; i < COUNT_OF(YEAR_CHECKS); i++) {
        check_years(batch, &YEAR_CHECKS[i], warnings);
    }
    for (size_t i = 0; i < COUNT_OF(REGION_CHECKS); i++) {
        check_region(batch, &REGION_CHECKS[i], warnings);
    }
}

bool check_confirmed(const Notes *warnings, bool is_confirmed, Error *error) {
    for (size_t i = 0; i < warnings->count && !is_confirmed; i++) {
        if (strcmp(warnings->items[i].code, CONTRADICTION) == 0) {
            error_add_field(error, "/confirm", "%s", warnings->items[i].message);
        }
    }
    return !error_is_set(error) ||
           FAIL(error, ERROR_INVALID, CONTRADICTION,
                "%s Nothing was stored. If it is right, send it again with `confirm=true`.",
                error->places[0].message);
}

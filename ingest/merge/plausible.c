/* A file is refused for what is impossible within it. This flags what is only unlikely, and as a
 * CONTRADICTION what cannot stand beside the region's other values. */
#include "ingest/merge/steps.h"

#include "base/clock.h"

enum {
    MOST_SUSPICIONS = 6 /* of one table */
};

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
    const char *finding; /* follows "In <region>," and leads to the rows */
    const char *cause;
} Suspicion;

/* Whether a row raises each of its table's suspicions, in their order. */
typedef struct {
    bool raises[MOST_SUSPICIONS];
} Raised;

static bool is_fraction_under(Value value, double most) {
    return value_number(value) < most && value.number != floor(value.number);
}

static const Suspicion OF_COUNTIES[] = {
    {"implausible_population", "the population is a small fraction in",
     "Is it in thousands, or does its point separate thousands?"},
    {CONTRADICTION,
     "the count of overdose deaths or of people with the disorder is too large for the population "
     "of",
     "Is it a rate per 100,000, or the sum of several years?"},
    {CONTRADICTION, "there is a facility for every hundred people in",
     "Is it a count of patients?"},
    {CONTRADICTION, "the longitude is east of Greenwich in", "Has it lost its minus sign?"},
};

static Raised by_county(const Region *region, const void *row) {
    const Value *of = ((const RegionCounty *)row)->of;
    double population = value_number(of[COUNTY_POPULATION]);
    double deaths = value_number(of[COUNTY_OVERDOSE_DEATHS]);
    /* Part of Alaska and some territories do lie east of Greenwich. */
    const UsState *state = us_state_by_postal(region->id);
    bool is_west =
        state != NULL && state->census_region != NULL && state != us_state_by_postal("AK");
    return (Raised){{
        is_fraction_under(of[COUNTY_POPULATION], THOUSAND),
        value_number(of[COUNTY_OUD]) > population ||
            (deaths > FEW_DEATHS && deaths > population * MOST_DEATHS_PER_PERSON),
        (value_number(of[COUNTY_FACILITIES]) - 1) * FEWEST_PEOPLE_PER_FACILITY > population,
        is_west && value_number(of[COUNTY_LONGITUDE]) > 0,
    }};
}

static const Suspicion OF_YEARS[] = {
    {CONTRADICTION, "the compartments hold more than the population in",
     "Is one of the files in thousands? A fit will refuse these years."},
    {"treatment_exceeds_oud", "more people are in treatment than have the disorder in",
     "Surveys undercount the disorder; or are these admissions, and not patients on one day?"},
    {"implausible_count", "a count of people is a small fraction in",
     "Is it a share, a percentage or in thousands? Haven takes people."},
    {"implausible_count",
     "the count of people who are prescribed opioids, use heroin or have the disorder is 0 in",
     "A 0 is fitted as nobody: leave the cell empty if the count is not known."},
    {"deaths_fall", "the running total of deaths falls in",
     "Do two files count from different years? Give yearly deaths, and Haven adds them up."},
    {"implausible_year", "there are deaths for a year that has not ended:",
     "Is it a slip, or part of a year? A plan takes it as the latest whole year."},
};

static Raised by_year(const Region *region, const void *row) {
    const RegionYear *year = row;
    const Value *of = year->of;
    double counted = 0;
    bool has_fraction = false;
    for (SeriesField field = SERIES_POPULATION; field <= SERIES_CUMULATIVE_DEATHS; field++) {
        counted += field != SERIES_POPULATION && value_is_known(of[field]) ? of[field].number : 0;
        has_fraction |= field != SERIES_CUMULATIVE_DEATHS && is_fraction_under(of[field], PERCENT);
    }
    double last_total = NAN;
    for (const RegionYear *at = year; at > region->years && isnan(last_total); at--) {
        last_total = value_number(at[-1].of[SERIES_CUMULATIVE_DEATHS]);
    }
    return (Raised){{
        counted > value_number(of[SERIES_POPULATION]),
        value_number(of[SERIES_IN_TREATMENT]) > value_number(of[SERIES_OUD]),
        has_fraction,
        value_number(of[SERIES_PRESCRIBED]) == 0 || value_number(of[SERIES_ILLICIT]) == 0 ||
            value_number(of[SERIES_OUD]) == 0,
        value_number(of[SERIES_CUMULATIVE_DEATHS]) < last_total,
        year->year >= current_year() &&
            (value_is_known(of[SERIES_DEATHS]) || value_is_known(of[SERIES_CUMULATIVE_DEATHS])),
    }};
}

/* Tells of the rows that raise a suspicion now, and did not before. */
static void check_rows(const Batch *batch, Table table, const Suspicion *suspicions,
                       Raised (*raised_by)(const Region *, const void *), Notes *warnings) {
    const Region *region = batch->region;
    Tally cases[MOST_SUSPICIONS] = {0};
    for (size_t i = 0; i < table_rows(region, table).count; i++) {
        const void *row = table_row(region, table, i);
        const void *old = table_find(batch->before, table, row);
        Raised now = raised_by(region, row);
        Raised before = old != NULL ? raised_by(batch->before, old) : (Raised){0};
        for (size_t j = 0; j < MOST_SUSPICIONS; j++) {
            if (now.raises[j] && !before.raises[j]) {
                tally_add(&cases[j], "%s", row_name(table, row, region->arena));
            }
        }
    }
    for (size_t j = 0; j < MOST_SUSPICIONS; j++) {
        if (cases[j].count > 0) {
            tally_warn(&cases[j], warnings, suspicions[j].code,
                       arena_format(region->arena, "In %s, %s", region->id, suspicions[j].finding),
                       suspicions[j].cause);
        }
    }
}

static double highest_rate(const Region *region) {
    double highest = 0;
    for (size_t i = 0; i < region->county_count; i++) {
        highest = fmax(highest, value_number(region->counties[i].of[COUNTY_PRESCRIBING_RATE]));
    }
    return highest;
}

static double least_budget(const Region *region) {
    double least = value_number(region->budget[BUDGET_QUARTERLY]);
    for (size_t i = 0; i < region->schedule_count; i++) {
        double dollars = value_number(region->schedule[i].dollars) / QUARTERS_IN_A_YEAR;
        least = dollars > 0 ? fmin(least, dollars) : least;
    }
    return least;
}

static void check_units(const Batch *batch, Notes *warnings) {
    const char *id = batch->region->id;
    double rate = highest_rate(batch->region);
    if (rate > 0 && rate < LOWEST_USUAL_RATE && rate != highest_rate(batch->before)) {
        notes_add(warnings, "implausible_rate", NULL,
                  "In %s, the highest prescribing rate is %g. Is it per person? Haven takes "
                  "prescriptions per 100 people.",
                  id, rate);
    }
    double dollars = least_budget(batch->region);
    if (dollars > 0 && dollars < THOUSAND && dollars != least_budget(batch->before)) {
        notes_add(warnings, "implausible_budget", NULL,
                  "In %s, the quarterly budget is %s. Is it in thousands or millions? Haven takes "
                  "dollars.",
                  id, figure_dollars(dollars).text);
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
    check_rows(batch, TABLE_COUNTIES, OF_COUNTIES, by_county, warnings);
    check_rows(batch, TABLE_SERIES, OF_YEARS, by_year, warnings);
    check_units(batch, warnings);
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

/* New values that are far from those that the region has. A wrong unit, a wrong column or a sum of
 * years moves most of a column by a large factor, which no real change does. */
#include "ingest/merge/steps.h"

#include "base/clock.h"
#include "base/memory.h"
#include "region/sources.h"

#include <stdlib.h>

static const double MOST_PEOPLE_IN_A_COUNTY = 11e6; /* Los Angeles has ten million */

enum {
    USUAL_AGE_YEARS = 2, /* of a figure that has no year */
    FEWEST_RANKS = 5,    /* to tell a wrong unit from ranks that have moved */
};

typedef struct {
    Table table;
    int field;
    double factor; /* by which a value may differ from one of the same year */
    double drift;  /* and further, for each year between the two */
    double slack;  /* added to both, since small counts swing by chance */
    const char *cause;
} Tolerance;

static const char PEOPLE_CAUSE[] =
    "Is it in thousands, the sum of several years, or of another area?";
static const char DEATHS_CAUSE[] =
    "Is it a slip, a rate, the sum of several years, or of other causes?";
static const char COUNT_CAUSE[] = "Is it a slip, a percentage, or in thousands?";
static const char SITES_CAUSE[] = "Is it a slip, or a count of patients or prescribers?";
static const char SHARE_CAUSE[] = "Is it a percentage in one and a fraction in the other?";

static const Tolerance TOLERANCES[] = {
    {TABLE_COUNTIES, COUNTY_POPULATION, 2, 1.03, 500, PEOPLE_CAUSE},
    {TABLE_COUNTIES, COUNTY_OVERDOSE_DEATHS, 3, 1.1, 5, DEATHS_CAUSE},
    {TABLE_COUNTIES, COUNTY_PRESCRIBING_RATE, 3, 1.02, 1,
     "Is it a percentage of claims, or per 1,000? Haven takes prescriptions per 100 people."},
    {TABLE_COUNTIES, COUNTY_OUD, 4, 1.1, 50, COUNT_CAUSE},
    {TABLE_COUNTIES, COUNTY_FACILITIES, 4, 1.05, 3, SITES_CAUSE},
    {TABLE_COUNTIES, COUNTY_OTPS, 4, 1.05, 3, SITES_CAUSE},
    {TABLE_COUNTIES, COUNTY_SVI, 8, 1, 0.01, SHARE_CAUSE},
    {TABLE_SERIES, SERIES_POPULATION, 2, 1.03, 500, PEOPLE_CAUSE},
    {TABLE_SERIES, SERIES_DEATHS, 3, 1.2, 10, DEATHS_CAUSE},
    {TABLE_SERIES, SERIES_PRESCRIBED, 4, 1.2, 50, COUNT_CAUSE},
    {TABLE_SERIES, SERIES_OUD, 5, 1.2, 50, COUNT_CAUSE},
    {TABLE_SERIES, SERIES_ILLICIT, 6, 1.2, 3000, COUNT_CAUSE},
    {TABLE_SERIES, SERIES_IN_TREATMENT, 5, 1.2, 50, COUNT_CAUSE},
    {TABLE_TRACTS, TRACT_POPULATION, 4, 1.03, 200, PEOPLE_CAUSE},
    {TABLE_TRACTS, TRACT_NO_VEHICLE_PERCENT, 4, 1, 0.5, SHARE_CAUSE},
    {TABLE_TRACTS, TRACT_SVI, 8, 1, 0.01, SHARE_CAUSE},
};

typedef struct {
    const Batch *batch;
    const Tolerance *tolerance;
    size_t compared;
    bool is_typed;
    Tally far;
} Comparison;

static bool is_population(const Tolerance *tolerance) {
    return tolerance->table != TABLE_TRACTS && tolerance->cause == PEOPLE_CAUSE;
}

/* Haven's own estimates are no yardstick. */
static bool is_a_count(Value value) {
    return value_is_known(value) && !value.source->derived;
}

/* An agency's deaths may be any part of the whole, unless they are known to be of all opioids and
 * of undetermined intent too, which some states make much use of. */
static bool may_be_part_of(Value part, Value whole) {
    const char *note = part.source->note != NULL ? part.source->note : "";
    bool is_narrow = strstr(note, NOTE_SOME_OPIOIDS) != NULL ||
                     strstr(note, NOTE_CAUSES_UNKNOWN) != NULL ||
                     (strstr(note, "X40-X44") != NULL && strstr(note, "Y10-Y14") == NULL);
    return is_narrow && part.number < whole.number && whole.source->standing != STANDING_TYPED;
}

/* Where only running totals were given, a year's deaths are their rise. */
static Value value_in(const Region *region, const Tolerance *tolerance, const void *row) {
    Value value = row_values(tolerance->table, row)[tolerance->field];
    if (tolerance->table != TABLE_SERIES || tolerance->field != SERIES_DEATHS ||
        value_is_known(value)) {
        return value;
    }
    const RegionYear *year = row;
    const RegionYear *last = region_find_year(region, year->year - 1);
    value = year->of[SERIES_CUMULATIVE_DEATHS];
    value.number -= last != NULL ? value_number(last->of[SERIES_CUMULATIVE_DEATHS]) : NAN;
    return value.number >= 0 ? value : (Value){0};
}

static int year_of(Table table, const void *row, Value value) {
    int year = table == TABLE_SERIES ? row_year(table, row) : value.source->year;
    return year != 0 ? year : current_year() - USUAL_AGE_YEARS;
}

/* The row as the region had it; of a series, the nearest year with a count. NULL for none. */
static const void *row_before(const Comparison *comparison, const void *row) {
    const Region *before = comparison->batch->before;
    Table table = comparison->tolerance->table;
    if (table != TABLE_SERIES) {
        return table_find(before, table, row);
    }
    const RegionYear *nearest = NULL;
    int year = row_year(table, row);
    for (const RegionYear *at = before->years; at < before->years + before->year_count; at++) {
        if (is_a_count(value_in(before, comparison->tolerance, at)) &&
            (nearest == NULL || abs(at->year - year) < abs(nearest->year - year))) {
            nearest = at;
        }
    }
    return nearest;
}

static Figure figure_of(double number) {
    static const double FIRST_ROUNDED = 1000;
    Figure figure = figure_count(number);
    if (number < FIRST_ROUNDED) {
        text_format(figure.text, sizeof figure.text, "%.3g", number);
    }
    return figure;
}

static void compare(Comparison *comparison, const void *row, Value value) {
    const Tolerance *tolerance = comparison->tolerance;
    const Region *before = comparison->batch->before;
    Table table = tolerance->table;
    const void *old = is_a_count(value) ? row_before(comparison, row) : NULL;
    Value held = old != NULL ? value_in(before, tolerance, old) : (Value){0};
    if (!is_a_count(held) || held.number == value.number || may_be_part_of(held, value) ||
        may_be_part_of(value, held)) {
        return;
    }
    int years = abs(year_of(table, row, value) - year_of(table, old, held));
    double ratio = (value.number + tolerance->slack) / (held.number + tolerance->slack);
    comparison->compared++;
    if (fmax(ratio, 1 / ratio) >= tolerance->factor * pow(tolerance->drift, years)) {
        comparison->is_typed |= value.source->standing == STANDING_TYPED;
        tally_add(&comparison->far, "%s (%s, against %s%s%.0d)",
                  row_name(table, row, before->arena), figure_of(value.number).text,
                  figure_of(held.number).text, table == TABLE_SERIES && years > 0 ? " in " : "",
                  years > 0 ? row_year(table, old) : 0);
    }
}

/* A population that is not stored, since it is older, still tells what the rest of its file is. */
static void compare_populations_left(Comparison *comparison) {
    const Batch *batch = comparison->batch;
    for (const Record *record = batch->records; record < batch->records + batch->count; record++) {
        bool is_offered = record->kind == RECORD_COUNTY && record->field == COUNTY_POPULATION;
        const RegionCounty *county =
            is_offered ? region_find_county(batch->region, record->fips) : NULL;
        if (county != NULL && county->of[COUNTY_POPULATION].number != record->value.number) {
            compare(comparison, county, record->value);
        }
    }
}

/* One population or typed cell is enough. Of any other column, most must be far. */
static void check_column(const Batch *batch, const Tolerance *tolerance, Notes *warnings) {
    const Region *region = batch->region;
    Table table = tolerance->table;
    const Field *field = &TABLE_LAYOUTS[table].fields[tolerance->field];
    Comparison comparison = {.batch = batch, .tolerance = tolerance};
    for (size_t i = 0; i < table_rows(region, table).count; i++) {
        const void *row = table_row(region, table, i);
        compare(&comparison, row, value_in(region, tolerance, row));
    }
    if (table == TABLE_COUNTIES && is_population(tolerance)) {
        compare_populations_left(&comparison);
    }
    bool is_mostly_far = 2 * comparison.far.count > comparison.compared;
    if (field->unit == UNIT_SHARE
            ? is_mostly_far && comparison.compared >= FEWEST_RANKS
            : is_mostly_far || comparison.is_typed || is_population(tolerance)) {
        tally_warn(&comparison.far, warnings, CONTRADICTION,
                   arena_format(region->arena, "In %s, the %s would be far from what Haven has for",
                                region->id, field->words),
                   tolerance->cause);
    }
}

static void check_largest_counties(const Batch *batch, Notes *warnings) {
    Tally crowded = {0};
    for (size_t i = 0; i < batch->region->county_count; i++) {
        const RegionCounty *county = &batch->region->counties[i];
        Value people = county->of[COUNTY_POPULATION];
        if (value_number(people) > MOST_PEOPLE_IN_A_COUNTY &&
            us_county_by_fips(county->fips) != NULL &&
            region_find_county(batch->before, county->fips) == NULL) {
            tally_add(&crowded, "%s (%s)", county->name, figure_count(people.number).text);
        }
    }
    tally_warn(&crowded, warnings, CONTRADICTION,
               "No county in the country has as many people as the file gives to", PEOPLE_CAUSE);
}

/* Two lists of different years may well disagree. One table may not, nor may a typed cell. */
static void check_programmes(const Batch *batch, Notes *warnings) {
    Tally cases = {0};
    for (size_t i = 0; i < batch->region->county_count; i++) {
        const RegionCounty *county = &batch->region->counties[i];
        const RegionCounty *before = region_find_county(batch->before, county->fips);
        const CountyField fields[] = {COUNTY_FACILITIES, COUNTY_OTPS};
        Value all = county->of[COUNTY_FACILITIES];
        Value otps = county->of[COUNTY_OTPS];
        for (size_t j = 0; j < COUNT_OF(fields) && value_number(all) < value_number(otps); j++) {
            Value value = county->of[fields[j]];
            if ((before == NULL || value_number(before->of[fields[j]]) != value.number) &&
                (value.source->standing == STANDING_TYPED || all.source == otps.source)) {
                tally_add(&cases, "%s (%g, against %g)", row_name(TABLE_COUNTIES, county, NULL),
                          all.number, otps.number);
                break;
            }
        }
    }
    tally_warn(&cases, warnings, CONTRADICTION,
               "There would be fewer facilities than methadone programmes in",
               "The facilities include those programmes: is one of the two a slip?");
}

void flag_contradictions(const Batch *batch, Notes *warnings) {
    for (size_t i = 0; i < COUNT_OF(TOLERANCES); i++) {
        check_column(batch, &TOLERANCES[i], warnings);
    }
    check_largest_counties(batch, warnings);
    check_programmes(batch, warnings);
}

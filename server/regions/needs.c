#include "server/regions/needs.h"

#include "base/memory.h"
#include "formats/json/values.h"
#include "ingest/tally.h"
#include "server/regions/tables.h"

enum {
    YEARS_FOR_A_FIT = 2
};

typedef struct {
    const char *source; /* a sentence on where to get it */
    const char *url;    /* or NULL */
} Origin;

static const Origin WONDER_BY_STATE = {
    "CDC WONDER, Multiple Cause of Death: opioid overdoses, grouped by state and year.",
    "https://wonder.cdc.gov/mcd.html"};
static const Origin WONDER_BY_COUNTY = {
    "CDC WONDER, Multiple Cause of Death: overdoses, grouped by county and year.",
    "https://wonder.cdc.gov/mcd.html"};
static const Origin CENSUS_POPULATION = {
    "The Census Bureau's county population totals.",
    "https://www.census.gov/programs-surveys/popest/data/tables.html"};
static const Origin CENSUS_ADJACENCY = {
    "The Census Bureau's county adjacency file.",
    "https://www.census.gov/geographies/reference-files/time-series/geo/county-adjacency.html"};
static const Origin CDC_SVI = {
    "CDC/ATSDR's Social Vulnerability Index, for all counties of the United States.",
    "https://www.atsdr.cdc.gov/place-health/php/svi/svi-data-documentation-download.html"};
static const Origin CDC_DISPENSING = {
    "CDC's opioid dispensing rates by county.",
    "https://www.cdc.gov/overdose-prevention/data-research/facts-stats/"
    "opioid-dispensing-rate-maps.html"};
static const Origin SAMHSA_FACILITIES = {
    "A state's list from FindTreatment.gov, or your own table of county and facilities.",
    "https://findtreatment.gov/locator"};
static const Origin SAMHSA_NSDUH = {
    "SAMHSA's NSDUH state tables, for two years or more.",
    "https://www.samhsa.gov/data/data-we-collect/nsduh-national-survey-drug-use-and-health/"
    "state-releases"};
static const Origin SAMHSA_CLIENTS = {
    "Type them in from SAMHSA's yearly facility survey (N-SSATS, N-SUMHSS).",
    "https://www.samhsa.gov/data/data-we-collect/"
    "n-sumhss-national-substance-use-and-mental-health-services-survey"};
static const Origin OWN_BUDGET = {"Yours to state, in the region's budget or in each request.",
                                  NULL};

typedef enum {
    FOR_FIT,
    FOR_SOLVE,
} Purpose;

typedef struct Need Need;

/* Says what is lacking, or returns NULL. */
typedef const char *LackTest(const Region *region, const Need *need);

struct Need {
    const char *input;
    LackTest *test;
    const char *phrase;
    const Origin *origin;
    const char *otherwise; /* how to do without it, or "" */
    Table table;
    int field;
    Purpose purpose;
    bool optional;
};

static size_t years_with(const Region *region, SeriesField first, SeriesField last) {
    size_t count = 0;
    for (size_t i = 0; i < region->year_count; i++) {
        bool has_one = false;
        for (SeriesField field = first; field <= last; field++) {
            has_one = has_one || value_is_known(region->years[i].of[field]);
        }
        count += has_one;
    }
    return count;
}

static const char *too_few_years(const Region *region, const Need *need, size_t years) {
    if (years >= YEARS_FOR_A_FIT) {
        return NULL;
    }
    return arena_format(region->arena, "%s has %s. It takes at least two.",
                        years == 0 ? "No year" : "Only one year", need->phrase);
}

static const char *lacks_any_counts(const Region *region, const Need *need) {
    return too_few_years(region, need, years_with(region, SERIES_PRESCRIBED, SERIES_DEATHS));
}

static const char *lacks_counts(const Region *region, const Need *need) {
    SeriesField first = (SeriesField)need->field;
    SeriesField last = first == SERIES_CUMULATIVE_DEATHS ? SERIES_DEATHS : first;
    /* With no counts at all, the deaths are already listed as required. */
    bool is_listed = last == SERIES_DEATHS && lacks_any_counts(region, need) != NULL;
    return is_listed ? NULL : too_few_years(region, need, years_with(region, first, last));
}

static const char *lacks_yearly_population(const Region *region, const Need *need) {
    return years_with(region, SERIES_POPULATION, SERIES_POPULATION) == 0 ? need->phrase : NULL;
}

static const char *lacks_county_values(const Region *region, const Need *need) {
    Tally lacking = {0};
    for (size_t i = 0; i < region->county_count; i++) {
        const RegionCounty *county = &region->counties[i];
        if (!value_is_known(county->of[need->field])) {
            tally_add(&lacking, "%s", county->name != NULL ? county->name : county->fips);
        }
    }
    if (lacking.count == region->county_count) {
        return arena_format(region->arena, "No county has %s.", need->phrase);
    }
    if (lacking.count == 0) {
        return NULL;
    }
    return arena_format(region->arena, "%zu of %zu counties %s %s: %s.", lacking.count,
                        region->county_count, lacking.count == 1 ? "lacks" : "lack", need->phrase,
                        tally_text(&lacking, region->arena));
}

static const char *lacks_budget_value(const Region *region, const Need *need) {
    return value_is_known(region->budget[need->field]) ? NULL : need->phrase;
}

static const char *lacks_table(const Region *region, const Need *need) {
    return table_size(region, need->table) == 0 ? need->phrase : NULL;
}

static const char IMPUTE[] = " Or let a plan fill the gaps, with \"impute\".";
static const char MEDIAN[] = " Until then, a fit leans on the median of the paper's states.";

static const Need NEEDS[] = {
    {"deaths", lacks_any_counts, "overdose deaths or other counts", &WONDER_BY_STATE, "",
     TABLE_SERIES, SERIES_CUMULATIVE_DEATHS, FOR_FIT, false},
    {"population", lacks_yearly_population, "The series has no population in any year.",
     &CENSUS_POPULATION, "", TABLE_SERIES, SERIES_POPULATION, FOR_FIT, false},
    {"population", lacks_county_values, "a population", &CENSUS_POPULATION, "", TABLE_COUNTIES,
     COUNTY_POPULATION, FOR_SOLVE, false},
    {"svi", lacks_county_values, "a social vulnerability index", &CDC_SVI, IMPUTE, TABLE_COUNTIES,
     COUNTY_SVI, FOR_SOLVE, false},
    {"prescribing_rate", lacks_county_values, "a prescribing rate", &CDC_DISPENSING, IMPUTE,
     TABLE_COUNTIES, COUNTY_PRESCRIBING_RATE, FOR_SOLVE, false},
    {"facilities", lacks_county_values, "a count of facilities", &SAMHSA_FACILITIES,
     " Write 0 where there is none.", TABLE_COUNTIES, COUNTY_FACILITIES, FOR_SOLVE, false},
    {"quarterly_budget", lacks_budget_value, "There is no budget for treatment.", &OWN_BUDGET, "",
     TABLE_BUDGET, BUDGET_QUARTERLY, FOR_SOLVE, false},
    {"new_facilities", lacks_budget_value, "There is no allowance of new facilities.", &OWN_BUDGET,
     " It may be 0.", TABLE_BUDGET, BUDGET_NEW_FACILITIES, FOR_SOLVE, false},

    {"deaths", lacks_counts, "overdose deaths", &WONDER_BY_STATE, MEDIAN, TABLE_SERIES,
     SERIES_CUMULATIVE_DEATHS, FOR_FIT, true},
    {"prescribed", lacks_counts, "a count of people prescribed opioids", &CDC_DISPENSING, MEDIAN,
     TABLE_SERIES, SERIES_PRESCRIBED, FOR_FIT, true},
    {"illicit", lacks_counts, "a count of people using heroin", &SAMHSA_NSDUH, MEDIAN, TABLE_SERIES,
     SERIES_ILLICIT, FOR_FIT, true},
    {"oud", lacks_counts, "a count of people with opioid use disorder", &SAMHSA_NSDUH, MEDIAN,
     TABLE_SERIES, SERIES_OUD, FOR_FIT, true},
    {"in_treatment", lacks_counts, "a count of people in treatment", &SAMHSA_CLIENTS, MEDIAN,
     TABLE_SERIES, SERIES_IN_TREATMENT, FOR_FIT, true},
    {"overdose_deaths", lacks_county_values, "a count of overdose deaths", &WONDER_BY_COUNTY,
     " Without one, a county's need follows its population.", TABLE_COUNTIES,
     COUNTY_OVERDOSE_DEATHS, FOR_SOLVE, true},
    {"adjacency", lacks_table, "There is no list of neighbouring counties.", &CENSUS_ADJACENCY,
     " Only a spatial plan needs it.", TABLE_ADJACENCY, 0, FOR_SOLVE, true},
};

static bool has_all(const Region *region, Purpose purpose) {
    for (const Need *need = NEEDS; need < NEEDS + COUNT_OF(NEEDS); need++) {
        if (!need->optional && need->purpose <= purpose && need->test(region, need) != NULL) {
            return false;
        }
    }
    return true;
}

bool region_can_fit(const Region *region) {
    return has_all(region, FOR_FIT);
}

bool region_can_solve(const Region *region) {
    return has_all(region, FOR_SOLVE);
}

static json_t *counties_lacking(const Region *region, const Need *need) {
    json_t *codes = json_array();
    for (size_t i = 0; need->table == TABLE_COUNTIES && i < region->county_count; i++) {
        if (!value_is_known(region->counties[i].of[need->field])) {
            json_array_append_new(codes, text_to_json(region->counties[i].fips));
        }
    }
    return codes;
}

static json_t *lack_to_json(const Region *region, const Need *need, const char *message) {
    const char *source = arena_format(region->arena, "%s%s", need->origin->source, need->otherwise);
    json_t *purposes =
        need->purpose == FOR_FIT ? json_pack("[s, s]", "fit", "solve") : json_pack("[s]", "solve");
    return json_pack("{s:s, s:s, s:o, s:o, s:s, s:s?, s:o}", "table", TABLE_NAMES[need->table],
                     "input", need->input, "needed_for", purposes, "message", text_to_json(message),
                     "source", source, "url", need->origin->url, "fips",
                     counties_lacking(region, need));
}

json_t *region_lacks_to_json(const Region *region, bool optional) {
    json_t *lacks = json_array();
    for (const Need *need = NEEDS; need < NEEDS + COUNT_OF(NEEDS); need++) {
        const char *message = need->optional == optional ? need->test(region, need) : NULL;
        if (message != NULL) {
            json_array_append_new(lacks, lack_to_json(region, need, message));
        }
    }
    return lacks;
}

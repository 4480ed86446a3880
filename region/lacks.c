#include "region/lacks.h"

#include "base/memory.h"
#include "base/text.h"
#include "region/table.h"

enum {
    YEARS_FOR_A_FIT = 2,
    MOST_NAMES = 6,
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
static const Origin SAMHSA_PROGRAMMES = {
    "SAMHSA's directory of opioid treatment programmes, or your own list of sites.",
    "https://www.samhsa.gov/find-help/locators/opioid-treatment-program-directory"};
static const Origin CENSUS_TRACTS = {
    "The Census Bureau's centres of population by census tract.",
    "https://www.census.gov/geographies/reference-files/time-series/geo/centers-population.html"};
static const Origin OWN_BUDGET = {
    "Type a yearly budget for the plan, or save one with the region's data.", NULL};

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
    unsigned purposes;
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

/* A year has its deaths, or a cumulative count as does the year before. */
static const char *lacks_year_of_deaths(const Region *region, const Need *need) {
    for (size_t i = 0; i < region->year_count; i++) {
        const RegionYear *year = &region->years[i];
        const RegionYear *last = region_find_year(region, year->year - 1);
        if (value_is_known(year->of[SERIES_DEATHS]) ||
            (last != NULL && value_is_known(last->of[SERIES_CUMULATIVE_DEATHS]) &&
             value_is_known(year->of[SERIES_CUMULATIVE_DEATHS]))) {
            return NULL;
        }
    }
    return need->phrase;
}

static const char *lacks_county_values(const Region *region, const Need *need) {
    Arena *arena = region->arena;
    const char *names = "";
    size_t lacking = 0;
    for (size_t i = 0; i < region->county_count; i++) {
        const RegionCounty *county = &region->counties[i];
        if (!value_is_known(county->of[need->field]) && lacking++ < MOST_NAMES) {
            names = arena_format(arena, "%s%s%s", names, lacking > 1 ? ", " : "",
                                 county->name != NULL ? county->name : county->fips);
        }
    }
    if (lacking == region->county_count) {
        return arena_format(arena, "No county has %s.", need->phrase);
    }
    if (lacking == 0) {
        return NULL;
    }
    if (lacking > MOST_NAMES) {
        names = arena_format(arena, "%s and %s more", names,
                             figure_count((double)(lacking - MOST_NAMES)).text);
    }
    return arena_format(arena, "%zu of %zu counties %s %s: %s.", lacking, region->county_count,
                        lacking == 1 ? "lacks" : "lack", need->phrase, names);
}

static const char *lacks_budget_value(const Region *region, const Need *need) {
    return value_is_known(region->budget[need->field]) ? NULL : need->phrase;
}

static const char *lacks_any_budget(const Region *region, const Need *need) {
    return region->schedule_count > 0 ? NULL : lacks_budget_value(region, need);
}

static const char *lacks_table(const Region *region, const Need *need) {
    return !region_has(region, need->table) ? need->phrase : NULL;
}

static const char IMPUTE[] = " Or let a plan fill the gaps, with \"impute\".";
static const char MEDIAN[] = " Until then, a fit leans on the median of the paper's states.";

static const char AS_NONE[] = " Until then, a plan takes it that there is none.";

enum {
    FOR_FIT_AND_PAPER = FOR_FIT | FOR_PAPER,
    FOR_PLANS = FOR_PAPER | FOR_LIVES,
};

static const Need REQUIRED[] = {
    {"deaths", lacks_any_counts, "overdose deaths or other counts", &WONDER_BY_STATE, "",
     TABLE_SERIES, SERIES_CUMULATIVE_DEATHS, FOR_FIT_AND_PAPER},
    {"deaths", lacks_year_of_deaths, "No year has the region's overdose deaths.", &WONDER_BY_STATE,
     "", TABLE_SERIES, SERIES_DEATHS, FOR_LIVES},
    {"population", lacks_yearly_population, "The series has no population in any year.",
     &CENSUS_POPULATION, "", TABLE_SERIES, SERIES_POPULATION, FOR_FIT_AND_PAPER},
    {"population", lacks_county_values, "a population", &CENSUS_POPULATION, "", TABLE_COUNTIES,
     COUNTY_POPULATION, FOR_PLANS},
    {"svi", lacks_county_values, "a social vulnerability index", &CDC_SVI, IMPUTE, TABLE_COUNTIES,
     COUNTY_SVI, FOR_PAPER},
    {"prescribing_rate", lacks_county_values, "a prescribing rate", &CDC_DISPENSING, IMPUTE,
     TABLE_COUNTIES, COUNTY_PRESCRIBING_RATE, FOR_PAPER},
    {"facilities", lacks_county_values, "a count of facilities", &SAMHSA_FACILITIES,
     " Write 0 where there is none.", TABLE_COUNTIES, COUNTY_FACILITIES, FOR_PAPER},
    {"quarterly_budget", lacks_budget_value, "There is no budget for treatment.", &OWN_BUDGET, "",
     TABLE_BUDGET, BUDGET_QUARTERLY, FOR_PAPER},
    {"quarterly_budget", lacks_any_budget, "There is no budget for treatment.", &OWN_BUDGET, "",
     TABLE_BUDGET, BUDGET_QUARTERLY, FOR_LIVES},
    {"new_facilities", lacks_budget_value, "There is no allowance of new facilities.", &OWN_BUDGET,
     " It may be 0.", TABLE_BUDGET, BUDGET_NEW_FACILITIES, FOR_PAPER},
    {"tracts", lacks_table, "There are no census tracts.", &CENSUS_TRACTS, "", TABLE_TRACTS, 0,
     FOR_SITING},
};

static const Need HELPFUL[] = {
    {"deaths", lacks_counts, "overdose deaths", &WONDER_BY_STATE, MEDIAN, TABLE_SERIES,
     SERIES_CUMULATIVE_DEATHS, FOR_FIT_AND_PAPER},
    {"prescribed", lacks_counts, "a count of people prescribed opioids", &CDC_DISPENSING, MEDIAN,
     TABLE_SERIES, SERIES_PRESCRIBED, FOR_FIT_AND_PAPER},
    {"illicit", lacks_counts, "a count of people using heroin", &SAMHSA_NSDUH, MEDIAN, TABLE_SERIES,
     SERIES_ILLICIT, FOR_FIT_AND_PAPER},
    {"oud", lacks_counts, "a count of people with opioid use disorder", &SAMHSA_NSDUH, MEDIAN,
     TABLE_SERIES, SERIES_OUD, FOR_FIT_AND_PAPER},
    {"in_treatment", lacks_counts, "a count of people in treatment", &SAMHSA_CLIENTS, MEDIAN,
     TABLE_SERIES, SERIES_IN_TREATMENT, FOR_FIT_AND_PAPER},
    {"overdose_deaths", lacks_county_values, "a count of overdose deaths", &WONDER_BY_COUNTY,
     " Without one, a county's need follows its population.", TABLE_COUNTIES,
     COUNTY_OVERDOSE_DEATHS, FOR_PLANS},
    {"adjacency", lacks_table, "There is no list of neighbouring counties.", &CENSUS_ADJACENCY,
     " Only a spatial plan needs it.", TABLE_ADJACENCY, 0, FOR_PAPER},
    {"svi", lacks_county_values, "a social vulnerability index", &CDC_SVI,
     " Until then, a plan takes it as 0.5.", TABLE_COUNTIES, COUNTY_SVI, FOR_LIVES},
    {"facilities", lacks_county_values, "a count of facilities", &SAMHSA_FACILITIES, AS_NONE,
     TABLE_COUNTIES, COUNTY_FACILITIES, FOR_LIVES},
    {"otps", lacks_county_values, "a count of methadone programmes", &SAMHSA_PROGRAMMES, AS_NONE,
     TABLE_COUNTIES, COUNTY_OTPS, FOR_LIVES},
    {"sites", lacks_table, "There is no list of today's treatment sites.", &SAMHSA_PROGRAMMES, "",
     TABLE_SITES, 0, FOR_SITING},
};

static Lacks find_lacks(const Region *region, unsigned purposes, const Need *needs, size_t count) {
    Lacks lacks = {ARENA_NEW(region->arena, Lack, count), 0};
    for (const Need *need = needs; need < needs + count; need++) {
        const char *message = (need->purposes & purposes) != 0 ? need->test(region, need) : NULL;
        if (message != NULL) {
            lacks.items[lacks.count++] = (Lack){
                .table = need->table,
                .field = need->field,
                .input = need->input,
                .purposes = need->purposes,
                .message = message,
                .source =
                    arena_format(region->arena, "%s%s", need->origin->source, need->otherwise),
                .url = need->origin->url,
            };
        }
    }
    return lacks;
}

Lacks region_lacks(const Region *region, unsigned purposes) {
    return find_lacks(region, purposes, REQUIRED, COUNT_OF(REQUIRED));
}

Lacks region_would_help(const Region *region, unsigned purposes) {
    return find_lacks(region, purposes, HELPFUL, COUNT_OF(HELPFUL));
}

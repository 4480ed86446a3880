#include "plan/scenario.h"

#include "region/places/places.h"

#include <math.h>

static const SeriesField COLUMNS[COMPARTMENT_COUNT] = {
    [PRESCRIBED] = SERIES_PRESCRIBED,
    [ILLICIT] = SERIES_ILLICIT,
    [OUD] = SERIES_OUD,
    [IN_TREATMENT] = SERIES_IN_TREATMENT,
    [CUMULATIVE_DEATHS] = SERIES_CUMULATIVE_DEATHS,
};

bool series_of_region(const Region *region, Series *series, Error *error) {
    series->count = 0;
    for (size_t i = 0; i < region->year_count; i++) {
        const RegionYear *year = &region->years[i];
        SeriesRow row = series_blank_row(year->year);
        row.population = value_number(year->of[SERIES_POPULATION]);
        row.deaths = value_number(year->of[SERIES_DEATHS]);
        for (int c = PRESCRIBED; c < COMPARTMENT_COUNT; c++) {
            row.people.of[c] = value_number(year->of[COLUMNS[c]]);
        }
        if (!series_append(series, &row, error)) {
            return false;
        }
    }
    return true;
}

void scenario_lacks(Error *error, const char *pointer, const char *format, ...) {
    char message[ERROR_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    text_vformat(message, sizeof message, format, arguments);
    va_end(arguments);

    error_describe(error, ERROR_INVALID, "region_incomplete", "%s%s%s", error->detail,
                   error_is_set(error) ? " " : "", message);
    error_add_field(error, pointer, "%s", message);
}

/* Its centre is as uploaded, else that of the US county with its code. */
static PlanCounty read_county(const RegionCounty *row) {
    double facilities = value_number(row->of[COUNTY_FACILITIES]);
    PlanCounty county = {
        .fips = row->fips,
        .name = row->name != NULL ? row->name : row->fips,
        .population = value_number(row->of[COUNTY_POPULATION]),
        .svi = value_number(row->of[COUNTY_SVI]),
        .prescribing_rate = value_number(row->of[COUNTY_PRESCRIBING_RATE]),
        .facilities = isnan(facilities) ? 0 : (int)fmin(facilities, MAX_PLAN_SITES),
        .latitude = value_number(row->of[COUNTY_LATITUDE]),
        .longitude = value_number(row->of[COUNTY_LONGITUDE]),
    };
    if (isnan(county.latitude) || isnan(county.longitude)) {
        const UsCounty *known = us_county_by_fips(row->fips);
        county.latitude = known != NULL ? known->latitude : NAN;
        county.longitude = known != NULL ? known->longitude : NAN;
    }
    return county;
}

NameList scenario_counties_without(const Scenario *scenario, CountyField field) {
    NameList lacking = {0};
    for (size_t i = 0; i < scenario->county_count; i++) {
        if (!value_is_known(scenario->region->counties[i].of[field])) {
            name_list_add(&lacking, scenario->counties[i].name, scenario->counties[i].fips);
        }
    }
    return lacking;
}

bool scenario_find_county(const Scenario *scenario, const char *fips, const char *pointer,
                          size_t *county, Error *error) {
    const RegionCounty *found = region_find_county(scenario->region, fips);
    if (found != NULL) {
        *county = (size_t)(found - scenario->region->counties);
        return true;
    }
    const PlanCounty *example = &scenario->counties[0];
    return FAIL_AT_FIELD(error, pointer,
                         "%s has no county with the FIPS code \"%s\". Its codes are like \"%s\" "
                         "(%s).",
                         scenario->region->id, fips, example->fips, example->name);
}

static void read_counties(Scenario *scenario) {
    const Region *region = scenario->region;
    scenario->county_count = region->county_count;
    scenario->counties = ARENA_NEW(&scenario->arena, PlanCounty, region->county_count);
    for (size_t i = 0; i < region->county_count; i++) {
        scenario->counties[i] = read_county(&region->counties[i]);
    }
}

static void read_budget(Scenario *scenario) {
    PlanSettings *settings = scenario->settings;
    if (settings->quarterly_budget.given || settings->annual_budget.given) {
        return;
    }
    double budget = value_number(scenario->region->budget[BUDGET_QUARTERLY]);
    settings->quarterly_budget =
        setting_single(arena_copy(&scenario->arena, &budget, 1, sizeof budget));
}

bool scenario_read_schedule(Scenario *scenario, PlanSettings *settings, const Region *region,
                            Error *error) {
    Month first;
    if (region->schedule_count == 0 || settings->quarterly_budget.given ||
        settings->annual_budget.given || !month_parse(settings->start_date, &first)) {
        return true;
    }
    size_t years = plan_settings_years(settings);
    double *budgets = ARENA_NEW(&scenario->arena, double, years);
    int months_left = settings->periods * MONTHS_PER_YEAR / QUARTERS_PER_YEAR;
    for (size_t j = 0; j < years; j++, months_left -= MONTHS_PER_YEAR) {
        int year = first.year + (int)j;
        double months = fmin(months_left, MONTHS_PER_YEAR);
        double share_in_first = fmin(1, (MONTHS_PER_YEAR + 1 - first.month) / months);
        double own = region_annual_budget(region, year);
        double next = share_in_first < 1 ? region_annual_budget(region, year + 1) : own;
        if (isnan(own) || isnan(next)) {
            scenario_lacks(error, "/annual_budget",
                           "The plan runs in %d, and the region has no budget for that year. Save "
                           "one with its data, type a yearly budget, or change the plan's dates.",
                           isnan(own) ? year : year + 1);
            return false;
        }
        budgets[j] = next + share_in_first * (own - next);
    }
    settings->annual_budget = (SettingList){.items = budgets, .count = years, .given = true};
    return true;
}

static bool is_in_settings(const PlanSettings *settings, const Lack *lack) {
    if (lack->table != TABLE_BUDGET) {
        return false;
    }
    return lack->field == BUDGET_NEW_FACILITIES
               ? settings->new_facilities != SETTING_UNSET
               : settings->quarterly_budget.given || settings->annual_budget.given;
}

static bool require_data(const Scenario *scenario, Purpose purpose, LackBlame *blame,
                         Error *error) {
    Lacks lacks = region_lacks(scenario->region, purpose);
    for (const Lack *lack = lacks.items; lack < lacks.items + lacks.count; lack++) {
        const char *pointer =
            is_in_settings(scenario->settings, lack) ? NULL : blame(scenario, lack);
        if (pointer != NULL) {
            scenario_lacks(error, pointer, "%s %s", lack->message, lack->source);
        }
    }
    return !error_is_set(error);
}

bool scenario_begin(Scenario *scenario, PlanSettings *settings, const PlanInputs *inputs,
                    Purpose purpose, LackBlame *blame, Error *error) {
    scenario->settings = settings;
    scenario->region = inputs->region;
    scenario->places = inputs->places;
    scenario->draft = inputs->draft;
    scenario->fit = inputs->fit;
    scenario->horizon = (size_t)settings->periods;
    scenario->series = ARENA_NEW(&scenario->arena, Series, 1);
    read_counties(scenario);
    if (!require_data(scenario, purpose, blame, error) ||
        !series_of_region(scenario->region, scenario->series, error)) {
        return false;
    }
    read_budget(scenario);
    scenario->shares = shares_of_region(scenario->region, &scenario->arena);
    for (size_t i = 0; scenario->shares.need != NULL && i < scenario->county_count; i++) {
        scenario->counties[i].need = scenario->shares.need[i];
    }
    return true;
}

void scenario_free(Scenario *scenario) {
    notes_free(&scenario->warnings);
    arena_free(&scenario->arena);
}

#include "plan/own_plan.h"

#include <math.h>
#include <string.h>

static const double HALF_A_DOLLAR = 0.5;
static const double HALF_A_CENT = 0.005;

#define SITE_COUNT .type = SETTING_INTEGER, .presence = SETTING_OPTIONAL, .max = MAX_PLAN_SITES
#define AMOUNTS                                                                                    \
    .type = SETTING_LIST, .presence = SETTING_OPTIONAL, .min = 1, .item = &DOLLARS,                \
    .item_size = sizeof(double), .single_allowed = true

static const Setting DOLLARS = {.type = SETTING_NUMBER,
                                .max = MAX_DOLLARS * (MAX_PLAN_QUARTERS + 1)};

static const Setting SITES_FIELDS[] = {
    {SETTING(OwnSites, id), SETTING_TEXT, SETTING_REQUIRED},
    {SETTING(OwnSites, new_sites), SITE_COUNT},
    {SETTING(OwnSites, dollars), SETTING_NUMBER, SETTING_OPTIONAL,
     .max = MAX_DOLLARS * (MAX_PLAN_QUARTERS + 1)},
    {SETTING(OwnSites, budget), AMOUNTS, .max = MAX_PLAN_QUARTERS},
    {0},
};
static const Setting SITES = {.type = SETTING_OBJECT, .fields = SITES_FIELDS};

static const Setting OWN_COUNTY_FIELDS[] = {
    {SETTING(OwnCounty, fips), SETTING_TEXT, SETTING_REQUIRED},
    {SETTING(OwnCounty, total_facilities), SITE_COUNT},
    {SETTING(OwnCounty, new_facilities), SITE_COUNT, .min = -MAX_PLAN_SITES},
    {SETTING(OwnCounty, budget), AMOUNTS, .max = (MAX_PLAN_QUARTERS + 1)},
    {SETTING(OwnCounty, total_budget), AMOUNTS, .max = MAX_PLAN_YEARS},
    {SETTING(OwnCounty, programmes), SETTING_LIST, SETTING_OPTIONAL, .max = MAX_OWN_PROGRAMMES,
     .item = &SITES, .item_size = sizeof(OwnSites)},
    {SETTING(OwnCounty, row), SETTING_INTEGER, SETTING_OPTIONAL, .min = 1, .max = INT_MAX},
    {0},
};
static const Setting COUNTY = {.type = SETTING_OBJECT, .fields = OWN_COUNTY_FIELDS};

const Setting OWN_PLAN_FIELDS[] = {
    {SETTING(OwnPlan, counties), SETTING_LIST, SETTING_REQUIRED, .min = 1,
     .max = MAX_LISTED_COUNTIES, .item = &COUNTY, .item_size = sizeof(OwnCounty)},
    {0},
};

static void add_cell_to_last_place(const OwnRow *row, const char *field, size_t places,
                                   Error *error) {
    if (row->own->row != SETTING_UNSET && error->place_count > places) {
        ErrorPlace *place = &error->places[places];
        place->row = (size_t)row->own->row;
        text_format(place->column, sizeof place->column, "%s", field);
    }
}

void own_row_fault(const OwnRow *row, const char *field, Error *error, const char *format, ...) {
    char message[ERROR_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    text_vformat(message, sizeof message, format, arguments);
    va_end(arguments);

    char pointer[ERROR_NAME_SIZE];
    text_format(pointer, sizeof pointer, "/counties/%zu/%s", row->position, field);
    size_t places = error->place_count;
    error_add_field(error, pointer, "%s", message);
    add_cell_to_last_place(row, field, places, error);
}

static void find_county(const Scenario *scenario, OwnRow *row, bool *listed, Error *error) {
    char pointer[ERROR_NAME_SIZE];
    text_format(pointer, sizeof pointer, "/counties/%zu/fips", row->position);
    size_t places = error->place_count;
    if (!scenario_find_county(scenario, row->own->fips, pointer, &row->county, error)) {
        add_cell_to_last_place(row, "fips", places, error);
        return;
    }
    row->today = &scenario->counties[row->county];
    if (listed[row->county]) {
        own_row_fault(row, "fips", error, "The plan lists %s (%s) twice.", row->today->name,
                      row->own->fips);
    }
    listed[row->county] = true;
    if (!row->own->budget.given && !row->own->total_budget.given) {
        own_row_fault(row, "budget", error, "%s (%s) needs a budget, by quarter or in total.",
                      row->today->name, row->own->fips);
    }
}

const OwnRow *own_plan_rows(const OwnPlan *own, Scenario *scenario, Error *error) {
    OwnRow *rows = ARENA_NEW(&scenario->arena, OwnRow, own->counties.count);
    bool *listed = ARENA_NEW(&scenario->arena, bool, scenario->county_count);
    for (size_t r = 0; r < own->counties.count; r++) {
        rows[r] = (OwnRow){.own = (OwnCounty *)own->counties.items + r, .position = r};
        find_county(scenario, &rows[r], listed, error);
    }
    NameList left_out = {0};
    for (size_t i = 0; i < scenario->county_count; i++) {
        if (!listed[i]) {
            name_list_add(&left_out, scenario->counties[i].name, scenario->counties[i].fips);
        }
    }
    if (left_out.count > 0) {
        notes_add(&scenario->warnings, "counties_left_out", NULL,
                  "The plan leaves out %s: each keeps today's facilities and gets no new money.",
                  name_list_text(&left_out).text);
    }
    return error_is_set(error) ? NULL : rows;
}

double own_row_dollars(const OwnRow *row, size_t horizon) {
    const SettingList *budget = &row->own->budget;
    const double *dollars = budget->items;
    double sum = 0;
    for (size_t k = 0; k < budget->count && k < horizon; k++) {
        sum += dollars[k];
    }
    return budget->single ? sum * (double)horizon : sum;
}

MoneyEdit own_row_money_edit(const OwnRow *row, size_t horizon, const ExportedCounty *exported,
                             Error *error) {
    if (!row->own->budget.given || !row->own->total_budget.single) {
        return MONEY_AGREES;
    }
    double rounding = HALF_A_DOLLAR * (double)(horizon + 1);
    double sum = own_row_dollars(row, horizon);
    double total = *(const double *)row->own->total_budget.items;
    if (fabs(total - sum) <= rounding) {
        return MONEY_AGREES;
    }
    if (!exported->known) {
        return MONEY_UNCLEAR;
    }
    if (fabs(total - exported->dollars) <= rounding) {
        return MONEY_QUARTERS_EDITED;
    }
    if (fabs(sum - exported->dollars) <= rounding) {
        return MONEY_TOTAL_EDITED;
    }
    own_row_fault(
        row, "total_budget", error,
        "The total of %s (%s) is %s, and its quarters add up to %s. Both were changed: make "
        "them agree, or change only one.",
        row->today->name, row->own->fips, figure_dollars(total).text, figure_dollars(sum).text);
    return MONEY_BOTH_EDITED;
}

static bool all_whole(const SettingList *list) {
    const double *dollars = list->items;
    for (size_t k = 0; k < list->count; k++) {
        if (dollars[k] != round(dollars[k])) {
            return false;
        }
    }
    return true;
}

/* How far rounding may have moved one figure, and in `all` the sum of one from each county. */
static double rounding_of(const OwnPlan *own, double *all) {
    const OwnCounty *counties = own->counties.items;
    double most = 0;
    *all = 0;
    for (size_t r = 0; r < own->counties.count; r++) {
        bool is_whole = all_whole(&counties[r].budget) && all_whole(&counties[r].total_budget);
        double rounding = is_whole ? HALF_A_DOLLAR : HALF_A_CENT;
        most = fmax(most, rounding);
        *all += rounding;
    }
    return most;
}

static bool is_about_money(const Note *violation) {
    return strstr(violation->code, "budget") != NULL;
}

void own_plan_forgive_rounding(const OwnPlan *own, size_t quarters, Notes *violations,
                               Notes *warnings) {
    double shared;
    /* A cut between quarters is the difference of two figures. */
    double single = 2 * rounding_of(own, &shared);
    double worst = 0;
    size_t kept = 0;
    for (size_t v = 0; v < violations->count; v++) {
        Note note = violations->items[v];
        double allowed = (double)quarters * (note.fips != NULL ? single : shared);
        if (is_about_money(&note) && note.amount <= allowed) {
            worst = fmax(worst, note.amount);
        } else {
            violations->items[kept++] = note;
        }
    }
    if (kept < violations->count) {
        notes_add(warnings, "within_rounding", NULL,
                  "Limits that the plan misses by no more than rounding explains are taken as met. "
                  "The largest such miss is under %s.",
                  figure_dollars(floor(worst) + 1).text);
    }
    violations->count = kept;
}

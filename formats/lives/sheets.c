/* Commitments and reports in a spreadsheet. */
#include "formats/lives/parts.h"

#include "ingest/grid/heading.h"

#include <math.h>
#include <string.h>

static const double LEAST_EDIT = 0.01; /* of a patient */

#define PROGRAMME_HEADINGS "programme|program|programme id|measure"
#define AWARDEE_HEADINGS "awardee|grantee|recipient|organization|organisation|provider"

static const SheetColumn COMMITMENT_COLUMNS[] = {
    {"name", .headings = "name|" AWARDEE_HEADINGS "|commitment|project"},
    {.field = "category"},
    {"annual_budget",
     "annual budget|yearly budget|money a year|dollars a year|annual amount|annual award|"
     "amount per year|amount|award amount|award|budget",
     .amount = true},
    {"programme", .headings = PROGRAMME_HEADINGS},
    {"counties", .headings = "counties|fips|county fips|counties served|county|county name"},
    {.field = "group"},
    {.field = "shares"},
    {.field = "places"},
    {"units", .headings = "units|kits"},
    {"years", .headings = "years|plan years|plan year|year"},
    {.field = "lead"},
    {.field = "setup_cost"},
    {.field = "own_site"},
    {.field = "other_fund"},
    {0},
};

const SheetForm COMMITMENTS_SHEET = {"commitments", LIVES_SETTINGS, .columns = COMMITMENT_COLUMNS};

enum {
    FIPS_COLUMN,
    PROGRAMME_COLUMN,
    SPENT_COLUMN,
    PATIENTS_COLUMN
};

static const SheetColumn ACTUAL_COLUMNS[] = {
    {"fips", .headings = "fips|fips code|county fips|geoid|county|county name"},
    {"programme", .headings = PROGRAMME_HEADINGS},
    {"spent", "spent|spent since the start|spent to date|spent so far|amount spent",
     .amount = true},
    {"patients", .headings = "patients|patients counted|patients in care"},
    {0},
};

static const char *text_under(const SheetList *read, size_t row, const char *heading) {
    return sheet_text(read->sheet, row, heading_column(read->sheet, read->header, heading));
}

/* NAN where there is none. */
static double number_under(const SheetList *read, size_t row, const char *heading) {
    return cell_number((Cell){text_under(read, row, heading), read->sheet->mark}).value;
}

/* In awards.csv, `patients` is the plan's own figure until it is typed over. */
static bool has_count(const SheetList *read, size_t row) {
    const char *text = sheet_text(read->sheet, row, read->columns[PATIENTS_COLUMN]);
    double patients = cell_number((Cell){text, read->sheet->mark}).value;
    double expected = number_under(read, row, "expected patients");
    return text[0] != '\0' && !(fabs(patients - expected) < LEAST_EDIT);
}

static bool is_unreported(const SheetList *read, size_t row) {
    return sheet_text(read->sheet, row, read->columns[SPENT_COLUMN])[0] == '\0' &&
           !has_count(read, row);
}

static double spent_in(const SheetList *read, size_t item) {
    return json_number_value(json_object_get(json_array_get(read->items, item), "spent"));
}

/* What the rows of one awardee's contract come to, where it has one for each quarter. */
typedef struct {
    size_t last;    /* the item of its latest quarter */
    size_t counted; /* of its latest count, or NOT_FOUND */
    double spent;
    double awarded;
    bool falls; /* in some quarter, so its figures are no running totals */
} Contract;

static double period_of(const SheetList *read, size_t item) {
    return item == NOT_FOUND ? -1 : number_under(read, read->rows[item], "period");
}

static const char *key_of(SheetList *read, size_t row, bool with_awardee) {
    return arena_format(&read->arena, "%s\n%s\n%s",
                        sheet_text(read->sheet, row, read->columns[FIPS_COLUMN]),
                        sheet_text(read->sheet, row, read->columns[PROGRAMME_COLUMN]),
                        with_awardee ? text_under(read, row, AWARDEE_HEADINGS) : "\n");
}

static Contract *add_to_contract(SheetList *read, size_t item, json_t *firsts, Contract *all) {
    size_t row = read->rows[item];
    const char *key = key_of(read, row, true);
    if (json_object_get(firsts, key) == NULL) {
        json_object_set_new_nocheck(firsts, key, json_integer((json_int_t)item));
        all[item] = (Contract){.last = item, .counted = NOT_FOUND};
    }
    Contract *contract = &all[json_integer_value(json_object_get(firsts, key))];
    double later = period_of(read, item) - period_of(read, contract->last);
    contract->falls |= later * (spent_in(read, item) - spent_in(read, contract->last)) < 0;
    contract->last = later > 0 ? item : contract->last;
    contract->spent += spent_in(read, item);
    contract->awarded += number_under(read, row, "dollars");
    if (has_count(read, row) && period_of(read, item) > period_of(read, contract->counted)) {
        contract->counted = item;
    }
    return contract;
}

/* Added up, they would overdraw the award, and yet the last is beyond one quarter's. */
static bool may_be_running_totals(const SheetList *read, const Contract *contract) {
    double last = spent_in(read, contract->last);
    double quarter = number_under(read, read->rows[contract->last], "dollars");
    return !contract->falls && contract->spent > contract->awarded + 1 && last > quarter + 1 &&
           last <= contract->awarded + 1;
}

/* A contract's quarters add up their money, but have only the last count of patients. */
static void join_quarters(SheetList *read, Error *error) {
    size_t count = json_array_size(read->items);
    Contract *all = ARENA_NEW(&read->arena, Contract, count);
    Contract **own = ARENA_NEW(&read->arena, Contract *, count);
    json_t *firsts = json_object();
    for (size_t i = 0; i < count; i++) {
        own[i] = add_to_contract(read, i, firsts, all);
    }
    json_decref(firsts);
    for (size_t i = 0; i < count; i++) {
        if (own[i]->counted != i) {
            json_object_set_new(json_array_get(read->items, i), "patients",
                                own[i]->counted == NOT_FOUND ? json_null() : json_real(0));
        }
        if (own[i]->last == i && may_be_running_totals(read, own[i])) {
            error_add_field(error, arena_format(&read->arena, "/actuals/%zu/spent", i),
                            "This contract's quarters look like running totals, and would be added "
                            "up. Give its sum since the start in one row, and empty the others.");
        }
    }
}

/* A county's programme is reported as a whole, so an awardee left blank would count as $0. */
static void check_no_awardee_is_blank(SheetList *read, Error *error) {
    json_t *reported = json_object();
    for (size_t i = 0; i < json_array_size(read->items); i++) {
        json_t *item = json_integer((json_int_t)i);
        json_object_set_nocheck(reported, key_of(read, read->rows[i], true), item);
        json_object_set_new_nocheck(reported, key_of(read, read->rows[i], false), item);
    }
    for (size_t row = read->header + 1; row < read->sheet->row_count; row++) {
        const json_t *item = json_object_get(reported, key_of(read, row, false));
        size_t other = (size_t)json_integer_value(item);
        if (item == NULL || json_object_get(reported, key_of(read, row, true)) != NULL ||
            !is_unreported(read, row) ||
            number_under(read, row, "period") > period_of(read, other) ||
            strcmp(text_under(read, row, "job"), text_under(read, read->rows[other], "job")) != 0) {
            continue;
        }
        json_object_set_new_nocheck(reported, key_of(read, row, true), json_null());
        error_add_cell(error, sheet_row_number(read->sheet, row),
                       sheet_text(read->sheet, read->header, read->columns[SPENT_COLUMN]),
                       "Row %zu reports on the same county and programme, so this award needs its "
                       "figure too, even if that is 0.",
                       sheet_row_number(read->sheet, read->rows[other]));
    }
    json_decref(reported);
}

static void finish_actuals(SheetList *read, Error *error) {
    for (size_t i = 0; i < json_array_size(read->items); i++) {
        if (!has_count(read, read->rows[i])) {
            json_object_del(json_array_get(read->items, i), "patients");
        }
        if (strcmp(text_under(read, read->rows[i], "job"),
                   text_under(read, read->rows[0], "job")) != 0) {
            error_add_field(error, arena_format(&read->arena, "/actuals/%zu/spent", i),
                            "This row is of another plan than the first that is filled in. Report "
                            "on one plan at a time.");
        }
    }
    check_no_awardee_is_blank(read, error);
    if (!isnan(period_of(read, 0))) {
        join_quarters(read, error);
    }
}

const SheetForm ACTUALS_SHEET = {"actuals", LIVES_SETTINGS, ACTUAL_COLUMNS, finish_actuals,
                                 is_unreported};

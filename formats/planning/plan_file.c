/* A plan in a spreadsheet. */
#include "formats/planning/own_plan.h"

#include "base/text.h"
#include "formats/json/values.h"
#include "ingest/grid/heading.h"

#include <string.h>
#include <strings.h>

static const char SITES_PREFIX[] = "new_sites_";
static const char MONEY_PREFIX[] = "dollars_";
static const Setting DOLLARS = {.type = SETTING_NUMBER, .max = MAX_DOLLARS};
static const Setting SITES = {.type = SETTING_INTEGER, .max = MAX_PLAN_SITES};

static size_t column_of(const SheetList *read, const char *prefix, const char *ending,
                        Error *error) {
    char heading[HEADING_KEY_SIZE];
    text_format(heading, sizeof heading, "%s%s", prefix, ending);
    return sheet_column(read, heading, error);
}

/* budget_0, budget_1 and so on take the place of one budget for every quarter. */
static void read_quarters(SheetList *read, Error *error) {
    size_t columns[MAX_PLAN_QUARTERS + 1];
    size_t count = 0;
    for (size_t k = 0; k < MAX_PLAN_QUARTERS + 1; k++) {
        columns[k] = column_of(read, "budget_", figure_count((double)k).text, error);
        count = columns[k] != NOT_FOUND ? k + 1 : count;
    }
    for (size_t k = 0; k < count; k++) {
        if (columns[k] == NOT_FOUND) {
            error_add_cell(error, sheet_row_number(read->sheet, read->header), NULL,
                           "The column \"budget_%zu\" is missing.", k);
            return;
        }
    }
    for (size_t i = 0; count > 0 && i < json_array_size(read->items); i++) {
        json_t *county = json_array_get(read->items, i);
        json_t *budget = json_array();
        json_array_append(budget, json_object_get(county, "budget"));
        for (size_t k = 0; k < count; k++) {
            size_t row = read->rows[i];
            if (sheet_text(read->sheet, row, columns[k])[0] == '\0') {
                error_add_cell(error, sheet_row_number(read->sheet, row),
                               sheet_text(read->sheet, read->header, columns[k]),
                               "The cell is empty, and must be an amount in dollars, 0 or more.");
            } else if (k > 0) {
                json_array_append_new(budget,
                                      sheet_value(read, row, columns[k], &DOLLARS, true, error));
            }
        }
        json_object_set_new(county, "budget", budget);
    }
}

static void read_programme(SheetList *read, const char *id, Error *error) {
    size_t sites = column_of(read, SITES_PREFIX, id, error);
    size_t money = column_of(read, MONEY_PREFIX, id, error);
    for (size_t i = 0; i < json_array_size(read->items); i++) {
        json_t *county = json_array_get(read->items, i);
        if (json_object_get(county, "programmes") == NULL) {
            json_object_set_new(county, "programmes", json_array());
        }
        json_array_append_new(
            json_object_get(county, "programmes"),
            json_pack("{so so* so*}", "id", text_to_json(id), "new_sites",
                      sheet_value(read, read->rows[i], sites, &SITES, false, error), "dollars",
                      sheet_value(read, read->rows[i], money, &DOLLARS, true, error)));
    }
}

/* null unless every row that names a job names the same one. */
static json_t *read_job(const SheetList *read) {
    size_t column = heading_column(read->sheet, read->header, "job");
    const char *job = NULL;
    for (size_t row = read->header + 1; row < read->sheet->row_count; row++) {
        const char *own = sheet_text(read->sheet, row, column);
        if (own[0] != '\0' && job != NULL && strcmp(own, job) != 0) {
            return json_null();
        }
        job = own[0] != '\0' ? own : job;
    }
    return text_to_json(job);
}

static const char *after(const char *prefix, const char *heading) {
    return strncasecmp(heading, prefix, strlen(prefix)) == 0 ? heading + strlen(prefix) : NULL;
}

static void finish(SheetList *read, Error *error) {
    read_quarters(read, error);
    size_t programmes = 0;
    for (size_t c = 0; c < read->sheet->column_count && programmes < MAX_OWN_PROGRAMMES; c++) {
        const char *heading = sheet_text(read->sheet, read->header, c);
        const char *id = after(SITES_PREFIX, heading);
        const char *paid = after(MONEY_PREFIX, heading);
        if (id != NULL ||
            (paid != NULL && column_of(read, SITES_PREFIX, paid, error) == NOT_FOUND)) {
            read_programme(read, id != NULL ? id : paid, error);
            programmes++;
        }
    }
    for (size_t i = 0; i < json_array_size(read->items); i++) {
        size_t row = sheet_row_number(read->sheet, read->rows[i]);
        json_object_set_new(json_array_get(read->items, i), "row", json_integer((json_int_t)row));
    }
    json_object_set_new(read->request, "based_on", read_job(read));
}

static const SheetColumn COLUMNS[] = {
    {"fips", .headings = "fips|fips code|county fips|geoid|county|county name"},
    {.field = "total_facilities"},
    {.field = "new_facilities"},
    {"budget", "budget 0|quarterly budget|budget", .amount = true},
    {"total_budget", "total budget|total dollars|total award|award", .amount = true},
    {0},
};

const SheetForm PLAN_SHEET = {"counties", OWN_PLAN_FIELDS, COLUMNS, finish, NULL};

#include "formats/planning/plan_file.h"

#include "base/text.h"
#include "formats/json/values.h"
#include "ingest/grid/file.h"
#include "ingest/grid/heading.h"
#include "plan/settings/settings.h"

#include <math.h>
#include <string.h>
#include <strings.h>

static const char FIPS_HEADINGS[] = "fips|fips code|county fips|geoid";
static const char COUNTY_HEADINGS[] = "county|county name|name";
static const char TOTAL_HEADINGS[] = "total facilities";
static const char NEW_HEADINGS[] = "new facilities";
static const char FLAT_BUDGET_HEADINGS[] = "quarterly budget|budget";
static const char TOTAL_BUDGET_HEADINGS[] = "total budget|total dollars|total award|award";
static const char SITES_PREFIX[] = "new_sites_";
static const char SUM_LABELS[] = "total|totals|grand total|sum|all|all counties";

typedef struct {
    const Sheet *sheet;
    size_t header;
    size_t fips;
    size_t county;
    size_t total_facilities;
    size_t new_facilities;
    size_t budgets[MAX_PERIODS]; /* budget_0, budget_1, ... */
    size_t budget_count;
    size_t flat_budget; /* the same in every period */
    size_t total_budget;
    size_t sites[MOST_PROGRAMMES]; /* new_sites_office, ... */
    size_t site_count;
    size_t job; /* that the plan was downloaded from */
} PlanColumns;

static size_t budget_column(const PlanColumns *columns, size_t period) {
    char heading[HEADING_KEY_SIZE];
    text_format(heading, sizeof heading, "budget_%zu", period);
    return heading_column(columns->sheet, columns->header, heading);
}

static bool find_columns(const Sheet *sheet, PlanColumns *columns) {
    size_t header = heading_row(sheet, FIPS_HEADINGS);
    if (header == NOT_FOUND) {
        return false;
    }
    *columns = (PlanColumns){
        .sheet = sheet,
        .header = header,
        .fips = heading_column(sheet, header, FIPS_HEADINGS),
        .county = heading_column(sheet, header, COUNTY_HEADINGS),
        .total_facilities = heading_column(sheet, header, TOTAL_HEADINGS),
        .new_facilities = heading_column(sheet, header, NEW_HEADINGS),
        .flat_budget = heading_column(sheet, header, FLAT_BUDGET_HEADINGS),
        .total_budget = heading_column(sheet, header, TOTAL_BUDGET_HEADINGS),
        .job = heading_column(sheet, header, "job"),
    };
    for (size_t k = 0; k < MAX_PERIODS; k++) {
        columns->budgets[k] = budget_column(columns, k);
        if (columns->budgets[k] != NOT_FOUND) {
            columns->budget_count = k + 1;
        }
    }
    for (size_t c = 0; c < sheet->column_count && columns->site_count < MOST_PROGRAMMES; c++) {
        if (strncasecmp(sheet_text(sheet, header, c), SITES_PREFIX, strlen(SITES_PREFIX)) == 0) {
            columns->sites[columns->site_count++] = c;
        }
    }
    bool has_facilities =
        columns->total_facilities != NOT_FOUND || columns->new_facilities != NOT_FOUND;
    bool has_quarters = columns->budget_count > 0 || columns->flat_budget != NOT_FOUND;
    return columns->total_budget != NOT_FOUND ||
           (has_quarters && (has_facilities || columns->site_count > 0));
}

static bool find_plan(const GridFile *file, PlanColumns *columns, Error *error) {
    bool found = false;
    for (size_t s = 0; s < file->sheet_count; s++) {
        PlanColumns other;
        if (!find_columns(&file->sheets[s], &other)) {
            continue;
        }
        if (found) {
            return FAIL(error, ERROR_INVALID, "invalid_data",
                        "The sheets \"%s\" and \"%s\" both hold a plan. Keep one of them.",
                        columns->sheet->name, other.sheet->name);
        }
        *columns = other;
        found = true;
    }
    return found || FAIL(error, ERROR_INVALID, "invalid_data",
                         "The file holds no plan. A plan has the columns \"fips\" and "
                         "\"total_budget\"; or, as a downloaded one has, \"fips\", "
                         "\"total_facilities\", and \"budget_0\", \"budget_1\" and so on.");
}

static bool is_read(const PlanColumns *columns, size_t column) {
    bool read = column == columns->fips || column == columns->total_facilities ||
                column == columns->new_facilities || column == columns->flat_budget ||
                column == columns->total_budget;
    for (size_t p = 0; p < columns->site_count; p++) {
        read = read || column == columns->sites[p];
    }
    for (size_t k = 0; k < columns->budget_count; k++) {
        read = read || column == columns->budgets[k];
    }
    return read && column != NOT_FOUND;
}

static void check_headings(const PlanColumns *columns, Error *error) {
    const Sheet *sheet = columns->sheet;
    size_t row = sheet_row_number(sheet, columns->header);
    for (size_t k = 0; k < columns->budget_count; k++) {
        if (columns->budgets[k] == NOT_FOUND) {
            error_add_cell(error, row, NULL, "The column \"budget_%zu\" is missing.", k);
        }
    }
    for (size_t c = 0; c < sheet->column_count; c++) {
        const char *heading = sheet_text(sheet, columns->header, c);
        size_t first = heading_column(sheet, columns->header, heading_key(heading).text);
        if (first != c && is_read(columns, first)) {
            error_add_cell(error, row, heading, "Two columns have this heading. Keep one of them.");
        }
    }
}

static void reject(const PlanColumns *columns, size_t row, size_t column, const char *expected,
                   Error *error) {
    const Sheet *sheet = columns->sheet;
    const char *text = sheet_text(sheet, row, column);
    const char *heading = sheet_text(sheet, columns->header, column);
    if (text[0] == '\0') {
        error_add_cell(error, sheet_row_number(sheet, row), heading,
                       "The cell is empty, and must be %s.", expected);
    } else {
        error_add_cell(error, sheet_row_number(sheet, row), heading,
                       "The cell must be %s, not \"%s\".", expected, text);
    }
}

/* The accounting format of spreadsheets shows no money as a dash. */
static bool is_dash(const char *text) {
    return strchr(text, '-') != NULL && text[strspn(text, "$ -")] == '\0';
}

static json_t *read_dollars(const PlanColumns *columns, size_t row, size_t column, Error *error) {
    Cell cell = sheet_cell(columns->sheet, row, column);
    if (is_dash(cell.text)) {
        return json_real(0);
    }
    Number number = cell_number(cell);
    /* Nobody writes dollars to three decimals, so an ambiguous mark separates thousands. */
    bool read = number.status == NUMBER_READ || number.status == NUMBER_AMBIGUOUS;
    if (!read || number.is_percent || number.value < 0 || number.value > MAX_DOLLARS) {
        reject(columns, row, column, "an amount in dollars, 0 or more", error);
        return json_null();
    }
    return json_real(number.value);
}

static json_t *read_budget(const PlanColumns *columns, size_t row, Error *error) {
    if (columns->budget_count == 0) {
        bool has_one = columns->flat_budget != NOT_FOUND;
        return has_one ? read_dollars(columns, row, columns->flat_budget, error) : json_null();
    }
    json_t *budget = json_array();
    for (size_t k = 0; k < columns->budget_count; k++) {
        json_array_append_new(budget, read_dollars(columns, row, columns->budgets[k], error));
    }
    return budget;
}

/* An empty cell is null where the quarters can stand in for it. */
static json_t *read_total(const PlanColumns *columns, size_t row, Error *error) {
    bool has_quarters = columns->budget_count > 0 || columns->flat_budget != NOT_FOUND;
    if (has_quarters && sheet_text(columns->sheet, row, columns->total_budget)[0] == '\0') {
        return json_null();
    }
    return read_dollars(columns, row, columns->total_budget, error);
}

/* An empty cell is null, and whether the plan can do without it is the preset's to say. */
static json_t *read_facilities(const PlanColumns *columns, size_t row, size_t column,
                               Error *error) {
    Cell cell = sheet_cell(columns->sheet, row, column);
    if (column == NOT_FOUND || cell.text[0] == '\0') {
        return json_null();
    }
    Number number = cell_number(cell);
    double least = column == columns->new_facilities ? -MAX_FACILITIES : 0;
    if (number.status != NUMBER_READ || number.is_percent || number.value != round(number.value) ||
        number.value < least || number.value > MAX_FACILITIES) {
        reject(columns, row, column, "a whole number of facilities", error);
        return json_null();
    }
    return json_integer((json_int_t)number.value);
}

static json_t *read_programme(const PlanColumns *columns, size_t row, size_t sites, Error *error) {
    const char *id = sheet_text(columns->sheet, columns->header, sites) + strlen(SITES_PREFIX);
    char heading[HEADING_KEY_SIZE];
    text_format(heading, sizeof heading, "dollars_%s", id);
    size_t money = heading_column(columns->sheet, columns->header, heading);
    bool has_money = sheet_text(columns->sheet, row, money)[0] != '\0';
    return json_pack("{so so so}", "id", text_to_json(id), "new_sites",
                     read_facilities(columns, row, sites, error), "dollars",
                     has_money ? read_dollars(columns, row, money, error) : json_null());
}

static json_t *read_sites(const PlanColumns *columns, size_t row, Error *error) {
    json_t *programmes = columns->site_count > 0 ? json_array() : json_null();
    for (size_t p = 0; p < columns->site_count; p++) {
        json_array_append_new(programmes, read_programme(columns, row, columns->sites[p], error));
    }
    return programmes;
}

/* A note has nothing under the plan's numbers, and a row of sums names no county. */
static bool is_note_or_sum(const PlanColumns *columns, size_t row) {
    const Sheet *sheet = columns->sheet;
    const char *fips = sheet_text(sheet, row, columns->fips);
    const char *county = sheet_text(sheet, row, columns->county);
    if (heading_is(fips, SUM_LABELS) || (fips[0] == '\0' && heading_is(county, SUM_LABELS))) {
        return true;
    }
    for (size_t c = 0; c < sheet_row_width(sheet, row); c++) {
        if (c != columns->fips && is_read(columns, c) && sheet_text(sheet, row, c)[0] != '\0') {
            bool is_last = row + 1 == sheet->row_count;
            return is_last && fips[0] == '\0' && county[0] == '\0' && columns->county != NOT_FOUND;
        }
    }
    return true;
}

static void read_row(const PlanColumns *columns, size_t row, json_t *counties, Error *error) {
    long code = cell_code(sheet_cell(columns->sheet, row, columns->fips));
    if (code < 0) {
        if (!is_note_or_sum(columns, row)) {
            reject(columns, row, columns->fips, "a county's FIPS code", error);
        }
        return;
    }
    size_t total = columns->total_facilities;
    size_t opened = columns->new_facilities;
    json_t *county = json_object();
    json_object_set_new(county, "fips", json_sprintf("%05ld", code));
    json_object_set_new(county, "total_facilities", read_facilities(columns, row, total, error));
    json_object_set_new(county, "new_facilities", read_facilities(columns, row, opened, error));
    json_object_set_new(county, "budget", read_budget(columns, row, error));
    json_object_set_new(county, "total_budget", read_total(columns, row, error));
    json_object_set_new(county, "programmes", read_sites(columns, row, error));
    json_object_set_new(county, "row",
                        json_integer((json_int_t)sheet_row_number(columns->sheet, row)));
    json_array_append_new(counties, county);
}

/* null unless every row that names a job names the same one. */
static json_t *read_job(const PlanColumns *columns) {
    const char *job = NULL;
    for (size_t row = columns->header + 1; row < columns->sheet->row_count; row++) {
        const char *own = sheet_text(columns->sheet, row, columns->job);
        if (own[0] != '\0' && job != NULL && strcmp(own, job) != 0) {
            return json_null();
        }
        job = own[0] != '\0' ? own : job;
    }
    return text_to_json(job);
}

static json_t *read_counties(const PlanColumns *columns, Error *error) {
    check_headings(columns, error);
    if (error_is_set(error)) {
        return NULL;
    }
    json_t *counties = json_array();
    for (size_t row = columns->header + 1; row < columns->sheet->row_count; row++) {
        read_row(columns, row, counties, error);
    }
    if (json_array_size(counties) == 0 && !error_is_set(error)) {
        error_describe(error, ERROR_INVALID, "invalid_data",
                       "The file has a plan's headings, and no county under them.");
    }
    if (error_is_set(error)) {
        json_decref(counties);
        return NULL;
    }
    return json_pack("{so so}", "counties", counties, "based_on", read_job(columns));
}

json_t *plan_file_read(const char *bytes, size_t size, Error *error) {
    GridFile file = {0};
    PlanColumns columns;
    json_t *request = NULL;
    if (grid_file_read(bytes, size, &file, error) && find_plan(&file, &columns, error)) {
        request = read_counties(&columns, error);
    }
    grid_file_free(&file);
    return request;
}

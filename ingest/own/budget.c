#include "ingest/own/table.h"

static const double ROUNDING_DOLLARS = 4; /* a year */

/* It is read so that the user can be asked which it is. */
static const char VAGUE_BUDGET_HEADINGS[] = "budget|budget usd|budget dollars";

static bool is_header(const Sheet *sheet, size_t row) {
    bool has_budget = has_field(sheet, row, BUDGET_FIELDS, BUDGET_FIELD_COUNT) ||
                      has_field(sheet, row, &ANNUAL_BUDGET_FIELD, 1) ||
                      (has_heading(sheet, row, VAGUE_BUDGET_HEADINGS) &&
                       has_heading(sheet, row, REGION_HEADINGS "|" YEAR_HEADINGS));
    return has_budget && !is_by_county(sheet, row);
}

static bool is_money(const FieldColumn *column) {
    return column->field == &BUDGET_FIELDS[BUDGET_QUARTERLY] ||
           column->field == &ANNUAL_BUDGET_FIELD;
}

static bool check_period_is_named(OwnTable *table) {
    Reader *reader = table->reader;
    for (size_t i = 0; i < table->column_count; i++) {
        if (is_money(&table->columns[i])) {
            return true;
        }
    }
    size_t vague = reader_column(reader, VAGUE_BUDGET_HEADINGS);
    if (vague != NOT_FOUND) {
        reader_reject(
            reader, reader->header, vague,
            "Say for how long the money is: head it \"quarterly budget\" or \"annual budget\".");
    }
    return vague == NOT_FOUND;
}

/* Money with a year in its row or its heading is that year's alone. */
static void read_values(OwnTable *table, size_t row, Batch *batch, int row_year) {
    double annuals[YEAR_COUNT + 1] = {0};
    for (size_t i = 0; i < table->column_count; i++) {
        const FieldColumn *column = &table->columns[i];
        int year = column->heading.year != 0 ? column->heading.year : row_year;
        Record record = {.kind = RECORD_BUDGET, .value = own_value(table, row, column, year)};
        bool is_annual = column->field == &ANNUAL_BUDGET_FIELD;
        record.field = is_annual ? BUDGET_QUARTERLY : (int)(column->field - BUDGET_FIELDS);
        if (!value_is_known(record.value)) {
            continue;
        }
        if (is_money(column)) {
            double annual = record.value.number * (is_annual ? 1 : QUARTERS_IN_A_YEAR);
            double *earlier = &annuals[year != 0 ? year - EARLIEST_YEAR + 1 : 0];
            if (*earlier > 0 && fabs(annual - *earlier) > ROUNDING_DOLLARS) {
                reader_reject(table->reader, row, column->index,
                              "%s a year is not four times %s a quarter. Give one of the two.",
                              figure_dollars(annual).text,
                              figure_dollars(*earlier / QUARTERS_IN_A_YEAR).text);
            }
            *earlier = annual;
            record.year = column->heading.year != 0 || table->year_column != NOT_FOUND ? year : 0;
            record.value.number = record.year != 0 ? annual : annual / QUARTERS_IN_A_YEAR;
        }
        batch_add(batch, record);
    }
}

/* Beside money, any column of years says when it is paid: "Payment year", "SFY". */
static void claim_years(OwnTable *table) {
    const Reader *reader = table->reader;
    for (size_t column = 0;
         table->year_column == NOT_FOUND && column < sheet_row_width(reader->sheet, reader->header);
         column++) {
        const char *heading = sheet_given_heading(reader->sheet, reader->header, column);
        bool names_year = strcasestr(heading, "year") != NULL ||
                          heading_is(heading, "fy|sfy|ffy|date|payment date");
        if (names_year && !table->is_claimed[column] && years_in_column(reader, column).last != 0) {
            table->year_column = column;
            table->is_claimed[column] = true;
        }
    }
}

static void read_budget(Reader *reader) {
    OwnTable table;
    own_table_start(&table, reader);
    size_t state_column = own_claim(&table, REGION_HEADINGS);
    own_claim(&table, "total_grant|" FIPS_HEADINGS);
    own_claim_fields(&table, BUDGET_FIELDS, BUDGET_FIELD_COUNT);
    own_claim_fields(&table, &ANNUAL_BUDGET_FIELD, 1);
    claim_years(&table);
    if (!check_period_is_named(&table) || !own_check_region(&table, state_column)) {
        return;
    }
    for (size_t row = reader->header + 1; row < reader->sheet->row_count; row++) {
        Batch *batch = own_row_region(&table, row, state_column);
        int year = 0;
        if (batch == NULL || !own_row_year(&table, row, &year)) {
            continue;
        }

        if (own_row_is_first(&table, row, state_column, batch, "the budget", year)) {
            read_values(&table, row, batch, year);
            reader->rows_read++;
        }
    }
    own_table_finish(&table);
}

const Layout SCHEDULE_LAYOUT = {"schedule", read_budget, is_header, {YEAR_HEADINGS}};
const Layout BUDGET_LAYOUT = {"budget", read_budget, .is_header = is_header};

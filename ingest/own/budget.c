#include "ingest/own/own.h"

#include "base/text.h"
#include "ingest/own/table.h"

#include <math.h>

enum {
    QUARTERS_PER_YEAR = 4
};

static const double ROUNDING_DOLLARS = 1;

/* It is read so that the user can be asked which it is. */
static const char VAGUE_BUDGET_HEADINGS[] = "budget|budget usd|budget dollars";

static bool is_header(const Sheet *sheet, size_t row) {
    bool has_budget = has_field(sheet, row, BUDGET_FIELDS, BUDGET_FIELD_COUNT) ||
                      has_field(sheet, row, &ANNUAL_BUDGET_FIELD, 1) ||
                      (has_heading(sheet, row, VAGUE_BUDGET_HEADINGS) &&
                       has_heading(sheet, row, REGION_HEADINGS));
    return has_budget && !is_by_county(sheet, row);
}

static bool recognise(const Sheet *sheet, size_t *header) {
    return find_header(sheet, is_header, header);
}

static bool check_period_is_named(OwnTable *table) {
    Reader *reader = table->reader;
    for (size_t i = 0; i < table->column_count; i++) {
        if (table->columns[i].field == &BUDGET_FIELDS[BUDGET_QUARTERLY] ||
            table->columns[i].field == &ANNUAL_BUDGET_FIELD) {
            return true;
        }
    }
    size_t vague = reader_column(reader, VAGUE_BUDGET_HEADINGS);
    if (vague != NOT_FOUND) {
        reader_reject(reader, reader->header, vague,
                      "Say for how long the money is: call it quarterly_budget or annual_budget.");
    }
    return vague == NOT_FOUND;
}

static Value quarter_of(Reader *reader, Value annual) {
    Source source = *annual.source;
    source.derived = true;
    source.note = "A quarter of the annual budget.";
    return (Value){annual.number / QUARTERS_PER_YEAR, reader_source(reader, source)};
}

static void read_values(OwnTable *table, size_t row, Batch *batch, int year) {
    Value values[BUDGET_FIELD_COUNT] = {0};
    Value annual = {0};
    size_t annual_column = NOT_FOUND;
    for (size_t i = 0; i < table->column_count; i++) {
        const FieldColumn *column = &table->columns[i];
        Value value =
            own_value(table, row, column, column->heading.year != 0 ? column->heading.year : year);
        if (column->field != &ANNUAL_BUDGET_FIELD) {
            value_offer(&values[column->field - BUDGET_FIELDS], value);
        } else if (value_offer(&annual, value)) {
            annual_column = column->index;
        }
    }

    Value *quarterly = &values[BUDGET_QUARTERLY];
    if (value_is_known(annual) && !value_is_known(*quarterly)) {
        *quarterly = quarter_of(table->reader, annual);
    } else if (value_is_known(annual) &&
               fabs(annual.number / QUARTERS_PER_YEAR - quarterly->number) > ROUNDING_DOLLARS) {
        reader_reject(table->reader, row, annual_column,
                      "%s a year is not four times %s a quarter. Give one of the two.",
                      figure_dollars(annual.number).text, figure_dollars(quarterly->number).text);
    }
    for (BudgetField field = 0; field < BUDGET_FIELD_COUNT; field++) {
        if (value_is_known(values[field])) {
            batch_add(batch,
                      (Record){.kind = RECORD_BUDGET, .field = (int)field, .value = values[field]});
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
    if (!check_period_is_named(&table) || !own_check_region(&table, state_column)) {
        return;
    }
    for (size_t row = reader->header + 1; row < reader->sheet->row_count; row++) {
        Batch *batch = own_row_region(&table, row, state_column);
        int year = 0;
        if (batch == NULL || !own_row_year(&table, row, &year)) {
            continue;
        }
        char subject[ERROR_NAME_SIZE];
        text_format(subject, sizeof subject, "the budget%s%.0d", year != 0 ? " in " : "", year);
        if (own_row_is_first(&table, row, state_column, batch, subject)) {
            read_values(&table, row, batch, year);
            reader->rows_read++;
        }
    }
    own_table_finish(&table);
}

const Layout BUDGET_LAYOUT = {"budget", recognise, read_budget};

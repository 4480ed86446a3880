#include "ingest/own/table.h"

/* A cumulative count and where it stood, to find one that falls whatever the order of rows. */
typedef struct {
    const Batch *batch;
    int year;
    double deaths;
    size_t row;
    size_t column;
} DeathCount;

typedef struct {
    OwnTable table;
    DeathCount *counts;
    size_t count;
    size_t capacity;
} SeriesTable;

/* A table of counties may have the others too. */
static bool has_field_of_series_alone(const Sheet *sheet, size_t row) {
    for (SeriesField field = 0; field < SERIES_FIELD_COUNT; field++) {
        bool is_shared =
            field == SERIES_POPULATION || field == SERIES_OUD || field == SERIES_DEATHS;
        if (!is_shared && has_field(sheet, row, &SERIES_FIELDS[field], 1)) {
            return true;
        }
    }
    return false;
}

static bool is_header(const Sheet *sheet, size_t row) {
    if (!has_heading(sheet, row, YEAR_HEADINGS "|date|" PERIOD_HEADINGS) &&
        !has_heading(sheet, row, STATE_HEADINGS)) {
        return false;
    }
    if (!has_field(sheet, row, SERIES_FIELDS, SERIES_FIELD_COUNT) || is_by_county(sheet, row)) {
        return false;
    }
    return !has_heading(sheet, row, NAME_HEADINGS) || has_field_of_series_alone(sheet, row);
}

static int compare_counts(const void *left, const void *right) {
    const DeathCount *first = left;
    const DeathCount *second = right;
    int order = strcmp(first->batch->region->id, second->batch->region->id);
    return order != 0 ? order : first->year - second->year;
}

static void check_deaths_rise(SeriesTable *series) {
    if (series->count > 1) {
        qsort(series->counts, series->count, sizeof(DeathCount), compare_counts);
    }
    for (size_t i = 1; i < series->count; i++) {
        const DeathCount *earlier = &series->counts[i - 1];
        const DeathCount *later = &series->counts[i];
        if (later->batch == earlier->batch && later->deaths < earlier->deaths) {
            reader_reject(
                series->table.reader, later->row, later->column,
                "The running total of deaths falls from %s in %d to %s in %d. If these are each "
                "year's deaths, name the column \"deaths\"; if a count is not known, "
                "leave it empty.",
                figure_count(earlier->deaths).text, earlier->year, figure_count(later->deaths).text,
                later->year);
        }
    }
}

/* The people of one row, of whom no more can be in the compartments than are alive. */
typedef struct {
    double population;
    double counted;
    double largest;
    size_t largest_column;
} Headcount;

static void count_heads(Headcount *heads, SeriesField field, double people, size_t column) {
    if (field == SERIES_POPULATION) {
        heads->population = people;
    } else if (field != SERIES_DEATHS) {
        heads->counted += people;
        heads->largest_column = people > heads->largest ? column : heads->largest_column;
        heads->largest = people > heads->largest ? people : heads->largest;
    }
}

static void check_headcount(Reader *reader, size_t row, const Headcount *heads) {
    if (heads->population > 0 && heads->counted > heads->population) {
        reader_reject(reader, row, heads->largest_column,
                      "The compartments hold %s people, more than the population of %s. Is the "
                      "population in thousands, or is this a count of prescriptions and not of "
                      "people?",
                      figure_count(heads->counted).text, figure_count(heads->population).text);
    }
}

static void read_values(SeriesTable *series, size_t row, Batch *batch, int row_year) {
    OwnTable *table = &series->table;
    Headcount heads = {0};
    for (size_t i = 0; i < table->column_count; i++) {
        const FieldColumn *column = &table->columns[i];
        SeriesField field = (SeriesField)(column->field - SERIES_FIELDS);
        int year = row_year != 0 ? row_year : column->heading.year;
        Value value = own_value(table, row, column, year);
        if (!value_is_known(value)) {
            continue;
        }
        record_series(batch, year, field, value);
        if (row_year != 0) {
            count_heads(&heads, field, value.number, column->index);
        }
        if (field == SERIES_CUMULATIVE_DEATHS) {
            APPEND(table->reader->arena, series->counts, series->count, series->capacity) =
                (DeathCount){batch, year, value.number, row, column->index};
        }
    }
    check_headcount(table->reader, row, &heads);
}

/* The year comes from a column, from the request, or from every heading. */
static bool check_has_years(OwnTable *table) {
    Reader *reader = table->reader;
    bool is_by_row = table->year_column != NOT_FOUND;
    for (size_t i = 0; i < table->column_count; i++) {
        const FieldColumn *column = &table->columns[i];
        if (is_by_row && column->heading.year != 0) {
            reader_reject(
                reader, reader->header, column->index,
                "The heading names a year, and so does each row. Take it out of the heading.");
            return false;
        }
        if (!is_by_row && reader->year == 0 && column->heading.year == 0) {
            reader_reject(reader, reader->header, NOT_FOUND,
                          "A series needs a column \"year\", or ?year= in the request. A table of "
                          "counties needs a column \"fips\" or \"county\".");
            return false;
        }
    }
    return true;
}

static void read_row(SeriesTable *series, size_t row, size_t state_column) {
    OwnTable *table = &series->table;
    Reader *reader = table->reader;
    Batch *batch = own_row_region(table, row, state_column);
    int year = 0;
    if (batch == NULL || !own_row_year(table, row, &year)) {
        return;
    }
    const char *subject =
        year != 0 ? arena_format(reader->arena, "the year %d", year) : "the series";
    if (own_row_is_first(table, row, table->year_column, batch, subject, 0)) {
        if (reader->import->upload.replaces && year != 0) {
            batch_add(batch, (Record){.kind = RECORD_SERIES, .year = year});
        }
        read_values(series, row, batch, year);
        reader->rows_read++;
    }
}

static void read_series(Reader *reader) {
    SeriesTable series = {0};
    OwnTable *table = &series.table;
    own_table_start(table, reader);
    if (table->year_column == NOT_FOUND) {
        table->year_column = own_claim(table, "date");
    }
    size_t state_column = own_claim(table, REGION_HEADINGS);
    own_claim(table, "susceptible|" FIPS_HEADINGS);
    own_claim_fields(table, SERIES_FIELDS, SERIES_FIELD_COUNT);
    if (!check_has_years(table) || !own_check_region(table, state_column)) {
        return;
    }
    for (size_t row = reader->header + 1; row < reader->sheet->row_count; row++) {
        read_row(&series, row, state_column);
    }
    check_deaths_rise(&series);
    own_table_finish(table);
}

const Layout SERIES_LAYOUT = {"series", read_series, .is_header = is_header};

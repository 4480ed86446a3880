#include "ingest/own/table.h"

enum {
    DIGITS_PER_GROUP = 3,
    PERCENT = 100,
};

void own_table_start(OwnTable *table, Reader *reader) {
    reader->own_table = true;
    fill_merged_cells(reader);
    *table = (OwnTable){
        .reader = reader,
        .repeat_advice = "Keep one of the two, or add them up. If a column tells them apart, say "
                         "which rows to read.",
        .sources.pattern.standing = STANDING_OWN,
        .is_claimed = ARENA_NEW(reader->arena, bool, reader->sheet->column_count),
        .is_left_out = ARENA_NEW(reader->arena, bool, reader->sheet->row_count),
    };
    table->year_column = own_claim(table, YEAR_HEADINGS);
    if (table->year_column == NOT_FOUND) {
        table->year_column = period_of_years(reader);
    }
    if (table->year_column != NOT_FOUND) {
        table->is_claimed[table->year_column] = true;
    }
}

void own_table_finish(OwnTable *table) {
    const Reader *reader = table->reader;
    Tally ignored = {0};
    for (size_t column = 0; column < sheet_row_width(reader->sheet, reader->header); column++) {
        Quoted heading = reader_quote(reader, reader->header, column);
        if (!table->is_claimed[column] && heading.text[0] != '\0') {
            const char *above = heading_above(reader->sheet, reader->header, column);
            tally_add(&ignored, above[0] != '\0' ? "\"%s\" under \"%s\"" : "\"%s\"%s", heading.text,
                      above);
        }
    }
    tally_warn(&ignored, reader->warnings, "columns_ignored",
               ignored.count > 1 ? "Nothing was read from the columns"
                                 : "Nothing was read from the column",
               "");
    tally_warn(&table->repeated_rows, reader->warnings, "rows_repeated",
               "Counted once, as copies of an earlier row:", "");
    tally_warn(&table->partial_rows, reader->warnings, "partial_year",
               "Deaths were left out, because their year is not complete, in", "");
    tally_warn(&table->short_rows, reader->warnings, "rows_short",
               "There are fewer cells than headings in",
               "The last were taken as empty. Was the file cut short, or a cell left out?");
}

size_t own_claim(OwnTable *table, const char *names) {
    const Reader *reader = table->reader;
    for (size_t column = 0; column < sheet_row_width(reader->sheet, reader->header); column++) {
        table->is_claimed[column] |=
            heading_is(sheet_text(reader->sheet, reader->header, column), names);
    }
    return reader_column(reader, names);
}

static FieldColumn *claimed_column(const OwnTable *table, const Field *field, int year) {
    for (size_t i = 0; i < table->column_count; i++) {
        if (table->columns[i].field == field && table->columns[i].heading.year == year) {
            return &table->columns[i];
        }
    }
    return NULL;
}

static bool columns_are_alike(const Reader *reader, size_t first, size_t second) {
    for (size_t row = reader->header + 1; row < reader->sheet->row_count; row++) {
        if (strcmp(sheet_text(reader->sheet, row, first), sheet_text(reader->sheet, row, second)) !=
            0) {
            return false;
        }
    }
    return true;
}

static void offer_column(OwnTable *table, FieldColumn offered) {
    Reader *reader = table->reader;
    FieldColumn *held = claimed_column(table, offered.field, offered.heading.year);
    if (held == NULL) {
        APPEND(reader->arena, table->columns, table->column_count, table->column_capacity) =
            offered;
    } else if (offered.heading.rank < held->heading.rank) {
        *held = offered;
    } else if (offered.heading.rank == held->heading.rank && !error_is_set(reader->error) &&
               !columns_are_alike(reader, held->index, offered.index)) {
        reader_reject(reader, reader->header, offered.index,
                      "Columns %zu and %zu both give the %s, and differ. Remove or rename one.",
                      held->index + 1, offered.index + 1, offered.field->words);
    }
}

static bool is_amount(const Field *field) {
    return field->unit != UNIT_SHARE && field->unit != UNIT_PER_100;
}

/* A row of units under the headings would otherwise be passed over with what it says. */
static void check_unit_below(Reader *reader, const FieldColumn *column) {
    size_t below = reader->header + 1;
    if (is_amount(column->field) && row_is_note(reader, below) &&
        has_any(sheet_text(reader->sheet, below, column->index),
                "thousand|million|000s|percent|%|per 100")) {
        reader_reject(reader, below, column->index, "Give the %s as a plain amount, not in \"%s\".",
                      column->field->words, reader_quote(reader, below, column->index).text);
    }
}

static void note_pooling(Reader *reader, FieldColumn *column) {
    FieldHeading *heading = &column->heading;
    int given = reader->import->upload.years_pooled;
    if (given > 0 && column->field == &COUNTY_FIELDS[COUNTY_OVERDOSE_DEATHS]) {
        heading->scale = 1.0 / given;
        column->pooled_note =
            given > 1 ? arena_format(reader->arena, "The yearly mean of %d years.", given) : NULL;
        reader->years_pooled = 0;
        return;
    }
    if (heading->years_pooled == 0) {
        return;
    }
    bool is_sum = heading->scale < 1;
    column->pooled_note = arena_format(reader->arena, "The yearly mean of %d to %d.",
                                       heading->year - heading->years_pooled + 1, heading->year);
    if (is_sum) {
        notes_add(reader->warnings, "deaths_pooled", NULL,
                  "The column \"%s\" was taken as the sum of %d years, and divided by %d. If it is "
                  "a yearly mean already, put \"mean\" in its heading.",
                  reader_quote(reader, reader->header, column->index).text, heading->years_pooled,
                  heading->years_pooled);
    }
}

void own_claim_fields(OwnTable *table, const Field *fields, size_t field_count) {
    Reader *reader = table->reader;
    size_t first_new = table->column_count;
    for (size_t column = 0; column < sheet_row_width(reader->sheet, reader->header); column++) {
        for (size_t i = 0; i < field_count; i++) {
            FieldHeading heading = heading_at(reader->sheet, reader->header, column, &fields[i]);
            bool is_asked = reader->year == 0 || heading.year == 0 || heading.year == reader->year;
            bool is_share_of_amount = heading.is_percent && is_amount(&fields[i]);
            if (heading.rank != NOT_FOUND && is_asked && !is_share_of_amount) {
                offer_column(table, (FieldColumn){column, &fields[i], heading, NULL});
            }
        }
    }
    for (size_t i = first_new; i < table->column_count; i++) {
        table->is_claimed[table->columns[i].index] = true;
        check_unit_below(reader, &table->columns[i]);
        question_deaths(reader, &table->columns[i]);
        note_pooling(reader, &table->columns[i]);
    }
    for (size_t i = 0; i < field_count; i++) {
        if (own_field_column(table, &fields[i]) == NOT_FOUND) {
            question_lower_heading(reader, &fields[i]);
        }
    }
    heed_qualifiers(table);
}

size_t own_field_column(const OwnTable *table, const Field *field) {
    for (size_t i = 0; i < table->column_count; i++) {
        if (table->columns[i].field == field) {
            return table->columns[i].index;
        }
    }
    return NOT_FOUND;
}

/* Whether two cells side by side read as one number that a comma cut in two: 55 and 504. */
static bool has_split_number(const Sheet *sheet, size_t row) {
    for (size_t column = 1; column < sheet_row_width(sheet, row); column++) {
        const char *left = sheet_text(sheet, row, column - 1);
        left += left[0] == '$';
        size_t digits = strspn(left, DIGITS);
        if (digits > 0 && digits <= DIGITS_PER_GROUP && left[digits] == '\0' && left[0] != '0' &&
            strspn(sheet_text(sheet, row, column), DIGITS) == DIGITS_PER_GROUP) {
            return true;
        }
    }
    return false;
}

bool own_row_is_aligned(OwnTable *table, size_t row) {
    Reader *reader = table->reader;
    const Sheet *sheet = reader->sheet;
    if (table->is_left_out[row]) {
        return false;
    }
    size_t expected = sheet_row_fields(sheet, reader->header);
    size_t fields = sheet_row_fields(sheet, row);
    if (sheet->delimiter == 0 || fields == expected || row_is_note(reader, row)) {
        return true;
    }
    if (fields < sheet_row_width(sheet, reader->header)) {
        tally_add(&table->short_rows, "row %zu", sheet_row_number(sheet, row));
    }
    bool is_split = fields > expected && sheet->delimiter == ',' && has_split_number(sheet, row);
    if (is_split || sheet_row_width(sheet, row) > expected) {
        reader_reject(reader, row, NOT_FOUND,
                      "The row has %zu cells, and the headings are %zu. Put quotation marks around "
                      "a number or name that has a separator in it, such as \"1,234\".",
                      fields, expected);
        return false;
    }
    return true;
}

bool own_check_region(OwnTable *table, size_t state_column) {
    Reader *reader = table->reader;
    /* The sheets of a workbook that is about one region need not each name it. */
    if (state_column != NOT_FOUND || reader->region != NULL || reader->import->batch_count == 1) {
        return true;
    }
    reader_reject(reader, reader->header, NOT_FOUND,
                  "The table does not say which region it is for. Add a column \"state\", or "
                  "?region= to the request.");
    return false;
}

Batch *own_row_region(OwnTable *table, size_t row, size_t state_column) {
    if (row_is_note(table->reader, row)) {
        skip_row(table->reader, row);
        return NULL;
    }
    return own_row_is_aligned(table, row) ? locate_region(table->reader, row, state_column) : NULL;
}

bool own_row_year(OwnTable *table, size_t row, int *year) {
    Reader *reader = table->reader;
    *year = reader->year;
    if (table->year_column == NOT_FOUND) {
        return true;
    }
    if (is_total_label(sheet_text(reader->sheet, row, table->year_column))) {
        skip_row(reader, row);
        return false;
    }
    *year = reader_year(reader, row, table->year_column);
    return *year != 0 && (reader->year == 0 || *year == reader->year);
}

static bool rows_are_alike(const OwnTable *table, size_t first, size_t second) {
    const Sheet *sheet = table->reader->sheet;
    for (size_t column = 0; column < sheet_row_width(sheet, table->reader->header); column++) {
        if (strcmp(sheet_text(sheet, first, column), sheet_text(sheet, second, column)) != 0) {
            return false;
        }
    }
    return true;
}

bool own_row_is_first(OwnTable *table, size_t row, size_t column, const Batch *batch,
                      const char *subject, int year) {
    Reader *reader = table->reader;
    const Sheet *sheet = reader->sheet;
    const char *key = arena_format(reader->arena, "%s%s%.0d of %s", subject,
                                   year != 0 ? " in " : "", year, batch->region->id);
    size_t first = 0;
    if (!index_find(&table->first_rows, key, &first)) {
        index_put(&table->first_rows, reader->arena, key, row);
        return true;
    }
    if (sheet->from_json) {
        reader_reject(reader, row, column, "Item %zu is also for %s. Keep one of the two.",
                      sheet_row_number(sheet, first) - 2, key);
    } else if (rows_are_alike(table, first, row)) {
        tally_add(&table->repeated_rows, "row %zu", sheet_row_number(sheet, row));
    } else {
        reader_reject(reader, row, column, "Row %zu is also for %s, and differs. %s",
                      sheet_row_number(sheet, first), key, table->repeat_advice);
    }
    return false;
}

/* What a cell is multiplied by. Under "SVI (%)", 54 and 54% are the same. */
static double scale_of(const Reader *reader, size_t row, const FieldColumn *column) {
    bool is_bare = strchr(sheet_text(reader->sheet, row, column->index), '%') == NULL;
    bool is_percentile = column->heading.is_percent && column->field->unit == UNIT_SHARE;
    return is_percentile && is_bare ? 1.0 / PERCENT : column->heading.scale;
}

Value own_value(OwnTable *table, size_t row, const FieldColumn *column, int year) {
    Reader *reader = table->reader;
    if (is_part_of_year(sheet_text(reader->sheet, row, table->year_column), column)) {
        tally_row(&table->partial_rows, reader->sheet, row,
                  reader_quote(reader, row, table->year_column).text);
        return (Value){0};
    }
    const Source *source = year_source(reader, &table->sources, year);
    if (column->pooled_note != NULL) {
        source = reader_source(
            reader, (Source){.year = year, .standing = STANDING_OWN, .note = column->pooled_note});
    }
    return reader_scaled_value(reader, row, column->index, column->field,
                               scale_of(reader, row, column), source);
}

/* A cell that is merged over several rows is saved in the first, and blank in the rest. */
#include "ingest/own/table.h"

typedef struct {
    PlaceColumns places;
    size_t year;
} Keys;

static bool is_blank(const Sheet *sheet, size_t row, size_t column) {
    return sheet_text(sheet, row, column)[0] == '\0';
}

/* Where a label is written out twice running, a blank is no merged cell but a forgotten one. */
static bool looks_merged(const Reader *reader, size_t column) {
    const Sheet *sheet = reader->sheet;
    for (size_t row = reader->header + 2; row < sheet->row_count; row++) {
        if (!is_blank(sheet, row, column) &&
            strcmp(sheet_text(sheet, row, column), sheet_text(sheet, row - 1, column)) == 0) {
            return false;
        }
    }
    return column != NOT_FOUND;
}

/* Another year of the place above. With a state and no county, a row is that state's total. */
static bool continues_place(const Sheet *sheet, size_t row, const Keys *keys) {
    int year = cell_year(sheet_cell(sheet, row, keys->year));
    return year != 0 && year != cell_year(sheet_cell(sheet, row - 1, keys->year)) &&
           is_blank(sheet, row, keys->places.state) && is_blank(sheet, row, keys->places.fips) &&
           is_blank(sheet, row, keys->places.county);
}

/* Another county of the state above. A code says its own state. */
static bool continues_state(const Reader *reader, size_t row, const Keys *keys) {
    const Sheet *sheet = reader->sheet;
    return is_blank(sheet, row, keys->places.state) && is_blank(sheet, row, keys->places.fips) &&
           !is_blank(sheet, row, keys->places.county) && !row_is_note(reader, row);
}

static Sheet *copy_of(const Sheet *sheet, Arena *arena) {
    Sheet *copy = arena_copy(arena, sheet, 1, sizeof(Sheet));
    copy->cells = arena_copy(arena, sheet->cells, sheet->cell_count, sizeof(uint32_t));
    return copy;
}

void fill_merged_cells(Reader *reader) {
    const Sheet *given = reader->sheet;
    Keys keys = {
        {reader_column(reader, STATE_HEADINGS), reader_column(reader, FIPS_HEADINGS),
         reader_column(reader, COUNTY_HEADINGS)},
        reader_column(reader, YEAR_HEADINGS),
    };
    const size_t columns[] = {keys.places.state, keys.places.fips, keys.places.county};
    Sheet *filled = NULL;
    Tally rows = {0};
    for (size_t i = 0; i < COUNT_OF(columns) && !given->from_json; i++) {
        bool is_merged = looks_merged(reader, columns[i]);
        for (size_t row = reader->header + 2; is_merged && row < given->row_count; row++) {
            bool continues =
                continues_place(given, row, &keys) ||
                (columns[i] == keys.places.state && continues_state(reader, row, &keys));
            if (continues && !is_blank(filled != NULL ? filled : given, row - 1, columns[i])) {
                filled = filled != NULL ? filled : copy_of(given, reader->arena);
                sheet_copy_down(filled, row, columns[i]);
                tally_row(&rows, given, row, sheet_text(filled, row, columns[i]));
            }
        }
    }
    reader->sheet = filled != NULL ? filled : given;
    tally_warn(&rows, reader->warnings, "cells_filled",
               "Taken as merged cells, and filled in from the row above:", "");
}

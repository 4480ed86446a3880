/* The Census Bureau's county adjacency file. From 2023 on it has headings and a whole pair in each
 * row. That of 2010 has no headings, and names a county only beside its first neighbour. */
#include "ingest/agency/agency.h"

#include "ingest/own/headings.h"

enum {
    NAME_COLUMN,
    CODE_COLUMN,
    NEIGHBOUR_NAME_COLUMN,
    NEIGHBOUR_CODE_COLUMN,
    COLUMN_COUNT,
};

static const char CODE[] = "county geoid";
static const char NEIGHBOUR_CODE[] = "neighbor geoid";

/* A county's first row of 2010, followed by one that leaves the county out. */
static bool starts_list_of_2010(const Sheet *sheet, size_t row) {
    return sheet_row_width(sheet, row) == COLUMN_COUNT &&
           cell_code(sheet_cell(sheet, row, CODE_COLUMN)) > 0 &&
           cell_code(sheet_cell(sheet, row, NEIGHBOUR_CODE_COLUMN)) > 0 &&
           sheet_text(sheet, row + 1, CODE_COLUMN)[0] == '\0' &&
           cell_code(sheet_cell(sheet, row + 1, NEIGHBOUR_CODE_COLUMN)) > 0 &&
           us_county_match(sheet_text(sheet, row + 1, NEIGHBOUR_NAME_COLUMN), NULL).count > 0;
}

static bool is_header(const Sheet *sheet, size_t row) {
    return (has_heading(sheet, row, NEIGHBOUR_CODE) && has_heading(sheet, row, CODE)) ||
           starts_list_of_2010(sheet, row);
}

/* A county that was renamed or merged hands its borders on. NULL after rejecting the cell. */
static const char *border_code(Reader *reader, size_t row, size_t column) {
    long code = cell_code(sheet_cell(reader->sheet, row, column));
    if (code <= 0 || code > LARGEST_FIPS) {
        reject_quoted(reader, row, column, "is not a county's five-digit code.");
        return NULL;
    }
    const char *fips = arena_format(reader->arena, "%05ld", code);
    const UsCounty *known = us_county_by_fips(fips);
    return known != NULL && known->successor != NULL ? known->successor : fips;
}

static void read_borders(Reader *reader) {
    const Sheet *sheet = reader->sheet;
    bool has_headings = reader_column(reader, CODE) != NOT_FOUND;
    reader->header = has_headings ? reader->header : NOT_FOUND;
    size_t code = has_headings ? reader_column(reader, CODE) : CODE_COLUMN;
    size_t neighbour_code =
        has_headings ? reader_column(reader, NEIGHBOUR_CODE) : NEIGHBOUR_CODE_COLUMN;
    RowCounty county = {0};
    bool wanted = false;

    for (size_t row = first_data_row(reader); row < sheet->row_count; row++) {
        /* A note, or an island with no neighbour. */
        if (sheet_text(sheet, row, neighbour_code)[0] == '\0') {
            continue;
        }
        if (has_headings || sheet_text(sheet, row, code)[0] != '\0') {
            const char *fips = border_code(reader, row, code);
            wanted = fips != NULL && us_state_by_fips(fips) != NULL &&
                     reader_county_coded(reader, fips, NULL, &county);
        }
        const char *neighbour = wanted ? border_code(reader, row, neighbour_code) : NULL;
        if (neighbour != NULL) {
            record_border(&county, neighbour);
            reader->rows_read++;
        }
    }
}

const Layout COUNTY_ADJACENCY_LAYOUT = {"county_adjacency", read_borders, .is_header = is_header};

/* Which column of a table is which, where the user says so. The chosen columns take Haven's own
 * headings, and the table is then read like any other of the user's own. */
#ifndef HAVEN_INGEST_COLUMNS_H
#define HAVEN_INGEST_COLUMNS_H

#include "base/arena.h"
#include "ingest/grid/file.h"
#include "region/fields.h"

/* Where a table is. What is not given is guessed. */
typedef struct {
    const char *sheet; /* a tab's name or number, or NULL */
    size_t header_row; /* as a spreadsheet numbers it, or 0 */
} TablePlace;

typedef struct {
    Sheet *sheet;
    size_t header;
} FoundTable;

bool find_table(const GridFile *grid, TablePlace place, FoundTable *found, Error *error);

/* The names that a table's columns can be given. Ends with NULL. */
const char *const *column_names(Table table, Arena *arena);

/* Leaves the table only the columns of `choices`: "fips:Area code,population:@4", where a column is
 * a heading, or "@" and its number. `table` may be TABLE_COUNT for any. */
bool choose_columns(FoundTable found, Table table, const char *choices, Arena *arena, Error *error);

/* Drops the table's rows but for those of `where`: "Intent:Drug_OD,@4:Open,@4:Active". A row stays
 * if each column named has one of its values, of which "*" is any. `is_named` is set for those
 * columns. */
bool choose_rows(FoundTable found, const char *where, bool *is_named, Arena *arena, Error *error);

/* Gives some columns the headings that an agency's layout knows, and leaves all else as it is. */
bool rename_columns(FoundTable found, const char *choices, const char *kind, Arena *arena,
                    Error *error);

#endif

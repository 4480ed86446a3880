/* A spreadsheet as people keep it, read as one of a request's lists: a row for each item, and a
 * column for each field. The list's row of Setting says what a cell may hold. */
#ifndef HAVEN_FORMATS_SHEETS_SHEET_H
#define HAVEN_FORMATS_SHEETS_SHEET_H

#include "ingest/columns.h"
#include "plan/settings/row.h"
#include "region/region.h"

#include <jansson.h>

enum {
    MOST_SHEET_COLUMNS = 24
};

typedef struct {
    const char *field; /* of an item; NULL ends a table */
    const char
        *headings; /* best first, as in ingest/grid/heading.h; NULL for the field's name alone */
    bool amount;   /* the money that a row is about: every row has one, and a dash is $0 */
} SheetColumn;

typedef struct SheetList SheetList;

typedef struct {
    const char *list;     /* "applications" */
    const Setting *table; /* which has that list's row */
    const SheetColumn *columns;
    /* Optional: reads what is not a column for each field, once the items have been read. */
    void (*finish)(SheetList *read, Error *error);
    /* Optional: whether a row that has not been filled in is no item, and no fault. */
    bool (*passes_over)(const SheetList *read, size_t row);
} SheetForm;

/* Starts zeroed but for `place` and `choices`, and is to be freed whatever the outcome. */
struct SheetList {
    TablePlace place;
    const char *choices; /* "id:Ref,score:@7"; "score:" leaves a field out; or NULL */

    const SheetForm *form;
    const Sheet *sheet;
    size_t header;
    size_t columns[MOST_SHEET_COLUMNS]; /* for each of the form's, or NOT_FOUND */
    json_t *request;                    /* {"applications": items} */
    json_t *items;
    size_t *rows; /* of the sheet, for each item */
    GridFile file;
    Arena arena;
};

/* Reads the first of the NULL-ended `forms` whose headings the file has. `region` may be empty.
 * On failure, every bad cell is listed. */
bool sheet_list_read(const char *bytes, size_t size, const SheetForm *const *forms,
                     const Region *region, SheetList *read, Error *error);

/* Gives each place such as /applications/17/counties the row and the column that it came from. */
void sheet_list_locate(const SheetList *read, Error *error);

/* The items, with the rows and columns that they came from and those passed over. */
json_t *sheet_list_to_json(const SheetList *read);

void sheet_list_free(SheetList *read);

/* For finish(): the column with that heading, or NOT_FOUND. A second one is added to the error. */
size_t sheet_column(const SheetList *read, const char *heading, Error *error);

/* As cell_number(), and also "$150K" and "1.2 million". */
Number sheet_dollars(Cell cell);

/* A cell as a value of `setting`. NULL for one that is blank, or bad and added to the error. */
json_t *sheet_value(const SheetList *read, size_t row, size_t column, const Setting *setting,
                    bool is_amount, Error *error);

/* Turns each item's `counties` or `fips` into the region's codes, whether they are written as
 * codes or as names, one to a text or several. "Statewide" takes `counties` away. */
bool counties_to_codes(json_t *request, const char *list, const Region *region, Error *error);

#endif

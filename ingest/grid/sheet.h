/* A grid of cells, as a spreadsheet would show a file.
 *
 * Rows and columns are indexed from 0. Rows with nothing in them are left out, so messages name a
 * row by sheet_row_number(). Text is valid UTF-8 with no space at either end. */
#ifndef HAVEN_INGEST_GRID_SHEET_H
#define HAVEN_INGEST_GRID_SHEET_H

#include "base/arena.h"
#include "ingest/grid/cell.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Stands for a row or column that a sheet does not have. Its cells are empty. */
#define NOT_FOUND SIZE_MAX

enum {
    SHEET_NAME_SIZE = 96
};

typedef struct {
    uint32_t first_cell;
    uint32_t number;
    uint32_t fields;
} SheetRow;

/* A zeroed Sheet is empty. */
typedef struct {
    char name[SHEET_NAME_SIZE]; /* of a workbook's tab, or empty */
    size_t row_count;
    size_t column_count; /* of the widest row */
    char delimiter;      /* of a text file, or 0 */
    DecimalMark mark;    /* of the numbers that are written as text */

    /* A sheet made from a JSON list has the keys in its first row, and a row for each item. */
    bool from_json;
    char pointer[SHEET_NAME_SIZE]; /* to that list */
    bool single_item;              /* `pointer` leads to the only item, not to a list */

    /* Where the user has said which column is which, the row of headings holds Haven's names. */
    uint32_t *given_headings; /* the file's own, as offsets into `text`; or NULL */

    SheetRow *rows;
    size_t row_capacity;
    uint32_t *cells; /* offsets into `text` */
    size_t cell_count;
    size_t cell_capacity;
    char *text;
    size_t text_size;
    size_t text_capacity;
} Sheet;

/* Empty outside the grid. */
Cell sheet_cell(const Sheet *sheet, size_t row, size_t column);
const char *sheet_text(const Sheet *sheet, size_t row, size_t column);

/* The columns up to the row's last cell that is not empty. */
size_t sheet_row_width(const Sheet *sheet, size_t row);

/* How many of the row's cells are not empty. */
size_t sheet_filled_cells(const Sheet *sheet, size_t row);

/* The number that a spreadsheet shows beside the row. */
size_t sheet_row_number(const Sheet *sheet, size_t row);

/* The fields on the row's line of a text file, the empty ones included; else 0. */
size_t sheet_row_fields(const Sheet *sheet, size_t row);

/* Cells are added in reading order. `is_number` marks one that the file itself types as a number.
 * Returns false, and adds nothing, for a cell that comes before one already there. */
bool sheet_add_cell(Sheet *sheet, size_t row_number, size_t column, const char *text, size_t length,
                    bool is_number);

/* What a cell would keep of the text, or NULL. Typed text is kept so, that it may come back from a
 * spreadsheet as it left. */
const char *text_as_cell(const char *text, Arena *arena);

/* Notes how many fields the line of a text file had, after its cells are added. */
void sheet_end_line(Sheet *sheet, size_t row_number, size_t fields);

/* Makes the row that was added last the first, under the number 1. */
void sheet_raise_last_row(Sheet *sheet);

/* Drops the rows above `row`, and gives its columns the `names`, where NULL leaves one blank. */
void sheet_rename_columns(Sheet *sheet, size_t row, const char *const *names);

/* Gives a cell within its row's width another text, which is not the sheet's own. */
void sheet_set_text(Sheet *sheet, size_t row, size_t column, const char *text);

/* Drops each row for which `goes` is set. The others keep their numbers. */
void sheet_drop_rows(Sheet *sheet, const bool *goes);

/* A heading as the file has it, for a message. */
const char *sheet_given_heading(const Sheet *sheet, size_t row, size_t column);

/* Gives an empty cell within its row's width the content of the one above it. */
void sheet_copy_down(Sheet *sheet, size_t row, size_t column);

/* Sets `mark` from the numbers in the sheet that can be read only one way. */
void sheet_settle_mark(Sheet *sheet);

void sheet_free(Sheet *sheet);

#endif

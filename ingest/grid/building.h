/* The reader of each format, and how it fills a GridFile within the limits. */
#ifndef HAVEN_INGEST_GRID_BUILDING_H
#define HAVEN_INGEST_GRID_BUILDING_H

#include "base/memory.h"
#include "base/text.h"
#include "ingest/grid/file.h"

#include <stdlib.h>
#include <string.h>

/* Below these, reading takes time and memory in proportion to a file's size. */
enum {
    MEBIBYTE = 1024 * 1024,

    GRID_MAX_BYTES = 64 * MEBIBYTE,
    GRID_MAX_SHEETS = 100,
    GRID_MAX_COLUMNS = 2000,

    /* These count all of a file's sheets together. */
    GRID_MAX_ROWS = 500 * 1000,
    GRID_MAX_CELLS = 32 * 1000 * 1000, /* each row's empty cells count, up to its last full one */
    GRID_MAX_TEXT = 128 * MEBIBYTE,

    GRID_MAX_NESTING = 32, /* of JSON, and of a workbook's XML */
    GRID_MAX_JSON_VALUES = 4 * 1000 * 1000,
    GRID_MAX_UNPACKED = 256 * MEBIBYTE,
};

/* Text that arrives in pieces. A zeroed one is empty; release `bytes` with free(). */
typedef struct {
    char *bytes; /* terminated, once anything has been appended */
    size_t size;
    size_t capacity;
} Gathered;

void gathered_append(Gathered *gathered, const char *text, size_t length);

/* Adds an empty sheet, which lasts until the next is added. NULL past the limit. */
Sheet *grid_add_sheet(GridFile *file, const char *name, Error *error);

/* Adds a cell to the last sheet, as sheet_add_cell() does. */
bool grid_add_cell(GridFile *file, size_t row_number, size_t column, const char *text,
                   size_t length, bool is_number, Error *error);

/* Counts the last sheet of `grid` against the limits of `total`. */
void grid_count_last_sheet(GridFile *total, const GridFile *grid);

/* Always false. `what` is the limit's unit: "rows". */
bool grid_refuse_size(Error *error, double limit, const char *what);

/* The readers take valid UTF-8, which need not be terminated. The first is of CSV and its kin. */
bool delimited_read(const char *text, size_t size, GridFile *file, Error *error);

/* A list of objects or of rows, an object of such lists, one object a line, or GeoJSON. */
bool json_sheets_read(const char *text, size_t size, GridFile *file, Error *error);

/* A sheet for each table of a web page. */
bool html_read(const char *text, size_t size, GridFile *file, Error *error);

bool workbook_read(const char *bytes, size_t size, GridFile *file, Error *error);

#endif

/* How large a file may be. Below these, reading takes time and memory in proportion to its size. */
#ifndef HAVEN_INGEST_GRID_LIMITS_H
#define HAVEN_INGEST_GRID_LIMITS_H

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

#endif

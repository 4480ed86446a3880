/* What one cell says: numbers, years and codes as people and spreadsheets write them. */
#ifndef HAVEN_INGEST_GRID_CELL_H
#define HAVEN_INGEST_GRID_CELL_H

#include <stdbool.h>
#include <stddef.h>

#define DIGITS "0123456789"

enum {
    DECIMAL_BASE = 10,
    YEAR_DIGITS = 4,
    CENTURY = 100,
    EARLIEST_YEAR = 1900,
    LATEST_YEAR = 2100,
    YEAR_COUNT = LATEST_YEAR - EARLIEST_YEAR + 1,
};

typedef enum {
    MARK_POINT,
    MARK_COMMA,
    MARK_UNKNOWN, /* nothing in the file tells whether 1,234 is more or less than 2 */
} DecimalMark;

typedef struct {
    const char *text;
    DecimalMark mark;
} Cell;

typedef enum {
    NUMBER_READ,
    NUMBER_MISSING, /* empty, a dash, -999, "N/A", "Unreliable", "Data unavailable" and the like */
    NUMBER_SUPPRESSED, /* missing because it is small: "Suppressed", "*", "<10" */
    NUMBER_AMBIGUOUS,  /* `value` takes its mark to separate thousands */
    NUMBER_UNREADABLE,
} NumberStatus;

typedef struct {
    NumberStatus status;
    double value;    /* finite, or NAN where there is none */
    bool is_percent; /* "0.75%" has the value 0.75 */
} Number;

Number cell_number(Cell cell);

/* The most that a count written as "1-9", "<10" or "<=9" can be; else NAN. */
double cell_at_most(Cell cell);

/* The mark that `text` must have to be a number, or MARK_UNKNOWN if either or neither will do. */
DecimalMark cell_evident_mark(const char *text);

/* The year of "2019", "2019.0", "2,019", "FY2019", "2024 (provisional)" or a date; else 0. */
int cell_year(Cell cell);

/* The value of a code of digits, such as "01001", "1001.0", "1,001", "'01001" or
 * "0500000US01001"; else -1. */
long cell_code(Cell cell);

#endif

/* Finding columns by name, and the row that holds the names.
 * Names are compared by their letters and digits alone, in any case, so "E_TOTPOP", "e totpop" and
 * "ETotPop" are one name. `names` lists alternatives, best first: "fips|county code|geoid". */
#ifndef HAVEN_INGEST_GRID_HEADING_H
#define HAVEN_INGEST_GRID_HEADING_H

#include "ingest/grid/sheet.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    HEADING_KEY_SIZE = 96
};

typedef struct {
    char text[HEADING_KEY_SIZE];
} HeadingKey;

/* The letters and digits of `text`, in lower case. */
HeadingKey heading_key(const char *text);

/* The same without what it has in brackets: "Residence State (without Puerto Rico) Code". */
HeadingKey plain_key(const char *heading);

/* The names after the first, or NULL. */
const char *next_name(const char *names);

/* Which of `names` has this key, counting from 0; or NOT_FOUND. */
size_t heading_rank(const HeadingKey *key, const char *names);

bool heading_is(const char *text, const char *names);

enum {
    HEADING_SEARCH_ROWS = 50, /* titles and notes may fill this many rows above the headings */
};

/* The column of `row` with the best of `names`, or NOT_FOUND. */
size_t heading_column(const Sheet *sheet, size_t row, const char *names);

bool has_heading(const Sheet *sheet, size_t row, const char *names);

/* The first row that has a column with one of `names`, or NOT_FOUND. */
size_t heading_row(const Sheet *sheet, const char *names);

#endif

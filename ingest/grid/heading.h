/* Finding columns by name, and the row that holds the names.
 *
 * Names are compared by their letters and digits alone, in any case, so "E_TOTPOP", "e totpop"
 * and "ETotPop" are one name. `names` lists alternatives, best first: "fips|county code|geoid". */
#ifndef HAVEN_INGEST_GRID_HEADING_H
#define HAVEN_INGEST_GRID_HEADING_H

#include "ingest/grid/sheet.h"

enum {
    HEADING_KEY_SIZE = 96,
    HEADING_SEARCH_ROWS = 50, /* titles and notes may fill this many rows above the headings */
};

typedef struct {
    char text[HEADING_KEY_SIZE];
} HeadingKey;

/* The letters and digits of `text`, in lower case. */
HeadingKey heading_key(const char *text);

/* Which of `names` has this key, counting from 0; or NOT_FOUND. */
size_t heading_rank(const HeadingKey *key, const char *names);

bool heading_is(const char *text, const char *names);

/* The column of `row` with the best of `names`, or NOT_FOUND. */
size_t heading_column(const Sheet *sheet, size_t row, const char *names);

/* The first row that has a column with one of `names`, or NOT_FOUND. */
size_t heading_row(const Sheet *sheet, const char *names);

#endif

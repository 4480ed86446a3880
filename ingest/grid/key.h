/* Names are compared by their letters and digits alone, in any case, so "E_TOTPOP", "e totpop"
 * and "ETotPop" are one name. `names` lists alternatives, best first: "fips|county code|geoid". */
#ifndef HAVEN_INGEST_GRID_KEY_H
#define HAVEN_INGEST_GRID_KEY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Stands for a row or column that a sheet does not have. Its cells are empty. */
#define NOT_FOUND SIZE_MAX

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

/* Which of `names` has this key, counting from 0; or NOT_FOUND. */
size_t heading_rank(const HeadingKey *key, const char *names);

bool heading_is(const char *text, const char *names);

#endif

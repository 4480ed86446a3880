/* A workbook's texts: each is stored once, and cells refer to it by number. */
#ifndef HAVEN_INGEST_GRID_XLSX_SHARED_STRINGS_H
#define HAVEN_INGEST_GRID_XLSX_SHARED_STRINGS_H

#include "ingest/grid/xlsx/package.h"

#include <stdint.h>

/* Text that arrives in pieces. A zeroed one is empty; release `bytes` with free(). */
typedef struct {
    char *bytes; /* terminated, once anything has been appended */
    size_t size;
    size_t capacity;
} Gathered;

void gathered_append(Gathered *gathered, const char *text, size_t length);

/* Turns escapes such as "_x0020_" into their characters, from `start` on. */
void gathered_unescape(Gathered *gathered, size_t start);

typedef struct {
    Gathered text;
    uint32_t *ends; /* of each string in `text` */
    size_t count;
    size_t capacity;
} SharedStrings;

bool shared_strings_read(Package *package, const char *part, SharedStrings *strings);

/* Not terminated. NULL for a number that no string has. */
const char *shared_string(const SharedStrings *strings, size_t number, size_t *length);

void shared_strings_free(SharedStrings *strings);

#endif

/* Many cases of one thing, told in one warning by their number and the first few. */
#ifndef HAVEN_INGEST_TALLY_H
#define HAVEN_INGEST_TALLY_H

#include "base/notes.h"
#include "ingest/grid/sheet.h"

/* The code of a warning that stops a change, until the user confirms it. */
#define CONTRADICTION "contradiction"

enum {
    TALLY_TEXT_SIZE = 640
};

/* A zeroed Tally is empty. */
typedef struct {
    size_t count;
    char examples[TALLY_TEXT_SIZE];
} Tally;

__attribute__((format(printf, 2, 3))) void tally_add(Tally *tally, const char *format, ...);

/* Adds "row 7 (text)". */
void tally_row(Tally *tally, const Sheet *sheet, size_t row, const char *text);

/* "a, b, c and 4 more", in `arena`. */
const char *tally_text(const Tally *tally, Arena *arena);

/* Adds "<before> a, b, c and 4 more. <after>", unless the tally is empty. */
void tally_warn(const Tally *tally, Notes *warnings, const char *code, const char *before,
                const char *after);

#endif

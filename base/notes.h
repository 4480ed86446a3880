/* Warnings and violations: things to tell the user that do not stop the work. */
#ifndef HAVEN_BASE_NOTES_H
#define HAVEN_BASE_NOTES_H

#include "base/arena.h"

#include <stdbool.h>

enum {
    NOTE_NO_PERIOD = -1
};

typedef struct {
    const char *code; /* a string literal in snake_case that programs may rely on */
    const char *message;
    const char *fips; /* or NULL */
    double amount;    /* by how much a constraint is broken, or NAN */
    int period;       /* or NOTE_NO_PERIOD */
} Note;

/* A zeroed list is empty. */
typedef struct {
    Note *items;
    size_t count;
    size_t capacity;
    Arena arena;
} Notes;

/* Copies `fips`, which may be NULL. The note returned lasts until the next is added. */
__attribute__((returns_nonnull, format(printf, 4, 5))) Note *
notes_add(Notes *notes, const char *code, const char *fips, const char *format, ...);

bool notes_have(const Notes *notes, const char *code);

void notes_free(Notes *notes);

#endif

/* A number with its provenance, and the rule for which of two is kept. */
#ifndef HAVEN_REGION_VALUE_H
#define HAVEN_REGION_VALUE_H

#include "base/arena.h"

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    STANDING_INCIDENTAL, /* carried along in a file about something else, or estimated by us */
    STANDING_PUBLISHED,  /* what an agency's file is about */
    STANDING_OWN,        /* from the user's own table */
    STANDING_TYPED,      /* the user's correction of one cell */
} Standing;

typedef struct {
    const char *file;  /* the upload's name, or empty */
    const char *kind;  /* of the layout that read it */
    int year;          /* that the value describes, or 0 */
    int edition;       /* the year of the release, where later ones revise a value; or 0 */
    int replaces_year; /* where it has no year: that of the newest value whose place it took, or 0
                        */
    Standing standing;
    bool derived;     /* worked out from other values */
    const char *note; /* a sentence on how, or on what to beware of; or NULL */
} Source;

/* A zeroed Value is missing. */
typedef struct {
    double number;
    const Source *source;
} Value;

static inline bool value_is_known(Value value) {
    return value.source != NULL;
}

/* NAN where it is missing. */
double value_number(Value value);

/* Whether a value from `offered` takes the place of one from `held`.
 *
 * An older value never beats one that replaced a newer. A typed value gives way only to the user's
 * own. Otherwise, where both have a year, the order of uploads does not matter: the newer year
 * wins, then the higher standing, then the newer edition, and only then the later upload. Where one
 * has no year, the later upload wins, unless it is incidental and the other is not. */
bool source_prevails(const Source *offered, const Source *held);

/* The source of a value typed in for `year`, which may be 0. */
const Source *typed_source(Arena *arena, int year);

/* A copy of `source`, marked as derived and explained by `note`. */
const Source *derived_source(Arena *arena, Source source, const char *note);

/* Puts `offered` in `held` if it is known and prevails. Returns whether it did. */
bool value_offer(Value *held, Value offered);

#endif

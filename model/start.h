/* The state that a plan or a forecast starts from, and the rates anchored to it. */
#ifndef HAVEN_MODEL_START_H
#define HAVEN_MODEL_START_H

#include "base/notes.h"
#include "model/series.h"

typedef enum {
    START_LAST_COMPLETE, /* the last complete row; START_LATEST where there is none */
    START_LATEST,        /* the last year with a death count */
    START_IN_YEAR,
} StartChoice;

typedef enum {
    ANCHOR_IF_LATEST,
    ANCHOR_ALWAYS,
    ANCHOR_NEVER,
} AnchorChoice;

typedef struct {
    StartChoice choice;
    int year;               /* for START_IN_YEAR */
    Compartments overrides; /* people; NAN where the series decides */
    AnchorChoice anchor;
    bool disorder_alone; /* no warning is about the prescribed or illicit use */
} StartSettings;

/* The last complete row, with nothing overridden. */
StartSettings start_default_settings(void);

typedef enum {
    START_OBSERVED,  /* in `source_years`, and scaled to the start year's population */
    START_GIVEN,     /* by the overrides */
    START_MEDIAN,    /* never observed: the median share of the paper's states */
    START_REMAINDER, /* the susceptible */
    START_NATIONAL,  /* the disorder, never observed, in a recent year: the nation's share */
} StartSource;

/* "observed", "given", "median", "remainder", "national". */
extern const char *const START_SOURCE_NAMES[];

typedef struct {
    int year;      /* the state is that at the end of this year; NO_YEAR without a series */
    bool latest;   /* the year was chosen as START_LATEST does */
    bool anchored; /* start_anchor() sets mu and zeta */
    Compartments people;
    StartSource sources[COMPARTMENT_COUNT];
    int source_years[COMPARTMENT_COUNT]; /* NO_YEAR unless observed */
    double deaths;                       /* in the start year alone, or NAN */
} Start;

/* The series may be empty if the overrides give all six compartments. Errors blame no input but
 * the year, the people and the anchor. */
bool start_choose(const Series *series, const StartSettings *settings, Start *start,
                  Notes *warnings, Error *error);

/* The rates to run from this start: those of `given` that are not NAN; then, if the start is
 * anchored, mu and zeta such that the start year's deaths and treatment level hold; else `fitted`.
 */
Rates start_anchor(const Start *start, const Rates *fitted, const Rates *given);

#endif

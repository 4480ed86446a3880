/* What every step of a search asks: is there reason to stop? */
#ifndef HAVEN_SOLVER_SITING_WATCH_H
#define HAVEN_SOLVER_SITING_WATCH_H

#include "base/monitor.h"

typedef struct {
    const Monitor *monitor; /* or NULL */
    double deadline;        /* on clock_seconds() */
    double gap;             /* a relative gap that counts as a proof */
    double given;           /* what the kept sites add, which is not in the cover */
    /* Unless it is NAN, the only question is whether any choice has this weight in the cover. The
     * bounds are then not those of the answer, and the monitor does not get them. */
    double goal;
    bool is_cancelled;
} Watch;

/* False once the time is up or the monitor has asked for a stop. */
bool watch_has_time(Watch *watch);

/* The same, and tells the monitor of the best weight and the bound in the cover. */
bool watch_report(Watch *watch, double best, double bound);

/* A part of the search whose bound is no higher than this holds nothing that is wanted. */
double watch_cutoff(const Watch *watch, double best);

/* Whether these answer the question. */
bool watch_is_settled(const Watch *watch, double best, double bound);

#endif

/* The steps of a fit, each under the name of its file. For the files of model/. */
#ifndef HAVEN_MODEL_STEPS_H
#define HAVEN_MODEL_STEPS_H

#include "base/monitor.h"
#include "base/notes.h"
#include "model/fit_state.h"
#include "model/targets.h"

enum {
    MAX_UNKNOWNS = FITTED_RATE_COUNT * (MAX_BREAKPOINTS + 1) + COMPARTMENT_COUNT
};

/* A rate over some eras, or an initial share. It stays in [0, ceiling). */
typedef struct {
    bool is_rate;
    int index; /* a Rate or a Compartment */
    size_t first_era;
    size_t last_era;
    double typical; /* its order of size */
    double ceiling;
} Unknown;

typedef struct {
    const Targets *targets;
    Unknown unknowns[MAX_UNKNOWNS];
    size_t count;
} FitSearch;

/* A search stops when a step lowers the loss by less than this share of it. */
#define FINE_TOLERANCE 1e-10
#define ROUGH_TOLERANCE 1e-4

/* search.c: least squares over a course's unknowns, by MINPACK's Levenberg-Marquardt. */

/* What a fit with these settings aims at in `data`: with breakpoints, yearly deaths as well. */
void fit_targets(const Fit *fit, const Series *data, Targets *targets);

/* The unknowns that fit_prepare() left open, for a course with this many breakpoints. */
FitSearch search_for(const Fit *fit, size_t breakpoint_count, const Targets *targets);

/* The same search with one unknown held where the course has it. */
FitSearch search_without(const FitSearch *search, size_t held);

double unknown_get(const Unknown *unknown, const Course *course);
void unknown_set(const Unknown *unknown, double value, Course *course);

/* Moves `course` downhill to a minimum, and returns the loss there. */
double search_descend(const FitSearch *search, double tolerance, Course *course);

/* Descends finely, and makes exactly 0 each rate whose minimum lies on that bound. */
double search_polish(const FitSearch *search, Course *course);

/* breakpoints.c: the years in which rates change. */

/* Gives the course these breakpoints. Each new era starts from the rates that its first year had.
 */
void breakpoints_apply(const Breakpoints *breakpoints, Course *course);

/* Adds breakpoints to fit->course, a fit with constant rates, for as long as each lowers the
 * Bayesian information criterion. It sees only `targets`. False if the monitor stops it. */
bool breakpoints_choose(const Targets *targets, const Monitor *monitor, Fit *fit);

/* identify.c: which rates the data does not pin down. */

/* Marks as RATE_UNIDENTIFIED each rate whose latest value can be doubled or halved, with the other
 * unknowns fitted again, at a cost in loss that the scatter of the counts would explain.
 * fit->course is at the minimum of `search`, which is `loss`. */
void identify_rates(const FitSearch *search, double loss, Fit *fit);

/* caveats.c: what a reader must know before relying on a fit. */

void caveats_of_fit(const Fit *fit, Notes *warnings);

#endif

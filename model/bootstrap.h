/* A parametric bootstrap: draw a series like the observed one from the fitted course, with the
 * same gaps, and fit it again. The first year is drawn too, since the fit takes it as exact.
 * The breakpoints stay in their years. */
#ifndef HAVEN_MODEL_BOOTSTRAP_H
#define HAVEN_MODEL_BOOTSTRAP_H

#include "base/random.h"
#include "model/fit.h"
#include "model/interval.h"
#include "model/targets.h"

/* Fills `count` courses. */
bool bootstrap_draw(const Fit *fit, size_t count, Random *random, const Monitor *monitor,
                    Course *draws, Error *error);

/* Each interval is stretched, if need be, to hold the fit's own value. */
typedef struct {
    Interval rates[MAX_BREAKPOINTS + 1][RATE_COUNT];   /* by era; NAN for a rate not fitted */
    Interval shares[SERIES_MAX_YEARS][QUANTITY_COUNT]; /* of the trajectory, not of a new count */
} FitIntervals;

/* `trajectory` is the fit's, and may run on past the years fitted. */
bool bootstrap_intervals(const Fit *fit, const Trajectory *trajectory,
                         const IntervalSettings *settings, const Monitor *monitor,
                         FitIntervals *intervals, Error *error);

/* scatter.c: how a fit's counts scatter about its trajectory, and random counts that scatter
 * likewise.
 *
 * A count is the model's value times a log-normal error. Errors persist from year to year, since
 * the model's misses do. Deaths scatter year by year, and their cumulative count inherits that. */

/* The spread where too few counts tell it, and a typical one between states' shares. */
#define ASSUMED_SPREAD 0.2
#define BETWEEN_STATES_SPREAD 0.4

typedef struct {
    double spread;      /* the standard deviation of the logarithm of the error */
    double persistence; /* the correlation between one year's and the next's */
    int freedom;        /* the independent counts that the spread rests on */
} Scatter;

/* `quantity` is YEARLY_DEATHS or a compartment of the living. */
Scatter scatter_of(const Fit *fit, int quantity);

/* A spread that the counts could also have come from: far from theirs where they are few. */
double scatter_draw_spread(const Scatter *scatter, Random *random);

/* Fills `factors` with the errors of consecutive years, each with a mean of 1. */
void scatter_draw_errors(const Scatter *scatter, Random *random, size_t years, double *factors);

/* Standard normal. */
double random_normal(Random *random);

#endif

/* A parametric bootstrap: draw a series like the observed one from the fitted course, with the
 * same gaps, and fit it again. The first year is drawn too, since the fit takes it as exact.
 * The breakpoints stay in their years. */
#ifndef HAVEN_MODEL_BOOTSTRAP_H
#define HAVEN_MODEL_BOOTSTRAP_H

#include "model/interval.h"
#include "model/scatter.h"

/* Fills `count` courses. */
bool bootstrap_draw(const Fit *fit, size_t count, Random *random, const Monitor *monitor,
                    Course *draws, Error *error);

/* Each interval is stretched, if need be, to hold the fit's own value. */
typedef struct {
    Interval rates[MAX_BREAKPOINTS + 1][RATE_COUNT];   /* by era; NAN for a rate not fitted */
    Interval shares[SERIES_MAX_YEARS][QUANTITY_COUNT]; /* of the trajectory, not of a new count */
} FitIntervals;

/* `trajectory` is the fit's, and may run on past the years fitted. */
bool bootstrap_intervals(const Fit *fit, const Trajectory *trajectory, const DrawSettings *settings,
                         double level, const Monitor *monitor, FitIntervals *intervals,
                         Error *error);

#endif

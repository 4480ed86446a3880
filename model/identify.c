#include "model/steps.h"

#include <math.h>

static const double FAR_FACTOR = 2;

/* A value is ruled out, at 95%, if it adds this many residual variances to the loss. */
static const double CHI_SQUARE_95 = 3.84;

/* A residual's standard deviation is taken as no less than the first, since no count is exact,
 * and as the second where there are no more counts than unknowns. */
static const double LEAST_SCATTER = 0.01;
static const double ASSUMED_SCATTER = 0.2;

static double residual_variance(const FitSearch *search, double loss) {
    size_t informative = 0;
    for (size_t i = 0; i < search->targets->count; i++) {
        informative += search->targets->items[i].step > 0;
    }
    if (informative <= search->count) {
        return ASSUMED_SCATTER * ASSUMED_SCATTER;
    }
    return fmax(loss / (double)(informative - search->count), LEAST_SCATTER * LEAST_SCATTER);
}

static double loss_if_held(const FitSearch *search, size_t held, double value, Course course) {
    unknown_set(&search->unknowns[held], value, &course);
    FitSearch rest = search_without(search, held);
    return search_descend(&rest, ROUGH_TOLERANCE, &course);
}

static bool is_loose(const FitSearch *search, size_t index, const Course *course,
                     double acceptable) {
    const Unknown *unknown = &search->unknowns[index];
    double value = unknown_get(unknown, course);
    /* Twice next to nothing is no real change, so a small rate is tried near its usual size. */
    double least_move = unknown->typical / FAR_FACTOR;
    double higher = fmax(value * FAR_FACTOR, value + least_move);
    if (loss_if_held(search, index, higher, *course) < acceptable) {
        return true;
    }
    return value > least_move &&
           loss_if_held(search, index, value / FAR_FACTOR, *course) < acceptable;
}

void identify_rates(const FitSearch *search, double loss, Fit *fit) {
    double acceptable = loss + CHI_SQUARE_95 * residual_variance(search, loss);
    for (size_t i = 0; i < search->count; i++) {
        const Unknown *unknown = &search->unknowns[i];
        bool latest = unknown->is_rate && unknown->last_era == fit->course.breakpoints.count;
        if (latest && is_loose(search, i, &fit->course, acceptable)) {
            fit->rate_sources[unknown->index] = RATE_UNIDENTIFIED;
        }
    }
}

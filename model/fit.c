#include "model/fit.h"

#include "base/memory.h"
#include "model/course.h"
#include "model/steps.h"

#include <math.h>

/* phi, epsilon, beta, zeta and mu. */
static const double STARTS[][FITTED_RATE_COUNT] = {
    {0.01, 2.43, 0.00079, 0.101, 0.0066}, /* near the states' medians */
    {0.3, 0.9, 0.19, 0.5, 0.01159},       /* the paper's */
    {0.02, 4.4, 0.0036, 1.1, 0.01159},    /* the literature's */
    {0.15, 2.5, 0.012, 0.25, 0.007},      /* a disorder fed by illicit use */
};

/* How far CVODES and the matrix exponential may differ, as a share of the value plus a floor. */
static const double AGREEMENT = 1e-5;
static const double AGREEMENT_FLOOR = 1e-3;

static bool search_from_each_start(const FitSearch *search, const Monitor *monitor, Course *best) {
    Course prepared = *best;
    double least = INFINITY;
    for (size_t s = 0; s < COUNT_OF(STARTS); s++) {
        if (!monitor_keep_going(monitor, NULL)) {
            return false;
        }
        Course course = prepared;
        for (size_t i = 0; i < search->count; i++) {
            const Unknown *unknown = &search->unknowns[i];
            if (unknown->is_rate) {
                unknown_set(unknown, STARTS[s][unknown->index], &course);
            }
        }
        double loss = search_descend(search, ROUGH_TOLERANCE, &course);
        /* Of fits that are as good, the one from the medians is the most plausible. */
        if (loss * (1 + ROUGH_TOLERANCE) + FINE_TOLERANCE < least) {
            least = loss;
            *best = course;
        }
    }
    return true;
}

/* Leaves in `targets` those that the course was last fitted to. */
static bool search_course(Fit *fit, const Monitor *monitor, Targets *targets) {
    fit_targets(fit, &fit->data, targets);
    FitSearch constant = search_for(fit, 0, targets);
    if (!search_from_each_start(&constant, monitor, &fit->course)) {
        return false;
    }
    if (fit->settings.choose_breakpoints) {
        targets_of(&fit->data, YEARLY_DEATHS_ALWAYS, targets);
        if (!breakpoints_choose(targets, monitor, fit)) {
            return false;
        }
        fit->settings.breakpoints = fit->course.breakpoints;
        fit_targets(fit, &fit->data, targets);
    }
    breakpoints_apply(&fit->settings.breakpoints, &fit->course);
    return true;
}

static bool check_agreement(const Fit *fit, Error *error) {
    Trajectory searched;
    course_propagate(&fit->course, fit->data.count, &searched);
    for (size_t step = 0; step < searched.count; step++) {
        for (int c = 0; c < COMPARTMENT_COUNT; c++) {
            double expected = searched.shares[step].of[c];
            double integrated = fit->trajectory.shares[step].of[c];
            if (!(fabs(integrated - expected) <= AGREEMENT * (expected + AGREEMENT_FLOOR))) {
                return FAIL(error, ERROR_INTERNAL, "integration_failed",
                            "CVODES and the matrix exponential disagree on %s in %d: %g against "
                            "%g of the population.",
                            COMPARTMENT_NAMES[c], fit->data.rows[step].year, integrated, expected);
            }
        }
    }
    return true;
}

bool fit_series(const Series *series, const FitSettings *settings, const Monitor *monitor, Fit *fit,
                Notes *warnings, Error *error) {
    if (!fit_prepare(series, settings, fit, error)) {
        return false;
    }
    Targets targets;
    if (!search_course(fit, monitor, &targets)) {
        return FAIL(error, ERROR_CANCELLED, "cancelled", "The fit was cancelled.");
    }
    FitSearch search = search_for(fit, fit->course.breakpoints.count, &targets);
    identify_rates(&search, search_polish(&search, &fit->course), fit);
    fit->rates = fit->course.eras[fit->course.breakpoints.count];

    if (!integrate_course(&fit->course, fit->data.count, &fit->trajectory, error) ||
        !check_agreement(fit, error)) {
        return false;
    }
    /* Always the paper's loss, so that fits with and without breakpoints can be compared. */
    targets_of(&fit->data, YEARLY_DEATHS_IN_GAPS, &targets);
    fit->loss = targets_loss(&targets, &fit->trajectory);
    if (warnings != NULL) {
        caveats_of_fit(fit, warnings);
    }
    return true;
}

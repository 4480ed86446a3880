#include "model/steps.h"

#include "base/memory.h"

#include <cminpack.h>
#include <float.h>
#include <math.h>
#include <stdlib.h>

static const double TYPICAL_RATES[FITTED_RATE_COUNT] = {
    [RATE_PHI] = 0.05, [RATE_EPSILON] = 2.5, [RATE_BETA] = 0.002,
    [RATE_ZETA] = 0.1, [RATE_MU] = 0.007,
};

/* Late counts say next to nothing of an initial share, and least squares alone would start an
 * epidemic from nobody to follow a late surge. So the logarithm of the share has a prior, of this
 * spread about the first count's. It weighs against the scatter of the residuals, and so leaves
 * an exact fit alone. */
static const double INITIAL_SPREAD = 0.5;
static const double LEAST_VARIANCE = 1e-8;
static const double INITIAL_CEILING = 10; /* times the first count */

/* No unknown starts below this share of its typical size: at 0 it would have no slope. */
static const double LEAST_START = 0.01;

/* A rate below this share of its typical size is tried at 0, and stays there if that raises the
 * loss by less than the second share. */
static const double NEARLY_ZERO = 0.01;
static const double AS_GOOD = 1e-7;

static const double FIRST_STEP_BOUND = 1; /* times the length of the starting point */
enum {
    MAX_ITERATIONS = 200,
    SCALE_AS_GIVEN = 2, /* lmdif's `mode` */
    WORK_VECTORS = 5,   /* of one entry for each unknown */
};

typedef struct {
    const FitSearch *search;
    Course *course;
} Descent;

void fit_targets(const Fit *fit, const Series *data, Targets *targets) {
    bool constant = fit->settings.breakpoints.count == 0;
    targets_of(data, constant ? YEARLY_DEATHS_IN_GAPS : YEARLY_DEATHS_ALWAYS, targets);
}

static void add_rate(FitSearch *search, Rate rate, size_t first_era, size_t last_era) {
    search->unknowns[search->count++] =
        (Unknown){true, (int)rate, first_era, last_era, TYPICAL_RATES[rate], MAX_RATE};
}

static void add_initial(FitSearch *search, const Series *data, Compartment compartment) {
    int year = series_first_observed(data, compartment, NO_YEAR);
    double one_person = 1 / series_population(data, year);
    double share = fmax(series_share(data, compartment, year), one_person);
    search->unknowns[search->count++] = (Unknown){
        .index = (int)compartment,
        .typical = share,
        .ceiling = fmin(1, INITIAL_CEILING * share),
    };
}

FitSearch search_for(const Fit *fit, size_t breakpoint_count, const Targets *targets) {
    FitSearch search = {.targets = targets};
    for (Rate rate = 0; rate < (Rate)FITTED_RATE_COUNT; rate++) {
        if (!fit_moves_rate(fit, rate)) {
            continue;
        }
        if (!fit->settings.changes[rate]) {
            add_rate(&search, rate, 0, breakpoint_count);
            continue;
        }
        for (size_t era = 0; era <= breakpoint_count; era++) {
            add_rate(&search, rate, era, era);
        }
    }
    for (Compartment c = PRESCRIBED; c < COMPARTMENT_COUNT; c++) {
        if (fit->initial_sources[c] == INITIAL_ESTIMATED) {
            add_initial(&search, &fit->data, c);
        }
    }
    return search;
}

FitSearch search_without(const FitSearch *search, size_t held) {
    FitSearch rest = *search;
    rest.count--;
    for (size_t i = held; i < rest.count; i++) {
        rest.unknowns[i] = search->unknowns[i + 1];
    }
    return rest;
}

double unknown_get(const Unknown *unknown, const Course *course) {
    return unknown->is_rate ? course->eras[unknown->last_era].of[unknown->index]
                            : course->initial.of[unknown->index];
}

void unknown_set(const Unknown *unknown, double value, Course *course) {
    if (!unknown->is_rate) {
        course->initial.of[unknown->index] = value;
        course_fill_susceptible(course);
        return;
    }
    for (size_t era = unknown->first_era; era <= unknown->last_era; era++) {
        course->eras[era].of[unknown->index] = value;
    }
}

/* MINPACK knows no bounds. Its variable is squared, which keeps the value from going negative,
 * and the square is then bent to stay under the ceiling. */
static double value_at(const Unknown *unknown, double variable) {
    double square = unknown->typical * variable * variable;
    return square / (1 + square / unknown->ceiling);
}

static double starting_variable(const Unknown *unknown, double value) {
    double highest = (1 - LEAST_START) * unknown->ceiling;
    double inside = fmin(fmax(value, LEAST_START * unknown->typical), highest);
    return sqrt(inside / (1 - inside / unknown->ceiling) / unknown->typical);
}

static double sum_of_squares(const double *values, size_t count) {
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += values[i] * values[i];
    }
    return sum;
}

/* In standard deviations. Rates have no prior, and the dead are never forgotten. */
static double distance_from_prior(const Unknown *unknown, const Course *course) {
    if (unknown->is_rate || unknown->index == CUMULATIVE_DEATHS) {
        return 0;
    }
    return log(DBL_MIN + unknown_get(unknown, course) / unknown->typical) / INITIAL_SPREAD;
}

/* One residual for each target, then one for each unknown, so that they are never too few. */
static int fill_residuals(void *context, int residual_count, int variable_count,
                          const double *variables, double *residuals, int purpose) {
    (void)residual_count, (void)variable_count, (void)purpose;
    const Descent *descent = context;
    const FitSearch *search = descent->search;
    const Targets *targets = search->targets;
    for (size_t i = 0; i < search->count; i++) {
        const Unknown *unknown = &search->unknowns[i];
        unknown_set(unknown, value_at(unknown, variables[i]), descent->course);
    }
    Trajectory trajectory;
    course_propagate(descent->course, targets->years, &trajectory);
    for (size_t i = 0; i < targets->count; i++) {
        residuals[i] = target_residual(&targets->items[i], &trajectory);
    }
    double variance = sum_of_squares(residuals, targets->count) / (double)targets->count;
    double scatter = sqrt(variance + LEAST_VARIANCE);
    for (size_t i = 0; i < search->count; i++) {
        residuals[targets->count + i] =
            scatter * distance_from_prior(&search->unknowns[i], descent->course);
    }
    return 0;
}

/* Whatever made lmdif stop, `variables` are the best that it found. */
static void minimise(Descent *descent, double tolerance, double *variables, double *residuals) {
    size_t n = descent->search->count;
    size_t m = descent->search->targets->count + n;
    double *jacobian = allocate(m * (n + 1), sizeof *jacobian);
    double *spare_residuals = jacobian + m * n;
    double work[WORK_VECTORS][MAX_UNKNOWNS];
    double *scales = work[0];
    for (size_t i = 0; i < n; i++) {
        scales[i] = 1;
    }
    int pivots[MAX_UNKNOWNS];
    int evaluations;
    lmdif(fill_residuals, descent, (int)m, (int)n, variables, residuals, tolerance, FINE_TOLERANCE,
          0, MAX_ITERATIONS * ((int)n + 1), 0, scales, SCALE_AS_GIVEN, FIRST_STEP_BOUND, 0,
          &evaluations, jacobian, (int)m, pivots, work[1], work[2], work[3], work[4],
          spare_residuals);
    free(jacobian);
}

double search_descend(const FitSearch *search, double tolerance, Course *course) {
    Descent descent = {search, course};
    double variables[MAX_UNKNOWNS];
    double residuals[MAX_TARGETS + MAX_UNKNOWNS];
    for (size_t i = 0; i < search->count; i++) {
        const Unknown *unknown = &search->unknowns[i];
        variables[i] = starting_variable(unknown, unknown_get(unknown, course));
    }
    if (search->count > 0) {
        minimise(&descent, tolerance, variables, residuals);
    }
    fill_residuals(&descent, 0, 0, variables, residuals, 0);
    return sum_of_squares(residuals, search->targets->count + search->count);
}

double search_polish(const FitSearch *search, Course *course) {
    FitSearch open = *search;
    double loss = search_descend(&open, FINE_TOLERANCE, course);
    for (size_t i = open.count; i-- > 0;) {
        const Unknown *unknown = &open.unknowns[i];
        if (!unknown->is_rate || unknown_get(unknown, course) > NEARLY_ZERO * unknown->typical) {
            continue;
        }
        Course on_bound = *course;
        unknown_set(unknown, 0, &on_bound);
        FitSearch rest = search_without(&open, i);
        double loss_on_bound = search_descend(&rest, FINE_TOLERANCE, &on_bound);
        if (loss_on_bound <= loss * (1 + AS_GOOD) + FINE_TOLERANCE) {
            *course = on_bound;
            loss = loss_on_bound;
            open = rest;
        }
    }
    return loss;
}

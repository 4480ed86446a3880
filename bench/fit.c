/* Fits the study's 42 states on one thread, beside the plain way to do it: the same least squares
 * from the paper's one start, with CVODES inside the search.
 *
 *     build/bench/fit       (HAVEN_SHARED_DATA names the data's folder) */
#include "model/fit.h"
#include "base/clock.h"
#include "model/bootstrap.h"
#include "model/course.h"
#include "tests/model/study.h"

#include <cminpack.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    ROUNDS = 3 /* each state counts at its fastest */
};

static const double PAPER_START[FITTED_RATE_COUNT] = {0.3, 0.9, 0.19, 0.5, 0.01159};
static const double BASELINE_TOLERANCE = 1e-6;
static const double BASELINE_STEP_NOISE = 1e-9; /* CVODES' tolerance */

static void require(bool succeeded, const Error *error) {
    if (!succeeded) {
        fprintf(stderr, "%s\n", error->detail);
        exit(EXIT_FAILURE);
    }
}

/* All that a fit job's `seconds` covers. */
static void fit_and_score(const Series *series, bool choose_breakpoints, Fit *fit) {
    FitSettings settings = fit_default_settings();
    settings.choose_breakpoints = choose_breakpoints;
    Notes warnings = {0};
    Error error = {0};
    require(fit_series(series, &settings, NULL, fit, &warnings, &error), &error);
    notes_free(&warnings);
    Course course = literature_course(fit);
    Trajectory literature;
    require(integrate_course(&course, fit->data.count, &literature, &error), &error);
    accuracy_of(&fit->data, &fit->trajectory);
    accuracy_of(&fit->data, &literature);
}

static double run_plain(const Series *series) {
    Fit fit;
    fit_and_score(series, false, &fit);
    return fit.loss;
}

static double run_with_breakpoints(const Series *series) {
    Fit fit;
    fit_and_score(series, true, &fit);
    return fit.loss;
}

static double run_with_bootstrap(const Series *series) {
    Fit fit;
    fit_and_score(series, false, &fit);
    FitIntervals intervals;
    Error error = {0};
    require(bootstrap_intervals(
                &fit, &fit.trajectory,
                &(IntervalSettings){true, DEFAULT_DRAWS, DEFAULT_SEED, DEFAULT_INTERVAL_LEVEL},
                NULL, &intervals, &error),
            &error);
    return fit.loss;
}

typedef struct {
    Fit fit;
    Targets targets;
} Baseline;

static int baseline_residuals(void *context, int count, int rate_count, const double *roots,
                              double *residuals, int purpose) {
    (void)purpose;
    Baseline *baseline = context;
    Fit *fit = &baseline->fit;
    for (int rate = 0; rate < rate_count; rate++) {
        fit->course.eras[0].of[rate] = roots[rate] * roots[rate];
    }
    Error error = {0};
    require(integrate_course(&fit->course, fit->data.count, &fit->trajectory, &error), &error);
    for (int i = 0; i < count; i++) {
        residuals[i] = target_residual(&baseline->targets.items[i], &fit->trajectory);
    }
    return 0;
}

static double run_baseline(const Series *series) {
    enum {
        N = FITTED_RATE_COUNT,
        MAX_EVALUATIONS = 2000,
        STEP_BOUND = 100,
    };
    Baseline baseline;
    FitSettings settings = fit_default_settings();
    Error error = {0};
    require(fit_prepare(series, &settings, &baseline.fit, &error), &error);
    targets_of(&baseline.fit.data, YEARLY_DEATHS_IN_GAPS, &baseline.targets);
    double roots[N];
    for (int rate = 0; rate < N; rate++) {
        roots[rate] = sqrt(PAPER_START[rate]);
    }
    int count = (int)baseline.targets.count;
    double residuals[2][MAX_TARGETS];
    double jacobian[N * MAX_TARGETS];
    double work[5][N];
    int pivots[N];
    int evaluations;
    lmdif(baseline_residuals, &baseline, count, N, roots, residuals[0], BASELINE_TOLERANCE,
          BASELINE_TOLERANCE, 0, MAX_EVALUATIONS, BASELINE_STEP_NOISE, work[0], 1, STEP_BOUND, 0,
          &evaluations, jacobian, count, pivots, work[1], work[2], work[3], work[4], residuals[1]);
    return pow(enorm(count, residuals[0]), 2);
}

/* Prints a row, and returns its median in milliseconds. */
static double measure(const char *name, double (*run)(const Series *), const StudyState *states) {
    double milliseconds[STUDY_STATE_COUNT];
    int as_good = 0;
    for (size_t i = 0; i < STUDY_STATE_COUNT; i++) {
        double loss = NAN;
        milliseconds[i] = INFINITY;
        for (int round = 0; round < ROUNDS; round++) {
            double began = clock_seconds();
            loss = run(&states[i].series);
            milliseconds[i] = fmin(milliseconds[i], 1000 * (clock_seconds() - began));
        }
        double expected[STUDY_MAX_COLUMNS];
        as_good += study_read_row("expected/fits.csv", states[i].id, expected) &&
                   loss <= 1.001 * expected[0];
    }
    double median = median_of(milliseconds, STUDY_STATE_COUNT);
    printf("%-32s %9.2f %9.2f %9d\n", name, median, milliseconds[STUDY_STATE_COUNT - 1], as_good);
    return median;
}

int main(void) {
    StudyState *states = study_load();
    if (states == NULL) {
        fprintf(stderr, "Set HAVEN_SHARED_DATA to the folder that holds study/series.csv.\n");
        return EXIT_FAILURE;
    }
    printf("%-32s %9s %9s %9s\n", "", "median ms", "worst ms", "best loss");
    double baseline = measure("baseline: CVODES in the search", run_baseline, states);
    double plain = measure("fit", run_plain, states);
    measure("fit and 200 bootstrap draws", run_with_bootstrap, states);
    measure("fit with chosen breakpoints", run_with_breakpoints, states);
    printf(
        "\nThe fit is %.0f times as fast as the baseline. \"Best loss\" counts the states, of %d,\n"
        "within 0.1%% of the least loss known for constant rates, or under it.\n",
        baseline / plain, STUDY_STATE_COUNT);
    free(states);
    return EXIT_SUCCESS;
}

/* What the model's tests share. */
#ifndef HAVEN_TESTS_MODEL_CHECKS_H
#define HAVEN_TESTS_MODEL_CHECKS_H

#include "tests/unit.h"

#include "model/fit.h"
#include "model/inputs.h"
#include "tests/model/simulate.h"

#include <stdlib.h>
#include <string.h>

#define assert_within_share(actual, expected, share)                                               \
    assert_near((actual), (expected), fabs(expected) * (share))

/* A fit that must succeed. `warnings` may be NULL. */
static inline Fit fit_of(const Series *series, FitSettings settings, Notes *warnings) {
    Fit fit;
    Notes unwanted = {0};
    Error error = {0};
    if (!fit_series(series, &settings, NULL, &fit, warnings ? warnings : &unwanted, &error)) {
        fail_msg("%s", error.detail);
    }
    notes_free(&unwanted);
    return fit;
}

static inline Series typical_series(void) {
    Course course = typical_course();
    return simulate_series(&course, SIMULATED_YEARS);
}

static inline void assert_error(const Error *error, ModelInput input, const char *words) {
    assert_int_equal(error->kind, ERROR_INVALID);
    assert_int_equal(error->places[0].input, input);
    if (strstr(error->detail, words) == NULL) {
        fail_msg("\"%s\" lacks \"%s\"", error->detail, words);
    }
}

static inline void assert_refused(const Series *series, FitSettings settings, ModelInput input,
                                  const char *words) {
    Fit fit;
    Error error = {0};
    assert_false(fit_prepare(series, &settings, &fit, &error));
    assert_error(&error, input, words);
}

/* How many random cases to run: `usual`, times HAVEN_MODEL_SCALE if that is set. */
static inline size_t case_count(size_t usual) {
    const char *scale = getenv("HAVEN_MODEL_SCALE");
    return scale != NULL ? usual * strtoul(scale, NULL, 10) : usual;
}

/* A share of `trials` that falls below this is too low to be chance. */
static inline double least_by_chance(double probability, size_t trials) {
    return probability - 2.5 * sqrt(probability * (1 - probability) / (double)trials);
}

/* The `keep_going` of a monitor that stops when the int that is its context runs out. */
static inline bool count_down(void *context, const Bounds *bounds) {
    (void)bounds;
    int *left = context;
    return (*left)-- > 0;
}

#endif

/* What every unit test includes. */
#ifndef HAVEN_TESTS_UNIT_H
#define HAVEN_TESTS_UNIT_H

/* cmocka.h needs these four before it. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <math.h>

/* The parameter list of a test that has no fixture. */
// NOLINTNEXTLINE(bugprone-macro-parentheses)
#define UNIT_TEST void **state __attribute__((unused))

/* cmocka's own comparison is in single precision. */
#define assert_near(actual, expected, tolerance)                                                   \
    check_near((actual), (expected), (tolerance), #actual, __FILE__, __LINE__)

static inline void check_near(double actual, double expected, double tolerance, const char *name,
                              const char *file, int line) {
    if (!(fabs(actual - expected) <= tolerance)) {
        fail_msg("%s:%d: %s is %.12g, not %.12g within %.3g", file, line, name, actual, expected,
                 tolerance);
    }
}

#endif

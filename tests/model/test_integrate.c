#include "tests/model/checks.h"

#include "model/course.h"

#include <cvodes/cvodes.h>
#include <pthread.h>

static _Thread_local bool starve_cvodes;

/* The linker's --wrap sends the model's calls here. One step is too few, so CVODES itself fails. */
// NOLINTBEGIN(bugprone-reserved-identifier)
int __real_CVode(void *cvodes, sunrealtype time, N_Vector state, sunrealtype *reached, int task);

int __wrap_CVode(void *cvodes, sunrealtype time, N_Vector state, sunrealtype *reached, int task) {
    if (starve_cvodes) {
        CVodeSetMaxNumSteps(cvodes, 1);
    }
    return __real_CVode(cvodes, time, state, reached, task);
}
// NOLINTEND(bugprone-reserved-identifier)

static void a_chain_of_two_flows_follows_its_closed_form(UNIT_TEST) {
    const double phi = 0.7;
    const double mu = 0.2;
    Rates rates = {{[RATE_PHI] = phi, [RATE_MU] = mu}};
    Compartments states[9];
    assert_true(
        integrate_steps(&rates, &(Compartments){{[ILLICIT] = 1000}}, 0.25, 8, states, &(Error){0}));
    for (int step = 0; step <= 8; step++) {
        double t = step / 4.0;
        double illicit = 1000 * exp(-phi * t);
        double oud = 1000 * phi / (phi - mu) * (exp(-mu * t) - exp(-phi * t));
        assert_near(states[step].of[ILLICIT], illicit, 1e-4);
        assert_near(states[step].of[OUD], oud, 1e-4);
        assert_near(states[step].of[CUMULATIVE_DEATHS], 1000 - illicit - oud, 1e-4);
    }
}

static void cvodes_and_the_exponential_agree_with_runge_kutta(UNIT_TEST) {
    Random random = {1};
    for (size_t n = 0; n < case_count(30); n++) {
        Course course = with_mu_from(typical_course(), 2003, 0);
        for (int rate = 0; rate < RATE_COUNT; rate++) {
            course.eras[0].of[rate] *= exp(random_between(&random, -2, 2));
            course.eras[1].of[rate] *= exp(random_between(&random, -2, 2));
        }
        Series expected = simulate_series(&course, 8);
        Trajectory integrated;
        Trajectory propagated;
        assert_true(integrate_course(&course, 8, &integrated, &(Error){0}));
        course_propagate(&course, 8, &propagated);
        for (size_t step = 0; step < 8; step++) {
            for (Compartment c = SUSCEPTIBLE; c < COMPARTMENT_COUNT; c++) {
                double share = series_share(&expected, c, expected.rows[step].year);
                assert_within_share(integrated.shares[step].of[c], share, 1e-6);
                assert_within_share(propagated.shares[step].of[c], share, 1e-7);
            }
        }
    }
}

static void rates_that_overflow_are_an_error(UNIT_TEST) {
    const double wild[] = {1e308, INFINITY, NAN};
    for (size_t i = 0; i < 3; i++) {
        Rates rates = MEDIAN_RATES;
        rates.of[RATE_EPSILON] = wild[i];
        Compartments states[2];
        Error error = {0};
        assert_false(integrate_steps(&rates, &(Compartments){{9e5, 1e5}}, 1, 1, states, &error));
        assert_string_equal(error.code, "integration_failed");
    }
}

typedef struct {
    bool starved;
    bool succeeded;
    Fit fit;
    Error error;
} Attempt;

static void *attempt_fit(void *context) {
    Attempt *attempt = context;
    Series series = typical_series();
    FitSettings settings = fit_default_settings();
    Notes warnings = {0};
    starve_cvodes = attempt->starved;
    attempt->succeeded =
        fit_series(&series, &settings, NULL, &attempt->fit, &warnings, &attempt->error);
    starve_cvodes = false;
    notes_free(&warnings);
    return NULL;
}

static void an_error_inside_cvodes_fails_that_fit_alone(UNIT_TEST) {
    Attempt failing = {.starved = true};
    Attempt beside = {0};
    Attempt after = {0};
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, attempt_fit, &beside), 0);
    attempt_fit(&failing);
    attempt_fit(&after);
    pthread_join(thread, NULL);

    assert_false(failing.succeeded);
    assert_int_equal(failing.error.kind, ERROR_INTERNAL);
    assert_non_null(strstr(failing.error.detail, "mxstep"));
    assert_true(beside.succeeded && after.succeeded);
    assert_near(after.fit.loss, beside.fit.loss, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_chain_of_two_flows_follows_its_closed_form),
        cmocka_unit_test(cvodes_and_the_exponential_agree_with_runge_kutta),
        cmocka_unit_test(rates_that_overflow_are_an_error),
        cmocka_unit_test(an_error_inside_cvodes_fails_that_fit_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

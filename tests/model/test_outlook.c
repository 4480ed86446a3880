#include "tests/model/checks.h"

#include "model/outlook.h"

#include <stdio.h>

enum {
    QUARTERS = 8,
    PATIENTS = 500, /* a quarter */
};

static double deaths_with(const Rates *rates, Compartments people, double patients) {
    for (int quarter = 0; quarter < QUARTERS; quarter++) {
        people = epidemic_step(rates, &people, 0.25);
        people.of[OUD] -= patients;
        people.of[IN_TREATMENT] += patients;
    }
    return people.of[CUMULATIVE_DEATHS];
}

static double deaths_averted(const Rates *rates, Compartments people) {
    return deaths_with(rates, people, 0) - deaths_with(rates, people, PATIENTS);
}

static Start latest_start(const Series *series, Compartments overrides) {
    StartSettings settings = {.choice = START_LATEST, .overrides = overrides};
    Start start;
    Notes warnings = {0};
    assert_true(start_choose(series, &settings, &start, &warnings, &(Error){0}));
    notes_free(&warnings);
    return start;
}

static Interval interval_of_deaths_averted(const Series *series, uint64_t seed) {
    Fit fit = fit_of(series, fit_default_settings(), NULL);
    Start start = latest_start(series, NO_COMPARTMENTS);
    OutlookBasis basis = {series, &start, &fit, NO_RATES, QUARTERS / 4.0};
    Outlook draws[MIN_DRAWS];
    assert_true(outlook_draw(&basis, &(IntervalSettings){.draws = MIN_DRAWS, .seed = (int)seed},
                             NULL, draws, &(Error){0}));
    double averted[MIN_DRAWS];
    for (size_t i = 0; i < MIN_DRAWS; i++) {
        averted[i] = deaths_averted(&draws[i].rates, draws[i].people);
    }
    return interval_of(averted, MIN_DRAWS, 0.9);
}

/* The true death rate takes a random step of `drift` each year, and goes on doing so. A typical
 * interval's high end must be under `widest` times its low end. */
static void check_coverage(double drift, double widest) {
    Random random = {8};
    size_t trials = case_count(50);
    size_t held = 0;
    double log_widths = 0;
    for (size_t n = 0; n < trials; n++) {
        Course truth = typical_course();
        Rates *rates = &truth.eras[0];
        Series series = simulate_series(&truth, 1);
        Compartments people = compartments_scaled(&truth.initial, SIMULATED_POPULATION);
        for (int step = 1; step < SIMULATED_YEARS; step++) {
            rates->of[RATE_MU] *= exp(drift * simulate_normal(&random));
            people = simulate_years(rates, people, 1);
            SeriesRow row = {truth.first_year + step, SIMULATED_POPULATION, people, NAN};
            assert_true(series_append(&series, &row, &(Error){0}));
        }
        rates->of[RATE_MU] *= exp(drift * sqrt(2) * simulate_normal(&random));
        add_noise(&series, 0.1, 0, &random);
        blank_like_the_study(&series);
        Interval interval = interval_of_deaths_averted(&series, n);
        double averted = deaths_averted(rates, people);
        held += interval.low <= averted && averted <= interval.high;
        log_widths += log(interval.high / interval.low);
    }
    double share = (double)held / (double)trials;
    printf("a yearly drift of %.2f: %.2f\n", drift, share);
    assert_true(share >= least_by_chance(0.9, trials));
    assert_true(exp(log_widths / (double)trials) < widest);
}

static void the_interval_covers_the_true_deaths_averted(UNIT_TEST) {
    check_coverage(0, 2.6);
}

static void it_does_so_where_the_death_rate_wanders(UNIT_TEST) {
    check_coverage(0.15, 3.6);
}

static void what_was_given_is_the_same_in_every_draw(UNIT_TEST) {
    Series series = typical_series();
    Compartments overrides = NO_COMPARTMENTS;
    overrides.of[OUD] = 40000;
    Start start = latest_start(&series, overrides);
    OutlookBasis basis = {&series, &start, NULL, LITERATURE_RATES, 2};
    Outlook draws[MIN_DRAWS];
    assert_true(outlook_draw(&basis, &(IntervalSettings){.draws = MIN_DRAWS, .seed = 1}, NULL,
                             draws, &(Error){0}));
    for (size_t i = 0; i < MIN_DRAWS; i++) {
        const Compartments *people = &draws[i].people;
        assert_memory_equal(&draws[i].rates, &LITERATURE_RATES, sizeof(Rates));
        assert_near(people->of[OUD], 40000, 0);
        assert_true(people->of[ILLICIT] != start.people.of[ILLICIT]);
        assert_near(people->of[SUSCEPTIBLE] + compartments_counted(people), SIMULATED_POPULATION,
                    1e-3);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_interval_covers_the_true_deaths_averted),
        cmocka_unit_test(it_does_so_where_the_death_rate_wanders),
        cmocka_unit_test(what_was_given_is_the_same_in_every_draw),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

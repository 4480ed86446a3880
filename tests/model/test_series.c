#include "tests/model/checks.h"

static SeriesRow row_of(int year, double population, double cumulative_deaths) {
    SeriesRow row = series_blank_row(year);
    row.population = population;
    row.people.of[CUMULATIVE_DEATHS] = cumulative_deaths;
    return row;
}

static void append(Series *series, SeriesRow row) {
    assert_true(series_append(series, &row, &(Error){0}));
}

static void assert_row_refused(SeriesRow row, const char *words) {
    Series series = {0};
    append(&series, row_of(2000, 1000, 1));
    Error error = {0};
    assert_false(series_append(&series, &row, &error));
    assert_error(&error, INPUT_NONE, words);
    assert_int_equal(series.count, 1);
}

static void skipped_years_become_blank_rows(UNIT_TEST) {
    Series series = {0};
    append(&series, row_of(2000, 1000, 1));
    append(&series, row_of(2004, 1400, 9));
    assert_int_equal(series.count, 5);
    assert_false(series_row_has_counts(series_row(&series, 2002)));
    assert_null(series_row(&series, 2005));
    assert_near(series_population(&series, 2001), 1100, 1e-9);
    assert_near(series_population(&series, 1990), 1000, 0);
    assert_near(series_population(&series, 2010), 1400, 0);
}

static void impossible_rows_are_refused(UNIT_TEST) {
    assert_row_refused(row_of(2000, 1000, 2), "out of order or repeated");
    assert_row_refused(row_of(2201, 1000, 2), "at most 201 years");
    assert_row_refused(row_of(2001, 1000, -1), "cumulative_deaths in 2001");
    assert_row_refused(row_of(2001, 1e308, 2), "population in 2001");
    assert_row_refused(row_of(2001, 0, NAN), "Leave it blank");
    assert_row_refused(row_of(2001, 1000, 1001), "more than the population of 1,000");
}

static void a_years_deaths_are_given_or_the_rise_of_the_count(UNIT_TEST) {
    Series series = {0};
    append(&series, row_of(2000, 1000, 10));
    append(&series, row_of(2001, 1000, 17));
    append(&series, row_of(2003, 1000, 30));
    SeriesRow yearly = row_of(2004, 1000, NAN);
    yearly.deaths = 4;
    append(&series, yearly);
    assert_true(isnan(series_deaths(&series, 2000)));
    assert_near(series_deaths(&series, 2001), 7, 0);
    assert_true(isnan(series_deaths(&series, 2003)));
    assert_near(series_deaths(&series, 2004), 4, 0);
    assert_int_equal(series_observed_span(&series, CUMULATIVE_DEATHS).last, 2004);
}

static void the_susceptible_are_observed_only_in_a_complete_row(UNIT_TEST) {
    Series series = {0};
    append(&series, (SeriesRow){2000, 1000, {{1, 50, 4, 10, 2, 1}}, NAN});
    append(&series, (SeriesRow){2001, 1000, {{1, 50, NAN, 10, 2, 1}}, NAN});
    assert_near(series_count(&series, SUSCEPTIBLE, 2000), 933, 0);
    assert_true(isnan(series_count(&series, SUSCEPTIBLE, 2001)));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(skipped_years_become_blank_rows),
        cmocka_unit_test(impossible_rows_are_refused),
        cmocka_unit_test(a_years_deaths_are_given_or_the_rise_of_the_count),
        cmocka_unit_test(the_susceptible_are_observed_only_in_a_complete_row),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "base/memory.h"
#include "base/random.h"
#include "solver/paper/report/access.h"
#include "solver/paper/report/names.h"
#include "solver/paper/report/projection.h"
#include "solver/paper/report/sentence.h"
#include "solver/paper/report/warnings.h"
#include "solver/paper/solver.h"
#include "tests/unit.h"

#include <stdlib.h>
#include <string.h>

enum {
    COUNTIES = 12,
    ROUNDS = 40,
};

typedef struct {
    County counties[COUNTIES];
    Centre centres[COUNTIES];
    Problem problem;
} Region;

static void make_region(Random *random, Region *region) {
    double everyone = 0;
    for (size_t i = 0; i < COUNTIES; i++) {
        County *county = &region->counties[i];
        *county = county_with_defaults();
        county->fips = "99001";
        county->name = "Alder";
        county->population = pow(10, random_between(random, 3, 5.7));
        county->svi = (double)(1 + random_index(random, 10)) / 10;
        county->prescribing_rate = random_between(random, 20, 120);
        county->facilities = random_index(random, 2) == 0 ? 0 : (int)random_index(random, 4);
        everyone += county->population;
        region->centres[i] =
            (Centre){random_between(random, -80, 80), random_between(random, -180, 180)};
    }
    for (size_t i = 0; i < COUNTIES; i++) {
        region->counties[i].need = region->counties[i].population / everyone;
    }
    Problem *problem = &region->problem;
    *problem = problem_with_defaults();
    problem->counties = region->counties;
    problem->county_count = COUNTIES;
    problem->rates = (Rates){{0, 2.4, 0.001, 0.1, 0.02, 0.15, 0.00744, 0.1, 0.9}};
    problem->start = (Compartments){{0.93 * everyone, 0.06 * everyone, 0, 0.01 * everyone, 0, 0}};
    problem->new_facilities = (int)random_index(random, 15);
    problem->rules = practical_rules();
    problem->d_max = INFINITY;
    double budget = everyone * random_between(random, 0.2, 2);
    for (size_t k = 0; k <= problem->horizon; k++) {
        problem->budgets[k] = budget;
    }
}

static double haversine_miles(Centre a, Centre b) {
    double radians = M_PI / 180;
    double north = sin((a.latitude - b.latitude) * radians / 2);
    double east = sin((a.longitude - b.longitude) * radians / 2);
    double h = north * north + cos(a.latitude * radians) * cos(b.latitude * radians) * east * east;
    return 2 * 3958.7613 * asin(sqrt(h));
}

static void the_nearest_facility_is_that_of_a_full_search(UNIT_TEST) {
    Random random = {1};
    for (int round = 0; round < ROUNDS; round++) {
        Region region;
        make_region(&random, &region);
        double *miles = miles_to_facility(&region.problem, region.centres, NULL);
        for (size_t i = 0; i < COUNTIES; i++) {
            double nearest = INFINITY;
            for (size_t j = 0; j < COUNTIES; j++) {
                if (region.counties[j].facilities > 0) {
                    nearest = fmin(nearest, haversine_miles(region.centres[i], region.centres[j]));
                }
            }
            assert_true(miles[i] == nearest || fabs(miles[i] - nearest) < 1e-6);
        }
        free(miles);
    }
}

static void a_rank_is_the_share_of_more_vulnerable_counties(UNIT_TEST) {
    Random random = {2};
    for (int round = 0; round < ROUNDS; round++) {
        Region region;
        make_region(&random, &region);
        double *ranks = svi_ranks(&region.problem);
        for (size_t i = 0; i < COUNTIES; i++) {
            double higher = 0;
            for (size_t j = 0; j < COUNTIES; j++) {
                higher += region.counties[j].svi > region.counties[i].svi;
            }
            assert_near(ranks[i], higher / COUNTIES, 0);
        }
        free(ranks);
    }
}

static void an_empty_quarter_has_no_shares(UNIT_TEST) {
    Region region;
    make_region(&(Random){3}, &region);
    region.problem.county_count = 1;
    region.counties[0].facilities = 0;
    Access access = plan_access(&region.problem, &(Plan){.facilities = (int[]){1}}, NULL, 30);
    assert_near(access.by_svi_quarter[3].in_county.before, 0, 0);
    assert_near(access.by_svi_quarter[3].in_county.after, 1, 0);
    assert_true(isnan(access.by_svi_quarter[0].in_county.after));
    assert_true(isnan(access.overall.within_distance.after));
}

static void deaths_follow_the_closed_form_and_nobody_is_treated_twice(UNIT_TEST) {
    Rates rates = {.of = {[RATE_MU] = 0.4}};
    Compartments start = {.of = {[OUD] = 1000, [CUMULATIVE_DEATHS] = 50}};
    assert_near(projected_deaths(&rates, &start, NULL, 3), 1000 * (1 - pow(0.9, 3)), 1e-9);
    assert_near(projected_deaths(&rates, &start, (double[]){400, 0, 0}, 3), 100 + 50 + 45, 1e-9);
    assert_near(projected_deaths(&rates, &start, (double[]){1e6, 1e6, 0}, 3), 100, 1e-9);
}

static void lists_and_shares_read_well(UNIT_TEST) {
    County county = {.fips = "1", .name = "A"};
    NameList list = {0};
    const char *expected[] = {"A (1)", "A (1) and A (1)", "A (1), A (1) and A (1)",
                              "A (1), A (1), A (1) and A (1)",
                              "A (1), A (1), A (1), A (1) and 1 more"};
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        name_list_add(&list, &county);
        assert_string_equal(name_list_text(&list).text, expected[i]);
    }
    assert_string_equal(figure_percent(1.05).text, "105%");
    assert_string_equal(figure_percent(0.0421).text, "4.2%");
    assert_string_equal(figure_percent(1e-9).text, "under 0.01%");
    assert_string_equal(figure_counted(1.2, "death", "deaths").text, "1 death");
}

/* Solves again with one more facility forced on the county. False if there is no such plan. */
static bool solve_with_one_more(Region *region, size_t county, int facilities, Solution *solution) {
    SolveSettings settings = solve_default_settings();
    settings.gap = 1e-9;
    Error error = {0};
    region->counties[county].min_facilities = facilities + 1;
    bool solved = solver_solve(&region->problem, &settings, NULL, solution, &error);
    region->counties[county].min_facilities = 0;
    return solved;
}

/* Returns which of the three claims the sentence makes, or -1. */
static int check_sentence(Region *region, const Standings *standings, size_t i) {
    Reasons reasons = county_reasons(standings, i);
    Sentence sentence = county_sentence(standings, &reasons);
    Solution other = {0};
    bool possible = solve_with_one_more(region, i, reasons.facilities, &other);
    double objective = standings->report->evaluation->objective;
    int claim = -1;
    if (strstr(sentence.text, "would need at least") != NULL) {
        assert_false(possible);
        claim = 0;
    } else if (strstr(sentence.text, "would add no patient") != NULL) {
        double most = 0.1 * region->problem.start.of[OUD] * region->counties[i].need;
        assert_true(80 * reasons.facilities - 60 * region->counties[i].facilities > most - 0.1);
        claim = 1;
    } else if (possible && strstr(sentence.text, "no further facility because") != NULL) {
        assert_true(other.evaluation.objective >= objective - 1e-8 * objective);
        claim = 2;
    }
    if (possible) {
        solution_free(&other);
    }
    return claim;
}

static void what_a_sentence_says_of_a_further_facility_is_true(UNIT_TEST) {
    Random random = {4};
    size_t claims[3] = {0};
    SolveSettings settings = solve_default_settings();
    settings.gap = 1e-9;
    for (int round = 0; round < ROUNDS / 4; round++) {
        Region region;
        make_region(&random, &region);
        Solution solution = {0};
        Error error = {0};
        assert_true(solver_solve(&region.problem, &settings, NULL, &solution, &error));
        Report report = report_of(&region.problem, &solution.plan, &solution.evaluation, 1e6);
        Standings standings = standings_of(&report, true);
        for (size_t i = 0; i < COUNTIES; i++) {
            int claim = check_sentence(&region, &standings, i);
            if (claim >= 0) {
                claims[claim]++;
            }
        }
        solution_free(&solution);
    }
    assert_true(claims[0] > 0 && claims[1] > 0 && claims[2] > 0);
}

static void only_the_worst_counties_are_warned_of_one_by_one(UNIT_TEST) {
    Region region;
    make_region(&(Random){5}, &region);
    Plan plan = plan_new(&region.problem);
    for (size_t i = 0; i < COUNTIES; i++) {
        region.counties[i].population = 1e5 * (double)(i + 1);
        plan.facilities[i] = region.counties[i].facilities;
    }
    Evaluation evaluation = plan_evaluate(&region.problem, &plan);
    Report report = report_of(&region.problem, &plan, &evaluation, 1e6);
    Notes warnings = {0};
    warn_of_plan(&report, 1e6, &warnings);

    const Note *rest = &warnings.items[warnings.count - 1];
    assert_non_null(strstr(rest->message, "and 3 more"));
    assert_null(rest->fips);
    assert_non_null(strstr(rest[-5].message, "has 1,200,000 people"));
    notes_free(&warnings);
    evaluation_free(&evaluation);
    plan_free(&plan);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_nearest_facility_is_that_of_a_full_search),
        cmocka_unit_test(a_rank_is_the_share_of_more_vulnerable_counties),
        cmocka_unit_test(an_empty_quarter_has_no_shares),
        cmocka_unit_test(deaths_follow_the_closed_form_and_nobody_is_treated_twice),
        cmocka_unit_test(lists_and_shares_read_well),
        cmocka_unit_test(what_a_sentence_says_of_a_further_facility_is_true),
        cmocka_unit_test(only_the_worst_counties_are_warned_of_one_by_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "tests/unit.h"

#include "base/memory.h"
#include "base/random.h"
#include "solver/paper/solver.h"
#include "tests/solver/paper/defaults.h"

#include <assert.h>

enum {
    MOST_COUNTIES = 4,
    RANDOM_REGIONS = 300,
};

static const char *const CODES[MOST_COUNTIES] = {"99007", "99003", "99005", "99001"};

static PaperCounty county_of(size_t index, double population, double svi, int facilities) {
    PaperCounty county = paper_default_county();
    county.fips = CODES[index];
    county.population = population;
    county.svi = svi;
    county.facilities = facilities;
    return county;
}

static PaperProblem problem_of(const PaperCounty *counties, size_t count, int new_facilities) {
    PaperProblem problem = problem_with_defaults();
    problem.counties = counties;
    problem.county_count = count;
    problem.new_facilities = new_facilities;
    problem.weights = default_weights(0);
    problem.horizon = 1;
    problem.budgets[0] = 900;
    problem.budgets[1] = 600;
    return problem;
}

static void assert_facilities(const PaperProblem *problem, FacilitiesRule rule,
                              const int *expected) {
    PaperPlan plan = rule_of_thumb_plan(problem, rule, BUDGET_EVENLY);
    for (size_t i = 0; i < problem->county_count; i++) {
        assert_int_equal(plan.facilities[i], expected[i]);
    }
    paper_plan_free(&plan);
}

static void each_rule_shares_the_allowance_by_its_own_weight(UNIT_TEST) {
    PaperCounty counties[] = {county_of(0, 300, 0.25, 0), county_of(1, 100, 0.75, 0)};
    PaperProblem problem = problem_of(counties, 2, 8);
    assert_facilities(&problem, FACILITIES_BY_POPULATION, (int[]){6, 2});
    assert_facilities(&problem, FACILITIES_BY_SVI, (int[]){2, 6});
    assert_facilities(&problem, FACILITIES_BY_POPULATION_SVI, (int[]){4, 4});
}

static void ties_go_to_the_largest_shortfall_then_the_lowest_fips(UNIT_TEST) {
    /* The crowded first county leaves one facility for two that lack several. */
    PaperCounty unequal[] = {county_of(0, 1, 1, 9), county_of(1, 4, 1, 1), county_of(2, 7, 1, 1)};
    PaperProblem problem = problem_of(unequal, 3, 1);
    assert_facilities(&problem, FACILITIES_BY_POPULATION, (int[]){9, 1, 2});
    assert_facilities(&problem, FACILITIES_BY_SVI, (int[]){9, 2, 1});
}

static void a_served_county_gets_nothing_and_keeps_its_share(UNIT_TEST) {
    PaperCounty counties[] = {county_of(0, 100, 1, 1), county_of(1, 100, 1, 0)};
    counties[1].served = true;
    PaperProblem problem = problem_of(counties, 2, 7);
    PaperPlan plan = rule_of_thumb_plan(&problem, FACILITIES_BY_POPULATION, BUDGET_EVENLY);
    assert_int_equal(plan.facilities[0], 4);
    assert_int_equal(plan.facilities[1], 0);
    assert_near(plan.budget[0], 900, 0);
    assert_near(plan.budget[2], 0, 0);
    paper_plan_free(&plan);
}

static void each_period_is_split_by_population_or_evenly(UNIT_TEST) {
    PaperCounty counties[] = {county_of(0, 200, 1, 1), county_of(1, 100, 1, 1)};
    PaperProblem problem = problem_of(counties, 2, 0);
    const double expected[BUDGET_RULE_COUNT][4] = {
        [BUDGET_BY_POPULATION] = {600, 400, 300, 200},
        [BUDGET_EVENLY] = {450, 300, 450, 300},
    };
    for (BudgetRule rule = 0; rule < BUDGET_RULE_COUNT; rule++) {
        PaperPlan plan = rule_of_thumb_plan(&problem, FACILITIES_BY_SVI, rule);
        for (size_t cell = 0; cell < COUNT_OF(expected[rule]); cell++) {
            assert_near(plan.budget[cell], expected[rule][cell], 1e-9);
        }
        paper_plan_free(&plan);
    }
}

static void weights_that_are_all_zero_give_equal_shares(UNIT_TEST) {
    PaperCounty counties[] = {county_of(0, 300, 0, 0), county_of(1, 100, 0, 0)};
    PaperProblem problem = problem_of(counties, 2, 6);
    assert_facilities(&problem, FACILITIES_BY_SVI, (int[]){3, 3});
}

static void a_region_without_a_facility_spends_nothing(UNIT_TEST) {
    PaperCounty counties[] = {county_of(0, 300, 0.5, 0)};
    PaperProblem problem = problem_of(counties, 1, 0);
    problem.rules.cover_every_county = false;
    PaperPlan plan = rule_of_thumb_plan(&problem, FACILITIES_BY_SVI, BUDGET_EVENLY);
    assert_int_equal(plan.facilities[0], 0);
    assert_near(plan.budget[0], 0, 0);
    paper_plan_free(&plan);
}

static double distance_and_charge(const PaperProblem *problem, const int *facilities) {
    double allowance = (double)paper_allowance(problem);
    double population = 0;
    for (size_t i = 0; i < problem->county_count; i++) {
        population += problem->counties[i].population;
    }
    double cost = 0;
    double open = 0;
    for (size_t i = 0; i < problem->county_count; i++) {
        cost += fabs(allowance * problem->counties[i].population / population - facilities[i]);
        open += facilities[i];
    }
    return cost + problem->weights.over_allowance * fmax(0, open - allowance);
}

static double least_by_brute_force(const PaperProblem *problem, int *facilities, size_t next) {
    if (next == problem->county_count) {
        return distance_and_charge(problem, facilities);
    }
    assert(next < MOST_COUNTIES);
    const PaperCounty *county = &problem->counties[next];
    bool opens = problem->rules.cover_every_county && county->facilities == 0 && !county->served;
    long most = county->served ? 0 : paper_allowance(problem) + 1;
    double least = INFINITY;
    for (facilities[next] = county->facilities + opens; facilities[next] <= most;
         facilities[next]++) {
        least = fmin(least, least_by_brute_force(problem, facilities, next + 1));
    }
    return least;
}

static void random_regions_agree_with_brute_force(UNIT_TEST) {
    Random random = {.state = 1};
    for (int trial = 0; trial < RANDOM_REGIONS; trial++) {
        PaperCounty counties[MOST_COUNTIES];
        size_t count = 1 + random_index(&random, MOST_COUNTIES);
        for (size_t i = 0; i < count; i++) {
            double population = random_between(&random, 1, 1000);
            counties[i] = county_of(i, population, 1, (int)random_index(&random, 3));
            counties[i].served = counties[i].facilities == 0 && random_index(&random, 3) == 0;
        }
        PaperProblem problem = problem_of(counties, count, (int)random_index(&random, 6));
        problem.weights.over_allowance = random_between(&random, 0, 2);
        problem.rules.cover_every_county = random_index(&random, 2) == 0;

        int scratch[MOST_COUNTIES];
        PaperPlan plan = rule_of_thumb_plan(&problem, FACILITIES_BY_POPULATION, BUDGET_EVENLY);
        assert_near(distance_and_charge(&problem, plan.facilities),
                    least_by_brute_force(&problem, scratch, 0), 1e-9);
        paper_plan_free(&plan);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_rule_shares_the_allowance_by_its_own_weight),
        cmocka_unit_test(ties_go_to_the_largest_shortfall_then_the_lowest_fips),
        cmocka_unit_test(a_served_county_gets_nothing_and_keeps_its_share),
        cmocka_unit_test(each_period_is_split_by_population_or_evenly),
        cmocka_unit_test(weights_that_are_all_zero_give_equal_shares),
        cmocka_unit_test(a_region_without_a_facility_spends_nothing),
        cmocka_unit_test(random_regions_agree_with_brute_force),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

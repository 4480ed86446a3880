#include "base/memory.h"
#include "base/random.h"
#include "plan/paper/report/outcomes.h"
#include "solver/names.h"
#include "tests/solver/paper/defaults.h"
#include "tests/unit.h"

#include <stdlib.h>
#include <string.h>

enum {
    COUNTIES = 12,
};

typedef struct {
    PaperCounty counties[COUNTIES];
    PaperProblem problem;
} Region;

static void make_region(Random *random, Region *region) {
    double everyone = 0;
    for (size_t i = 0; i < COUNTIES; i++) {
        PaperCounty *county = &region->counties[i];
        *county = paper_default_county();
        county->fips = "99001";
        county->name = "Alder";
        county->population = pow(10, random_between(random, 3, 5.7));
        county->svi = (double)(1 + random_index(random, 10)) / 10;
        county->prescribing_rate = random_between(random, 20, 120);
        county->facilities = random_index(random, 2) == 0 ? 0 : (int)random_index(random, 4);
        everyone += county->population;
    }
    for (size_t i = 0; i < COUNTIES; i++) {
        region->counties[i].need = region->counties[i].population / everyone;
    }
    PaperProblem *problem = &region->problem;
    *problem = problem_with_defaults();
    problem->counties = region->counties;
    problem->county_count = COUNTIES;
    problem->rates = (Rates){{0, 2.4, 0.001, 0.1, 0.02, 0.15, 0.00744, 0.1, 0.9}};
    problem->start = (Compartments){{0.93 * everyone, 0.06 * everyone, 0, 0.01 * everyone, 0, 0}};
    problem->new_facilities = (int)random_index(random, 15);
    double budget = everyone * random_between(random, 0.2, 2);
    for (size_t k = 0; k <= problem->horizon; k++) {
        problem->budgets[k] = budget;
    }
}

static void deaths_follow_the_closed_form_and_nobody_is_treated_twice(UNIT_TEST) {
    Rates rates = {.of = {[RATE_MU] = 0.4}};
    Compartments start = {.of = {[OUD] = 1000, [CUMULATIVE_DEATHS] = 50}};
    assert_near(projected_deaths(&rates, &start, NULL, 3), 1000 * (1 - pow(0.9, 3)), 1e-9);
    assert_near(projected_deaths(&rates, &start, (double[]){400, 0, 0}, 3), 100 + 50 + 45, 1e-9);
    assert_near(projected_deaths(&rates, &start, (double[]){1e6, 1e6, 0}, 3), 100, 1e-9);
}

static void lists_and_shares_read_well(UNIT_TEST) {
    NameList list = {0};
    const char *expected[] = {"A (1)", "A (1) and A (1)", "A (1), A (1) and A (1)",
                              "A (1), A (1), A (1) and A (1)",
                              "A (1), A (1), A (1), A (1) and 1 more"};
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        name_list_add(&list, "A", "1");
        assert_string_equal(name_list_text(&list).text, expected[i]);
    }
    assert_string_equal(figure_percent(1.05).text, "105%");
    assert_string_equal(figure_percent(0.0421).text, "4.2%");
    assert_string_equal(figure_percent(1e-9).text, "under 0.01%");
    assert_string_equal(figure_counted(1.2, "death", "deaths").text, "1 death");
}

static void only_the_worst_counties_are_warned_of_one_by_one(UNIT_TEST) {
    Region region;
    make_region(&(Random){5}, &region);
    PaperPlan plan = paper_plan_new(&region.problem);
    for (size_t i = 0; i < COUNTIES; i++) {
        region.counties[i].population = 1e5 * (double)(i + 1);
        plan.facilities[i] = region.counties[i].facilities;
    }
    PaperEvaluation evaluation = paper_check(&region.problem, &plan);
    PaperReport report = paper_report(&region.problem, &plan, &evaluation, 1e6);
    Notes warnings = {0};
    paper_warn_of_plan(&report, 1e6, &warnings);

    const Note *rest = &warnings.items[warnings.count - 1];
    assert_non_null(strstr(rest->message, "and 3 more"));
    assert_null(rest->fips);
    assert_non_null(strstr(rest[-5].message, "has 1,200,000 people"));
    notes_free(&warnings);
    paper_evaluation_free(&evaluation);
    paper_plan_free(&plan);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(deaths_follow_the_closed_form_and_nobody_is_treated_twice),
        cmocka_unit_test(lists_and_shares_read_well),
        cmocka_unit_test(only_the_worst_counties_are_warned_of_one_by_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

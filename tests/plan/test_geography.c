#include "tests/unit.h"

#include "base/random.h"
#include "plan/geography.h"

#include <stdlib.h>

enum {
    COUNTIES = 12,
    ROUNDS = 40,
};

static void draw_counties(Random *random, PlanCounty *counties) {
    for (size_t i = 0; i < COUNTIES; i++) {
        counties[i] = (PlanCounty){.svi = (double)(1 + random_index(random, 10)) / 10};
        counties[i].facilities = random_index(random, 2) == 0 ? 0 : (int)random_index(random, 4);
        counties[i].latitude = random_between(random, -80, 80);
        counties[i].longitude = random_between(random, -180, 180);
    }
}

static double haversine_miles(const PlanCounty *a, const PlanCounty *b) {
    double radians = M_PI / 180;
    double north = sin((a->latitude - b->latitude) * radians / 2);
    double east = sin((a->longitude - b->longitude) * radians / 2);
    double h =
        north * north + cos(a->latitude * radians) * cos(b->latitude * radians) * east * east;
    return 2 * 3958.8 * asin(sqrt(h));
}

static void the_nearest_facility_is_that_of_a_full_search(UNIT_TEST) {
    Random random = {1};
    for (int round = 0; round < ROUNDS; round++) {
        PlanCounty counties[COUNTIES];
        draw_counties(&random, counties);
        double *miles = miles_between_centres(counties, COUNTIES, NULL);
        for (size_t i = 0; i < COUNTIES; i++) {
            double nearest = INFINITY;
            for (size_t j = 0; j < COUNTIES; j++) {
                if (counties[j].facilities > 0) {
                    nearest = fmin(nearest, haversine_miles(&counties[i], &counties[j]));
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
        PlanCounty counties[COUNTIES];
        draw_counties(&random, counties);
        double *ranks = vulnerability_ranks(counties, COUNTIES);
        for (size_t i = 0; i < COUNTIES; i++) {
            double higher = 0;
            for (size_t j = 0; j < COUNTIES; j++) {
                higher += counties[j].svi > counties[i].svi;
            }
            assert_near(ranks[i], higher / COUNTIES, 0);
        }
        free(ranks);
    }
}

static void an_empty_quarter_has_no_shares(UNIT_TEST) {
    Arena arena = {0};
    PlanCounty county = {.population = 1000, .svi = 0.5, .latitude = NAN};
    Access access = access_of(&county, 1, (int[]){1}, 30, NULL, &arena);
    assert_near(access.by_svi_quarter[3].in_county.before, 0, 0);
    assert_near(access.by_svi_quarter[3].in_county.after, 1, 0);
    assert_true(isnan(access.by_svi_quarter[0].in_county.after));
    assert_true(isnan(access.overall.within_distance.after));
    arena_free(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_nearest_facility_is_that_of_a_full_search),
        cmocka_unit_test(a_rank_is_the_share_of_more_vulnerable_counties),
        cmocka_unit_test(an_empty_quarter_has_no_shares),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Sitings of regions built in memory, along one meridian. */
#include "tests/unit.h"

#include "plan/siting/siting.h"
#include "plan/siting/vicinity.h"

#include <string.h>

static const Source OWN = {.file = "", .kind = "test"};

static Value known(double number) {
    return (Value){number, isnan(number) ? NULL : &OWN};
}

static double latitude_at(double mile) {
    return 30 + mile / (3958.8 * M_PI / 180);
}

static void add_tract(Region *region, const char *code, double mile, double people,
                      double no_vehicle_percent) {
    RegionTract *tract = region_tract(region, code);
    tract->of[TRACT_POPULATION] = known(people);
    tract->of[TRACT_LATITUDE] = known(latitude_at(mile));
    tract->of[TRACT_LONGITUDE] = known(-60);
    tract->of[TRACT_NO_VEHICLE_PERCENT] = known(no_vehicle_percent);
}

static void add_programme(Region *region, const char *fips, double mile) {
    RegionSite site = {.kind = SITE_KIND_OTP, .fips = fips};
    site.of[SITE_LATITUDE] = known(latitude_at(mile));
    site.of[SITE_LONGITUDE] = known(-60);
    region_add_site(region, site);
}

/* It has no table of counties, and its tracts are out of order. */
static Region *road(Arena *arena) {
    Region *region = region_new(arena, "road");
    add_tract(region, "98003000100", 100, 400, NAN);
    add_tract(region, "98001000100", 0, 1000, 10);
    add_tract(region, "98001000200", 50, 2000, NAN);
    add_tract(region, "98005000100", 200, 1000, 30);
    return region;
}

static SitingSettings opening(int sites, SitingWeight weight) {
    SitingSettings settings = siting_settings_default();
    settings.region = "road";
    settings.sites = sites;
    settings.weight = weight;
    return settings;
}

static void run(SitingSettings settings, SitingInputs inputs, SitingStudy *study,
                SitingResult *result) {
    Error error = {0};
    assert_true(siting_study_build(&settings, &inputs, study, &error));
    assert_true(siting_run(study, NULL, result, &error));
}

static void tracts_alone_are_enough(UNIT_TEST) {
    SitingStudy study = {0};
    SitingResult result;
    run(opening(1, WEIGHT_NEED), (SitingInputs){.region = road(&study.arena)}, &study, &result);
    assert_string_equal(result.sites[0].place->id, "98001000200");
    assert_near(result.solution.objective, 2000.0 / 4400, 1e-12);
    assert_true(notes_have(&study.warnings, "no_sites_of_kind"));
    siting_result_free(&result);
    siting_study_free(&study);
}

static void a_missing_share_without_a_car_is_the_countys_or_the_regions(UNIT_TEST) {
    SitingStudy study = {0};
    SitingResult result;
    run(opening(0, WEIGHT_NO_VEHICLE), (SitingInputs){.region = road(&study.arena)}, &study,
        &result);
    const double expected[] = {100, 200, 80, 300};
    for (size_t t = 0; t < study.tract_count; t++) {
        assert_near(study.problem.homes[t].weight, expected[t], 1e-9);
    }
    assert_near(result.weight, 680, 1e-9);
    siting_result_free(&result);
    siting_study_free(&study);
}

static void a_neighbours_list_counts_once_and_only_beyond_the_border(UNIT_TEST) {
    SitingStudy study = {0};
    Region *region = road(&study.arena);
    add_programme(region, "98001", 0);
    add_programme(region, "97001", 210);
    Region *next = region_new(&study.arena, "next");
    add_programme(next, "97001", 210);
    add_programme(next, "97003", 110);
    add_programme(next, "98001", 50);
    SitingInputs inputs = {
        .region = region, .neighbours = (const Region *[]){next}, .neighbour_count = 1};
    SitingResult result;
    run(opening(0, WEIGHT_POPULATION), inputs, &study, &result);
    assert_int_equal(study.problem.existing_count, 3);
    assert_near(result.weight_within.before, 1000 + 400 + 1000, 0);
    siting_result_free(&result);
    siting_study_free(&study);
}

static void a_county_without_tracts_is_named(UNIT_TEST) {
    SitingStudy study = {0};
    Region *region = road(&study.arena);
    RegionCounty *county = region_county(region, "98007");
    county->name = "Lost";
    county->of[COUNTY_POPULATION] = known(4400);
    SitingResult result;
    run(opening(0, WEIGHT_NEED), (SitingInputs){.region = region}, &study, &result);
    assert_non_null(strstr(study.warnings.items[0].message, "no tracts for Lost (98007)"));
    assert_near(result.weight, 0.5, 1e-12);
    siting_result_free(&result);
    siting_study_free(&study);
}

static void a_tract_without_its_people_is_refused_by_name(UNIT_TEST) {
    SitingStudy study = {0};
    Region *region = road(&study.arena);
    add_tract(region, "98005000200", 220, NAN, NAN);
    SitingSettings settings = opening(1, WEIGHT_NEED);
    Error error = {0};
    assert_false(siting_study_build(&settings, &(SitingInputs){.region = region}, &study, &error));
    assert_string_equal(error.code, "region_incomplete");
    assert_non_null(strstr(error.detail, "98005000200"));
    siting_study_free(&study);
}

static void only_a_state_that_is_far_away_is_passed_over(UNIT_TEST) {
    Arena arena = {0};
    Region *region = region_new(&arena, "ME");
    RegionTract *portland = region_tract(region, "23005000100");
    portland->of[TRACT_LATITUDE] = known(43.66);
    portland->of[TRACT_LONGITUDE] = known(-70.26);
    Vicinity near = vicinity_of(region, 34);
    Vicinity wide = vicinity_of(region, 1000);
    assert_true(vicinity_may_hold(&near, "NH") && vicinity_may_hold(&near, "NY"));
    assert_true(vicinity_may_hold(&near, "my-own") && vicinity_may_hold(&wide, "OH"));
    assert_false(vicinity_may_hold(&near, "OH") || vicinity_may_hold(&wide, "CA"));
    arena_free(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_a_state_that_is_far_away_is_passed_over),
        cmocka_unit_test(tracts_alone_are_enough),
        cmocka_unit_test(a_missing_share_without_a_car_is_the_countys_or_the_regions),
        cmocka_unit_test(a_neighbours_list_counts_once_and_only_beyond_the_border),
        cmocka_unit_test(a_county_without_tracts_is_named),
        cmocka_unit_test(a_tract_without_its_people_is_refused_by_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

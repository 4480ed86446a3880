#include "tests/unit.h"

#include "base/memory.h"
#include "base/text.h"
#include "region/places/points.h"

#include <ctype.h>
#include <string.h>

static const char *sole_match(const char *name, const char *postal) {
    CountyMatches matches = us_county_match(name, postal ? us_state_by_postal(postal) : NULL);
    if (matches.count != 1) {
        fail_msg("\"%s\" has %zu matches", name, matches.count);
    }
    return matches.items[0]->fips;
}

static size_t current_count(const char *postal) {
    UsCounties counties = us_counties(us_state_by_postal(postal));
    size_t count = 0;
    for (size_t i = 0; i < counties.count; i++) {
        count += counties.items[i].status == COUNTY_CURRENT;
    }
    return count;
}

static void the_table_has_the_census_bureaus_counts(UNIT_TEST) {
    assert_int_equal(current_count("TX"), 254);
    assert_int_equal(current_count("VA"), 133);
    assert_int_equal(current_count("AK"), 30);
    assert_int_equal(current_count("SD"), 66);
    assert_int_equal(current_count("PR"), 78);
    assert_int_equal(current_count("CT"), 8 + 9);

    size_t total = 0;
    for (size_t i = 0; i < us_states().count; i++) {
        const UsState *entry = &us_states().items[i];
        total += entry->census_region != NULL ? current_count(entry->postal) : 0;
    }
    assert_int_equal(total, 3144 + 8);
}

static void every_county_is_found_by_its_code_and_has_a_centre_or_is_retired(UNIT_TEST) {
    UsCounties all = us_counties(NULL);
    for (size_t i = 0; i < all.count; i++) {
        const UsCounty *county = &all.items[i];
        assert_ptr_equal(us_county_by_fips(county->fips), county);
        assert_non_null(us_state_by_fips(county->fips));
        if (county->status == COUNTY_CURRENT) {
            assert_near(county->latitude, 28, 44);
            assert_near(county->longitude, 0, 180);
        }
        if (county->status == COUNTY_RENAMED || county->status == COUNTY_MERGED) {
            assert_int_equal(us_county_by_fips(county->successor)->status, COUNTY_CURRENT);
        }
    }
    assert_null(us_county_by_fips("23002"));
    /* Columbus, which is at the middle of its county. */
    assert_near(us_county_by_fips("39049")->latitude, 39.96, 0.05);
    assert_near(us_county_by_fips("39049")->longitude, -83.00, 0.05);
}

static void every_full_name_finds_its_own_county_in_any_case(UNIT_TEST) {
    UsCounties all = us_counties(NULL);
    for (size_t i = 0; i < all.count; i++) {
        const UsCounty *county = &all.items[i];
        char name[200];
        text_format(name, sizeof(name), ".%s, %s", county->full_name,
                    us_state_by_fips(county->fips)->name);
        assert_string_equal(sole_match(name, NULL), county->fips);
        for (char *letter = name; *letter != '\0'; letter++) {
            *letter = (char)toupper((unsigned char)*letter);
        }
        assert_string_equal(sole_match(name, NULL), county->fips);
    }
}

static void names_match_however_people_spell_them(UNIT_TEST) {
    static const char *const CASES[][3] = {
        {"Saint Marys", "MD", "24037"},
        {"ST. MARY'S COUNTY", "MD", "24037"},
        {"Prince George\u2019s", "MD", "24033"},
        {"St John the Baptist", "LA", "22095"},
        {"Ste. Genevieve", "MO", "29186"},
        {"La Salle Parish", "LA", "22059"},
        {"Dona Ana", "NM", "35013"},
        {"Don\u0303a Ana Co.", "NM", "35013"},
        {"De Kalb", "GA", "13089"},
        {"Lewis & Clark", "MT", "30049"},
        {"Ft. Bend", "TX", "48157"},
        {"James City", "VA", "51095"},
        {"Carson City", "NV", "32510"},
        {"City of Richmond", "VA", "51760"},
        {"Richmond (city)", "VA", "51760"},
        {"Richmond County", "VA", "51159"},
        {"Norfolk", "VA", "51710"},
        {"Bedford", "VA", "51019"},
        {"Bedford city", "VA", "51515"},
        {"Shannon", "SD", "46113"},
        {"Capitol", "CT", "09110"},
        {"Anchorage Municipality", "AK", "02020"},
        {"Washington, Maine", "OH", "23029"},
        {"ME, Knox", NULL, "23013"},
        {"Androscoggin", NULL, "23001"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        assert_string_equal(sole_match(CASES[i][0], CASES[i][1]), CASES[i][2]);
    }
}

static void a_name_with_two_meanings_gives_both(UNIT_TEST) {
    char text[300];
    CountyMatches matches = us_county_match("Richmond", us_state_by_postal("VA"));
    county_matches_describe(&matches, text, sizeof(text));
    assert_string_equal(text, "Richmond County, VA (51159) or Richmond city, VA (51760)");

    assert_int_equal(us_county_match("Saint Louis", us_state_by_postal("MO")).count, 2);
    assert_int_equal(us_county_match("Baltimore", us_state_by_postal("MD")).count, 2);

    /* Thirty counties and a parish. */
    matches = us_county_match("Washington", NULL);
    county_matches_describe(&matches, text, sizeof(text));
    assert_non_null(strstr(text, " or 27 more"));
}

static void what_is_no_county_matches_nothing(UNIT_TEST) {
    char long_name[2000];
    memset(long_name, 'a', sizeof(long_name) - 1);
    long_name[sizeof(long_name) - 1] = '\0';
    const char *names[] = {"", ",", "County", "Total", "Knoxx", "Knox city", "\xff\xfe", long_name};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        assert_int_equal(us_county_match(names[i], us_state_by_postal("ME")).count, 0);
    }
}

static void states_match_by_name_or_either_code(UNIT_TEST) {
    const char *spellings[] = {"Connecticut", ".CONNECTICUT", "ct", "09", "9", "9.0"};
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        assert_ptr_equal(us_state_match(spellings[i]), us_state_by_postal("CT"));
    }
    const char *others[] = {"", "0", "3", "9.5", "0x9", "9e0", "nan", "West", "Total U.S."};
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        assert_null(us_state_match(others[i]));
    }
}

/* Capitols and city halls. */
static const struct {
    UsPoint point;
    const char *fips;
    const char *town;
} LANDMARKS[] = {
    {{44.8017, -68.7708}, "23019", "Bangor"},    {{41.7642, -72.6826}, "09003", "Hartford"},
    {{41.1403, -104.8203}, "56021", "Cheyenne"}, {{35.6824, -105.9397}, "35049", NULL},
    {{39.9612, -82.9990}, "39049", NULL},        {{37.5388, -77.4336}, "51760", "Richmond"},
    {{61.1308, -146.3483}, "02063", "Valdez"},   {{52.8400, 173.1800}, "02016", NULL},
};

static void a_point_has_its_county_and_its_town(UNIT_TEST) {
    for (size_t i = 0; i < COUNT_OF(LANDMARKS); i++) {
        UsCountyNear near = us_county_near(LANDMARKS[i].point, NULL, 5);
        assert_string_equal(near.county->fips, LANDMARKS[i].fips);
        if (LANDMARKS[i].town != NULL) {
            UsTown town = us_town_near(LANDMARKS[i].point, NULL, 50);
            assert_string_equal(town.name, LANDMARKS[i].town);
            assert_ptr_equal(town.state, us_state_by_fips(LANDMARKS[i].fips));
        }
    }
    assert_string_equal(us_planning_region_near(LANDMARKS[1].point)->fips, "09110");
}

static void a_search_keeps_to_its_state_and_its_reach(UNIT_TEST) {
    const UsState *colorado = us_state_by_postal("CO");
    UsPoint half_a_degree_north = {41.5, -104.5}; /* of the border along 41 degrees */
    assert_near(us_county_near(half_a_degree_north, colorado, 50).miles, 34.5, 0.5);
    assert_null(us_county_near(half_a_degree_north, colorado, 30).county);
    assert_ptr_equal(us_town_near(half_a_degree_north, colorado, 100).state, colorado);
    assert_null(us_town_near(half_a_degree_north, colorado, 30).name);
    assert_null(us_town_near((UsPoint){0, 0}, NULL, 100).name);
    assert_null(us_town_near((UsPoint){NAN, NAN}, NULL, 100).name);
    assert_null(us_county_near((UsPoint){NAN, NAN}, NULL, 100).county);
}

static void zip_codes_and_towns_have_points(UNIT_TEST) {
    UsPoint point;
    assert_true(us_zip_point(4769, &point));
    assert_string_equal(us_town_near(point, NULL, 10).name, "Presque Isle");
    assert_false(us_zip_point(99999, &point));
    assert_true(us_town_point("SAINT LOUIS", us_state_by_postal("MO"), &point));
    assert_string_equal(us_county_near(point, NULL, 0).county->fips, "29510");
    assert_false(us_town_point("Bangor", us_state_by_postal("TX"), &point));
    assert_false(us_town_point("", us_state_by_postal("TX"), &point));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_table_has_the_census_bureaus_counts),
        cmocka_unit_test(every_county_is_found_by_its_code_and_has_a_centre_or_is_retired),
        cmocka_unit_test(every_full_name_finds_its_own_county_in_any_case),
        cmocka_unit_test(names_match_however_people_spell_them),
        cmocka_unit_test(a_name_with_two_meanings_gives_both),
        cmocka_unit_test(what_is_no_county_matches_nothing),
        cmocka_unit_test(states_match_by_name_or_either_code),
        cmocka_unit_test(a_point_has_its_county_and_its_town),
        cmocka_unit_test(a_search_keeps_to_its_state_and_its_reach),
        cmocka_unit_test(zip_codes_and_towns_have_points),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

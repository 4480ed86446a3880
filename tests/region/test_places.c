#include "tests/unit.h"

#include "base/memory.h"
#include "base/text.h"
#include "region/places/places.h"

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

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_table_has_the_census_bureaus_counts),
        cmocka_unit_test(every_county_is_found_by_its_code_and_has_a_centre_or_is_retired),
        cmocka_unit_test(every_full_name_finds_its_own_county_in_any_case),
        cmocka_unit_test(names_match_however_people_spell_them),
        cmocka_unit_test(a_name_with_two_meanings_gives_both),
        cmocka_unit_test(what_is_no_county_matches_nothing),
        cmocka_unit_test(states_match_by_name_or_either_code),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

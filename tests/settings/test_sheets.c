#include "formats/sheets/sheet.h"

#include "formats/json/text.h"
#include "region/places/places.h"
#include "tests/unit.h"

#include <gmime/gmime.h>
#include <string.h>

static const Setting TEXT = {.type = SETTING_TEXT};
static const Setting YEAR = {.type = SETTING_INTEGER, .min = 1, .max = 10};
static const Setting SHARE = {.type = SETTING_NUMBER, .max = 1};
static const Setting FIELDS[] = {
    {.name = "name", .type = SETTING_TEXT},
    {.name = "money", .type = SETTING_NUMBER, .presence = SETTING_REQUIRED, .max = 1e9},
    {.name = "least", .type = SETTING_NUMBER, .max = 1e9, .unit = "dollars"},
    {.name = "counties", .type = SETTING_LIST, .item = &TEXT},
    {.name = "years", .type = SETTING_LIST, .item = &YEAR},
    {.name = "shares", .type = SETTING_LIST, .item = &SHARE},
    {.name = "own_site", .type = SETTING_FLAG},
    {0},
};
static const Setting GRANT = {.type = SETTING_OBJECT, .fields = FIELDS};
static const Setting TABLE[] = {{"grants", .type = SETTING_LIST, .max = 4, .item = &GRANT}, {0}};
static const SheetColumn COLUMNS[] = {
    {.field = "name"},     {"money", "money|amount|amount in thousands", .amount = true},
    {.field = "least"},    {.field = "counties"},
    {.field = "years"},    {.field = "shares"},
    {.field = "own_site"}, {0},
};
static const SheetForm GRANTS = {"grants", TABLE, COLUMNS, NULL, NULL};

/* The items as JSON with single quotes, or else the error's detail. */
static void check(const char *state, const char *choices, const char *file, const char *expected) {
    Arena arena = {0};
    Region *region = region_new(&arena, state);
    UsCounties counties = us_counties(us_state_by_postal(state));
    for (size_t i = 0; i < counties.count; i++) {
        region_county(region, counties.items[i].fips);
    }
    SheetList read = {.choices = choices};
    Error error = {0};
    bool is_read = sheet_list_read(file, strlen(file), (const SheetForm *const[]){&GRANTS, NULL},
                                   region, &read, &error);
    char *text = is_read ? json_to_arena(&arena, read.items) : error.detail;
    for (char *quote = strchr(text, '"'); quote != NULL; quote = strchr(quote, '"')) {
        *quote = '\'';
    }
    assert_string_equal(text, expected);
    sheet_list_free(&read);
    arena_free(&arena);
}

static void check_cell(const char *state, const char *field, const char *cell, const char *value) {
    Arena arena = {0};
    bool is_refused = value[0] >= 'A' && value[0] <= 'Z';
    check(state, NULL, arena_format(&arena, "name,money,%s\nA,1,\"%s\"\n", field, cell),
          is_refused || value[0] == '\''
              ? arena_format(&arena, "Row 2, column '%s': %s", field, value)
          : value[0] == '\0'
              ? "[{'name':'A','money':1}]"
              : arena_format(&arena, "[{'name':'A','money':1,'%s':%s}]", field, value));
    arena_free(&arena);
}

static void titles_notes_and_sums_are_no_items(UNIT_TEST) {
    check("OH", NULL,
          "Grants of 2027\nAmount\n\n NAME , Amount ,Notes\nNorth\nA,\"$150,000\",late\n"
          "NAME,Amount,Notes\nTotal Recovery,$ -,\nTotal (2 grants),\"150,000\"\nBy the board\n",
          "[{'name':'A','money':150000},{'name':'Total Recovery','money':0}]");
    check("OH", NULL, "name,Amount in thousands\nA,1.5\nB,2\n,3.5\n",
          "[{'name':'A','money':1500},{'name':'B','money':2000}]");
    check("OH", NULL, "counties,money\nAdams,1\nBrown,1\nStatewide,2\n",
          "[{'money':1,'counties':['39001']},{'money':1,'counties':['39015']},{'money':2}]");
}

static void columns_are_chosen_by_heading_or_number(UNIT_TEST) {
    const char *file = "Round 2\nName,Who,\"Asked, in all\",Money\nA,B,5,6\n";
    check("OH", "money:asked in all", file, "[{'name':'A','money':5}]");
    check("OH", "name:@2", file, "[{'name':'B','money':6}]");
    check("OH", "name:", file, "[{'money':6}]");
    check("OH", "money:Sum", file, "Row 2 has no column 'Sum'.");
    check("OH", NULL, "name,money,Money\nA,1,2\n",
          "Row 1, column 'money': Two columns have this heading. Keep one of them.");
}

static void cells_hold_lists_and_flags(UNIT_TEST) {
    check_cell("OH", "years", "1, 3 and 4", "[1,3,4]");
    check_cell("OH", "years", "2\u20134", "[2,3,4]");
    check_cell("OH", "years", "All", "");
    check_cell("OH", "years", "2027",
               "The cell must be a list, each a whole number from 1 to 10, not '2027'.");
    check_cell("OH", "shares", "25%; 0.75", "[0.25,0.75]");
    check_cell("OH", "own_site", "Yes", "true");
    check_cell("OH", "own_site", "maybe", "The cell must be yes or no, not 'maybe'.");
    check_cell("OH", "least", "-", "");
    check_cell("OH", "least", "50%",
               "The cell must be an amount in dollars, 0 or more, not '50%'.");
}

static void counties_are_codes_or_names(UNIT_TEST) {
    check_cell("OH", "counties", "Adams, Brown, and Van Wert Counties",
               "['39001','39015','39161']");
    check_cell("OH", "counties", "39001 39003/005", "['39001','39003','39005']");
    check_cell("OH", "counties", "Adams County, OH; knox co.\nMIAMI", "['39001','39083','39109']");
    check_cell("OH", "counties", "Adams, Delaware", "['39001','39041']");
    check_cell("OH", "counties", "Adams, Ohio", "['39001']");
    check_cell("OH", "counties", "Adams, Indiana", "OH has no county 'Indiana'.");
    check_cell("MT", "counties", "Lake and Lewis and Clark", "['30047','30049']");
    check_cell("VA", "counties", "Richmond city & King and Queen", "['51760','51097']");
    check_cell("VA", "counties", "Richmond",
               "'Richmond' can mean 51159 or 51760. Give its code or its full name.");
    check_cell("NY", "counties", "Kings; New York", "['36047','36061']");
    check_cell("NY", "counties", "Kings, New York",
               "'Kings, New York' can mean one county and its state, or two counties. Leave the "
               "state out, or put a semicolon between the counties.");
}

static void what_is_missing_or_too_much_is_named(UNIT_TEST) {
    check("OH", NULL, "name,counties,money\nA,Adams,\n",
          "Row 2, column 'money': The cell is empty, and must be an amount in dollars, 0 or more.");
    check("OH", NULL, "name,money\nA,1\nB,1\nC,1\nD,1\nE,1\n",
          "The file has more than the 4 grants that Haven takes.");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(titles_notes_and_sums_are_no_items),
        cmocka_unit_test(columns_are_chosen_by_heading_or_number),
        cmocka_unit_test(cells_hold_lists_and_flags),
        cmocka_unit_test(counties_are_codes_or_names),
        cmocka_unit_test(what_is_missing_or_too_much_is_named),
    };
    g_mime_init();
    return cmocka_run_group_tests(tests, NULL, NULL);
}

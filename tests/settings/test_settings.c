#include "formats/settings/settings.h"

#include "base/memory.h"
#include "tests/unit.h"

#include <string.h>

typedef struct {
    bool on;
    double width;
} Frame;

typedef struct {
    const char *title;
    double level;
    double limit;
    int year;
    int colour;
    bool draft;
    int sorted;
    Frame frame;
    SettingList sizes;
    SettingList frames;
} Chart;

static const char *const COLOURS[] = {"red", "blue", NULL};
static const char *const YEAR_WORDS[] = {"first", "latest", NULL};
static const Setting FRAME_FIELDS[] = {
    {SETTING(Frame, width), SETTING_NUMBER, SETTING_OPTIONAL, .above_min = true, .max = 10},
    {0},
};
static const Setting FRAME = {.type = SETTING_OBJECT, .fields = FRAME_FIELDS};
static const Setting SIZE = {.type = SETTING_NUMBER, .max = 1e6};

static const Setting CHART_FIELDS[] = {
    {SETTING(Chart, title), SETTING_TEXT, SETTING_REQUIRED},
    {SETTING(Chart, level), SETTING_NUMBER, .max = 1, .fallback = 0.95},
    {SETTING(Chart, limit), SETTING_NUMBER, SETTING_OPTIONAL, .max = 1e6},
    {SETTING(Chart, year), SETTING_INTEGER, SETTING_OPTIONAL, .min = 1900, .max = 2200,
     .words = YEAR_WORDS},
    {SETTING(Chart, colour), SETTING_CHOICE, .words = COLOURS, .fallback = 1},
    {SETTING(Chart, draft), SETTING_FLAG},
    {SETTING(Chart, sorted), SETTING_TOGGLE, SETTING_OPTIONAL},
    {SETTING(Chart, frame), SETTING_SWITCH, .fields = FRAME_FIELDS},
    {SETTING(Chart, sizes), SETTING_LIST, SETTING_OPTIONAL, .min = 1, .max = 3, .item = &SIZE,
     .item_size = sizeof(double), .single_allowed = true},
    {SETTING(Chart, frames), SETTING_LIST, .max = 3, .item = &FRAME, .item_size = sizeof(Frame)},
    {0},
};

static Arena arena;
static Error error;

/* Single quotes stand for double ones. */
static json_t *parse(const char *text) {
    char *copy = arena_text(&arena, text, strlen(text));
    for (char *quote = strchr(copy, '\''); quote != NULL; quote = strchr(quote, '\'')) {
        *quote = '"';
    }
    json_t *value = json_loads(copy, 0, NULL);
    assert_non_null(value);
    return value;
}

static bool decode(const char *text, Chart *chart) {
    json_t *request = parse(text);
    error_clear(&error);
    bool decoded =
        settings_decode(request, &(SettingGroup){CHART_FIELDS, chart}, 1, &arena, &error);
    json_decref(request);
    return decoded;
}

static void what_is_left_out_or_null_takes_its_default(UNIT_TEST) {
    Chart chart;
    assert_true(decode("{'title': 'Deaths', 'level': null}", &chart));
    assert_string_equal(chart.title, "Deaths");
    assert_near(chart.level, 0.95, 0);
    assert_true(isnan(chart.limit));
    assert_int_equal(chart.year, SETTING_UNSET);
    assert_int_equal(chart.colour, 1);
    assert_int_equal(chart.sorted, SETTING_UNSET);
    assert_false(chart.draft || chart.frame.on || chart.sizes.given);
}

static void each_type_is_read(UNIT_TEST) {
    Chart chart;
    assert_true(decode("{'title': '', 'level': 1, 'year': 2017.0, 'colour': 'red', 'draft': true,"
                       " 'sorted': false, 'frame': {'width': 2.5}, 'sizes': 7,"
                       " 'frames': [{}, {'width': 10}]}",
                       &chart));
    assert_near(chart.level, 1, 0);
    assert_int_equal(chart.year, 2017);
    assert_int_equal(chart.colour, 0);
    assert_int_equal(chart.sorted, 0);
    assert_true(chart.draft && chart.frame.on && chart.sizes.single);
    assert_near(chart.frame.width, 2.5, 0);
    assert_near(*(double *)chart.sizes.items, 7, 0);
    const Frame *frames = chart.frames.items;
    assert_int_equal(chart.frames.count, 2);
    assert_true(isnan(frames[0].width));
    assert_near(frames[1].width, 10, 0);
}

static void a_full_request_is_echoed_as_it_came(UNIT_TEST) {
    const char *requests[] = {
        "{'title': 'a', 'level': 0.5, 'limit': null, 'year': 'latest', 'colour': 'red',"
        " 'draft': true, 'sorted': null, 'frame': true, 'sizes': 3, 'frames': []}",
        "{'title': 'b', 'level': 0, 'limit': 12, 'year': 1900, 'colour': 'blue', 'draft': false,"
        " 'sorted': false, 'frame': {'width': 1}, 'sizes': [3], 'frames': [{'width': null}]}",
        "{'title': 'c', 'level': 1, 'limit': 0.1, 'year': null, 'colour': 'blue', 'draft': false,"
        " 'sorted': true, 'frame': false, 'sizes': null, 'frames': []}",
    };
    for (size_t r = 0; r < COUNT_OF(requests); r++) {
        Chart chart;
        assert_true(decode(requests[r], &chart));
        json_t *echo = json_object();
        json_t *request = parse(requests[r]);
        settings_echo(CHART_FIELDS, &chart, echo);
        assert_true(json_equal(echo, request));
        json_decref(echo);
        json_decref(request);
    }
}

static void a_fault_names_its_field_and_what_would_do(UNIT_TEST) {
    const struct {
        const char *field;
        const char *pointer;
        const char *words;
    } faults[] = {
        {"'level': 1.5", "/level", "must be a number from 0 to 1, not 1.5."},
        {"'level': '0.5'", "/level", "not the text \"0.5\""},
        {"'year': 2017.5", "/year", "from 1900 to 2200, \"first\" or \"latest\""},
        {"'year': 1e300", "/year", "not 1e+300"},
        {"'colour': 0", "/colour", "\"red\" or \"blue\""},
        {"'draft': 1", "/draft", "true or false"},
        {"'frame': {'width': 0}", "/frame/width", "above 0"},
        {"'sizes': []", "/sizes", "one value or a list of 1 to 3 items"},
        {"'sizes': [1, null]", "/sizes/1", "not null"},
        {"'frames': [{}, {'widht': 1}]", "/frames/1/widht", "\"frames[1].widht\". Did you mean"},
        {"'Color': 'red'", "/Color", "Did you mean \"colour\"?"},
        {"'width': 1", "/width", "inside \"frame\""},
        {"'a/b~': 1", "/a~1b~0", "Unknown field"},
    };
    for (size_t f = 0; f < COUNT_OF(faults); f++) {
        Chart chart;
        assert_false(decode(arena_format(&arena, "{'title': 'a', %s}", faults[f].field), &chart));
        assert_int_equal(error.place_count, 1);
        assert_string_equal(error.places[0].pointer, faults[f].pointer);
        if (strstr(error.detail, faults[f].words) == NULL) {
            fail_msg("%s gave: %s", faults[f].field, error.detail);
        }
    }
}

static void every_fault_is_listed(UNIT_TEST) {
    Chart chart;
    assert_false(decode("{'level': 2, 'levle': 1}", &chart));
    assert_int_equal(error.place_count, 3);
    assert_non_null(strstr(error.detail, "3 faults"));
    assert_false(decode("[]", &chart));
}

static int free_arena(UNIT_TEST) {
    arena_free(&arena);
    return 0;
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_is_left_out_or_null_takes_its_default),
        cmocka_unit_test(each_type_is_read),
        cmocka_unit_test(a_full_request_is_echoed_as_it_came),
        cmocka_unit_test(a_fault_names_its_field_and_what_would_do),
        cmocka_unit_test(every_fault_is_listed),
    };
    return cmocka_run_group_tests(tests, NULL, free_arena);
}

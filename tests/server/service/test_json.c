#include "base/memory.h"
#include "base/random.h"
#include "formats/json/merge.h"
#include "formats/json/text.h"
#include "formats/json/values.h"
#include "tests/unit.h"

#include <stdlib.h>
#include <string.h>

static void assert_written_as(json_t *value, const char *expected) {
    char *text = json_to_text(value);
    assert_string_equal(text, expected);
    free(text);
    json_decref(value);
}

static void numbers_have_no_needless_digits(UNIT_TEST) {
    double values[] = {96.7, 0.1 + 0.2, 1e6, -0.0, 1e-300, 1e21, NAN, INFINITY};
    assert_written_as(numbers_to_json(values, COUNT_OF(values)),
                      "[96.7,0.30000000000000004,1000000,0,1e-300,1e+21,null,null]");
}

static void any_double_reads_back_exactly(UNIT_TEST) {
    Random random = {1};
    for (int i = 0; i < 20000; i++) {
        uint64_t bits = random_next(&random);
        double value = 0;
        memcpy(&value, &bits, sizeof value);
        if (!isfinite(value)) {
            continue;
        }
        json_t *read = json_loads(figure_exact(value).text, JSON_DECODE_ANY, NULL);
        assert_true(json_is_number(read) && json_number_value(read) == value);
        json_decref(read);
    }
}

static void quotes_and_control_characters_are_escaped(UNIT_TEST) {
    assert_written_as(json_pack("{s:s}", "a\"b", "\\ \n\x01 Doña"),
                      "{\"a\\\"b\":\"\\\\ \\u000a\\u0001 Doña\"}");
}

static void bytes_that_are_not_utf8_are_replaced(UNIT_TEST) {
    assert_written_as(text_to_json("Do\xF1"
                                   "a \xED\xA0\x80 \xC3"),
                      "\"Do\uFFFDa \uFFFD\uFFFD\uFFFD \uFFFD\"");
}

static void an_upload_may_have_a_byte_order_mark_and_huge_integers(UNIT_TEST) {
    Error error = {0};
    const char *text = "\xEF\xBB\xBF[100000000000000000000]";
    assert_written_as(json_from_upload(text, strlen(text), &error), "[1e+20]");
}

static void a_repeated_field_is_refused_with_its_line(UNIT_TEST) {
    Error error = {0};
    const char *text = "{\"gap\": 1,\n\"gap\": 2}";
    assert_null(json_from_upload(text, strlen(text), &error));
    assert_int_equal(error.kind, ERROR_MALFORMED);
    assert_non_null(strstr(error.detail, "line 2"));
}

static void a_heavy_text_is_refused_at_its_longest_list(UNIT_TEST) {
    Error error = {0};
    const char *text = "{\"a\":\"[[\\\"{,\",\"b\":[0,{\"c\":[{},{},{},{},{},{},{},{},{},{}]}]}";
    assert_true(json_check_weight(text, strlen(text), 4500, &error));
    assert_false(json_check_weight(text, strlen(text), 3000, &error));
    assert_string_equal(error.places[0].pointer, "/b/1/c");
}

static void a_plan_of_the_largest_region_is_not_too_heavy(UNIT_TEST) {
    Buffer text = {0};
    buffer_add_text(&text, "{\"counties\":[");
    for (int county = 0; county < 10000; county++) {
        buffer_format(&text, "%s{\"fips\":\"%d\",\"total_facilities\":1,\"budget\":[0",
                      county > 0 ? "," : "", county);
        for (int period = 1; period < 40; period++) {
            buffer_add_text(&text, ",0");
        }
        buffer_add_text(&text, "]}");
    }
    buffer_add_text(&text, "]}");
    Error error = {0};
    json_t *plan = json_from_upload(text.bytes, text.size, &error);
    assert_int_equal(json_array_size(json_object_get(plan, "counties")), 10000);
    json_decref(plan);
    buffer_free(&text);
}

static void a_patch_merges_objects_replaces_lists_and_removes_nulls(UNIT_TEST) {
    json_t *target =
        json_loads("{\"w\":{\"a\":1,\"b\":2},\"l\":[1,2],\"x\":1,\"r\":true}", 0, NULL);
    json_t *patch = json_loads(
        "{\"w\":{\"a\":null,\"c\":3},\"l\":[null],\"x\":null,\"r\":{\"p\":1,\"q\":null}}", 0, NULL);
    json_merge_patch(target, patch);
    json_decref(patch);
    assert_written_as(target, "{\"w\":{\"b\":2,\"c\":3},\"l\":[null],\"r\":{\"p\":1}}");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_have_no_needless_digits),
        cmocka_unit_test(any_double_reads_back_exactly),
        cmocka_unit_test(quotes_and_control_characters_are_escaped),
        cmocka_unit_test(bytes_that_are_not_utf8_are_replaced),
        cmocka_unit_test(an_upload_may_have_a_byte_order_mark_and_huge_integers),
        cmocka_unit_test(a_repeated_field_is_refused_with_its_line),
        cmocka_unit_test(a_heavy_text_is_refused_at_its_longest_list),
        cmocka_unit_test(a_plan_of_the_largest_region_is_not_too_heavy),
        cmocka_unit_test(a_patch_merges_objects_replaces_lists_and_removes_nulls),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

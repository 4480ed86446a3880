#include "tests/unit.h"

#include "base/arena.h"
#include "base/error.h"
#include "base/random.h"
#include "base/text.h"

static void figures_have_thousands_separators(UNIT_TEST) {
    assert_string_equal(figure_count(1234567.6).text, "1,234,568");
    assert_string_equal(figure_count(-0.2).text, "0");
    assert_string_equal(figure_dollars(999).text, "$999");
    assert_string_equal(figure_dollars(-1000.5).text, "-$1,000.50");
    assert_string_equal(figure_dollars(1e308).text, "$1e+308");
}

static void long_text_is_cut_between_characters(UNIT_TEST) {
    char text[4];
    text_format(text, sizeof text, "%s", "Doña Ana");
    assert_string_equal(text, "Do");
}

static void an_error_counts_the_places_past_its_cap(UNIT_TEST) {
    Error error = {0};
    for (size_t row = 2; row < ERROR_MAX_PLACES + 5; row++) {
        error_add_cell(&error, row, "svi", "too high");
    }
    assert_string_equal(error.detail, "Row 2, column \"svi\": too high");
    assert_int_equal(error.place_count, ERROR_MAX_PLACES);
    assert_int_equal(error.places_left_out, 3);
}

static void an_arena_keeps_items_as_they_grow(UNIT_TEST) {
    Arena arena = {0};
    size_t *items = NULL;
    size_t capacity = 0;
    for (size_t i = 0; i < 20000; i++) {
        items = arena_grow(&arena, items, &capacity, i + 1, sizeof *items);
        items[i] = i;
    }
    for (size_t i = 0; i < 20000; i++) {
        assert_int_equal(items[i], i);
    }
    arena_free(&arena);
}

static void random_numbers_follow_splitmix64(UNIT_TEST) {
    Random random = {0};
    assert_int_equal(random_next(&random), 0xe220a8397b1dcdafU);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(figures_have_thousands_separators),
        cmocka_unit_test(long_text_is_cut_between_characters),
        cmocka_unit_test(an_error_counts_the_places_past_its_cap),
        cmocka_unit_test(an_arena_keeps_items_as_they_grow),
        cmocka_unit_test(random_numbers_follow_splitmix64),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "base/memory.h"
#include "server/transport/router.h"
#include "tests/unit.h"

static const Route ROWS[] = {
    {"GET", "/jobs/{id}", NULL, 0, ""},
    {"DELETE", "/jobs/{id}", NULL, 0, ""},
    {"GET", "/jobs/{id}/{table}.csv", NULL, 0, ""},
    {"GET", "/assets/{file*}", NULL, 0, ""},
};

static const Router ROUTER = {ROWS, COUNT_OF(ROWS)};

static void assert_captures(const char *method, const char *path, size_t row, const char *name,
                            const char *value) {
    Error error = {0};
    Request request = {.method = method, .path = path};
    assert_ptr_equal(router_find(&ROUTER, &request, &error), &ROWS[row]);
    assert_string_equal(request_path(&request, name), value);
    arena_free(&request.arena);
}

static void placeholders_capture_their_part_of_the_path(UNIT_TEST) {
    assert_captures("GET", "/jobs/j1", 0, "id", "j1");
    assert_captures("HEAD", "/jobs/j1", 0, "id", "j1");
    assert_captures("DELETE", "/jobs/j1", 1, "id", "j1");
    assert_captures("GET", "/jobs/j1/plan.v2.csv", 2, "table", "plan.v2");
    assert_captures("GET", "/assets/fonts/a.woff", 3, "file", "fonts/a.woff");
}

static void near_misses_are_not_found(UNIT_TEST) {
    const char *paths[] = {"",
                           "/jobs",
                           "/jobs/",
                           "/jobs/j1/",
                           "/jobs/j1/.csv",
                           "/jobs/j1/plan.tsv",
                           "/jobs//plan.csv",
                           "/assets/"};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        Error error = {0};
        Request request = {.method = "GET", .path = paths[i]};
        assert_null(router_find(&ROUTER, &request, &error));
        assert_int_equal(error.kind, ERROR_NOT_FOUND);
        arena_free(&request.arena);
    }
}

static void a_wrong_method_is_told_the_right_ones(UNIT_TEST) {
    Error error = {0};
    Request request = {.method = "PUT", .path = "/jobs/j1"};
    assert_null(router_find(&ROUTER, &request, &error));
    assert_int_equal(error.kind, ERROR_NOT_ALLOWED);
    assert_string_equal(router_methods(&ROUTER, &request), "GET, DELETE");
    arena_free(&request.arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(placeholders_capture_their_part_of_the_path),
        cmocka_unit_test(near_misses_are_not_found),
        cmocka_unit_test(a_wrong_method_is_told_the_right_ones),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

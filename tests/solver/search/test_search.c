/* What the searches share. */
#include "tests/unit.h"

#include "base/memory.h"
#include "base/random.h"
#include "solver/search/heap.h"
#include "solver/search/mps.h"

#include <glpk.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static void a_heap_gives_its_items_least_first(UNIT_TEST) {
    Random random = {1};
    double keys[500];
    Heap heap = {0};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        keys[i] = (double)(random_next(&random) % 100);
        heap_push(&heap, keys[i], &keys[i]);
    }
    double last = 0;
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        double least = heap_least_key(&heap);
        double *item = heap_pop(&heap);
        assert_true(*item == least && least >= last);
        last = least;
        *item = -1;
    }
    assert_null(heap_pop(&heap));
    assert_true(isinf(heap_least_key(&heap)));
    heap_free(&heap);
}

static const double BOUNDS[][2] = {
    {0, 0}, {2, 2}, {-3, 0}, {1, 4}, {-INFINITY, -2}, {0, INFINITY}, {5, INFINITY},
};

/* A row and a column with each of the bounds. Every other column is an integer. */
static void describe(Mps *mps, void *context, size_t part) {
    (void)context;
    double least = BOUNDS[part][0];
    double most = BOUNDS[part][1];
    mps_column(mps, (MpsColumn){(double)part, least, most, part % 2 == 1}, "x%zu", part);
    mps_entry(mps, 0.5, "r%zu", COUNT_OF(BOUNDS) - 1 - part);
    mps_row(mps, least, most, "r%zu", part);
}

static void count_release(void *releases) {
    ++*(int *)releases;
}

static glp_prob *read_back(Mps *mps) {
    char path[] = "/tmp/haven-model-XXXXXX";
    FILE *file = fdopen(mkstemp(path), "w");
    char piece[7];
    for (size_t size; (size = mps_read(mps, piece, sizeof piece)) > 0;) {
        fwrite(piece, 1, size, file);
    }
    fclose(file);
    glp_term_out(GLP_OFF);
    glp_prob *read = glp_create_prob();
    assert_int_equal(glp_read_mps(read, GLP_MPS_FILE, NULL, path), 0);
    unlink(path);
    return read;
}

static bool is_bound(double read, double written) {
    return isinf(written) ? read / copysign(1e300, written) > 1 : read == written;
}

static void glpk_reads_the_model_that_was_described(UNIT_TEST) {
    int releases = 0;
    Mps *mps = mps_open(
        (MpsModel){"* A test.\n", -7, COUNT_OF(BOUNDS), describe, count_release, &releases});
    glp_prob *read = read_back(mps);
    mps_close(mps);
    assert_int_equal(releases, 1);

    assert_true(glp_get_obj_coef(read, 1) == -7 && glp_get_col_lb(read, 1) == 1);
    assert_int_equal(glp_get_col_type(read, 1), GLP_FX);
    assert_int_equal(glp_get_num_nz(read), COUNT_OF(BOUNDS));
    for (int i = 0; i < (int)COUNT_OF(BOUNDS); i++) {
        assert_true(is_bound(glp_get_row_lb(read, i + 1), BOUNDS[i][0]));
        assert_true(is_bound(glp_get_row_ub(read, i + 1), BOUNDS[i][1]));
        assert_true(is_bound(glp_get_col_lb(read, i + 2), BOUNDS[i][0]));
        assert_true(is_bound(glp_get_col_ub(read, i + 2), BOUNDS[i][1]));
        assert_true(glp_get_obj_coef(read, i + 2) == i);
        assert_int_equal(glp_get_col_kind(read, i + 2), i % 2 == 1 ? GLP_IV : GLP_CV);
    }
    glp_delete_prob(read);
    glp_free_env();
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_heap_gives_its_items_least_first),
        cmocka_unit_test(glpk_reads_the_model_that_was_described),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

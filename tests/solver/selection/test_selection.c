#include "solver/selection/selection.h"

#include "base/random.h"
#include "tests/unit.h"

#include <glpk.h>

enum {
    MOST_ASKS = 60,
    LIMITS = 5,
    CASES = 400,
};

typedef struct {
    Ask asks[MOST_ASKS];
    LimitShare shares[MOST_ASKS][LIMITS];
    MoneyLimit limits[LIMITS];
    Round round;
} Sample;

/* A budget, three regions that an ask may straddle, and a kind of programme. */
static void draw(Sample *sample, uint64_t seed, size_t count, double tightness) {
    Random random = {seed};
    double budget = round(random_between(&random, 100, 300)) * 100 * (double)count;
    sample->limits[0] = (MoneyLimit){0, budget};
    for (size_t k = 1; k < LIMITS; k++) {
        double least = random_index(&random, 4) > 0 ? random_between(&random, tightness, 0.33) : 0;
        double most = random_index(&random, 2) ? random_between(&random, 0.33, 0.7) : INFINITY;
        sample->limits[k] = (MoneyLimit){least * budget, most * budget};
    }
    for (size_t a = 0; a < count; a++) {
        LimitShare *shares = sample->shares[a];
        size_t home = random_index(&random, 3);
        double share = random_index(&random, 3) > 0 ? 1 : random_between(&random, 0.1, 0.9);
        size_t used = 0;
        shares[used++] = (LimitShare){0, 1};
        shares[used++] = (LimitShare){1 + home, share};
        shares[used] = (LimitShare){1 + (home + 1) % 3, 1 - share};
        used += share < 1;
        shares[used] = (LimitShare){4, 1};
        used += random_index(&random, 2);
        double most = 100 * round(random_between(&random, 50, 700));
        double part = random_index(&random, 2) ? 1 : random_between(&random, 0.2, 1);
        sample->asks[a] = (Ask){round(part * most), most, shares, used};
    }
    sample->round = (Round){sample->asks, count, sample->limits, .limit_count = LIMITS};
}

/* The most for ask `turn` after the `awards` before it, over every set of later asks; or -1. */
static double brute_force(const Round *round, const double *awards, size_t turn) {
    glp_prob *lp = glp_create_prob();
    glp_set_obj_dir(lp, GLP_MAX);
    glp_add_rows(lp, LIMITS);
    glp_add_cols(lp, (int)round->ask_count);
    for (int k = 0; k < LIMITS; k++) {
        glp_set_row_bnds(lp, k + 1, GLP_DB, round->limits[k].least - 1e-4 * (double)(turn + 1),
                         fmin(round->limits[k].most, 1e9) + 1e-4 * (double)(turn + 1));
    }
    for (size_t a = 0; a < round->ask_count; a++) {
        int rows[LIMITS + 1];
        double values[LIMITS + 1];
        for (size_t p = 0; p < round->asks[a].share_count; p++) {
            rows[p + 1] = (int)round->asks[a].shares[p].limit + 1;
            values[p + 1] = round->asks[a].shares[p].share;
        }
        glp_set_mat_col(lp, (int)a + 1, (int)round->asks[a].share_count, rows, values);
    }
    glp_set_obj_coef(lp, (int)turn + 1, 1);
    double best = -1;
    for (size_t set = 0; set < (size_t)1 << (round->ask_count - turn); set++) {
        for (size_t a = 0; a < round->ask_count; a++) {
            double is_in = a >= turn && (set >> (a - turn) & 1);
            double least = a < turn ? awards[a] : is_in * round->asks[a].least;
            double most = a < turn ? awards[a] : is_in * round->asks[a].most;
            glp_set_col_bnds(lp, (int)a + 1, least < most ? GLP_DB : GLP_FX, least, most);
        }
        glp_term_out(GLP_OFF);
        assert_int_equal(glp_simplex(lp, NULL), 0);
        best = glp_get_status(lp) == GLP_OPT ? fmax(best, glp_get_obj_val(lp)) : best;
    }
    glp_delete_prob(lp);
    glp_free_env();
    return best;
}

static Selection solve(const Round *round, Arena *arena) {
    Selection selection;
    Error error = {0};
    assert_true(selection_solve(round, NULL, arena, &selection, &error));
    if (selection.decisions != NULL && !selection_check(round, selection.decisions, &error)) {
        fail_msg("%s", error.detail);
    }
    return selection;
}

static void awards_are_those_of_brute_force(UNIT_TEST) {
    Arena arena = {0};
    size_t infeasible = 0;
    size_t held_back = 0;
    for (uint64_t seed = 0; seed < CASES; seed++) {
        Sample sample;
        draw(&sample, seed, 5 + seed % 4, 0.05);
        Selection selection = solve(&sample.round, &arena);
        assert_true(selection.is_proven);
        double awards[MOST_ASKS];
        assert_int_equal(selection.decisions == NULL, brute_force(&sample.round, awards, 0) < 0);
        infeasible += selection.decisions == NULL;
        for (size_t a = 0; selection.decisions != NULL && a < sample.round.ask_count; a++) {
            awards[a] = brute_force(&sample.round, awards, a);
            assert_near(selection.decisions[a].award, awards[a], 0.5);
            held_back += selection.decisions[a].stop == STOP_MINIMUMS;
        }
    }
    assert_in_range(infeasible, CASES / 20, 3 * CASES / 4);
    assert_true(held_back > CASES / 4);
    arena_free(&arena);
}

static void a_mend_can_be_met(UNIT_TEST) {
    Arena arena = {0};
    for (uint64_t seed = 0; seed < CASES; seed++) {
        Sample sample;
        draw(&sample, seed, 6, 0.25);
        const double *reachable = solve(&sample.round, &arena).reachable;
        for (size_t k = 0; reachable != NULL && k < LIMITS; k++) {
            sample.limits[k].least = reachable[k];
        }
        assert_non_null(solve(&sample.round, &arena).decisions);
    }
    arena_free(&arena);
}

static void the_limits_hold_where_steps_run_out(UNIT_TEST) {
    Arena arena = {0};
    size_t unproven = 0;
    for (uint64_t seed = 0; seed < CASES / 4; seed++) {
        Sample sample;
        draw(&sample, seed, MOST_ASKS, 0.28);
        sample.round.effort = 2e-4;
        Selection selection = solve(&sample.round, &arena);
        size_t said = 0;
        for (size_t a = 0; selection.decisions != NULL && a < MOST_ASKS; a++) {
            said += selection.decisions[a].stop == STOP_UNPROVEN;
        }
        assert_true(selection.decisions == NULL || selection.is_proven == (said == 0));
        unproven += said > 0;
    }
    assert_true(unproven > 0);
    arena_free(&arena);
}

static void the_earlier_of_two_twins_never_gets_less(UNIT_TEST) {
    Arena arena = {0};
    for (uint64_t seed = 0; seed < CASES / 2; seed++) {
        Sample sample;
        draw(&sample, seed, 20, 0.1);
        size_t first = seed % 15;
        size_t second = first + 1 + seed % 4;
        sample.asks[second] = sample.asks[first];
        const Decision *decisions = solve(&sample.round, &arena).decisions;
        assert_true(decisions == NULL || decisions[first].award >= decisions[second].award - 0.05);
    }
    arena_free(&arena);
}

static void the_check_refuses_what_is_wrong(UNIT_TEST) {
    const LimitShare shares[] = {{0, 1}, {1, 1}};
    const Ask asks[] = {{50, 80, shares, 1}, {30, 30, shares, 2}};
    const MoneyLimit limits[] = {{0, 100}, {20, INFINITY}};
    const Round round = {asks, 2, limits, .limit_count = 2};
    const Decision second = {1, 30, STOP_NONE, 0};
    const Decision cases[][2] = {
        {{0, 70, STOP_MINIMUMS, 0}, second}, {{0, 40, STOP_MINIMUMS, 0}, second},
        {{0, 80, STOP_NONE, 0}, second},     {{0, 80, STOP_NONE, 0}, {1, 0, STOP_MAXIMUM, 0}},
        {{0, 70, STOP_MAXIMUM, 0}, second},  {{0, 70, STOP_NONE, 0}, second},
        {second, {0, 60, STOP_MINIMUMS, 0}}, {second, second},
    };
    for (size_t c = 0; c < sizeof cases / sizeof *cases; c++) {
        Error error = {0};
        assert_int_equal(selection_check(&round, cases[c], &error), c == 0);
    }
}

static bool stop_at_the_count(void *context, const Bounds *bounds) {
    (void)bounds;
    return --*(int *)context > 0;
}

static void a_cancel_gives_no_awards(UNIT_TEST) {
    Arena arena = {0};
    for (int calls = 1; calls < 20; calls++) {
        Sample sample;
        draw(&sample, (uint64_t)calls, MOST_ASKS, 0.28);
        int left = calls;
        Selection selection;
        Error error = {0};
        assert_false(selection_solve(&sample.round, &(Monitor){stop_at_the_count, &left}, &arena,
                                     &selection, &error));
        assert_int_equal(error.kind, ERROR_CANCELLED);
    }
    arena_free(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(awards_are_those_of_brute_force),
        cmocka_unit_test(a_mend_can_be_met),
        cmocka_unit_test(the_limits_hold_where_steps_run_out),
        cmocka_unit_test(the_earlier_of_two_twins_never_gets_less),
        cmocka_unit_test(the_check_refuses_what_is_wrong),
        cmocka_unit_test(a_cancel_gives_no_awards),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Greedy steps and swaps find a good choice. Prices then bound it, suggest better ones, and show
 * most columns to be useless. GLPK settles the core that is left. */
#include "solver/siting/steps.h"

#include "base/random.h"

#include <math.h>

enum {
    FIRST_STEPS = 20,
    MOST_STEPS = 400,
    /* Cores, by their entries: one that GLPK settles sooner than more pricing would, and the
     * largest on which its steps are short enough to keep to a time limit. */
    SMALL_CORE = 300,
    LARGEST_CORE = 250 * 1000,
    ENTRIES_PER_SHAKE = 2000,
    MOST_SHAKES = 100,
    MOST_SHAKEN = 4,
    MOST_LONG_ROUNDS = 12,
};

/* Pricing goes on while a round leaves less than this share of the gap or of the entries, or while
 * its steps are still long. */
static const double PROGRESS = 0.85;
static const double LONG_STEP = 0.05;

typedef struct {
    Core core;
    Watch *watch;
    Random random;
    double step_size;
} Search;

static bool is_open_question(Search *search) {
    const Core *core = &search->core;
    return watch_report(search->watch, core->best, core->bound) &&
           !watch_is_settled(search->watch, core->best, core->bound - core->cover.tolerance);
}

static void improve_from(Search *search, const bool *is_open) {
    Arena arena = {0};
    Choice choice = choice_new(&search->core.cover, is_open, &arena);
    choice_improve(&choice, search->watch);
    core_offer(&search->core, choice.is_open, choice.weight);
    arena_free(&arena);
}

/* Moves a few of the best choice's sites at random within their groups, and improves the result. */
static void shake(Search *search) {
    const Cover *cover = &search->core.cover;
    Arena arena = {0};
    bool *is_open = arena_copy(&arena, search->core.is_best, cover->column_count, sizeof(bool));
    size_t *members = ARENA_NEW(&arena, size_t, cover->column_count);
    for (size_t moves = 1 + random_index(&search->random, MOST_SHAKEN); moves > 0; moves--) {
        size_t to = random_index(&search->random, cover->column_count);
        size_t count = 0;
        for (size_t j = 0; j < cover->column_count; j++) {
            if (is_open[j] && cover->columns[j].group == cover->columns[to].group) {
                members[count++] = j;
            }
        }
        if (count > 0) {
            is_open[members[random_index(&search->random, count)]] = false;
            is_open[to] = true;
        }
    }
    improve_from(search, is_open);
    arena_free(&arena);
}

static void price_and_shrink(Search *search, size_t steps) {
    Arena arena = {0};
    Verdicts verdicts =
        lagrangian_improve(&search->core, steps, &search->step_size, search->watch, &arena);
    if (is_open_question(search)) {
        /* The verdicts stand for a better choice too, and its columns are never dropped. */
        improve_from(search, verdicts.is_favoured);
        core_shrink(&search->core, verdicts.is_useless);
    }
    arena_free(&arena);
}

/* Says whether the best choice got better. */
static bool shake_for_a_while(Search *search, size_t entries) {
    double before = search->core.best;
    size_t shakes = entries / ENTRIES_PER_SHAKE;
    for (size_t done = 0; done < shakes && done < MOST_SHAKES && is_open_question(search); done++) {
        shake(search);
    }
    return search->core.best > before;
}

static void narrow_down(Search *search) {
    Core *core = &search->core;
    size_t steps = FIRST_STEPS;
    size_t entries = cover_entry_count(&core->cover);
    bool is_progressing = true;
    lagrangian_start(core);
    for (size_t round = 0; (is_progressing || entries > LARGEST_CORE) && is_open_question(search);
         round++) {
        double gap_before = core->bound - core->best;
        size_t entries_before = entries;
        price_and_shrink(search, steps);
        entries = cover_entry_count(&core->cover);
        bool has_long_steps = search->step_size > LONG_STEP && round < MOST_LONG_ROUNDS;
        is_progressing = entries > SMALL_CORE &&
                         (has_long_steps || core->bound - core->best < PROGRESS * gap_before ||
                          (double)entries < PROGRESS * (double)entries_before ||
                          shake_for_a_while(search, entries));
        steps = 2 * steps < MOST_STEPS ? 2 * steps : MOST_STEPS;
    }
}

/* The core's columns are some of the cover's, in the same order. */
static bool *columns_of_best(const Core *core, const Cover *cover, Arena *arena) {
    bool *is_open = ARENA_NEW(arena, bool, cover->column_count);
    size_t j = 0;
    for (size_t k = 0; k < core->cover.column_count; k++) {
        while (cover->columns[j].candidate != core->cover.columns[k].candidate) {
            j++;
        }
        is_open[j] = core->is_best[k];
    }
    return is_open;
}

bool cover_search(const Cover *cover, const bool *start, Watch *watch, Arena *arena,
                  CoverSolution *found, Error *error) {
    Search search = {.watch = watch};
    Core *core = &search.core;
    core_init(core, cover, start);
    improve_from(&search, core->is_best);
    narrow_down(&search);
    bool succeeded = !is_open_question(&search) || core_branch(core, watch, error);
    *found = (CoverSolution){
        .is_open = columns_of_best(core, cover, arena),
        .weight = core->best,
        .bound = fmax(core->best, core->bound),
        .is_proven = watch_is_settled(watch, core->best, core->bound - cover->tolerance),
    };
    core_free(core);
    return succeeded;
}

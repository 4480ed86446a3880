/* The greedy choice shows a number of columns that is enough. Smaller numbers are then each asked
 * only whether they can be enough, which is much quicker than finding their optimum. */
#include "solver/siting/steps.h"

#include "base/clock.h"

#include <math.h>

/* Of the time that is left, so that one hard number does not use it all. */
static const double TRIAL_SHARE = 0.3;

typedef struct {
    size_t least;  /* worth a trial */
    size_t enough; /* columns */
    const bool *choice;
    bool is_proven; /* that fewer than `least` are too few */
} Range;

static double coverable_weight(const Cover *cover, Arena *arena) {
    int32_t *changes = ARENA_NEW(arena, int32_t, cover->demand_count + 1);
    for (size_t j = 0; j < cover->column_count; j++) {
        for (size_t r = 0; r < cover->columns[j].run_count; r++) {
            changes[cover->columns[j].runs[r].from]++;
            changes[cover->columns[j].runs[r].to]--;
        }
    }
    double weight = 0;
    int32_t times = 0;
    for (size_t i = 0; i < cover->demand_count; i++) {
        times += changes[i];
        weight += times > 0 ? cover->weights[i] : 0;
    }
    return weight;
}

static bool try_count(Cover *cover, size_t count, double goal, Watch *watch, Arena *arena,
                      Range *range, Error *error) {
    Watch trial = *watch;
    trial.goal = goal;
    trial.deadline -= (1 - TRIAL_SHARE) * (watch->deadline - clock_seconds());
    cover->quotas[0] = count;
    CoverSolution found;
    if (!cover_search(cover, NULL, &trial, arena, &found, error)) {
        return false;
    }
    watch->is_cancelled = trial.is_cancelled;
    if (found.weight >= goal) {
        range->enough = count;
        range->choice = found.is_open;
    } else {
        range->least = count + 1;
        range->is_proven = found.is_proven;
    }
    return true;
}

bool cover_search_fewest(Cover *cover, double needed, Watch *watch, Arena *arena,
                         CoverSolution *found, Error *error) {
    double goal = fmin(needed, coverable_weight(cover, arena)) - 2 * cover->tolerance;
    Choice greedy = choice_new(cover, NULL, arena);
    choice_fill(&greedy, goal);
    Range range = {0, cover->quotas[0] - greedy.room[0], greedy.is_open, true};
    while (range.least < range.enough && watch_has_time(watch)) {
        /* The greedy number is seldom far too high. */
        size_t count = range.enough - 1 - (range.enough - range.least) / 8;
        if (!try_count(cover, count, goal, watch, arena, &range, error)) {
            return false;
        }
    }
    cover->quotas[0] = range.enough;
    if (!cover_search(cover, range.choice, watch, arena, found, error)) {
        return false;
    }
    found->is_proven = found->is_proven && range.is_proven && range.least == range.enough;
    return true;
}

#include "solver/siting/choice.h"

#include <math.h>

Choice choice_new(const Cover *cover, const bool *is_open, Arena *arena) {
    Choice choice = {
        .cover = cover,
        .is_open = ARENA_NEW(arena, bool, cover->column_count),
        .room = arena_copy(arena, cover->quotas, cover->group_count, sizeof(size_t)),
        .times = ARENA_NEW(arena, uint32_t, cover->demand_count),
        .totals = ARENA_NEW(arena, double, cover->demand_count + 1),
        .gains = ARENA_NEW(arena, double, cover->column_count),
    };
    for (size_t j = 0; is_open != NULL && j < cover->column_count; j++) {
        if (is_open[j]) {
            choice_open(&choice, j);
        }
    }
    return choice;
}

void choice_open(Choice *choice, size_t column) {
    const CoverColumn *opened = &choice->cover->columns[column];
    double gain = 0;
    for (const Run *run = opened->runs; run < opened->runs + opened->run_count; run++) {
        for (size_t i = run->from; i < run->to; i++) {
            gain += choice->times[i]++ == 0 ? choice->cover->weights[i] : 0;
        }
    }
    choice->weight += gain;
    choice->is_open[column] = true;
    choice->room[opened->group]--;
}

double choice_close(Choice *choice, size_t column) {
    const CoverColumn *closed = &choice->cover->columns[column];
    double loss = 0;
    for (const Run *run = closed->runs; run < closed->runs + closed->run_count; run++) {
        for (size_t i = run->from; i < run->to; i++) {
            loss += --choice->times[i] == 0 ? choice->cover->weights[i] : 0;
        }
    }
    choice->weight -= loss;
    choice->is_open[column] = false;
    choice->room[closed->group]++;
    return loss;
}

void choice_total_up(Choice *choice) {
    const double *weights = choice->cover->weights;
    double total = 0;
    for (size_t i = 0; i < choice->cover->demand_count; i++) {
        total += weights[i] * (choice->times[i] == 0);
        choice->totals[i + 1] = total;
    }
}

/* The closed column with room that adds most, and more than `least`, or SIZE_MAX. `gains` must
 * not be below what each would add; those that are worked out are lowered to it. */
static size_t best_to_open(Choice *choice, double least) {
    const Cover *cover = choice->cover;
    size_t best = SIZE_MAX;
    choice_total_up(choice);
    for (size_t j = 0; j < cover->column_count; j++) {
        if (choice->gains[j] > least && !choice->is_open[j] &&
            choice->room[cover->columns[j].group] > 0) {
            choice->gains[j] = column_sum(&cover->columns[j], choice->totals);
            if (choice->gains[j] > least) {
                least = choice->gains[j];
                best = j;
            }
        }
    }
    return best;
}

static void forget_gains(Choice *choice) {
    for (size_t j = 0; j < choice->cover->column_count; j++) {
        choice->gains[j] = choice->cover->columns[j].weight;
    }
}

static bool has_room(const Choice *choice) {
    for (size_t g = 0; g < choice->cover->group_count; g++) {
        if (choice->room[g] > 0) {
            return true;
        }
    }
    return false;
}

/* Opening a column never raises another's gain, so the old gains rule most of them out. */
void choice_fill(Choice *choice, double enough) {
    forget_gains(choice);
    while (choice->weight < enough && has_room(choice)) {
        size_t best = best_to_open(choice, choice->cover->tolerance);
        if (best == SIZE_MAX) {
            return;
        }
        choice_open(choice, best);
    }
}

static bool swap_for_better(Choice *choice, size_t column) {
    double loss = choice_close(choice, column);
    forget_gains(choice);
    size_t better = best_to_open(choice, loss + choice->cover->tolerance);
    choice_open(choice, better != SIZE_MAX ? better : column);
    return better != SIZE_MAX;
}

void choice_improve(Choice *choice, Watch *watch) {
    size_t count = choice->cover->column_count;
    choice_fill(choice, INFINITY);
    size_t since_swap = 0;
    for (size_t j = 0; since_swap < count; j = j + 1 < count ? j + 1 : 0) {
        since_swap++;
        if (choice->is_open[j]) {
            if (!watch_has_time(watch)) {
                return;
            }
            since_swap = swap_for_better(choice, j) ? 0 : since_swap;
        }
    }
}

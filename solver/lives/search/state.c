#include "solver/lives/search/state.h"

#include "base/clock.h"
#include "solver/lives/search/shelf.h"

#include <math.h>
#include <string.h>

/* Shares of the tolerance. */
static const double NODE_PRECISION = 0.05;
static const double CLOSED = 0.999;

static const double COARSEST_GAP = 1e-3; /* that nodes are solved for, whatever is asked */
static const double HASTE = 0.1;
static const double NODE_REACH = 0.05;

enum {
    PATIENCE = 200,
    MOST_ROUNDS = 1000,
};

Choice *lives_new_choices(const Model *model, Arena *arena) {
    Choice *choices = ARENA_NEW(arena, Choice, model->area_count);
    double *patients = ARENA_NEW(arena, double, model->area_count *patient_cells(model));
    for (size_t i = 0; i < model->area_count; i++) {
        choices[i].patients = patients + i * patient_cells(model);
    }
    return choices;
}

double lives_proven_bound(const Tree *tree) {
    double at_hand = tree->node != NULL ? tree->node->bound : INFINITY;
    double bound = greater(tree->earlier_bound, lesser(tree->other_bound, at_hand));
    return lesser(bound, tree->found.objective);
}

bool lives_may_go_on(Tree *tree) {
    const Quest *quest = tree->quest;
    double deadline = isinf(tree->found.objective) ? greater(quest->deadline, quest->last_deadline)
                                                   : quest->deadline;
    Bounds bounds = {lives_proven_bound(tree), tree->found.objective};
    if (!monitor_keep_going(quest->monitor, &bounds)) {
        tree->found.ending = FOUND_CANCELLED;
    } else if (tree->found.ending == FOUND_ALL && clock_seconds() > deadline) {
        tree->found.ending = FOUND_OUT_OF_TIME;
    }
    return tree->found.ending == FOUND_ALL;
}

static bool keep_going(void *context, double bound) {
    Tree *tree = context;
    if (isinf(tree->found.root_bound) && tree->node != NULL) {
        tree->node->bound = bound;
    }
    return lives_may_go_on(tree);
}

double lives_tolerance(const Tree *tree) {
    if (tree->quest->errand != NULL) {
        return tree->quest->errand->tolerance;
    }
    double objective = tree->found.objective;
    return lesser(tree->quest->gap, COARSEST_GAP) *
           fabs(isfinite(objective) ? objective : tree->found.root_bound);
}

double lives_cutoff(const Tree *tree) {
    const double beyond_rounding = 1e-9;
    const Quest *quest = tree->quest;
    double objective = tree->found.objective;
    if (isinf(objective)) {
        return tree->model->highest_objective + beyond_rounding * tree->model->usual_price;
    }
    if (quest->errand != NULL) {
        return objective - quest->errand->tolerance;
    }
    return isinf(quest->gap) ? -INFINITY : objective - CLOSED * quest->gap * fabs(objective);
}

Goal lives_goal(Tree *tree) {
    const Quest *quest = tree->quest;
    bool is_errand = quest->errand != NULL;
    return (Goal){.cutoff = lives_cutoff(tree),
                  .precision = is_errand ? 0 : NODE_PRECISION * lesser(quest->gap, COARSEST_GAP),
                  .tolerance = is_errand ? 4 * NODE_PRECISION * quest->errand->tolerance : 0,
                  .haste = isinf(tree->found.objective) ? 0 : HASTE,
                  .reach = NODE_REACH,
                  .patience = isinf(quest->gap) ? 0 : PATIENCE,
                  .most_rounds = MOST_ROUNDS,
                  .keep_going = keep_going,
                  .context = tree};
}

void lives_offer_mix(Tree *tree) {
    const Model *model = tree->model;
    const Pool *pool = &tree->generation.pool;
    double objective = model->past_objective;
    for (size_t i = 0; i < model->area_count; i++) {
        lives_shelf_mix(pool, &pool->shelves[i], &tree->rounded[i]);
        objective += lives_choice_objective(model, &model->areas[i], &tree->rounded[i]);
    }
    if (objective < tree->found.objective) {
        tree->found.objective = objective;
        for (size_t i = 0; i < model->area_count; i++) {
            Choice *kept = &tree->found.choices[i];
            memcpy(kept->sites, tree->rounded[i].sites, sizeof kept->sites);
            memcpy(kept->patients, tree->rounded[i].patients,
                   patient_cells(model) * sizeof(double));
        }
    }
}

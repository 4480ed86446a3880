#include "solver/lives/search/tree.h"

#include "base/clock.h"
#include "solver/lives/search/branching.h"
#include "solver/lives/search/generation.h"
#include "solver/lives/search/round.h"

#include <math.h>
#include <string.h>

/* Shares of the gap that is asked for. */
static const double NODE_PRECISION = 0.03;
static const double CLOSED = 0.999;

static const double FINEST_PRECISION = 1e-10;
static const double COARSEST_PRECISION = 1e-5;
static const double HASTE = 0.1;
static const double ROOT_REACH = 0.3;
static const double NODE_REACH = 0.01;
static const double POLISH_REACH = 0.002;

enum {
    PATIENCE = 500,
    POLISH_PATIENCE = 60,
};

/* A node has its own branch and those of its ancestors. */
typedef struct Node Node;
struct Node {
    const Node *parent; /* NULL at the root, which has no branch */
    Branch branch;
    bool is_up;
    double bound;
    const double *prices; /* to start from */
    size_t price_count;
};

typedef struct {
    Model *model;
    const Quest *quest;
    Found found;
    Generation generation;
    Branching branching;
    Heap waiting;
    Choice *rounded;
    double closed_bound; /* the least of the nodes that are done with */
    double open_bound;   /* of the node at hand */
    Arena arena;
} Tree;

static double proven_bound(const Tree *tree) {
    double waiting = tree->waiting.count > 0 ? tree->waiting.entries[0].key : INFINITY;
    return lesser(lesser(tree->closed_bound, tree->open_bound),
                  lesser(waiting, tree->found.objective));
}

static bool keep_going(void *context, double node_bound) {
    Tree *tree = context;
    if (tree->found.nodes == 1 && isinf(tree->found.root_bound)) {
        tree->open_bound = node_bound;
    }
    Bounds bounds = {proven_bound(tree), tree->found.objective};
    if (!monitor_keep_going(tree->quest->monitor, &bounds)) {
        tree->found.ending = FOUND_CANCELLED;
    } else if (tree->found.ending == FOUND_ALL && clock_seconds() > tree->quest->deadline) {
        tree->found.ending = FOUND_OUT_OF_TIME;
    }
    return tree->found.ending == FOUND_ALL;
}

/* No plan's objective is above 0. */
static double cutoff(const Tree *tree) {
    double objective = tree->found.objective;
    if (isinf(objective)) {
        return 1e-9 * tree->generation.usual_price;
    }
    return isinf(tree->quest->gap) ? -INFINITY
                                   : objective - CLOSED * tree->quest->gap * fabs(objective);
}

static Goal goal_of(Tree *tree, double reach) {
    Interval precisions = {FINEST_PRECISION, COARSEST_PRECISION};
    return (Goal){.cutoff = cutoff(tree),
                  .precision = clamped(NODE_PRECISION * tree->quest->gap, precisions),
                  .haste = isinf(tree->found.objective) ? 0 : HASTE,
                  .reach = reach,
                  .patience = PATIENCE,
                  .keep_going = keep_going,
                  .context = tree};
}

static Choice *new_choices(const Model *model, Arena *arena) {
    Choice *choices = ARENA_NEW(arena, Choice, model->area_count);
    double *patients = ARENA_NEW(arena, double, model->area_count *patient_cells(model));
    for (size_t i = 0; i < model->area_count; i++) {
        choices[i].patients = patients + i * patient_cells(model);
    }
    return choices;
}

/* The mix must split no county. */
static void offer_mix(Tree *tree) {
    const Model *model = tree->model;
    double objective = model->past_objective;
    for (size_t i = 0; i < model->area_count; i++) {
        lives_shelf_mix(&tree->generation.pool, &tree->generation.pool.shelves[i],
                        &tree->rounded[i]);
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

static void try_rounding(Tree *tree) {
    lives_round_mix(&tree->generation.master, tree->rounded);
    Goal goal = goal_of(tree, NODE_REACH);
    goal.cutoff = isinf(tree->found.objective) ? goal.cutoff : tree->found.objective;
    if (lives_fix_sites(&tree->generation.pool, tree->rounded) &&
        lives_generate(&tree->generation, &goal) == NODE_MIXED) {
        offer_mix(tree);
    }
}

static NodeOutcome bound_node(Tree *tree, const Node *node) {
    Generation *generation = &tree->generation;
    lives_pool_reset(&generation->pool);
    for (const Node *step = node; step->parent != NULL; step = step->parent) {
        lives_take_branch(&generation->pool, &step->branch, step->is_up);
    }
    if (node->parent != NULL) {
        memset(generation->centre, 0, generation->pool.row_count * sizeof(double));
        memcpy(generation->centre, node->prices, node->price_count * sizeof(double));
    }
    tree->found.nodes++;
    tree->open_bound = node->bound;
    Goal goal = goal_of(tree, node->parent == NULL ? ROOT_REACH : NODE_REACH);
    NodeOutcome outcome = lives_generate(generation, &goal);
    tree->open_bound = greater(node->bound, generation->bound);
    if (outcome == NODE_CUT_OFF && isinf(tree->found.objective)) {
        tree->open_bound = INFINITY;
    }
    if (node->parent == NULL) {
        tree->found.root_bound = tree->open_bound;
        memcpy(tree->found.prices, generation->centre, tree->model->row_count * sizeof(double));
    } else {
        double most = 2 * (cutoff(tree) - node->bound);
        lives_note_gain(&node->branch, node->is_up, lesser(tree->open_bound - node->bound, most));
    }
    return outcome;
}

/* Queues the farther side, and returns the nearer. */
static Node *divide(Tree *tree, const Node *node) {
    const Generation *generation = &tree->generation;
    size_t rows = generation->pool.row_count;
    Node *sides = ARENA_NEW(&tree->arena, Node, 2);
    sides[0] = (Node){.parent = node,
                      .branch = tree->branching.branches[0],
                      .bound = tree->open_bound,
                      .prices = arena_copy(&tree->arena, generation->centre, rows, sizeof(double)),
                      .price_count = rows};
    sides[1] = sides[0];
    sides[1].is_up = true;
    bool up_is_nearer = sides[0].branch.mean - sides[0].branch.at_most > 0.5;
    lives_heap_push(&tree->waiting, tree->open_bound, &sides[!up_is_nearer]);
    return &sides[up_is_nearer];
}

/* Returns a child to go on with, or NULL. */
static Node *visit(Tree *tree, const Node *node) {
    Node *child = NULL;
    NodeOutcome outcome = bound_node(tree, node);
    size_t branches = 0;
    if (outcome == NODE_MIXED) {
        if ((branches = lives_list_branches(&tree->branching, &tree->generation.pool)) == 0) {
            offer_mix(tree);
        } else {
            child = divide(tree, node);
            try_rounding(tree);
        }
    }
    if (child == NULL) {
        tree->closed_bound = lesser(tree->closed_bound, tree->open_bound);
    }
    return child;
}

static bool is_worth_a_plunge(const Tree *tree, const Node *child) {
    const double share = 0.5;
    double least = proven_bound(tree);
    return child->bound < cutoff(tree) && child->bound - least <= share * (cutoff(tree) - least);
}

static void explore(Tree *tree) {
    Node *node = ARENA_NEW(&tree->arena, Node, 1);
    node->bound = -INFINITY;
    while (node != NULL) {
        node = visit(tree, node);
        bool goes_on = tree->found.ending == FOUND_ALL;
        if (node != NULL && !(goes_on && is_worth_a_plunge(tree, node))) {
            lives_heap_push(&tree->waiting, node->bound, node);
            node = NULL;
        }
        if (node == NULL && goes_on && tree->waiting.count > 0 &&
            tree->waiting.entries[0].key < cutoff(tree)) {
            node = lives_heap_pop(&tree->waiting).item;
        }
    }
    tree->open_bound = INFINITY;
}

/* A plan within the gap can still be a percent off in one county's dollars. */
static void polish(Tree *tree) {
    Generation *generation = &tree->generation;
    Goal goal = goal_of(tree, POLISH_REACH);
    goal.cutoff = INFINITY;
    goal.haste = 0;
    goal.precision = FINEST_PRECISION;
    goal.patience = POLISH_PATIENCE;
    if (!lives_fix_sites(&generation->pool, tree->found.choices) ||
        lives_generate(generation, &goal) != NODE_MIXED) {
        return;
    }
    offer_mix(tree);
    for (size_t r = 0; r < tree->model->row_count; r++) {
        if (!tree->model->rows[r].counts_sites) {
            tree->found.prices[r] = generation->master.prices[r];
        }
    }
}

Found lives_search(Model *model, const Quest *quest) {
    if (model->impossible) {
        return (Found){.objective = INFINITY, .bound = INFINITY};
    }
    Tree tree = {
        .model = model,
        .quest = quest,
        .found = {.choices = new_choices(model, &model->arena),
                  .objective = INFINITY,
                  .root_bound = -INFINITY,
                  .prices = ARENA_NEW(&model->arena, double, model->row_count)},
        .branching = lives_branching_new(model),
        .closed_bound = INFINITY,
    };
    tree.rounded = new_choices(model, &tree.arena);
    lives_generation_start(&tree.generation, model, tree.branching.sum_count,
                           tree.branching.most_sums_of_a_county);
    explore(&tree);
    if (isfinite(tree.found.objective) && isfinite(quest->gap) && tree.found.ending == FOUND_ALL) {
        polish(&tree);
    }
    tree.found.bound = proven_bound(&tree);
    lives_generation_free(&tree.generation);
    lives_branching_free(&tree.branching);
    lives_heap_free(&tree.waiting);
    arena_free(&tree.arena);
    return tree.found;
}

#include "solver/lives/search/tree.h"

#include "solver/lives/search/node.h"
#include "solver/lives/search/round.h"

#include <math.h>

static const double POLISH_PRECISION = 1e-10;
static const double POLISH_REACH = 0.002;

/* A child is visited at once if it is no further than this from the best estimate to the cutoff. */
static const double PLUNGE = 0.5;

enum {
    POLISH_PATIENCE = 60,
};

static void find_other_bound(Tree *tree) {
    /* Without pins, estimates are bounds. */
    size_t count = tree->pinning.parts.count > 0 ? tree->waiting.count : tree->waiting.count > 0;
    tree->other_bound = tree->closed_bound;
    for (size_t n = 0; n < count; n++) {
        const Node *node = tree->waiting.entries[n].item;
        tree->other_bound = lesser(tree->other_bound, node->bound);
    }
}

static bool is_worth_a_plunge(const Tree *tree, const Node *child) {
    double least = tree->waiting.entries[0].key;
    return child->estimate - least <= PLUNGE * (lives_cutoff(tree) - least);
}

static bool has_nodes_left(const Tree *tree) {
    const Errand *errand = tree->quest->errand;
    return errand == NULL || tree->found.nodes < errand->most_nodes;
}

static Node *next_node(Tree *tree, Node *children) {
    if (children != NULL) {
        lives_heap_push(&tree->waiting, children[1].estimate, &children[1]);
        if (is_worth_a_plunge(tree, &children[0])) {
            return &children[0];
        }
        lives_heap_push(&tree->waiting, children[0].estimate, &children[0]);
    }
    return tree->waiting.count > 0 ? lives_heap_pop(&tree->waiting).item : NULL;
}

static void explore(Tree *tree, Node *root) {
    tree->node = root;
    while (tree->node != NULL) {
        Node *children = NULL;
        if (tree->node->bound < lives_cutoff(tree) && tree->found.ending == FOUND_ALL &&
            has_nodes_left(tree)) {
            tree->found.nodes++;
            find_other_bound(tree);
            children = lives_visit_node(tree);
        }
        if (children == NULL) {
            tree->closed_bound = lesser(tree->closed_bound, tree->node->bound);
        }
        tree->node = next_node(tree, children);
    }
    find_other_bound(tree);
}

/* A plan within the gap can still be a percent off in one county's dollars. */
static void polish(Tree *tree) {
    Generation *generation = &tree->generation;
    Goal goal = lives_goal(tree);
    goal.cutoff = INFINITY;
    goal.haste = 0;
    goal.precision = POLISH_PRECISION;
    goal.reach = POLISH_REACH;
    goal.patience = POLISH_PATIENCE;
    if (!lives_fix_sites(&generation->pool, tree->found.choices) ||
        lives_generate(generation, &goal) != NODE_MIXED) {
        return;
    }
    lives_offer_mix(tree);
    for (size_t r = 0; r < tree->model->row_count; r++) {
        if (!tree->model->rows[r].counts_sites) {
            tree->found.prices[r] = generation->master.prices[r];
        }
    }
}

/* A part's bounds are not the plan's, so its search only passes on a cancel. */
static bool part_may_go_on(void *context, const Bounds *bounds) {
    (void)bounds;
    return lives_may_go_on(context);
}

static void free_tree(Tree *tree) {
    lives_generation_free(&tree->generation);
    lives_branching_free(&tree->branching);
    lives_pinning_free(&tree->pinning);
    lives_heap_free(&tree->waiting);
    arena_free(&tree->arena);
}

Found lives_search(Model *model, const Quest *quest) {
    if (model->impossible) {
        return (Found){.objective = INFINITY, .bound = INFINITY};
    }
    const Errand *errand = quest->errand;
    Tree tree = {
        .model = model,
        .quest = quest,
        .found = {.choices = lives_new_choices(model, &model->arena),
                  .objective = errand != NULL ? errand->to_beat : INFINITY,
                  .root_bound = -INFINITY,
                  .prices = ARENA_NEW(&model->arena, double, model->row_count)},
        .branching = lives_branching_new(model),
        .closed_bound = INFINITY,
    };
    tree.rounded = lives_new_choices(model, &tree.arena);
    lives_generation_start(&tree.generation, model, tree.branching.sum_count,
                           tree.branching.most_sums_of_a_county);
    Node root = {.bound = -INFINITY};
    Monitor of_parts = {part_may_go_on, &tree};
    if (errand == NULL) {
        Quest for_parts = {.deadline = INFINITY, .monitor = &of_parts};
        tree.pinning = lives_pinning_new(&tree.generation, lives_search, for_parts);
    } else {
        root.prices = errand->prices;
        root.price_count = model->row_count;
    }
    explore(&tree, &root);
    if (errand == NULL && isfinite(tree.found.objective) && isfinite(quest->gap) &&
        tree.found.ending == FOUND_ALL) {
        polish(&tree);
    }
    tree.found.bound = lives_proven_bound(&tree);
    free_tree(&tree);
    return tree.found;
}

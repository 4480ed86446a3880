#include "solver/lives/search/tree.h"

#include "solver/lives/search/node.h"
#include "solver/lives/search/round.h"

#include <math.h>

static const double POLISH_PRECISION = 1e-10;
static const double POLISH_REACH = 0.002;

/* A child is visited at once if it is no further than this from the best estimate to the cutoff. */
static const double PLUNGE = 0.5;

enum {
    TURN_NODES = 30,
    POLISH_PATIENCE = 60,
};

static void find_other_bound(Tree *tree) {
    const Frontier *frontier = tree->frontier;
    /* Without pins, estimates are bounds, and the first is the least. */
    size_t count = frontier->waiting.count;
    count = tree->pinning.parts.count > 0 || count == 0 ? count : 1;
    tree->other_bound = frontier->closed_bound;
    for (size_t n = 0; n < count; n++) {
        const Node *node = frontier->waiting.entries[n].item;
        tree->other_bound = lesser(tree->other_bound, node->bound);
    }
}

static Node *next_node(const Tree *tree, Heap *waiting, Node *children) {
    if (children != NULL) {
        lives_heap_push(waiting, children[1].estimate, &children[1]);
        double least = waiting->entries[0].key;
        if (children[0].estimate - least <= PLUNGE * (lives_cutoff(tree) - least)) {
            return &children[0];
        }
        lives_heap_push(waiting, children[0].estimate, &children[0]);
    }
    return waiting->count > 0 ? lives_heap_pop(waiting).item : NULL;
}

/* Visits up to `nodes` nodes, and says whether the search is over. */
static bool advance(Tree *tree, Frontier *frontier, size_t nodes) {
    tree->frontier = frontier;
    tree->node = frontier->next;
    size_t last = tree->found.nodes + nodes;
    while (tree->node != NULL && tree->found.nodes < last && tree->found.ending == FOUND_ALL) {
        Node *children = NULL;
        if (tree->node->bound < lives_cutoff(tree)) {
            tree->found.nodes++;
            find_other_bound(tree);
            children = lives_visit_node(tree);
        }
        if (children == NULL) {
            frontier->closed_bound = lesser(frontier->closed_bound, tree->node->bound);
        }
        tree->node = next_node(tree, &frontier->waiting, children);
    }
    frontier->next = tree->node;
    find_other_bound(tree);
    tree->earlier_bound = lives_proven_bound(tree);
    return tree->node == NULL || tree->found.ending != FOUND_ALL;
}

/* A branch on the sites of many parts can settle a search at once, or unsettle all their pins. So
 * where there are parts, a frontier that takes such branches has turns with one that does not. */
static void explore(Tree *tree) {
    Node roots[] = {{.bound = -INFINITY}, {.bound = -INFINITY}};
    Frontier narrow = {.next = &roots[0], .closed_bound = INFINITY};
    Frontier wide = {.next = &roots[1], .closed_bound = INFINITY, .sums_span_parts = true};
    const Errand *errand = tree->quest->errand;
    if (errand != NULL) {
        roots[0].prices = errand->prices;
        roots[0].price_count = tree->model->row_count;
        advance(tree, &narrow, errand->most_nodes);
    }
    for (bool is_over = errand != NULL; !is_over;) {
        is_over = advance(tree, &narrow, TURN_NODES) ||
                  (tree->pinning.parts.count > 0 && advance(tree, &wide, TURN_NODES));
    }
    tree->node = NULL;
    tree->frontier = NULL;
    tree->other_bound = -INFINITY;
    lives_heap_free(&narrow.waiting);
    lives_heap_free(&wide.waiting);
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
            tree->found.prices[r] = generation->master.simplex.prices[r];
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
        .earlier_bound = -INFINITY,
    };
    tree.rounded = lives_new_choices(model, &tree.arena);
    lives_generation_start(&tree.generation, model, tree.branching.sum_count,
                           tree.branching.most_sums_of_a_county);

    Monitor of_parts = {part_may_go_on, &tree};
    if (errand == NULL) {
        Quest for_parts = {.deadline = INFINITY, .monitor = &of_parts};
        tree.pinning = lives_pinning_new(&tree.generation, lives_search, for_parts);
    }
    explore(&tree);
    if (errand == NULL && isfinite(tree.found.objective) && isfinite(quest->gap) &&
        tree.found.ending == FOUND_ALL) {
        polish(&tree);
    }
    tree.found.bound = lives_proven_bound(&tree);
    free_tree(&tree);
    return tree.found;
}

/* Why dropping an option is safe: at any prices, a plan costs at least the bound plus, for each
 * county, how much dearer its option is than that county's cheapest. So an option that is dearer by
 * more than (best plan - bound) is in no better plan.
 *
 * The search's bound is the least over the nodes that wait, the one in hand, and those closed. */
#include "solver/search/tree.h"

#include "solver/search/dive.h"
#include "solver/search/generation.h"
#include "solver/search/queue.h"

#include <math.h>
#include <string.h>

enum {
    LEAST_NODES_BETWEEN_DIVES = 8
};

static const double PLUNGE_ROOM = 0.25;        /* of the way from the least bound to the cutoff */
static const double NODE_PRECISION = 1.0 / 16; /* of the gap */
static const double DROP_MARGIN = 1e-11;       /* relative; for rounding */

typedef struct {
    Search *search;
    Queue waiting;
    double closed_bound;
    Span *root_domain;
    RowPrices root_prices;
    double root_bound;
    double root_narrowed_at; /* the best plan's cost when `root_domain` was last narrowed */
    Restriction *dropped;    /* scratch, one for each county */
    size_t next_dive;        /* the node count at which it is due */
} Tree;

/* Lists the counties of `domain` whose ends can be dropped, and returns how many. */
static size_t find_drops(Tree *tree, const Span *domain, const RowPrices *prices, double bound) {
    Search *search = tree->search;
    double cost = search->result.cost;
    double slack = fmax(cost - bound, 0) + DROP_MARGIN * fabs(cost);
    size_t count = 0;
    Pricer pricer;
    pricer_start(&pricer, search->rows, prices);
    for (size_t i = 0; !isinf(slack) && i < search->problem->county_count; i++) {
        if (domain[i].least == domain[i].most) {
            continue;
        }
        Choice best;
        pricer_select(&pricer, i);
        pricer_choose(&pricer, domain[i], search->master->blocks[i].key->proposal.facilities,
                      &best);
        Span kept = pricer_narrow(&pricer, domain[i], best.value + slack);
        if (kept.least > domain[i].least || kept.most < domain[i].most) {
            tree->dropped[count++] = (Restriction){.index = i, .within = kept};
        }
    }
    return count;
}

static void narrow_root(Tree *tree) {
    if (tree->search->result.cost >= tree->root_narrowed_at) {
        return;
    }
    tree->root_narrowed_at = tree->search->result.cost;
    size_t count = find_drops(tree, tree->root_domain, &tree->root_prices, tree->root_bound);
    for (size_t i = 0; i < count; i++) {
        tree->root_domain[tree->dropped[i].index] = tree->dropped[i].within;
    }
}

static const Node *new_node(Search *search, const Node *parent, const Restriction *restrictions,
                            size_t count, double bound) {
    Node *node = ARENA_NEW(&search->arena, Node, 1);
    *node = (Node){
        .parent = parent,
        .restrictions = arena_copy(&search->arena, restrictions, count, sizeof(Restriction)),
        .restriction_count = count,
        .bound = bound,
    };
    return node;
}

static void close_node(Tree *tree, double bound) {
    tree->closed_bound = fmin(tree->closed_bound, bound);
}

/* Takes the solved node in hand. Returns the child to go on with, if any. */
static const Node *branch(Tree *tree, const Node *node) {
    Search *search = tree->search;
    double bound = fmax(search->bound, node->bound);
    Mix widest;
    if (!mix_find_widest(search, &widest)) {
        mix_keep_as_plan(search);
        close_node(tree, bound);
        return NULL;
    }
    Split split = choose_split(search, &widest);
    if (node->parent != NULL) {
        size_t count = find_drops(tree, search->domain, &search->best_prices, search->bound);
        node = new_node(search, node, tree->dropped, count, bound);
    }
    if (search->result.nodes >= tree->next_dive) {
        tree->next_dive = 2 * search->result.nodes + LEAST_NODES_BETWEEN_DIVES;
        dive(search);
    }
    queue_push(&tree->waiting, new_node(search, node, &split.farther, 1, bound));
    return new_node(search, node, &split.nearer, 1, bound);
}

static bool take_in_hand(Tree *tree, const Node *node) {
    Search *search = tree->search;
    narrow_root(tree);
    memcpy(search->domain, tree->root_domain, search->problem->county_count * sizeof(Span));
    search_free_counts(search);
    for (; node != NULL; node = node->parent) {
        for (size_t i = 0; i < node->restriction_count; i++) {
            restrict_node(search, node->restrictions[i]);
        }
    }
    search->bound = -INFINITY;
    return search_apply_domain(search);
}

static const Node *visit(Tree *tree, const Node *node) {
    Search *search = tree->search;
    if (node->bound >= search_cutoff(search)) {
        close_node(tree, node->bound);
        return NULL;
    }
    search->result.nodes++;
    if (!take_in_hand(tree, node)) {
        return NULL;
    }
    Goal goal = {FOR_NODE, search_cutoff(search), NODE_PRECISION * search->settings->gap};
    switch (generate_columns(search, goal)) {
    case RELAXED_SOLVED:
        return branch(tree, node);
    case RELAXED_CLOSED:
        close_node(tree, fmax(search->bound, node->bound));
        return NULL;
    case RELAXED_STOPPED:
        break;
    }
    return node;
}

/* A child is quick to solve after its parent, so follow it while its bound is among the lowest. */
static const Node *next_node(Tree *tree, const Node *child) {
    double least = queue_least_bound(&tree->waiting);
    if (child != NULL) {
        double room = search_cutoff(tree->search) - least;
        if (child->bound <= least || child->bound - least <= PLUNGE_ROOM * room) {
            return child;
        }
        queue_push(&tree->waiting, child);
    }
    return tree->waiting.count > 0 ? queue_pop(&tree->waiting) : NULL;
}

static void update_bound(Tree *tree, const Node *in_hand) {
    SearchResult *result = &tree->search->result;
    double least = fmin(tree->closed_bound, queue_least_bound(&tree->waiting));
    least = fmin(least, in_hand != NULL ? in_hand->bound : INFINITY);
    result->bound = fmax(result->bound, fmin(least, result->cost));
}

void explore_tree(Search *search) {
    size_t counties = search->problem->county_count;
    Tree tree = {
        .search = search,
        .closed_bound = INFINITY,
        .root_domain = arena_copy(&search->arena, search->domain, counties, sizeof(Span)),
        .root_prices = row_prices_new(search->rows, &search->arena),
        .root_bound = search->bound,
        .root_narrowed_at = INFINITY,
        .dropped = ARENA_NEW(&search->arena, Restriction, counties),
    };
    row_prices_copy(search->rows, &search->best_prices, &tree.root_prices);
    const Node root = {.bound = search->bound};
    const Node *node = next_node(&tree, branch(&tree, &root));
    while (node != NULL && search_is_running(search)) {
        update_bound(&tree, node);
        node = next_node(&tree, visit(&tree, node));
    }
    update_bound(&tree, node);
    queue_free(&tree.waiting);
}

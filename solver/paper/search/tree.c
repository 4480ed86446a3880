/* The search's bound is the least over the nodes that wait, the one in hand, and those closed. */
#include "solver/paper/search/tree.h"

#include "solver/paper/search/branching.h"
#include "solver/paper/search/dive.h"
#include "solver/paper/search/dominated_options.h"
#include "solver/paper/search/generation.h"
#include "solver/search/heap.h"

#include <math.h>
#include <string.h>

enum {
    LEAST_NODES_BETWEEN_DIVES = 8,
    NODES_BEFORE_TRIALS = 100, /* most searches end sooner, and trials would only slow them */
    TRIALS_TO_TRUST = 4,
};

static const double PLUNGE_ROOM = 0.25;        /* of the way from the least bound to the cutoff */
static const double NODE_PRECISION = 1.0 / 16; /* of the gap */

/* Shares of the way to the cutoff. A split's merit is the product of its two sides' gains. */
static const double LEAST_GAIN = 1e-3;
static const double AMPLE_MERIT = 0.02;

/* A node has its own restrictions and those of its ancestors. */
typedef struct Node Node;
struct Node {
    const Node *parent;
    const Restriction *restrictions;
    size_t restriction_count;
    double bound;
};

/* How the splits on one county, or on one count, have fared in trials. */
typedef struct {
    double log_merits; /* their sum */
    unsigned trials;
} Record;

typedef struct {
    Search *search;
    Heap waiting; /* nodes, by their bounds */
    double closed_bound;
    Span *root_domain;
    RowPrices root_prices;
    double root_bound;
    double root_narrowed_at; /* the best plan's cost when `root_domain` was last narrowed */
    Restriction *dropped;    /* scratch, one for each county */
    Record *records;         /* one for each county, and then for each count */
    size_t next_dive;        /* the node count at which it is due */
} Tree;

/* A split, with what is known of its sides. */
typedef struct {
    const Split *split;
    double nearer_bound;
    double farther_bound;
    double merit;
} Fork;

static void narrow_root(Tree *tree) {
    if (tree->search->result.cost >= tree->root_narrowed_at) {
        return;
    }
    tree->root_narrowed_at = tree->search->result.cost;
    size_t count = find_drops(tree->search, tree->root_domain, &tree->root_prices, tree->root_bound,
                              tree->dropped);
    for (size_t i = 0; i < count; i++) {
        tree->root_domain[tree->dropped[i].index] = tree->dropped[i].within;
    }
}

static Node *new_node(Search *search, const Node *parent, const Restriction *restrictions,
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

static Relaxed relax(Tree *tree, const Node *node) {
    Search *search = tree->search;
    search->result.nodes++;
    if (!take_in_hand(tree, node)) {
        search->bound = INFINITY;
        return RELAXED_CLOSED;
    }
    Goal goal = {FOR_NODE, search_cutoff(search), NODE_PRECISION * search->settings->gap};
    return generate_columns(search, goal);
}

static double try_side(Tree *tree, const Node *node, const Restriction *side) {
    const Node child = {node, side, 1, node->bound};
    Mix widest;
    if (relax(tree, &child) == RELAXED_SOLVED && !mix_find_widest(tree->search, &widest)) {
        mix_keep_as_plan(tree->search);
    }
    return fmax(tree->search->bound, node->bound);
}

static double gain_of(const Search *search, const Node *node, double bound) {
    double cutoff = search_cutoff(search);
    return LEAST_GAIN + (bound >= cutoff ? 1 : (bound - node->bound) / (cutoff - node->bound));
}

static Record *record_of(const Tree *tree, const Split *split) {
    const Search *search = tree->search;
    size_t index = split->nearer.index;
    if (split->nearer.on_count) {
        index = search->problem->county_count + index - search->rows->first_count;
    }
    return &tree->records[index];
}

/* By solving both sides, until splits of its kind have a record to go by. */
static Fork judge(Tree *tree, const Node *node, const Split *split) {
    Record *record = record_of(tree, split);
    if (record->trials >= TRIALS_TO_TRUST) {
        return (Fork){split, node->bound, node->bound, exp(record->log_merits / record->trials)};
    }
    Fork fork = {.split = split};
    fork.nearer_bound = try_side(tree, node, &split->nearer);
    fork.farther_bound = try_side(tree, node, &split->farther);
    fork.merit = gain_of(tree->search, node, fork.nearer_bound) *
                 gain_of(tree->search, node, fork.farther_bound);
    record->log_merits += log(fork.merit);
    record->trials++;
    return fork;
}

/* The widest mix may only make up for another county's fraction, and splitting it then gains next
 * to nothing, however often that is done. Trials show which split tells. */
static Fork choose_by_trial(Tree *tree, const Node *node, const Splits *splits) {
    Fork best = {&splits->items[0], node->bound, node->bound, 0};
    for (size_t i = 0; splits->count > 1 && i < splits->count && best.merit < AMPLE_MERIT; i++) {
        Fork fork = judge(tree, node, &splits->items[i]);
        if (fork.merit > best.merit) {
            best = fork;
        }
    }
    return best;
}

/* Takes the solved node in hand. Returns the child to go on with, if any. */
static Node *branch(Tree *tree, const Node *node) {
    Search *search = tree->search;
    double bound = fmax(search->bound, node->bound);
    Mix widest;
    if (!mix_find_widest(search, &widest)) {
        mix_keep_as_plan(search);
        close_node(tree, bound);
        return NULL;
    }
    Splits splits = {.items = {choose_split(search, &widest)}, .count = 1};
    if (search->result.nodes >= NODES_BEFORE_TRIALS) {
        add_other_splits(search, &widest, &splits);
    }
    if (node->parent != NULL) {
        size_t count =
            find_drops(search, search->domain, &search->best_prices, search->bound, tree->dropped);
        node = new_node(search, node, tree->dropped, count, bound);
    }
    if (search->result.nodes >= tree->next_dive) {
        tree->next_dive = 2 * search->result.nodes + LEAST_NODES_BETWEEN_DIVES;
        dive(search);
    }
    Fork fork = choose_by_trial(tree, node, &splits);
    Node *farther = new_node(search, node, &fork.split->farther, 1, fork.farther_bound);
    heap_push(&tree->waiting, farther->bound, farther);
    return new_node(search, node, &fork.split->nearer, 1, fork.nearer_bound);
}

static Node *visit(Tree *tree, Node *node) {
    Search *search = tree->search;
    if (node->bound >= search_cutoff(search)) {
        close_node(tree, node->bound);
        return NULL;
    }
    switch (relax(tree, node)) {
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
static Node *next_node(Tree *tree, Node *child) {
    double least = heap_least_key(&tree->waiting);
    if (child != NULL) {
        double room = search_cutoff(tree->search) - least;
        if (child->bound <= least || child->bound - least <= PLUNGE_ROOM * room) {
            return child;
        }
        heap_push(&tree->waiting, child->bound, child);
    }
    return heap_pop(&tree->waiting);
}

static void update_bound(Tree *tree, const Node *in_hand) {
    SearchResult *result = &tree->search->result;
    double least = fmin(tree->closed_bound, heap_least_key(&tree->waiting));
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
        .records = ARENA_NEW(&search->arena, Record, counties + MAX_COUNTS),
        .dropped = ARENA_NEW(&search->arena, Restriction, counties),
    };
    row_prices_copy(search->rows, &search->best_prices, &tree.root_prices);
    const Node root = {.bound = search->bound};
    Node *node = next_node(&tree, branch(&tree, &root));
    while (node != NULL && search_is_running(search)) {
        update_bound(&tree, node);
        node = next_node(&tree, visit(&tree, node));
    }
    update_bound(&tree, node);
    heap_free(&tree.waiting);
}

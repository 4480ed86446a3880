/* Branch and bound. Its bound is the least over the nodes that wait, the one in hand, and those
 * closed. */
#include "solver/paper/search/steps.h"

#include "solver/search/heap.h"

#include <math.h>
#include <string.h>

enum {
    LEAST_NODES_BETWEEN_DIVES = 8,
    NODES_BEFORE_STRONG_BRANCHING = 100, /* most searches end sooner */
    RELIABLE_TRIALS = 4,
};

static const double PLUNGE_ROOM = 0.25;        /* of the way from the least bound to the cutoff */
static const double NODE_PRECISION = 1.0 / 16; /* of the gap */
static const double DIVE_PRECISION = 1.0 / 8;  /* of the gap */
static const double FIXING_MARGIN = 1e-11;     /* relative; for rounding */

/* Shares of the way to the cutoff. A split's score is the product of its two sides' gains. */
static const double LEAST_GAIN = 1e-3;
static const double AMPLE_SCORE = 0.02;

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
    double log_scores; /* their sum */
    unsigned trials;
} Pseudocost;

typedef struct {
    PaperSearch *search;
    Heap waiting; /* nodes, by their bounds */
    double closed_bound;
    Span *root_domain;
    RowPrices root_prices;
    double root_bound;
    double root_narrowed_at; /* the best plan's cost when `root_domain` was last narrowed */
    Restriction *dropped;    /* scratch, one for each county */
    Pseudocost *pseudocosts; /* one for each county, and then for each count */
    size_t next_dive;        /* the node count at which it is due */
} Tree;

/* A split, with what is known of its sides. */
typedef struct {
    const Split *split;
    double nearer_bound;
    double farther_bound;
    double score;
} ScoredSplit;

/* At any prices, a plan costs at least their bound plus, for each county, how much dearer its
 * option is than that county's cheapest. So an option that is dearer by more than (best plan -
 * bound) is in no better plan. Lists the counties of `domain` that this narrows, and returns how
 * many. */
static size_t fix_by_reduced_cost(const PaperSearch *search, const Span *domain,
                                  const RowPrices *prices, double bound, Restriction *dropped) {
    double cost = search->result.cost;
    double slack = fmax(cost - bound, 0) + FIXING_MARGIN * fabs(cost);
    size_t count = 0;
    Pricer pricer;
    pricer_start(&pricer, search->rows, prices);
    for (size_t i = 0; !isinf(slack) && i < search->problem->county_count; i++) {
        if (domain[i].least == domain[i].most) {
            continue;
        }
        OptionChoice best;
        pricer_select(&pricer, i);
        pricer_choose(&pricer, domain[i], search->master->blocks[i].key->proposal.facilities,
                      &best);
        Span kept = pricer_narrow(&pricer, domain[i], best.value + slack);
        if (kept.least > domain[i].least || kept.most < domain[i].most) {
            dropped[count++] = (Restriction){.index = i, .within = kept};
        }
    }
    return count;
}

static bool solves_with(PaperSearch *search, size_t county, int facilities) {
    search->domain[county] = (Span){facilities, facilities};
    search->bound = -INFINITY;
    NodeGoal goal = {FOR_DIVE, search_cutoff(search), DIVE_PRECISION * search->settings->gap};
    return search_apply_domain(search) && generate_columns(search, goal) == NODE_SOLVED;
}

/* Tries the nearest count, then the one on the other side. */
static bool round_county(PaperSearch *search, const Mix *mix) {
    int nearest = (int)lround(mix->mean);
    int other = nearest > mix->mean || nearest == mix->facilities.most ? nearest - 1 : nearest + 1;
    return solves_with(search, mix->county, nearest) ||
           (other >= mix->facilities.least && solves_with(search, mix->county, other));
}

/* Rounds the mix to a plan, a county at a time, and keeps it if it is the best so far. The node in
 * hand is lost. */
static void dive(PaperSearch *search) {
    for (size_t i = 0; i < search->problem->county_count; i++) {
        search->domain[i] = mix_of(search, i).facilities;
    }
    search_free_counts(search);
    Mix mix;
    while (mix_find_widest(search, &mix)) {
        if (!round_county(search, &mix)) {
            return;
        }
    }
    mix_keep_as_plan(search);
}

static void narrow_root(Tree *tree) {
    if (tree->search->result.cost >= tree->root_narrowed_at) {
        return;
    }
    tree->root_narrowed_at = tree->search->result.cost;
    size_t count = fix_by_reduced_cost(tree->search, tree->root_domain, &tree->root_prices,
                                       tree->root_bound, tree->dropped);
    for (size_t i = 0; i < count; i++) {
        tree->root_domain[tree->dropped[i].index] = tree->dropped[i].within;
    }
}

static Node *new_node(PaperSearch *search, const Node *parent, const Restriction *restrictions,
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
    PaperSearch *search = tree->search;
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

static NodeStatus relax(Tree *tree, const Node *node) {
    PaperSearch *search = tree->search;
    search->result.nodes++;
    if (!take_in_hand(tree, node)) {
        search->bound = INFINITY;
        return NODE_PRUNED;
    }
    NodeGoal goal = {FOR_NODE, search_cutoff(search), NODE_PRECISION * search->settings->gap};
    return generate_columns(search, goal);
}

static double try_side(Tree *tree, const Node *node, const Restriction *side) {
    const Node child = {node, side, 1, node->bound};
    Mix widest;
    if (relax(tree, &child) == NODE_SOLVED && !mix_find_widest(tree->search, &widest)) {
        mix_keep_as_plan(tree->search);
    }
    return fmax(tree->search->bound, node->bound);
}

static double gain_of(const PaperSearch *search, const Node *node, double bound) {
    double cutoff = search_cutoff(search);
    return LEAST_GAIN + (bound >= cutoff ? 1 : (bound - node->bound) / (cutoff - node->bound));
}

static Pseudocost *pseudocost_of(const Tree *tree, const Split *split) {
    const PaperSearch *search = tree->search;
    size_t index = split->nearer.index;
    if (split->nearer.on_count) {
        index = search->problem->county_count + index - search->rows->first_count;
    }
    return &tree->pseudocosts[index];
}

/* By solving both sides, until splits of its kind have a reliable pseudocost. */
static ScoredSplit score_split(Tree *tree, const Node *node, const Split *split) {
    Pseudocost *pseudocost = pseudocost_of(tree, split);
    if (pseudocost->trials >= RELIABLE_TRIALS) {
        return (ScoredSplit){split, node->bound, node->bound,
                             exp(pseudocost->log_scores / pseudocost->trials)};
    }
    ScoredSplit scored = {.split = split};
    scored.nearer_bound = try_side(tree, node, &split->nearer);
    scored.farther_bound = try_side(tree, node, &split->farther);
    scored.score = gain_of(tree->search, node, scored.nearer_bound) *
                   gain_of(tree->search, node, scored.farther_bound);
    pseudocost->log_scores += log(scored.score);
    pseudocost->trials++;
    return scored;
}

/* The widest mix may only make up for another county's fraction, and splitting it then gains next
 * to nothing, however often that is done. Trials show which split tells. */
static ScoredSplit branch_strongly(Tree *tree, const Node *node, const Splits *splits) {
    ScoredSplit best = {&splits->items[0], node->bound, node->bound, 0};
    for (size_t i = 0; splits->count > 1 && i < splits->count && best.score < AMPLE_SCORE; i++) {
        ScoredSplit scored = score_split(tree, node, &splits->items[i]);
        if (scored.score > best.score) {
            best = scored;
        }
    }
    return best;
}

/* Takes the solved node in hand. Returns the child to go on with, if any. */
static Node *branch(Tree *tree, const Node *node) {
    PaperSearch *search = tree->search;
    double bound = fmax(search->bound, node->bound);
    Mix widest;
    if (!mix_find_widest(search, &widest)) {
        mix_keep_as_plan(search);
        close_node(tree, bound);
        return NULL;
    }
    Splits splits = {.items = {choose_split(search, &widest)}, .count = 1};
    if (search->result.nodes >= NODES_BEFORE_STRONG_BRANCHING) {
        add_other_splits(search, &widest, &splits);
    }
    if (node->parent != NULL) {
        size_t count = fix_by_reduced_cost(search, search->domain, &search->best_prices,
                                           search->bound, tree->dropped);
        node = new_node(search, node, tree->dropped, count, bound);
    }
    if (search->result.nodes >= tree->next_dive) {
        tree->next_dive = 2 * search->result.nodes + LEAST_NODES_BETWEEN_DIVES;
        dive(search);
    }
    ScoredSplit scored = branch_strongly(tree, node, &splits);
    Node *farther = new_node(search, node, &scored.split->farther, 1, scored.farther_bound);
    heap_push(&tree->waiting, farther->bound, farther);
    return new_node(search, node, &scored.split->nearer, 1, scored.nearer_bound);
}

static Node *visit(Tree *tree, Node *node) {
    PaperSearch *search = tree->search;
    if (node->bound >= search_cutoff(search)) {
        close_node(tree, node->bound);
        return NULL;
    }
    switch (relax(tree, node)) {
    case NODE_SOLVED:
        return branch(tree, node);
    case NODE_PRUNED:
        close_node(tree, fmax(search->bound, node->bound));
        return NULL;
    case NODE_STOPPED:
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

void explore_tree(PaperSearch *search) {
    size_t counties = search->problem->county_count;
    Tree tree = {
        .search = search,
        .closed_bound = INFINITY,
        .root_domain = arena_copy(&search->arena, search->domain, counties, sizeof(Span)),
        .root_prices = row_prices_new(search->rows, &search->arena),
        .root_bound = search->bound,
        .root_narrowed_at = INFINITY,
        .pseudocosts = ARENA_NEW(&search->arena, Pseudocost, counties + MAX_COUNTS),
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

#include "solver/lives/search/node.h"

#include "solver/lives/search/round.h"

#include <math.h>
#include <string.h>

static const double ROOT_REACH = 0.3;

/* Pins are left as they are while their regrets are within this share of the node's gap. */
static const double FAIR_PINS = 0.3;

enum {
    FIRST_PROBING_NODE = 3,
    ENOUGH_TRIALS = 3,
    MOST_PROBES = 8,
    PROBE_ROUNDS = 6,
};

static void keep_prices(Tree *tree, Node *node) {
    node->price_count = tree->generation.pool.row_count;
    node->prices =
        arena_copy(&tree->arena, tree->generation.centre, node->price_count, sizeof(double));
}

static void enter_node(Tree *tree, const Node *node) {
    Generation *generation = &tree->generation;
    lives_pool_reset(&generation->pool);
    for (const Node *step = node; step->parent != NULL; step = step->parent) {
        lives_take_branch(&generation->pool, &step->branch, step->is_up);
    }
    lives_apply_pins(&tree->pinning, node->pins);
    if (node->prices != NULL) {
        memset(generation->centre, 0, generation->pool.row_count * sizeof(double));
        memcpy(generation->centre, node->prices, node->price_count * sizeof(double));
    }
}

static void raise_bound(const Tree *tree, Node *node, double bound) {
    bool has_no_plan = isinf(tree->found.objective) && bound >= lives_cutoff(tree);
    node->bound = has_no_plan ? INFINITY : greater(node->bound, bound);
}

static NodeOutcome bound_node(Tree *tree, Node *node) {
    Generation *generation = &tree->generation;
    bool is_first = isinf(tree->found.root_bound);
    enter_node(tree, node);
    Goal goal = lives_goal(tree);
    goal.reach = is_first && tree->quest->errand == NULL ? ROOT_REACH : goal.reach;
    if (node->pins != NULL) {
        /* Go on past the cutoff, to leave room for the regrets. */
        goal.haste = 0;
        goal.cutoff += greater(goal.cutoff - node->bound, lives_tolerance(tree));
    }
    NodeOutcome outcome = lives_generate(generation, &goal);
    node->estimate = generation->bound;
    if (node->pins == NULL) {
        raise_bound(tree, node, generation->bound);
        node->estimate = node->bound;
    }
    keep_prices(tree, node);
    if (is_first) {
        tree->found.root_bound = node->bound;
        memcpy(tree->found.prices, generation->centre, tree->model->row_count * sizeof(double));
    }
    return outcome;
}

static void try_rounding(Tree *tree) {
    lives_round_mix(&tree->generation.master, tree->rounded);
    Goal goal = lives_goal(tree);
    goal.cutoff = isinf(tree->found.objective) ? goal.cutoff : tree->found.objective;
    if (lives_fix_sites(&tree->generation.pool, tree->rounded) &&
        lives_generate(&tree->generation, &goal) == NODE_MIXED) {
        lives_offer_mix(tree);
    }
}

static bool adds_pins(Tree *tree, Node *node) {
    bool is_hopeless = false;
    const Pin *before = node->pins;
    node->pins = lives_add_pins(&tree->pinning, before, lives_tolerance(tree) / 2, &is_hopeless);
    node->bound = is_hopeless ? INFINITY : node->bound;
    return node->pins != before;
}

/* Proves what it can of the node's estimate, allowing the pins this much regret. */
static bool changes_pins(Tree *tree, Node *node, double tolerance) {
    const Pin *before = node->pins;
    if (before != NULL) {
        double regret =
            lives_review_pins(&tree->pinning, &node->pins, tolerance, node->parent == NULL);
        raise_bound(tree, node, node->estimate - regret);
    }
    return node->pins != before;
}

static Node *children_of(Tree *tree, const Node *node, Branch branch) {
    Node *children = ARENA_NEW(&tree->arena, Node, 2);
    children[0] = *node;
    children[0].parent = node;
    children[0].branch = branch;
    children[0].is_up = branch.mean - branch.at_most > 0.5;
    children[1] = children[0];
    children[1].is_up = !children[0].is_up;
    return children;
}

/* Teaches the branching what a child gained on its parent, and returns that. */
static double note_gain(const Tree *tree, const Node *child) {
    double before = child->parent->estimate;
    double most = 2 * greater(0, lives_cutoff(tree) - before);
    double gain = lesser(child->estimate - before, most);
    lives_note_gain(&child->branch, child->is_up, gain);
    return gain;
}

/* Bounds both children roughly, and returns the branch's score. */
static double probe(Tree *tree, Node *children) {
    double gains[2];
    for (size_t side = 0; side < 2; side++) {
        Node *child = &children[side];
        enter_node(tree, child);
        Goal goal = lives_goal(tree);
        goal.most_rounds = PROBE_ROUNDS;
        lives_generate(&tree->generation, &goal);
        child->estimate = greater(child->estimate, tree->generation.bound);
        if (child->pins == NULL) {
            raise_bound(tree, child, child->estimate);
        }
        keep_prices(tree, child);
        gains[side] = note_gain(tree, child);
    }
    return lives_branch_score(gains[0], gains[1]);
}

/* Tries the most promising branches that have seldom been tried, and goes by the past for the rest.
 */
static Node *divide(Tree *tree, const Node *node, size_t branch_count) {
    const Branch *branches = tree->branching.branches;
    bool may_probe =
        branch_count > 1 && tree->found.nodes >= FIRST_PROBING_NODE && tree->quest->errand == NULL;
    size_t probes = 0;
    Node *best = NULL;
    double best_score = -1;
    for (size_t n = 0; may_probe && n < branch_count; n++) {
        const Tally *tally = branches[n].tally;
        bool is_known = tally->trials[0] >= ENOUGH_TRIALS && tally->trials[1] >= ENOUGH_TRIALS;
        if (is_known ? branches[n].score <= best_score : probes++ >= MOST_PROBES) {
            continue;
        }
        Node *children = children_of(tree, node, branches[n]);
        double score = is_known ? branches[n].score : probe(tree, children);
        if (score > best_score) {
            best = children;
            best_score = score;
        }
    }
    return best != NULL ? best : children_of(tree, node, branches[0]);
}

/* Whether the node must be bounded again under other pins, before it is divided. */
static bool repins_split_node(Tree *tree, Node *node) {
    if (adds_pins(tree, node)) {
        if (node->parent == NULL) {
            try_rounding(tree);
        }
        return true;
    }
    double gap = lives_cutoff(tree) - node->estimate;
    double tolerance =
        greater(lives_tolerance(tree) / 2, isinf(tree->found.objective) ? 0 : FAIR_PINS * gap);
    return node->parent == NULL && changes_pins(tree, node, tolerance);
}

static size_t widest_sum(const Tree *tree, const Node *node) {
    const Parts *parts = &tree->pinning.parts;
    size_t widest =
        node->pins == NULL || tree->frontier->sums_span_parts ? tree->model->area_count : 1;
    for (size_t n = 0; n < parts->count; n++) {
        widest = parts->items[n].county_count > widest ? parts->items[n].county_count : widest;
    }
    return widest;
}

Node *lives_visit_node(Tree *tree) {
    Node *node = tree->node;
    for (bool is_new = true; node->bound < lives_cutoff(tree); is_new = false) {
        NodeOutcome outcome = bound_node(tree, node);
        if (is_new && node->parent != NULL) {
            note_gain(tree, node);
        }
        size_t branches = 0;
        if (outcome == NODE_MIXED) {
            branches = lives_list_branches(&tree->branching, &tree->generation.pool,
                                           widest_sum(tree, node));
            if (branches == 0) {
                lives_offer_mix(tree);
            }
        }
        if (outcome == NODE_STOPPED || node->bound >= lives_cutoff(tree)) {
            return NULL;
        }
        if (branches > 0 && node->estimate < lives_cutoff(tree)) {
            if (repins_split_node(tree, node)) {
                continue;
            }
            try_rounding(tree);
            return node->bound < lives_cutoff(tree) ? divide(tree, node, branches) : NULL;
        }
        double room = node->estimate - lives_cutoff(tree);
        if (!changes_pins(tree, node, room > 0 ? room : lives_tolerance(tree))) {
            return NULL;
        }
    }
    return NULL;
}

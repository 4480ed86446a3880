/* Each node is followed by its likelier child until one is left, and then by the least bound. */
#include "solver/contracts/tree.h"

#include "base/clock.h"

#include <math.h>
#include <string.h>

static const double PRECISION = 0.1; /* of a node, as a share of the gap */
static const double EARLY_STOP = 0.1;
static const double REACH = 0.02;
static const double SAFE_SHARE = 0.999; /* of the gap, so that rounding cannot pass it */

enum {
    MOST_ROUNDS = 2000,
    ROUNDING_PERIOD = 4, /* nodes */
    MOST_REPAIRS = 4,
    REPAIR_ROUNDS = 30,
};

typedef struct TreeNode TreeNode;
struct TreeNode {
    const TreeNode *parent;
    SiteBranch branch;
    double distance; /* from the parent's mix */
    double bound;
    double relaxed; /* its parent's bound from prices alone */
    const double *centres;
};

static double tree_bound(const ContractTree *tree) {
    return smaller(smaller(tree->closed, tree->at_hand),
                   smaller(heap_least_key(&tree->open), tree->objective));
}

static bool keep_going(void *context) {
    TreeSearch *search = context;
    const ContractLimits *limits = search->limits;
    Bounds bounds = {tree_bound(search->root), search->root->objective};
    if (search->found->termination != TERMINATION_OPTIMAL) {
        return false;
    }
    if (!monitor_keep_going(limits->monitor, &bounds)) {
        search->found->termination = TERMINATION_CANCELLED;
    } else if (clock_seconds() >
               (isinf(bounds.upper_bound) ? limits->first_deadline : limits->deadline)) {
        search->found->termination = TERMINATION_TIME_LIMIT;
    }
    return search->found->termination == TERMINATION_OPTIMAL;
}

double contracts_tree_cutoff(const ContractTree *tree) {
    if (isinf(tree->objective)) {
        return tree->ceiling;
    }
    double allowed = isinf(tree->gap) ? INFINITY : SAFE_SHARE * tree->gap * fabs(tree->objective);
    return smaller(tree->ceiling, tree->objective - allowed - tree->tolerance);
}

static void keep_if_better(ContractTree *tree) {
    if (tree->search->relaxation.objective >= tree->objective) {
        return;
    }
    for (size_t n = 0; n < tree->count; n++) {
        if (tree->subproblems[n]->key->entry.weight < 1) {
            return;
        }
    }
    tree->objective = tree->search->relaxation.objective;
    for (size_t n = 0; n < tree->count; n++) {
        const Subproblem *subproblem = tree->subproblems[n];
        memcpy(tree->sites + subproblem->county->first_site, subproblem->key->sites,
               subproblem->county->site_count * sizeof(int));
        if (tree == tree->search->root) {
            contracts_mixed_places(subproblem, tree->search->found->plan.places);
        }
    }
}

static GenerationOutcome relax(ContractTree *tree, const double *centres, double cutoff,
                               size_t most_rounds) {
    ContractRelaxation *relaxation = &tree->search->relaxation;
    for (size_t r = 0; r < tree->scope.row_count; r++) {
        tree->scope.rows[r]->centre = centres[r];
    }
    GenerationGoal goal = {
        .cutoff = cutoff,
        .precision = PRECISION * smaller(tree->gap, 1),
        .tolerance = isinf(tree->gap) ? INFINITY : PRECISION * tree->tolerance,
        .early_stop = isfinite(tree->objective) && tree->nodes > 1 ? EARLY_STOP : 0,
        .reach = REACH,
        .most_rounds = most_rounds,
        .keep_going = keep_going,
        .context = tree->search,
    };
    GenerationOutcome outcome = contracts_generate(relaxation, &tree->scope, &goal);
    if (outcome == GENERATION_MIXED) {
        keep_if_better(tree);
    }
    return outcome;
}

GenerationOutcome contracts_tree_relax(ContractTree *tree, const double *centres,
                                       size_t most_rounds) {
    return relax(tree, centres, contracts_tree_cutoff(tree), most_rounds);
}

/* With no node, to the root. */
static void go_to(ContractTree *tree, const TreeNode *node) {
    for (size_t n = 0; n < tree->count; n++) {
        tree->subproblems[n]->box = tree->boxes[n];
    }
    for (size_t r = 0; r < tree->scope.row_count; r++) {
        tree->scope.rows[r]->row = tree->rows[r];
    }
    for (; node != NULL && node->parent != NULL; node = node->parent) {
        contracts_narrow(tree->search->relaxation.model, node->branch);
    }
}

void contracts_tree_try_sites(ContractTree *tree, const int *sites, const double *centres) {
    go_to(tree, NULL);
    for (size_t n = 0; n < tree->count; n++) {
        Subproblem *subproblem = tree->subproblems[n];
        for (size_t s = 0; s < subproblem->county->site_count; s++) {
            int count = sites[subproblem->county->first_site + s];
            count = (int)within(count, subproblem->box.least[s], subproblem->box.most[s]);
            subproblem->box.least[s] = subproblem->box.most[s] = count;
        }
    }
    relax(tree, centres, smaller(tree->objective, tree->ceiling), MOST_ROUNDS);
}

static const double *save_centres(ContractTree *tree) {
    double *centres = ARENA_NEW(&tree->arena, double, tree->scope.row_count);
    for (size_t r = 0; r < tree->scope.row_count; r++) {
        centres[r] = tree->scope.rows[r]->centre;
    }
    return centres;
}

static NodeMix save_mix(ContractTree *tree, double bound, Arena *scratch) {
    NodeMix mix = {
        .bound = bound,
        .centres = save_centres(tree),
        .sites = ARENA_NEW(scratch, int, tree->search->relaxation.model->problem->site_count),
    };
    for (size_t n = 0; n < tree->count; n++) {
        const Subproblem *subproblem = tree->subproblems[n];
        memcpy(mix.sites + subproblem->county->first_site, subproblem->key->sites,
               subproblem->county->site_count * sizeof(int));
    }
    contracts_list_splits(tree, &mix, scratch);
    return mix;
}

static bool is_in_a_part(const TreeParts *parts, const SiteCount *count) {
    if (count->subproblem != NULL) {
        return parts->part_of[count->subproblem->county->zone] != 0;
    }
    for (size_t z = 0; z < count->row->row.zone_count; z++) {
        if (parts->part_of[count->row->row.zones[z]] != 0) {
            return true;
        }
    }
    return false;
}

/* Also tries the plan that their sites make. */
static void search_parts(ContractTree *tree, const TreeParts *parts, NodeMix *mix) {
    contracts_solve_parts(tree, parts, mix);
    tree->at_hand = larger(tree->at_hand, mix->bound);
    if (mix->bound < contracts_tree_cutoff(tree)) {
        contracts_tree_try_sites(tree, mix->sites, mix->centres);
    }
}

static double sites_in_row(const ContractRelaxation *relaxation, const LinkingRow *row,
                           const int *sites) {
    double total = 0;
    for (size_t z = 0; z < row->zone_count; z++) {
        const Zone *zone = &relaxation->zones[row->zones[z]];
        for (size_t n = 0; n < zone->count; n++) {
            const CountyModel *county = zone->subproblems[n].county;
            for (size_t s = 0; s < county->site_count; s++) {
                int cell = (int)site_cell(relaxation->model, county->sites[s].kind);
                total +=
                    memchr(row->cells, cell, row->cell_count) ? sites[county->first_site + s] : 0;
            }
        }
    }
    return total * relaxation->model->site_unit;
}

/* Adds to `misses` how far the sites are from each row on sites, and narrows the row by that sum.
 * False if they keep every one. */
static bool narrow_by_misses(const ContractTree *tree, const int *sites, double *misses) {
    bool any = false;
    for (size_t r = 0; r < tree->scope.row_count; r++) {
        LinkingRow *row = &tree->scope.rows[r]->row;
        if (row->measure == ROW_SITES && row->source != NO_ROW) {
            double use = sites_in_row(&tree->search->relaxation, row, sites);
            double miss = use - within(use, row->lower, row->upper);
            any = any || miss != 0;
            misses[r] += miss;
            row->upper = larger(row->upper - larger(misses[r], 0), row->lower);
            row->lower = smaller(row->lower - smaller(misses[r], 0), row->upper);
        }
    }
    return any;
}

static double credits(const ContractTree *tree) {
    double sum = 0;
    for (size_t r = 0; r < tree->scope.row_count; r++) {
        sum += credit_of(&tree->scope.rows[r]->row, tree->scope.rows[r]->centre);
    }
    return sum;
}

/* Parts that each round up pass a cap on all their sites. A narrower cap gives prices at which they
 * keep it, and those give a plan, and often a better bound. For the root. */
static void repair_parts(ContractTree *tree, NodeMix mix, Arena *scratch) {
    double *misses = ARENA_NEW(scratch, double, tree->scope.row_count);
    for (int n = 0; n < MOST_REPAIRS && tree->at_hand < contracts_tree_cutoff(tree); n++) {
        go_to(tree, NULL);
        if (!narrow_by_misses(tree, mix.sites, misses) ||
            relax(tree, mix.centres, tree->ceiling, REPAIR_ROUNDS) != GENERATION_MIXED) {
            return;
        }
        double bound = tree->search->relaxation.bound + credits(tree);
        go_to(tree, NULL);
        mix = save_mix(tree, bound - credits(tree), scratch);
        TreeParts parts = contracts_find_parts(tree, scratch);
        search_parts(tree, &parts, &mix);
    }
}

/* Parts are solved where they may well close the node, or nothing else is left to branch on. Their
 * own counts are branched on last. */
static void use_parts(ContractTree *tree, const TreeNode *node, const TreeParts *parts,
                      NodeMix *mix) {
    size_t outside = 0;
    for (size_t n = 0; n < mix->split_count; n++) {
        if (!is_in_a_part(parts, mix->splits[n].count)) {
            mix->splits[outside++] = mix->splits[n];
        }
    }
    mix->split_count = outside > 0 ? outside : mix->split_count;
    double relaxed = mix->bound;
    if (outside == 0 || !(relaxed + tree->parts_gain < contracts_tree_cutoff(tree))) {
        go_to(tree, node);
        search_parts(tree, parts, mix);
        tree->parts_gain = mix->bound - relaxed;
        mix->bound = relaxed;
    }
}

/* Queues the other child, and returns the likelier. */
static TreeNode *branch(ContractTree *tree, const TreeNode *node, NodeMix *mix) {
    go_to(tree, node);
    BranchPair pair = contracts_choose_branches(tree, mix);
    TreeNode *children = ARENA_NEW(&tree->arena, TreeNode, 2);
    for (size_t n = 0; n < 2; n++) {
        children[n] = (TreeNode){
            node,       pair.branches[n], pair.distances[n], larger(tree->at_hand, pair.bounds[n]),
            mix->bound, mix->centres};
    }
    heap_push(&tree->open, children[1].bound, &children[1]);
    return &children[0];
}

/* Halves the widest range of a county whose own search was cut short. NULL if none was. */
static TreeNode *bisect(ContractTree *tree, const TreeNode *node) {
    SplitCount split = {0};
    int widest = 0;
    for (size_t n = 0; n < tree->count; n++) {
        const Subproblem *subproblem = tree->subproblems[n];
        const SiteBox *box = &subproblem->box;
        for (size_t s = 0; subproblem->is_cut_short && s < subproblem->county->site_count; s++) {
            if (box->most[s] - box->least[s] > widest) {
                widest = box->most[s] - box->least[s];
                split.count = &tree->search->counts[subproblem->county->first_site + s];
                split.below = box->least[s] + widest / 2;
            }
        }
    }
    split.mean = split.below + 0.5;
    NodeMix mix = {tree->at_hand, node->centres, .splits = &split, .split_count = 1};
    return widest > 0 && tree->at_hand < contracts_tree_cutoff(tree) ? branch(tree, node, &mix)
                                                                     : NULL;
}

/* Returns the child to go on with, or NULL if the node is left with the bound at hand. */
static TreeNode *solve_node(ContractTree *tree, const TreeNode *node, Arena *scratch) {
    go_to(tree, node);
    tree->nodes++;
    tree->search->found->nodes++;
    GenerationOutcome outcome = contracts_tree_relax(tree, node->centres, MOST_ROUNDS);
    double relaxed = tree->search->relaxation.bound;
    tree->at_hand = larger(node->bound, relaxed);
    if (node->parent != NULL) {
        contracts_note_gain(node->branch, node->distance,
                            smaller(relaxed, contracts_tree_cutoff(tree)) - node->relaxed);
    } else if (tree == tree->search->root) {
        tree->search->root_prices = save_centres(tree);
    }
    NodeMix mix = outcome == GENERATION_MIXED ? save_mix(tree, relaxed, scratch) : (NodeMix){0};
    if (mix.split_count == 0) {
        return bisect(tree, node);
    }
    TreeParts parts = contracts_find_parts(tree, scratch);
    if (tree->nodes % ROUNDING_PERIOD == 1) {
        contracts_tree_try_sites(tree, mix.sites, mix.centres);
    }
    if (parts.count > 1 && tree->at_hand < contracts_tree_cutoff(tree)) {
        use_parts(tree, node, &parts, &mix);
        if (tree == tree->search->root && node->parent == NULL) {
            repair_parts(tree, mix, scratch);
        }
    }
    return tree->at_hand < contracts_tree_cutoff(tree) ? branch(tree, node, &mix) : NULL;
}

void contracts_tree_start(ContractTree *tree) {
    const Scope *scope = &tree->scope;
    size_t count = 0;
    for (size_t z = 0; z < scope->zone_count; z++) {
        count += scope->zones[z]->count;
    }
    tree->subproblems = ARENA_NEW(&tree->arena, Subproblem *, count);
    tree->boxes = ARENA_NEW(&tree->arena, SiteBox, count);
    tree->rows = ARENA_NEW(&tree->arena, LinkingRow, scope->row_count);
    for (size_t z = 0; z < scope->zone_count; z++) {
        for (size_t n = 0; n < scope->zones[z]->count; n++) {
            tree->boxes[tree->count] = scope->zones[z]->subproblems[n].box;
            tree->subproblems[tree->count++] = &scope->zones[z]->subproblems[n];
        }
    }
    for (size_t r = 0; r < scope->row_count; r++) {
        tree->rows[r] = scope->rows[r]->row;
    }
    tree->closed = INFINITY;
    tree->parts_gain = NAN;
}

double contracts_tree_search(ContractTree *tree, double known_bound) {
    TreeNode root = {.bound = known_bound, .centres = save_centres(tree)};
    TreeNode *node = &root;
    if (tree == tree->search->root) {
        tree->search->root_prices = root.centres;
    }
    while (node != NULL) {
        TreeNode *child = NULL;
        tree->at_hand = node->bound;
        if (node->bound < contracts_tree_cutoff(tree) &&
            tree->search->found->termination == TERMINATION_OPTIMAL) {
            Arena scratch = {0};
            child = solve_node(tree, node, &scratch);
            arena_free(&scratch);
        }
        tree->closed = child != NULL ? tree->closed : smaller(tree->closed, tree->at_hand);
        node = child != NULL ? child : heap_pop(&tree->open);
    }
    go_to(tree, NULL);
    return tree_bound(tree);
}

void contracts_tree_free(ContractTree *tree) {
    heap_free(&tree->open);
    arena_free(&tree->arena);
}

#include "solver/contracts/tree.h"

#include "base/clock.h"
#include "solver/contracts/relaxation.h"
#include "solver/search/heap.h"

#include <math.h>
#include <string.h>

typedef struct TreeNode TreeNode;
struct TreeNode {
    const TreeNode *parent;
    Subproblem *subproblem;
    size_t site;
    int least;
    int most;
    double bound;
    const double *centres;
};

typedef struct {
    const ContractModel *model;
    const TreeLimits *limits;
    Arena *arena;
    ContractRelaxation relaxation;
    Scope scope;
    TreeResult result;
    Heap open;
    double closed;
    double at_hand;
    double nothing;
} Tree;

static double tree_bound(const Tree *tree) {
    return smaller(smaller(tree->closed, tree->at_hand),
                   smaller(heap_least_key(&tree->open), tree->result.objective));
}

static bool keep_going(void *context) {
    Tree *tree = context;
    Bounds bounds = {tree_bound(tree), tree->result.objective};
    double deadline =
        isinf(bounds.upper_bound) ? tree->limits->first_deadline : tree->limits->deadline;
    if (!monitor_keep_going(tree->limits->monitor, &bounds)) {
        tree->result.termination = TERMINATION_CANCELLED;
    } else if (clock_seconds() > deadline) {
        tree->result.termination = TERMINATION_TIME_LIMIT;
    }
    return tree->result.termination == TERMINATION_OPTIMAL;
}

static bool always(void *context) {
    return context != NULL;
}

static double cutoff(const Tree *tree) {
    double objective = tree->result.objective;
    if (isinf(objective)) {
        return tree->nothing;
    }
    return isinf(tree->limits->gap)
               ? -INFINITY
               : objective - 0.999 * tree->limits->gap * fabs(objective) - tree->nothing;
}

static GenerationOutcome generate(Tree *tree, double haste) {
    GenerationGoal goal = {cutoff(tree),
                           smaller(0.1 * tree->limits->gap, 0.1),
                           0.1 * tree->nothing,
                           haste,
                           0.2,
                           1000,
                           keep_going,
                           tree};
    return contracts_generate(&tree->relaxation, &tree->scope, &goal);
}

static void keep_plan(Tree *tree) {
    tree->result.objective = tree->relaxation.objective;
    for (size_t i = 0; i < tree->model->problem->county_count; i++) {
        const Subproblem *subproblem = &tree->relaxation.subproblems[i];
        memcpy(tree->result.plan.sites + subproblem->county->first_site, subproblem->key->sites,
               subproblem->county->site_count * sizeof(int));
        contracts_mixed_places(subproblem, tree->result.plan.places);
    }
}

static void go_to(Tree *tree, const TreeNode *node) {
    for (size_t r = 0; r < tree->scope.row_count; r++) {
        tree->scope.rows[r]->centre = node->centres[r];
    }
    for (size_t i = 0; i < tree->model->problem->county_count; i++) {
        Subproblem *subproblem = &tree->relaxation.subproblems[i];
        for (size_t s = 0; s < subproblem->county->site_count; s++) {
            subproblem->box.least[s] = 0;
            subproblem->box.most[s] = tree->model->most_sites[subproblem->county->first_site + s];
        }
    }
    for (; node->parent != NULL; node = node->parent) {
        SiteBox *box = &node->subproblem->box;
        box->least[node->site] = (int)larger(box->least[node->site], node->least);
        box->most[node->site] = (int)smaller(box->most[node->site], node->most);
    }
}

static bool choose_branch(Tree *tree, TreeNode *down, TreeNode *up) {
    double best = 0;
    bool goes_up = false;
    for (size_t i = 0; i < tree->model->problem->county_count; i++) {
        Subproblem *subproblem = &tree->relaxation.subproblems[i];
        for (size_t n = 0; n < subproblem->active; n++) {
            const SitePattern *pattern = subproblem->patterns[n];
            for (size_t s = 0; pattern->entry.weight > 0 && s < subproblem->county->site_count;
                 s++) {
                int more = pattern->sites[s] - subproblem->key->sites[s];
                double score = pattern->entry.weight *
                               (1 + fabs(pattern->entry.size - subproblem->key->entry.size));
                if (more != 0 && score > best) {
                    best = score;
                    goes_up = more < 0;
                    down->subproblem = up->subproblem = subproblem;
                    down->site = up->site = s;
                    down->most = subproblem->key->sites[s] - goes_up;
                    up->least = down->most + 1;
                }
            }
        }
    }
    if (goes_up) {
        TreeNode other = *down;
        *down = *up;
        *up = other;
    }
    return best > 0;
}

static const double *save_centres(Tree *tree) {
    double *centres = ARENA_NEW(tree->arena, double, tree->scope.row_count);
    for (size_t r = 0; r < tree->scope.row_count; r++) {
        centres[r] = tree->scope.rows[r]->centre;
    }
    return centres;
}

static void round_mix(Tree *tree) {
    for (size_t i = 0; i < tree->model->problem->county_count; i++) {
        Subproblem *subproblem = &tree->relaxation.subproblems[i];
        memcpy(subproblem->box.least, subproblem->key->sites, sizeof subproblem->box.least);
        memcpy(subproblem->box.most, subproblem->key->sites, sizeof subproblem->box.least);
    }
    if (generate(tree, 0) == GENERATION_MIXED &&
        tree->relaxation.objective < tree->result.objective) {
        keep_plan(tree);
    }
}

static TreeNode *solve_node(Tree *tree, TreeNode *node) {
    tree->at_hand = node->bound;
    if (node->bound >= cutoff(tree)) {
        tree->closed = smaller(tree->closed, node->bound);
        return NULL;
    }
    go_to(tree, node);
    tree->result.nodes++;
    GenerationOutcome outcome = generate(tree, isinf(tree->result.objective) ? 0 : 0.1);
    double bound = tree->at_hand = larger(node->bound, tree->relaxation.bound);
    for (size_t r = 0; r < tree->model->row_count; r++) {
        const PricedRow *priced = tree->scope.rows[r];
        tree->result.has_mattered[priced->row.source] |= priced->centre != 0;
        if (node->parent == NULL && priced->row.measure == ROW_SITES) {
            tree->result.prices[priced->row.source] = priced->centre * tree->model->site_unit;
        }
    }
    TreeNode first = {node, .most = INT_MAX, .bound = bound};
    TreeNode second = first;
    if (outcome != GENERATION_MIXED || !choose_branch(tree, &first, &second)) {
        if (outcome == GENERATION_MIXED && tree->relaxation.objective < tree->result.objective) {
            keep_plan(tree);
        }
        tree->closed = smaller(tree->closed, bound);
        return NULL;
    }
    first.centres = second.centres = save_centres(tree);
    if (tree->result.nodes % 8 == 1) {
        round_mix(tree);
    }
    heap_push(&tree->open, bound, arena_copy(tree->arena, &second, 1, sizeof second));
    return arena_copy(tree->arena, &first, 1, sizeof first);
}

static void polish(Tree *tree) {
    for (size_t i = 0; i < tree->model->problem->county_count; i++) {
        Subproblem *subproblem = &tree->relaxation.subproblems[i];
        for (size_t s = 0; s < subproblem->county->site_count; s++) {
            subproblem->box.least[s] = subproblem->box.most[s] =
                tree->result.plan.sites[subproblem->county->first_site + s];
        }
    }
    GenerationGoal goal = {INFINITY, 1e-11, 0.01 * tree->nothing, 0, 0.2, 200, always, tree};
    if (contracts_generate(&tree->relaxation, &tree->scope, &goal) == GENERATION_MIXED &&
        tree->relaxation.objective <= tree->result.objective) {
        keep_plan(tree);
    }
    for (size_t r = 0; r < tree->model->problem->row_count; r++) {
        tree->result.prices[r] += tree->relaxation.pricer.multipliers[r];
    }
    for (size_t r = 0; r < tree->model->row_count; r++) {
        const PricedRow *priced = tree->scope.rows[r];
        if (priced->row.measure == ROW_DOLLARS) {
            tree->result.prices[priced->row.source] = priced->centre;
        }
    }
}

TreeResult contracts_search(const ContractModel *model, const TreeLimits *limits, Arena *arena) {
    const ContractProblem *problem = model->problem;
    Tree tree = {model, limits, arena, .closed = INFINITY, .nothing = 1e-6 * model->usual_price};
    contracts_relaxation_start(&tree.relaxation, model, 0, arena);
    tree.result = (TreeResult){
        .plan = {ARENA_NEW(arena, double, problem->offer_count),
                 ARENA_NEW(arena, int, problem->site_count)},
        .objective = INFINITY,
        .prices = ARENA_NEW(arena, double, problem->row_count),
        .has_mattered = tree.relaxation.pricer.has_mattered,
    };
    tree.scope = (Scope){ARENA_NEW(arena, Zone *, model->zone_count), model->zone_count,
                         ARENA_NEW(arena, PricedRow *, model->row_count), model->row_count};
    for (size_t z = 0; z < model->zone_count; z++) {
        tree.scope.zones[z] = &tree.relaxation.zones[z];
    }
    for (size_t r = 0; r < model->row_count; r++) {
        tree.scope.rows[r] = &tree.relaxation.rows[r];
    }
    TreeNode root = {.bound = -INFINITY, .centres = save_centres(&tree)};
    for (TreeNode *node = &root; node != NULL && tree.result.termination == TERMINATION_OPTIMAL;) {
        node = solve_node(&tree, node);
        node = node != NULL ? node : heap_pop(&tree.open);
        tree.at_hand = node != NULL ? node->bound : INFINITY;
    }
    if (isfinite(tree.result.objective) && isfinite(limits->gap)) {
        polish(&tree);
    }
    double bound = tree_bound(&tree);
    tree.result.bound = isinf(tree.result.objective) && bound >= tree.nothing ? INFINITY : bound;
    heap_free(&tree.open);
    contracts_master_free(tree.relaxation.simplex);
    return tree.result;
}

/* The search from end to end: a plan under the budgets alone, which is often the answer and
 * otherwise gives prices to start from; the tree; and the best plan's places to full precision. */
#include "solver/contracts/tree.h"

#include <math.h>
#include <string.h>

static const double NOTHING = 1e-6; /* dollars' worth of the objective */
static const double FINAL_PRECISION = 1e-11;
static const double FINAL_REACH = 0.01;
static const double STARTING_GAP = 0.01; /* of a plan that only gives prices */

enum {
    FINAL_ROUNDS = 200
};

static void start_counts(TreeSearch *search, Arena *arena) {
    ContractRelaxation *relaxation = &search->relaxation;
    const ContractModel *model = relaxation->model;
    size_t site_count = model->problem->site_count;
    search->counts =
        ARENA_NEW(arena, SiteCount, site_count + relaxation->row_count - model->row_count);
    for (size_t i = 0; i < model->problem->county_count; i++) {
        Subproblem *subproblem = &relaxation->subproblems[i];
        for (size_t s = 0; s < subproblem->county->site_count; s++) {
            search->counts[subproblem->county->first_site + s] = (SiteCount){subproblem, .site = s};
        }
    }
    for (size_t r = model->row_count; r < relaxation->row_count; r++) {
        search->counts[site_count + r - model->row_count].row = &relaxation->rows[r];
    }
}

static Scope whole_region(const ContractRelaxation *relaxation, Arena *arena) {
    size_t zone_count = relaxation->model->zone_count;
    Scope scope = {ARENA_NEW(arena, Zone *, zone_count), zone_count,
                   ARENA_NEW(arena, PricedRow *, relaxation->row_count), relaxation->row_count};
    for (size_t z = 0; z < zone_count; z++) {
        scope.zones[z] = &relaxation->zones[z];
    }
    for (size_t r = 0; r < relaxation->row_count; r++) {
        scope.rows[r] = &relaxation->rows[r];
    }
    return scope;
}

static bool always(void *context) {
    (void)context;
    return true;
}

static void price_site_rows(ContractTree *tree) {
    ContractRelaxation *relaxation = &tree->search->relaxation;
    double *prices = tree->search->found->prices;
    for (size_t r = 0; r < relaxation->row_count; r++) {
        PricedRow *priced = &relaxation->rows[r];
        priced->centre = tree->search->root_prices[r];
        if (priced->row.measure == ROW_SITES && priced->row.source != NO_ROW) {
            prices[priced->row.source] = priced->centre * relaxation->model->site_unit;
        }
    }
}

static void polish_places(ContractTree *tree) {
    ContractRelaxation *relaxation = &tree->search->relaxation;
    ContractsFound *found = tree->search->found;
    for (size_t n = 0; n < tree->count; n++) {
        Subproblem *subproblem = tree->subproblems[n];
        for (size_t s = 0; s < subproblem->county->site_count; s++) {
            subproblem->box.least[s] = subproblem->box.most[s] =
                found->plan.sites[subproblem->county->first_site + s];
        }
    }
    for (size_t r = 0; r < relaxation->model->row_count; r++) {
        relaxation->rows[r].row.upper = relaxation->model->rows[r].upper; /* not the implied one */
    }
    GenerationGoal goal = {INFINITY,
                           FINAL_PRECISION,
                           tree->tolerance,
                           .reach = FINAL_REACH,
                           .most_rounds = FINAL_ROUNDS,
                           .keep_going = always};
    if (contracts_generate(relaxation, &tree->scope, &goal) == GENERATION_MIXED &&
        relaxation->objective <= found->objective + FINAL_PRECISION * fabs(found->objective)) {
        found->objective = relaxation->objective;
        for (size_t n = 0; n < tree->count; n++) {
            contracts_mixed_places(tree->subproblems[n], found->plan.places);
        }
    }
    /* One round at the best prices leaves the own rows' multipliers in the pricer. */
    contracts_generate(relaxation, &tree->scope, &(GenerationGoal){.cutoff = -INFINITY});
    for (size_t r = 0; r < relaxation->model->problem->row_count; r++) {
        found->prices[r] += relaxation->pricer.multipliers[r];
    }
    for (size_t r = 0; r < relaxation->model->row_count; r++) {
        if (relaxation->rows[r].row.measure == ROW_DOLLARS) {
            found->prices[relaxation->rows[r].row.source] = relaxation->rows[r].centre;
        }
    }
}

static void branch_and_price(const ContractModel *model, const ContractLimits *limits,
                             BudgetPath *path, ContractsFound *found, Arena *arena) {
    TreeSearch search = {limits, .found = found};
    contracts_relaxation_start(&search.relaxation, model, arena);
    start_counts(&search, arena);
    for (size_t r = 0; r < model->row_count; r++) {
        search.relaxation.rows[r].centre = found->prices[model->rows[r].source];
    }
    ContractTree tree = {
        .search = &search,
        .scope = whole_region(&search.relaxation, arena),
        .gap = limits->gap,
        .tolerance = NOTHING * model->usual_price,
        .ceiling = NOTHING * model->usual_price, /* no plan's objective is above 0 */
        .objective = found->objective,
        .sites = found->plan.sites,
    };
    search.root = &tree;
    contracts_tree_start(&tree);
    found->bound = contracts_tree_search(&tree, found->bound);
    found->objective = tree.objective;
    if (isinf(found->objective)) {
        found->bound = found->bound >= tree.ceiling ? INFINITY : found->bound;
    } else if (isfinite(limits->gap)) {
        price_site_rows(&tree);
        if (contracts_has_only_budgets(path)) {
            found->objective = contracts_spend_budgets(path, &found->plan, found->prices);
        } else {
            polish_places(&tree);
        }
    }
    contracts_tree_free(&tree);
    contracts_master_free(search.relaxation.simplex);
}

static bool has_site_rows(const ContractModel *model) {
    bool has = model->has_own_sites;
    for (size_t r = 0; r < model->row_count; r++) {
        has = has || model->rows[r].measure == ROW_SITES;
    }
    return has;
}

ContractsFound contracts_search(const ContractModel *model, const ContractLimits *limits,
                                Arena *arena) {
    const ContractProblem *problem = model->problem;
    ContractsFound found = {
        .plan = {ARENA_NEW(arena, double, problem->offer_count),
                 ARENA_NEW(arena, int, problem->site_count)},
        .objective = INFINITY,
        .bound = -INFINITY,
        .prices = ARENA_NEW(arena, double, problem->row_count),
    };
    if (model->is_infeasible) {
        found.bound = INFINITY;
        return found;
    }
    BudgetPath *path = contracts_budget_path(model, arena);
    bool is_plain = contracts_has_only_budgets(path) && !has_site_rows(model);
    contracts_plan_budgets(path, is_plain ? limits->gap : STARTING_GAP, &found);
    found.objective = is_plain ? found.objective : INFINITY;
    if (is_plain && found.objective - found.bound <= limits->gap * fabs(found.objective)) {
        found.nodes = 1;
    } else {
        branch_and_price(model, limits, path, &found, arena);
    }
    if (isfinite(found.objective) && isfinite(limits->gap)) {
        contracts_break_ties(model, &found.plan, !contracts_has_only_budgets(path), arena);
    }
    return found;
}

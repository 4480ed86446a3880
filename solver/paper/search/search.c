#include "solver/paper/search/search.h"

#include "base/memory.h"
#include "solver/paper/search/first_plan.h"
#include "solver/paper/search/generation.h"
#include "solver/paper/search/shadow_prices.h"
#include "solver/paper/search/tree.h"

#include <math.h>
#include <stdlib.h>

static const double ROOT_PRECISION = 1e-9;

static void set_up(Search *search) {
    Arena *arena = &search->arena;
    size_t counties = search->problem->county_count;
    search->options = options_new(search->problem, search->settings->segments, arena);
    search->rows = rows_new(search->options, arena);
    search->master = master_new(search->rows, counties, arena);
    search->shapes = shapes_guess(&search->options->health, search->rows->periods);
    search->domain = ARENA_NEW(arena, Span, counties);
    search->best_prices = row_prices_new(search->rows, arena);
    search->trial_prices = row_prices_new(search->rows, arena);
    search->proposal.usage = ARENA_NEW(arena, double, search->rows->first_count);
    search->result = (SearchResult){
        .plan = plan_new(search->problem),
        .cost = INFINITY,
        .bound = INFINITY,
        .margins = allocate(counties, sizeof(Margin)),
    };
}

/* Only an infinite bound proves that there is no plan. */
static SearchStatus status_at_the_end(const SearchResult *result) {
    return isinf(result->cost) && result->bound < INFINITY ? SEARCH_UNDECIDED : SEARCH_COMPLETE;
}

static void solve(Search *search) {
    SearchResult *result = &search->result;
    Goal goal = {FOR_ROOT, INFINITY, ROOT_PRECISION};
    Relaxed root = generate_columns(search, goal);
    if (root == RELAXED_CLOSED) {
        result->bound = fmax(result->bound, search->bound);
    }
    result->root_bound = result->bound;
    RowPrices root_prices = row_prices_new(search->rows, &search->arena);
    row_prices_copy(search->rows, &search->best_prices, &root_prices);
    if (root == RELAXED_SOLVED) {
        search->root_slack = search->master->cost - search->bound;
        explore_tree(search);
    }

    /* The proof is over, so running out of time from here on changes no status. */
    SearchStatus status = search_is_running(search) ? status_at_the_end(result) : result->status;
    if (search->settings->wants_prices && !isinf(result->cost)) {
        find_prices(search, &root_prices);
    }
    result->status = result->status == SEARCH_FAILED ? SEARCH_FAILED : status;
}

SearchResult search_run(const Problem *problem, const SearchSettings *settings, Error *error) {
    Search search = {.problem = problem, .settings = settings, .error = error};
    set_up(&search);
    if (start_search(&search)) {
        solve(&search);
    } else {
        search.result.status = SEARCH_COMPLETE;
    }
    master_free(search.master);
    arena_free(&search.arena);
    return search.result;
}

void search_result_free(SearchResult *result) {
    plan_free(&result->plan);
    free(result->margins);
    result->margins = NULL;
}

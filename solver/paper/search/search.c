#include "solver/paper/search/steps.h"

#include "base/clock.h"
#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

static const double ROOT_PRECISION = 1e-9;
static const double ROUNDING = 1e-13;

/* Stopping just inside the gap leaves room for the check's objective to round differently. */
static const double GAP_MARGIN = 0.999;

bool search_may_go_on(PaperSearch *search) {
    SearchResult *result = &search->result;
    if (!search_is_running(search)) {
        return false;
    }
    Bounds bounds = {fmin(result->bound, result->cost), result->cost};
    if (!monitor_keep_going(search->settings->monitor, &bounds)) {
        result->status = SEARCH_CANCELLED;
    } else if (clock_seconds() >= search->settings->deadline) {
        result->status = SEARCH_OUT_OF_TIME;
    }
    return search_is_running(search);
}

double search_cutoff(const PaperSearch *search) {
    double cost = search->result.cost;
    return isinf(cost) ? INFINITY : cost - GAP_MARGIN * search->settings->gap * fabs(cost);
}

Span search_first_domain(const PaperSearch *search, size_t county) {
    const Span *given = search->settings->facilities;
    return given != NULL ? given[county] : search->options->counties[county].useful;
}

bool search_apply_domain(PaperSearch *search) {
    Pricer pricer;
    rows_settle_prices(search->rows, &search->best_prices);
    pricer_start(&pricer, search->rows, &search->best_prices);
    for (size_t i = 0; i < search->problem->county_count; i++) {
        if (master_restrict(search->master, i, search->domain[i])) {
            continue;
        }
        OptionChoice choice;
        pricer_select(&pricer, i);
        pricer_choose(&pricer, search->domain[i], 0, &choice);
        if (isinf(choice.value)) {
            return false;
        }
        pricer_propose(&pricer, &choice, &search->proposal);
        master_add(search->master, i, &search->proposal);
    }
    return true;
}

void search_free_counts(PaperSearch *search) {
    SharedRows *rows = search->rows;
    for (size_t r = rows->first_count; r < rows->total; r++) {
        rows->items[r].lower = -INFINITY;
        rows->items[r].upper = INFINITY;
    }
}

/* The fewest facilities, and the floor in every period. */
static void add_floor_column(PaperSearch *search, const Pricer *pricer) {
    size_t county = pricer->county;
    OptionChoice choice = {.facilities = search->domain[county].least};
    Option option;
    options_get(search->options, county, (Span){choice.facilities, choice.facilities}, &option);
    for (size_t k = 0; k < search->rows->periods; k++) {
        choice.budget[k] = option.floor;
    }
    pricer_propose(pricer, &choice, &search->proposal);
    master_add(search->master, county, &search->proposal);
}

static bool floors_meet_rows(const PaperSearch *search) {
    const SharedRows *rows = search->rows;
    for (size_t r = 0; r < rows->first_count; r++) {
        long double used = 0;
        for (size_t i = 0; i < search->problem->county_count; i++) {
            used += search->master->blocks[i].key->proposal.usage[r];
        }
        if (r != rows->facility_row && used > rows->items[r].upper * (1 + ROUNDING)) {
            return false;
        }
    }
    return true;
}

/* The first plan, bound and columns. False if some county has no option. */
static bool start_search(PaperSearch *search) {
    Pricer pricer;
    double bound = rows_settle_prices(search->rows, &search->best_prices);
    pricer_start(&pricer, search->rows, &search->best_prices);
    for (size_t i = 0; i < search->problem->county_count; i++) {
        pricer_select(&pricer, i);
        search->domain[i] = pricer_narrow(&pricer, search_first_domain(search, i), INFINITY);
        if (search->domain[i].least > search->domain[i].most) {
            return false;
        }
        add_floor_column(search, &pricer);
        bound += pricer_bound(&pricer, search->domain[i]);
    }
    if (floors_meet_rows(search)) {
        mix_keep_as_plan(search);
    }
    search->result.bound = bound;
    search->bound = -INFINITY;
    return true;
}

static void set_up(PaperSearch *search) {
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
        .plan = paper_plan_new(search->problem),
        .cost = INFINITY,
        .bound = INFINITY,
        .margins = allocate(counties, sizeof(PaperMargin)),
    };
}

/* Only an infinite bound proves that there is no plan. */
static SearchStatus status_at_the_end(const SearchResult *result) {
    return isinf(result->cost) && result->bound < INFINITY ? SEARCH_UNDECIDED : SEARCH_COMPLETE;
}

static void solve(PaperSearch *search) {
    SearchResult *result = &search->result;
    NodeGoal goal = {FOR_ROOT, INFINITY, ROOT_PRECISION};
    NodeStatus root = generate_columns(search, goal);
    if (root == NODE_PRUNED) {
        result->bound = fmax(result->bound, search->bound);
    }
    result->root_bound = result->bound;
    RowPrices root_prices = row_prices_new(search->rows, &search->arena);
    row_prices_copy(search->rows, &search->best_prices, &root_prices);
    if (root == NODE_SOLVED) {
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

SearchResult search_run(const PaperProblem *problem, const SearchSettings *settings, Error *error) {
    PaperSearch search = {.problem = problem, .settings = settings, .error = error};
    set_up(&search);
    if (start_search(&search)) {
        solve(&search);
    } else {
        search.result.status = SEARCH_COMPLETE;
    }
    lp_free(&search.master->lp);
    arena_free(&search.arena);
    return search.result;
}

void search_result_free(SearchResult *result) {
    paper_plan_free(&result->plan);
    free(result->margins);
    result->margins = NULL;
}

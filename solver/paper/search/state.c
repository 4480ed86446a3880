#include "solver/paper/search/state.h"

#include "base/clock.h"

#include <math.h>

/* Stopping just inside the gap leaves room for the check's objective to round differently. */
static const double GAP_MARGIN = 0.999;

bool search_may_go_on(Search *search) {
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

double search_cutoff(const Search *search) {
    double cost = search->result.cost;
    return isinf(cost) ? INFINITY : cost - GAP_MARGIN * search->settings->gap * fabs(cost);
}

Span search_first_domain(const Search *search, size_t county) {
    const Span *given = search->settings->facilities;
    return given != NULL ? given[county] : search->options->counties[county].useful;
}

bool search_apply_domain(Search *search) {
    Pricer pricer;
    rows_settle_prices(search->rows, &search->best_prices);
    pricer_start(&pricer, search->rows, &search->best_prices);
    for (size_t i = 0; i < search->problem->county_count; i++) {
        if (master_restrict(search->master, i, search->domain[i])) {
            continue;
        }
        Choice choice;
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

void search_free_counts(Search *search) {
    SharedRows *rows = search->rows;
    for (size_t r = rows->first_count; r < rows->total; r++) {
        rows->items[r].lower = -INFINITY;
        rows->items[r].upper = INFINITY;
    }
}

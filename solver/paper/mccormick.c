#include "solver/paper/mccormick.h"

#include "base/clock.h"
#include "base/memory.h"
#include "solver/paper/limits.h"

#include <math.h>
#include <stdlib.h>

/* A relaxation that was stopped still gets this long to be mended. */
static const double MENDING_SECONDS = 0.1;

typedef enum {
    KEEP_FACILITIES,
    DROP_SOME_FACILITIES, /* where their floors no longer fit in the budget */
    ANY_FACILITIES,
} Mending;

/* Of a relaxation's bounds only the lower one holds, and of a mending's only the upper one. */
typedef struct {
    const Monitor *outer;
    bool relaxing;
    bool stopped_already;
    Bounds bounds;
} Relay;

static bool relay_bounds(void *context, const Bounds *bounds) {
    Relay *relay = context;
    if (relay->relaxing) {
        relay->bounds.lower_bound = bounds->lower_bound;
    } else {
        relay->bounds.upper_bound = bounds->upper_bound;
    }
    return monitor_keep_going(relay->outer, &relay->bounds) || relay->stopped_already;
}

static SearchResult mend_by(const Problem *problem, SearchSettings settings, const Plan *relaxed,
                            Mending mending, Error *error) {
    long allowance = problem_allowance(problem);
    Span *facilities = allocate(problem->county_count, sizeof(Span));
    for (size_t i = 0; i < problem->county_count; i++) {
        int chosen = relaxed->facilities[i];
        int least = facility_limits(problem, &problem->counties[i], allowance).least;
        facilities[i] = (Span){mending == KEEP_FACILITIES ? chosen : least, chosen};
    }
    settings.facilities = mending == ANY_FACILITIES ? NULL : facilities;
    SearchResult result = search_run(problem, &settings, error);
    free(facilities);
    return result;
}

static SearchResult mend(const Problem *problem, SearchSettings settings, const Plan *relaxed,
                         Error *error) {
    SearchResult result = mend_by(problem, settings, relaxed, KEEP_FACILITIES, error);
    for (Mending mending = DROP_SOME_FACILITIES; mending <= ANY_FACILITIES; mending++) {
        if (isinf(result.cost) && result.status != SEARCH_FAILED) {
            search_result_free(&result);
            result = mend_by(problem, settings, relaxed, mending, error);
        }
    }
    return result;
}

SearchResult mccormick_search(const Problem *problem, const SearchSettings *settings,
                              Relaxation *relaxation, Error *error) {
    Relay relay = {.outer = settings->monitor, .relaxing = true, .bounds = {-INFINITY, INFINITY}};
    Monitor monitor = {relay_bounds, &relay};
    SearchSettings step = *settings;
    step.monitor = &monitor;
    step.wants_prices = false;
    SearchResult relaxed = search_run(problem, &step, error);
    if (relaxed.status == SEARCH_FAILED || isinf(relaxed.cost)) {
        return relaxed;
    }
    *relaxation = (Relaxation){relaxed.cost, plan_evaluate(problem, &relaxed.plan)};

    relay.relaxing = false;
    relay.stopped_already = relaxed.status != SEARCH_COMPLETE;
    relay.bounds.lower_bound = relaxed.bound;
    step.segments = 0;
    step.wants_prices = settings->wants_prices;
    step.deadline = clock_seconds() + MENDING_SECONDS;
    step.deadline = relay.stopped_already ? step.deadline : fmax(step.deadline, settings->deadline);
    SearchResult mended = mend(problem, step, &relaxed.plan, error);
    if (mended.status == SEARCH_COMPLETE && !isinf(mended.cost)) {
        mended.status = relaxed.status;
    } else if (mended.status == SEARCH_OUT_OF_TIME && relaxed.status == SEARCH_CANCELLED) {
        mended.status = SEARCH_CANCELLED;
    }
    mended.bound = relaxed.bound;
    mended.root_bound = relaxed.root_bound;
    mended.nodes += relaxed.nodes;
    search_result_free(&relaxed);
    return mended;
}

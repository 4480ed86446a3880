#include "solver/paper/search/search.h"

#include "base/clock.h"
#include "base/memory.h"
#include "solver/paper/limits.h"

#include <math.h>
#include <stdlib.h>

/* A relaxation that was stopped still gets this long to be repaired. */
static const double REPAIR_SECONDS = 0.1;

typedef enum {
    KEEP_FACILITIES,
    DROP_SOME_FACILITIES, /* where their floors no longer fit in the budget */
    ANY_FACILITIES,
} Repair;

/* Of a relaxation's bounds only the lower one holds, and of a repair's only the upper one. */
typedef struct {
    const Monitor *outer;
    bool relaxing;
    bool stopped_already;
    Bounds bounds;
} BoundsFilter;

static bool filter_bounds(void *context, const Bounds *bounds) {
    BoundsFilter *filter = context;
    if (filter->relaxing) {
        filter->bounds.lower_bound = bounds->lower_bound;
    } else {
        filter->bounds.upper_bound = bounds->upper_bound;
    }
    return monitor_keep_going(filter->outer, &filter->bounds) || filter->stopped_already;
}

static SearchResult repair_by(const PaperProblem *problem, SearchSettings settings,
                              const PaperPlan *relaxed, Repair repair, Error *error) {
    long allowance = paper_allowance(problem);
    Span *facilities = allocate(problem->county_count, sizeof(Span));
    for (size_t i = 0; i < problem->county_count; i++) {
        int chosen = relaxed->facilities[i];
        int least = facility_limits(problem, &problem->counties[i], allowance).least;
        facilities[i] = (Span){repair == KEEP_FACILITIES ? chosen : least, chosen};
    }
    settings.facilities = repair == ANY_FACILITIES ? NULL : facilities;
    SearchResult result = search_run(problem, &settings, error);
    free(facilities);
    return result;
}

static SearchResult repair_plan(const PaperProblem *problem, SearchSettings settings,
                                const PaperPlan *relaxed, Error *error) {
    SearchResult result = repair_by(problem, settings, relaxed, KEEP_FACILITIES, error);
    for (Repair repair = DROP_SOME_FACILITIES; repair <= ANY_FACILITIES; repair++) {
        if (isinf(result.cost) && result.status != SEARCH_FAILED) {
            search_result_free(&result);
            result = repair_by(problem, settings, relaxed, repair, error);
        }
    }
    return result;
}

SearchResult mccormick_search(const PaperProblem *problem, const SearchSettings *settings,
                              PaperRelaxation *relaxation, Error *error) {
    BoundsFilter filter = {
        .outer = settings->monitor, .relaxing = true, .bounds = {-INFINITY, INFINITY}};
    Monitor monitor = {filter_bounds, &filter};
    SearchSettings step = *settings;
    step.monitor = &monitor;
    step.wants_prices = false;
    SearchResult relaxed = search_run(problem, &step, error);
    if (relaxed.status == SEARCH_FAILED || isinf(relaxed.cost)) {
        return relaxed;
    }
    *relaxation = (PaperRelaxation){relaxed.cost, paper_check(problem, &relaxed.plan)};

    filter.relaxing = false;
    filter.stopped_already = relaxed.status != SEARCH_COMPLETE;
    filter.bounds.lower_bound = relaxed.bound;
    step.segments = 0;
    step.wants_prices = settings->wants_prices;
    step.deadline = clock_seconds() + REPAIR_SECONDS;
    step.deadline =
        filter.stopped_already ? step.deadline : fmax(step.deadline, settings->deadline);
    SearchResult repaired = repair_plan(problem, step, &relaxed.plan, error);
    if (repaired.status == SEARCH_COMPLETE && !isinf(repaired.cost)) {
        repaired.status = relaxed.status;
    } else if (repaired.status == SEARCH_OUT_OF_TIME && relaxed.status == SEARCH_CANCELLED) {
        repaired.status = SEARCH_CANCELLED;
    }
    repaired.bound = relaxed.bound;
    repaired.root_bound = relaxed.root_bound;
    repaired.nodes += relaxed.nodes;
    search_result_free(&relaxed);
    return repaired;
}

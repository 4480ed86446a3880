#include "plan/siting/siting.h"

#include "base/clock.h"

#include <math.h>
#include <stdint.h>

static const double SHARE_ROUNDING = 1e-9;

/* Credits each tract to its nearest new site, for the bands that no other would bring it into. */
static void credit_sites(SitingResult *result) {
    const SitingStudy *study = result->study;
    size_t count = result->solution.site_count;
    Spot *spots = ARENA_NEW(&result->arena, Spot, count);
    for (size_t s = 0; s < count; s++) {
        spots[s] = spot_of(result->sites[s].place->location);
    }
    for (size_t t = 0; t < study->tract_count; t++) {
        const Journey *journey = &result->journeys[t];
        Band band = band_of(study, journey->miles.after);
        if (band == band_of(study, journey->miles.before)) {
            continue;
        }
        Spot home = spot_of(study->tracts[t].location);
        double next = INFINITY;
        for (size_t s = 0; s < count; s++) {
            next = s != journey->opened ? fmin(next, squared_chord(&home, &spots[s])) : next;
        }
        Band without = band_of(study, fmin(journey->miles.before, miles_of_squared_chord(next)));
        NewSite *site = &result->sites[journey->opened];
        site->people_added +=
            band <= BAND_WITHIN && without > BAND_WITHIN ? study->tracts[t].population : 0;
        site->people_nearer += without > band ? study->tracts[t].population : 0;
    }
}

/* A county's tracts lie together. */
static void draw_catchments(SitingResult *result) {
    const SitingStudy *study = result->study;
    result->catchments = ARENA_NEW(&result->arena, Catchment, study->tract_count);
    for (size_t t = 0; t < study->tract_count; t++) {
        const Tract *tract = &study->tracts[t];
        const Journey *journey = &result->journeys[t];
        if (tract->population == 0 || journey->miles.after >= journey->miles.before ||
            band_of(study, journey->miles.after) > BAND_WITHIN) {
            continue;
        }
        Catchment *end = result->catchments + result->catchment_count;
        Catchment *part = end;
        for (Catchment *other = end;
             other > result->catchments && other[-1].county == tract->county; other--) {
            part = other[-1].site == journey->opened ? other - 1 : part;
        }
        result->catchment_count += part == end;
        *part = (Catchment){journey->opened, tract->county, part->people + tract->population,
                            part->share_of_county + tract->share_of_county};
    }
}

static BeforeAndAfter weight_within(const SitingStudy *study, const Journey *journeys) {
    BeforeAndAfter within = {0};
    for (size_t t = 0; t < study->tract_count; t++) {
        double weight = study->problem.homes[t].weight;
        within.before += band_of(study, journeys[t].miles.before) <= BAND_WITHIN ? weight : 0;
        within.after += band_of(study, journeys[t].miles.after) <= BAND_WITHIN ? weight : 0;
    }
    return within;
}

static void describe(SitingResult *result) {
    const SitingStudy *study = result->study;
    const SitingSolution *solution = &result->solution;
    result->sites = ARENA_NEW(&result->arena, NewSite, solution->site_count);
    for (size_t s = 0; s < solution->site_count; s++) {
        const Place *place = &study->places[solution->sites[s]];
        bool is_kept = study->problem.candidates[solution->sites[s]].is_kept;
        result->sites[s] = (NewSite){place, place_name(study, place), is_kept, 0, 0};
    }
    result->journeys = journeys_today(study, &result->arena);
    journeys_open_candidates(study, solution->sites, solution->site_count, result->journeys);
    credit_sites(result);
    draw_catchments(result);
    result->bands = bands_of(study, result->journeys, &result->arena);
    result->weight_within = weight_within(study, result->journeys);

    result->is_near = ARENA_NEW(&result->arena, bool, study->problem.existing_count);
    for (size_t s = 0; s < study->problem.existing_count; s++) {
        result->is_near[s] = !study->existing[s].is_outside;
    }
    for (size_t t = 0; t < study->tract_count; t++) {
        result->weight += study->problem.homes[t].weight;
        if (result->journeys[t].existing != SIZE_MAX) {
            result->is_near[result->journeys[t].existing] = true;
        }
    }
}

static void warn_of_shortfalls(SitingResult *result) {
    const SitingSettings *settings = &result->study->settings;
    const SitingSolution *solution = &result->solution;
    bool is_proven = solution->termination == TERMINATION_OPTIMAL;
    size_t chosen = solution->site_count - result->study->funded_count;
    double share = result->weight_within.after / result->weight;
    if (!is_proven) {
        notes_add(&result->warnings, "not_proven_optimal", NULL, "The search %s, so %s.",
                  solution->termination == TERMINATION_CANCELLED ? "was cancelled"
                                                                 : "ran out of time",
                  isnan(settings->target_share) ? "other places may do better"
                                                : "fewer sites or other places may do");
    }
    if (share < settings->target_share - SHARE_ROUNDING) {
        notes_add(&result->warnings, "target_not_reached", NULL,
                  "These sites bring %.2f%% within reach, short of the target of %g%%. %s",
                  floor(1e4 * share) / 100, 100 * settings->target_share,
                  chosen == MOST_NEW_SITES ? "A siting opens no more sites than that."
                                           : "No candidate is near enough to the rest.");
    }
    if (is_proven && settings->gap == 0 && (int)chosen < settings->sites) {
        notes_add(&result->warnings, "fewer_sites", NULL,
                  "%zu of the %d sites %s opened, because no further one would add anybody.",
                  chosen, settings->sites, chosen == 1 ? "is" : "are");
    }
    if (siting_places_a_plan(settings) && solution->site_count == 0) {
        notes_add(&result->warnings, "plan_opens_nothing", NULL,
                  "The plan opens no such site, so this is today's access.");
    }
}

static bool add_curve_point(SitingResult *result, size_t sites, double seconds,
                            const Monitor *monitor, Error *error) {
    const SitingStudy *study = result->study;
    SitingProblem problem = study->problem;
    size_t quota = sites + study->funded_count;
    problem.quotas = &quota;
    problem.target_share = 0;
    Arena arena = {0};
    SitingSolution solution;
    SitingLimits limits = {.gap = study->settings.gap, .time_limit = seconds};
    bool solved = siting_solve(&problem, limits, monitor, &arena, &solution, error);
    if (solved) {
        Journey *journeys =
            arena_copy(&arena, result->journeys, study->tract_count, sizeof(Journey));
        journeys_open_candidates(study, solution.sites, solution.site_count, journeys);
        CurvePoint point = {sites, solution.termination, solution.objective, 0,
                            weight_within(study, journeys).after};
        for (size_t t = 0; t < study->tract_count; t++) {
            bool is_within = band_of(study, journeys[t].miles.after) <= BAND_WITHIN;
            point.people_within += is_within ? study->tracts[t].population : 0;
        }
        result->curve[result->curve_count++] = point;
    }
    arena_free(&arena);
    return solved;
}

/* Each number is solved afresh, since the best six sites need not include the best five. */
static bool trace_curve(SitingResult *result, double deadline, const Monitor *monitor,
                        Error *error) {
    const SitingProblem *problem = &result->study->problem;
    size_t last = (size_t)result->study->settings.curve;
    size_t sites = 0;
    for (size_t c = 0; c < problem->candidate_count - result->study->funded_count; c++) {
        sites += problem->candidates[c].is_kept;
    }
    result->curve = ARENA_NEW(&result->arena, CurvePoint, last + 1);
    Monitor quiet = {keep_going_quietly, (void *)monitor};
    for (; sites <= last; sites++) {
        double left = deadline - clock_seconds();
        if (left <= 0 || !monitor_keep_going(monitor, NULL)) {
            notes_add(&result->warnings, "curve_cut_short", NULL,
                      "The search stopped before the curve reached %zu sites.", last);
            return true;
        }
        if (!add_curve_point(result, sites, left / sqrt((double)(last + 1 - sites)), &quiet,
                             error)) {
            return false;
        }
    }
    return true;
}

bool siting_run(const SitingStudy *study, const Monitor *monitor, SitingResult *result,
                Error *error) {
    const SitingSettings *settings = &study->settings;
    double deadline = clock_seconds() + settings->time_limit;
    bool has_curve = settings->curve > 0;
    SitingLimits limits = {.gap = settings->gap,
                           .time_limit = settings->time_limit / (has_curve ? 2 : 1)};
    *result = (SitingResult){.study = study};
    if (!siting_solve(&study->problem, limits, monitor, &result->arena, &result->solution, error)) {
        return false;
    }
    describe(result);
    warn_of_shortfalls(result);
    return !has_curve || trace_curve(result, deadline, monitor, error);
}

void siting_result_free(SitingResult *result) {
    notes_free(&result->warnings);
    arena_free(&result->arena);
}

#include "plan/siting/plan_access.h"

#include "plan/siting/journeys.h"
#include "solver/siting/solver.h"

#include <math.h>
#include <stdlib.h>

static const SitingLimits QUICKLY = {.gap = 0.01, .time_limit = 5, .leaves_ties = true};
static const double LEAST_MILES = 1e-6;

typedef struct {
    double people;
    BeforeAndAfter within;
} Count;

static bool list_new_facilities(const Scenario *scenario, const int *added, Arena *arena,
                                SitingInputs *inputs) {
    PlannedSites *planned = ARENA_NEW(arena, PlannedSites, scenario->county_count);
    inputs->planned = planned;
    inputs->planned_count = 0;
    for (size_t i = 0; i < scenario->county_count; i++) {
        int count = added[i];
        if (count < 0) {
            return false;
        }
        if (count > 0) {
            planned[inputs->planned_count++] =
                (PlannedSites){scenario->counties[i].fips, (size_t)count};
        }
    }
    return true;
}

static size_t county_in(const SitingStudy *study, const char *fips) {
    const RegionCounty *county = fips != NULL ? region_find_county(study->region, fips) : NULL;
    return county != NULL ? (size_t)(county - study->region->counties)
                          : study->region->county_count;
}

static void add_unlisted_facilities(const Scenario *scenario, const PlanCounty *counties,
                                    SitingStudy *study) {
    SitingProblem *problem = &study->problem;
    bool *is_listed = ARENA_NEW(&study->arena, bool, study->region->county_count + 1);
    Location *sites =
        ARENA_NEW(&study->arena, Location, problem->existing_count + scenario->county_count);
    for (size_t s = 0; s < problem->existing_count; s++) {
        sites[s] = problem->existing[s];
        is_listed[county_in(study, study->existing[s].site->fips)] = true;
    }
    for (size_t i = 0; i < scenario->county_count; i++) {
        const PlanCounty *county = &counties[i];
        if (county->facilities > 0 && !is_listed[county_in(study, county->fips)] &&
            isfinite(county->latitude + county->longitude)) {
            sites[problem->existing_count++] = (Location){county->latitude, county->longitude};
        }
    }
    problem->existing = sites;
}

static Count *count_by_county(SitingStudy *study, const SitingSolution *solution) {
    Journey *journeys = journeys_today(study, &study->arena);
    journeys_open_candidates(study, solution->sites, solution->site_count, journeys);
    Count *counts = ARENA_NEW(&study->arena, Count, study->region->county_count + 1);
    double reach = siting_reach(study->settings.miles);
    for (size_t t = 0; t < study->tract_count; t++) {
        double people = study->tracts[t].population;
        Count *count = &counts[study->tracts[t].county];
        count->people += people;
        count->within.before += journeys[t].miles.before <= reach ? people : 0;
        count->within.after += journeys[t].miles.after <= reach ? people : 0;
    }
    return counts;
}

static void add_count(Count *sum, Count part) {
    sum->people += part.people;
    sum->within.before += part.within.before;
    sum->within.after += part.within.after;
}

static BeforeAndAfter shares_of(Count count) {
    double everyone = count.people > 0 ? count.people : NAN;
    return (BeforeAndAfter){count.within.before / everyone, count.within.after / everyone};
}

static void replace_shares(const SitingStudy *study, const Count *counts, const Scenario *scenario,
                           Access *access) {
    double *ranks = vulnerability_ranks(scenario->counties, scenario->county_count);
    Count all = {0};
    Count quarters[SVI_QUARTERS] = {0};
    for (size_t i = 0; i < scenario->county_count; i++) {
        Count count = counts[county_in(study, scenario->counties[i].fips)];
        add_count(&all, count);
        add_count(&quarters[SVI_QUARTERS - 1 - (size_t)(ranks[i] * SVI_QUARTERS)], count);
    }
    free(ranks);
    access->is_by_tracts = true;
    access->overall.within_distance = shares_of(all);
    for (size_t q = 0; q < SVI_QUARTERS; q++) {
        access->by_svi_quarter[q].within_distance = shares_of(quarters[q]);
    }
}

void plan_access_by_tracts(const Scenario *scenario, const Facilities *facilities, Access *access) {
    const SitingInputs *places = scenario->places;
    SitingSettings settings = siting_settings_default();
    settings.region = places->region->id;
    settings.plan = "this one";
    settings.kinds = facilities->kinds;
    settings.miles = fmax(scenario->settings->access_miles, LEAST_MILES);
    settings.objective = OBJECTIVE_COVERAGE;
    settings.weight = WEIGHT_POPULATION;

    SitingStudy study = {0};
    SitingInputs inputs = *places;
    inputs.funded = facilities->funded;
    inputs.funded_count = facilities->funded_count;
    SitingSolution solution;
    Error unfit = {0};
    bool is_measured = list_new_facilities(scenario, facilities->added, &study.arena, &inputs) &&
                       siting_study_build(&settings, &inputs, &study, &unfit) &&
                       !notes_have(&study.warnings, "counties_without_tracts");
    if (is_measured) {
        add_unlisted_facilities(scenario, facilities->counties, &study);
        is_measured = siting_solve(&study.problem, QUICKLY, NULL, &study.arena, &solution, &unfit);
    }
    if (is_measured) {
        replace_shares(&study, count_by_county(&study, &solution), scenario, access);
    }
    siting_study_free(&study);
}

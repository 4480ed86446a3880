#include "plan/siting/plan_access.h"

#include "plan/siting/journeys.h"
#include "solver/siting/solver.h"

#include <math.h>

static const SitingLimits QUICKLY = {.gap = 0.01, .time_limit = 5, .leaves_ties = true};
static const double LEAST_MILES = 1e-6;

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

static Nearness *count_by_county(const Scenario *scenario, SitingStudy *study,
                                 const SitingSolution *solution, Arena *arena) {
    Journey *journeys = journeys_today(study, &study->arena);
    journeys_open_candidates(study, solution->sites, solution->site_count, journeys);
    Nearness *counties = ARENA_NEW(arena, Nearness, scenario->county_count);
    double reach = siting_reach(study->settings.miles);
    for (size_t t = 0; t < study->tract_count; t++) {
        const RegionCounty *county =
            region_county_of_tract(scenario->region, &study->region->tracts[t]);
        if (county != NULL) {
            double people = study->tracts[t].population;
            Nearness *near = &counties[county - scenario->region->counties];
            near->people += people;
            near->within.before += journeys[t].miles.before <= reach ? people : 0;
            near->within.after += journeys[t].miles.after <= reach ? people : 0;
        }
    }
    return counties;
}

Nearness *nearness_by_tracts(const Scenario *scenario, const Facilities *facilities, Arena *arena) {
    const SitingInputs *places = scenario->places;
    if (places == NULL) {
        return NULL;
    }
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
    Nearness *counties = is_measured ? count_by_county(scenario, &study, &solution, arena) : NULL;
    siting_study_free(&study);
    return counties;
}

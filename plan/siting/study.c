#include "plan/siting/study.h"

#include "plan/siting/steps.h"

#include <math.h>

static void set_aim(SitingStudy *study) {
    const SitingSettings *settings = &study->settings;
    SitingProblem *problem = &study->problem;
    if (settings->objective == OBJECTIVE_GRADED) {
        problem->radii[problem->radius_count++] = settings->miles / 2;
    }
    problem->radii[problem->radius_count++] = settings->miles;
    if (settings->objective == OBJECTIVE_GRADED) {
        problem->radii[problem->radius_count++] = settings->miles * 2;
    }
    problem->target_share = isnan(settings->target_share) ? 0 : settings->target_share;
    problem->fills_quotas = siting_places_a_plan(settings);
}

bool siting_study_build(const SitingSettings *settings, const SitingInputs *inputs,
                        SitingStudy *study, Error *error) {
    study->settings = *settings;
    if (!siting_settings_settle(&study->settings, error)) {
        return false;
    }
    Region borrowed = *inputs->region;
    borrowed.arena = &study->arena;
    study->region = region_copy(&borrowed);
    set_aim(study);
    if (!study_read_tracts(study, error) || !study_weigh_tracts(study, error)) {
        return false;
    }
    study_find_existing(study, inputs);
    return study_list_candidates(study, inputs, error);
}

void siting_study_free(SitingStudy *study) {
    notes_free(&study->warnings);
    arena_free(&study->arena);
}

const char *study_county_name(const SitingStudy *study, size_t county) {
    const RegionCounty *row = &study->region->counties[county];
    return row->name != NULL ? row->name : row->fips;
}

#include "plan/siting/study.h"

void siting_study_free(SitingStudy *study) {
    notes_free(&study->warnings);
    arena_free(&study->arena);
}

const char *study_county_name(const SitingStudy *study, size_t county) {
    const RegionCounty *row = &study->region->counties[county];
    return row->name != NULL ? row->name : row->fips;
}

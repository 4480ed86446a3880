#include "ingest/agency/agency.h"

#include "ingest/agency/derive/derive.h"

const Layout *const AGENCY_LAYOUTS[] = {
    &SUDORS_LAYOUT,
    &RANKINGS_LAYOUT,
    &WONDER_LAYOUT,
    &PROVISIONAL_STATES_LAYOUT,
    &PROVISIONAL_COUNTIES_LAYOUT,
    &ACS_LAYOUT,
    &SVI_LAYOUT,
    &DISPENSING_LAYOUT,
    &POPULATION_DATASET_LAYOUT,
    &POPULATION_CENTRES_LAYOUT,
    &GAZETTEER_LAYOUT,
    &COUNTY_ADJACENCY_LAYOUT,
    &COUNTY_LIST_LAYOUT,
    &FACILITY_LIST_LAYOUT,
    &SITE_LIST_LAYOUT,
    &NSDUH_LAYOUT,
    &NSDUH_TOOL_LAYOUT,
    &POPULATION_TABLE_LAYOUT,
    NULL,
};

void agency_derive(Batch *batch, Notes *warnings) {
    derive_state_deaths(batch, warnings);
    derive_prescribed(batch, warnings);
    derive_survey_counts(batch, warnings);
    derive_county_deaths(batch, warnings);
    derive_absent_facilities(batch, warnings);
}

#ifndef HAVEN_INGEST_AGENCY_LAYOUTS_H
#define HAVEN_INGEST_AGENCY_LAYOUTS_H

#include "ingest/layout.h"

/* CDC and ATSDR */
extern const Layout SVI_LAYOUT;
extern const Layout DISPENSING_LAYOUT;
extern const Layout WONDER_LAYOUT;
extern const Layout PROVISIONAL_STATES_LAYOUT;
extern const Layout PROVISIONAL_COUNTIES_LAYOUT;
extern const Layout SUDORS_LAYOUT;

/* Census Bureau */
extern const Layout POPULATION_DATASET_LAYOUT;
extern const Layout POPULATION_TABLE_LAYOUT;
extern const Layout ACS_LAYOUT;
extern const Layout COUNTY_LIST_LAYOUT;
extern const Layout POPULATION_CENTRES_LAYOUT;
extern const Layout GAZETTEER_LAYOUT;
extern const Layout COUNTY_ADJACENCY_LAYOUT;

/* SAMHSA */
extern const Layout FACILITY_LIST_LAYOUT;
extern const Layout SITE_LIST_LAYOUT;
extern const Layout NSDUH_LAYOUT;
extern const Layout NSDUH_TOOL_LAYOUT;

/* County Health Rankings & Roadmaps */
extern const Layout RANKINGS_LAYOUT;

#endif

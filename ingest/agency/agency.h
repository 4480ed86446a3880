/* Files as agencies publish them, and the tables that are derived from them.
 *
 * A layout records what a file says. What takes two files to work out is kept as evidence, and is
 * derived afresh after every upload, so the order of uploads does not change it. */
#ifndef HAVEN_INGEST_AGENCY_AGENCY_H
#define HAVEN_INGEST_AGENCY_AGENCY_H

#include "ingest/reading.h"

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

/* Tried in order, before the layouts of a user's own tables. Ends with NULL. */
extern const Layout *const AGENCY_LAYOUTS[];

/* Runs after a batch is merged into its region, which is sorted, and before yearly deaths are
 * added up. Works out what follows from the region's evidence. */
void agency_derive(Batch *batch, Notes *warnings);

/* Drops the batch's records that are not of the region's geography, which is that of the first
 * county that it was given. */
void keep_one_geography(Batch *batch, Notes *warnings);

#endif

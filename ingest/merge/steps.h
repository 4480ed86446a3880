/* The steps of a merge, for the files of this folder. */
#ifndef HAVEN_INGEST_MERGE_STEPS_H
#define HAVEN_INGEST_MERGE_STEPS_H

#include "base/text.h"
#include "ingest/merge/merge.h"
#include "ingest/tally.h"
#include "region/places/places.h"
#include "region/table.h"

#include <math.h>
#include <string.h>

/* Checks the region's size, sorts it, and takes the steps below that follow any change. */
bool settle_region(Batch *batch, Notes *warnings, Error *error);

/* Adds the batch's sites, but for those that the region has. */
void merge_sites(Batch *batch, Notes *warnings);

/* For a row as `edit` has left it. A site gets the county and the state that it lacks. */
bool check_typed_tract(const Region *region, const RegionTract *tract, const Edit *edit,
                       Error *error);
bool place_typed_site(const Region *region, RegionSite *site, const Edit *edit, Error *error);

/* Counts of facilities and methadone programmes that stand in for missing ones. They are dropped
 * and worked out anew at every change. */
void drop_stand_ins(Region *region);
void add_stand_ins(Region *region);
bool stands_in_for_own_count(Value value);

/* Makes the cumulative and the yearly deaths agree, and adds up the yearly ones. */
void settle_deaths(const Batch *batch, Notes *warnings);

/* Turns the given cumulative counts from `year` on into yearly deaths, so that one can change
 * without changing the next. */
void split_counts_from(Region *region, int year);

/* These give one spelling to names that differ only in case or spacing. */
void unify_groups(const Batch *batch);
void unify_sites(Batch *batch);

/* Warns of what the merge changed, and is possible but unlikely. */
void flag_implausible(const Batch *batch, Notes *warnings);

/* Warns, as a CONTRADICTION, of new values that are far from the old. */
void flag_contradictions(const Batch *batch, Notes *warnings);

#endif

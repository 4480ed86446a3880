/* Files as agencies publish them, and the tables that are derived from them.
 *
 * A layout records what a file says. What takes two files to work out is kept as evidence, and is
 * derived afresh after every upload, so the order of uploads does not change it. */
#ifndef HAVEN_INGEST_AGENCY_AGENCY_H
#define HAVEN_INGEST_AGENCY_AGENCY_H

#include "ingest/layout.h"

/* Tried in order, before the layouts of a user's own tables. Ends with NULL. */
extern const Layout *const AGENCY_LAYOUTS[];

/* Runs before a batch is merged, whatever layout made it. May drop records. */
void agency_screen(Batch *batch, Notes *warnings);

/* Runs after a batch is merged into its region, which is sorted, and before yearly deaths are
 * added up. Works out what follows from the region's evidence. */
void agency_derive(Batch *batch, Notes *warnings);

#endif

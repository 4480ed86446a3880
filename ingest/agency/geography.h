/* Connecticut has eight counties and nine planning regions. Each set covers the state, so a region
 * with some of both would count people twice. */
#ifndef HAVEN_INGEST_AGENCY_GEOGRAPHY_H
#define HAVEN_INGEST_AGENCY_GEOGRAPHY_H

#include "base/notes.h"
#include "ingest/records.h"

/* Drops the batch's records that are not of the region's geography, which is that of the first
 * county that it was given. */
void keep_one_geography(Batch *batch, Notes *warnings);

#endif

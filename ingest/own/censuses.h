/* Each census draws its own tracts, and keeps the codes of those that it does not change. The
 * tracts of two, taken together, count some people twice. */
#ifndef HAVEN_INGEST_OWN_CENSUSES_H
#define HAVEN_INGEST_OWN_CENSUSES_H

#include "ingest/reader.h"

/* Fails the import where the batch's tracts, with those stored that would stay, are of two. */
void check_one_census(Reader *reader, const Batch *batch);

#endif

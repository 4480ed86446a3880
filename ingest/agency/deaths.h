/* What the layouts of overdose deaths share. They record evidence, from which tables are derived.
 */
#ifndef HAVEN_INGEST_AGENCY_DEATHS_H
#define HAVEN_INGEST_AGENCY_DEATHS_H

#include "ingest/agency/causes.h"
#include "ingest/agency/reading.h"

/* Follows a county's code and causes in the key of a mean, and comes before its number of years. */
#define POOLED_KEY " mean of "

/* `deaths` is the sum of `years` years, the last being that of its source, and is recorded as
 * their mean. Its number is NAN where it is suppressed. */
void record_county_deaths(Reader *reader, const RowCounty *county, Causes causes, int years,
                          Value deaths);

void record_state_deaths(Batch *batch, Causes causes, Value deaths);

/* "Provisional deaths from all drugs (...). The mean of 2021 to 2023.", for a source. */
const char *deaths_note(Reader *reader, bool is_provisional, Causes causes, FileYears pooled);

#endif

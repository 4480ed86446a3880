/* The values that take more than one file to work out. Each function starts afresh from the
 * region's evidence, and warns only of what the batch has changed. */
#ifndef HAVEN_INGEST_AGENCY_DERIVE_DERIVE_H
#define HAVEN_INGEST_AGENCY_DERIVE_DERIVE_H

#include "base/notes.h"
#include "ingest/records.h"

/* The series' yearly deaths, from one or more WONDER exports. */
void derive_state_deaths(Batch *batch, Notes *warnings);

/* The series' people with a prescription, from dispensing rates. */
void derive_prescribed(Batch *batch, Notes *warnings);

/* The series' people, from NSDUH's percentages. */
void derive_survey_counts(Batch *batch, Notes *warnings);

/* The counties' overdose deaths, all of one year. */
void derive_county_deaths(Batch *batch, Notes *warnings);

/* No facilities, for the counties that a whole list does not name. */
void derive_absent_facilities(Batch *batch, Notes *warnings);

#endif

/* People cross borders, so a job that measures access holds the sites of the other regions too.
 * They are kept in its snapshot as further tables of its own region. */
#ifndef HAVEN_SERVER_SITINGS_NEIGHBOURS_H
#define HAVEN_SERVER_SITINGS_NEIGHBOURS_H

#include "plan/siting/study.h"
#include "server/jobs/kind.h"

/* Call it after submission_use_region(). It adds nothing for a region without tracts, nor for one
 * that came from the `based_on` job with the neighbours that it had. */
bool submission_use_neighbours(Submission *submission, const char *region, Error *error);

/* Fills in the region, and the neighbours that may have a site within `miles` of it. `region` is
 * not copied. */
void siting_inputs_within(Snapshot *snapshot, const char *region, double miles, Arena *arena,
                          SitingInputs *inputs);

#endif

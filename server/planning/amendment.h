/* A request that amends a plan has that plan's settings, but for those that it gives itself. */
#ifndef HAVEN_SERVER_PLANNING_AMENDMENT_H
#define HAVEN_SERVER_PLANNING_AMENDMENT_H

#include "server/jobs/kind.h"

/* If the fields name a plan in `amends`, takes it into the snapshot and its settings into the
 * fields. Doing so twice changes nothing. */
bool submission_inherit_amended(Submission *submission, Error *error);

#endif

/* The one table of routes, and the one table of job kinds. */
#ifndef HAVEN_SERVER_ROUTES_ROUTE_H
#define HAVEN_SERVER_ROUTES_ROUTE_H

#include "server/jobs/kind.h"
#include "server/transport/router.h"

extern const Route ROUTES[];
extern const size_t ROUTE_COUNT;

extern const JobKind *const JOB_KINDS[]; /* ends in NULL */

#endif

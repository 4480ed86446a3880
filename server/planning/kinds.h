/* The jobs that fit the epidemic, find a plan, evaluate one and choose among applications, and the
 * route that lists settings. */
#ifndef HAVEN_SERVER_PLANNING_KINDS_H
#define HAVEN_SERVER_PLANNING_KINDS_H

#include "server/jobs/kind.h"
#include "server/transport/reply.h"

extern const JobKind FIT_KIND;

extern const JobKind SOLVE_KIND;
extern const JobKind EVALUATION_KIND;
extern const JobKind SELECTION_KIND;

RouteHandler handle_get_settings;

#endif

/* Plans of one region, side by side. */
#ifndef HAVEN_SERVER_ANALYSES_COMPARISONS_H
#define HAVEN_SERVER_ANALYSES_COMPARISONS_H

#include "server/transport/reply.h"

/* Compares the plans that the query's `jobs` lists, each as JOB or JOB:ROW. */
json_t *comparison_for(Request *request, Error *error);

RouteHandler handle_comparison;

#endif

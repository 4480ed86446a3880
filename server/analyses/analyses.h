/* Analyses built on solves. */
#ifndef HAVEN_SERVER_ANALYSES_ANALYSES_H
#define HAVEN_SERVER_ANALYSES_ANALYSES_H

#include "server/jobs/kind.h"
#include "server/transport/reply.h"

extern const JobKind BENCHMARK_KIND;
extern const JobKind SENSITIVITY_KIND;
extern const JobKind FRONTIER_KIND;
extern const JobKind STUDY_KIND;
RouteHandler handle_comparison;
RouteHandler handle_comparison_csv;

#endif

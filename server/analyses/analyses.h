/* The jobs that are built on solves. docs/analyses.md explains each request and result. */
#ifndef HAVEN_SERVER_ANALYSES_ANALYSES_H
#define HAVEN_SERVER_ANALYSES_ANALYSES_H

#include "server/jobs/kind.h"
#include "server/jobs/stored.h"

extern const JobKind BENCHMARK_KIND;
extern const JobKind SENSITIVITY_KIND;
extern const JobKind FRONTIER_KIND;
extern const JobKind STUDY_KIND;

/* The solve's request under the change of one of a sensitivity's rows. */
json_t *sensitivity_case_request(const StoredJob *job, const json_t *row);

#endif

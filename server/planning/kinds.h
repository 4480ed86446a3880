/* The jobs that find a plan and evaluate one. */
#ifndef HAVEN_SERVER_PLANNING_KINDS_H
#define HAVEN_SERVER_PLANNING_KINDS_H

#include "server/jobs/kind.h"

extern const JobKind SOLVE_KIND;
extern const JobKind EVALUATION_KIND;

#endif

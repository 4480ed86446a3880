#include "server/routes/route.h"

#include "server/analyses/analyses.h"
#include "server/planning/kinds.h"
#include "server/sitings/kind.h"

const JobKind *const JOB_KINDS[] = {
    &FIT_KIND,      &SOLVE_KIND, &EVALUATION_KIND, &BENCHMARK_KIND, &SENSITIVITY_KIND,
    &FRONTIER_KIND, &STUDY_KIND, &SITING_KIND,     &SELECTION_KIND, NULL,
};

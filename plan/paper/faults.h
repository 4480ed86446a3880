/* The model and the solver say in their own types which input is at fault. This finds it in a
 * request. */
#ifndef HAVEN_PLAN_PAPER_FAULTS_H
#define HAVEN_PLAN_PAPER_FAULTS_H

#include "base/error.h"

/* The place's own pointer, else that of its input, else "". */
const char *fault_pointer(const ErrorPlace *place);

#endif

/* The problem as one MILP in free MPS format, written a piece at a time.
 *
 * Above an evenness of 0 it is an outer approximation by tangents, and its first lines say so. */
#ifndef HAVEN_SOLVER_LIVES_MPS_H
#define HAVEN_SOLVER_LIVES_MPS_H

#include "solver/lives/problem.h"

typedef struct LivesMps LivesMps;

/* `problem` must outlast the stream. NULL if it is invalid, plainly infeasible or too large. */
LivesMps *lives_mps_open(const LivesProblem *problem, Error *error);

/* Fills up to `size` bytes, and returns how many. 0 is the end. */
size_t lives_mps_read(LivesMps *stream, char *buffer, size_t size);

void lives_mps_close(LivesMps *stream);

#endif

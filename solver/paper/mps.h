/* The exact problem as one MILP in free MPS format, written a piece at a time. */
#ifndef HAVEN_SOLVER_PAPER_MPS_H
#define HAVEN_SOLVER_PAPER_MPS_H

#include "solver/paper/problem.h"

typedef struct MpsStream MpsStream;

/* `problem` must outlast the stream. NULL if it is invalid, plainly infeasible, or too large. */
MpsStream *mps_open(const Problem *problem, Error *error);

/* Fills up to `size` bytes, and returns how many. 0 is the end. */
size_t mps_read(MpsStream *stream, char *buffer, size_t size);

void mps_close(MpsStream *stream);

#endif

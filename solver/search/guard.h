/* The one way into GLPK, which prints to the terminal and aborts the process on an error. */
#ifndef HAVEN_SOLVER_SEARCH_GUARD_H
#define HAVEN_SOLVER_SEARCH_GUARD_H

#include <glpk.h>
#include <stdbool.h>

enum {
    COMPLAINT_SIZE = 200
};

/* The first line that GLPK printed, or empty. */
typedef struct {
    char text[COMPLAINT_SIZE];
} Complaint;

/* Calls `work` with an empty problem, which is deleted afterwards. False if GLPK met an error:
 * `work` was then left where it stood, so it must own no memory. */
bool guard_run(void (*work)(glp_prob *glpk, void *context), void *context, Complaint *complaint);

#endif

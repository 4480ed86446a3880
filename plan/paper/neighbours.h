/* Which of a scenario's counties border each other. */
#ifndef HAVEN_PLAN_PAPER_NEIGHBOURS_H
#define HAVEN_PLAN_PAPER_NEIGHBOURS_H

#include "plan/scenario.h"

typedef struct {
    size_t county;
    size_t neighbour;
} NeighbourPair;

typedef struct {
    NeighbourPair *pairs; /* each border once from each side, however it was uploaded */
    size_t count;
} Neighbours;

/* Borders with a county outside the region are left out. Release `pairs` with free(). */
Neighbours neighbours_read(const Scenario *scenario);

/* Says what to upload, for the sake of the field at `pointer`. */
void neighbours_report_lack(const Scenario *scenario, const char *pointer, Error *error);

#endif

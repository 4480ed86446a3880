/* How many people have a facility near them, today and under a plan. */
#ifndef HAVEN_SOLVER_PAPER_REPORT_ACCESS_H
#define HAVEN_SOLVER_PAPER_REPORT_ACCESS_H

#include "solver/paper/report/geography.h"

enum {
    SVI_QUARTERS = 4
};

typedef struct {
    double before;
    double after;
} BeforeAndAfter;

/* The shares are of the group's people, and NAN for a group with none. */
typedef struct {
    size_t counties;
    double population;
    double svi_from;
    double svi_to;
    BeforeAndAfter in_county;
    BeforeAndAfter within_distance; /* NAN without centres */
} AccessGroup;

typedef struct {
    AccessGroup overall;
    AccessGroup by_svi_quarter[SVI_QUARTERS]; /* from the least vulnerable counties */
} Access;

/* Everyone in a county is taken to live at its centre. `centres` may be NULL. */
Access plan_access(const Problem *problem, const Plan *plan, const Centre *centres, double miles);

#endif

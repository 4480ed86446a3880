/* The quarters that a plan covers. */
#ifndef HAVEN_SOLVER_HORIZON_H
#define HAVEN_SOLVER_HORIZON_H

enum {
    MAX_HORIZON = 40,
};

#define PERIOD_YEARS 0.25 /* Δ */

#endif

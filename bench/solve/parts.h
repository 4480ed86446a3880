/* The parts of the solver's benchmark. Each prints a table. */
#ifndef HAVEN_BENCH_SOLVE_PARTS_H
#define HAVEN_BENCH_SOLVE_PARTS_H

#include "tests/solver/paper/cases.h"

/* Every state under each variant, as it is and with seeded variations. */
void bench_states(Cases *cases);

/* The nation, a long horizon, and how soon a stop is honoured. */
void bench_growth(Cases *cases);

/* Seeded requests over all the settings, against targets for the slowest. Those race HiGHS. */
void bench_sweep(Cases *cases);

/* Every state beside HiGHS and glpsol on its exported model. */
void bench_rivals(Cases *cases);

#endif

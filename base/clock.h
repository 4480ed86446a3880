#ifndef HAVEN_BASE_CLOCK_H
#define HAVEN_BASE_CLOCK_H

/* Seconds on a clock that never goes back. Only differences mean anything. */
double clock_seconds(void);

/* In UTC. */
int current_year(void);

#endif

/* Haven's own writers take turns, first come, first served, for as long as it takes.
 *
 * Checkpoints need the turn too: SQLite before 3.51.3 can lose a commit that meets one. */
#ifndef HAVEN_DB_TURN_H
#define HAVEN_DB_TURN_H

#include <stdint.h>

void turn_take(void);
void turn_pass(void);

/* How many turns have been passed on. */
uint64_t turn_count(void);

#endif

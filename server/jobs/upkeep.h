/* The thread that tidies up, once a second: it deletes the jobs that have expired, and gives disk
 * and memory that are not in use back to the system. */
#ifndef HAVEN_SERVER_JOBS_UPKEEP_H
#define HAVEN_SERVER_JOBS_UPKEEP_H

#include "db/db.h"
#include "server/jobs/answers.h"

typedef struct Upkeep Upkeep;

/* `db` is the thread's until it stops. With `unnamed_days` 0, no job expires. */
Upkeep *upkeep_start(Db *db, Answers *answers, size_t unnamed_days);

void upkeep_stop(Upkeep *upkeep);

#endif

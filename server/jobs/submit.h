/* From a request to a stored job. */
#ifndef HAVEN_SERVER_JOBS_SUBMIT_H
#define HAVEN_SERVER_JOBS_SUBMIT_H

#include "server/jobs/jobs.h"

typedef struct {
    const JobKind *kind;
    json_t *sent;
    const char *idempotency_key; /* or NULL */
} Order;

/* Checks the order and stores it with a snapshot of its inputs, all or nothing. An order whose
 * key has been seen gives the job that it gave then. */
bool jobs_submit(const Jobs *jobs, Db *db, Arena *arena, const Order *order, JobRecord *job,
                 Error *error);

#endif

/* The plans that a region has adopted, one at a time for each fund. Writes need a transaction. */
#ifndef HAVEN_DB_ADOPTIONS_H
#define HAVEN_DB_ADOPTIONS_H

#include "db/jobs.h"

typedef struct {
    const char *job;
    const char *name; /* the job's, or NULL */
    const char *fund; /* or NULL */
    const char *adopted_at;
    const char *withdrawn_at; /* or NULL */
    bool current;             /* it is its fund's plan now */
} Adoption;

typedef struct {
    Adoption *items;
    size_t count;
} Adoptions;

/* Newest first: every adoption, or only each fund's present one. */
bool db_adoptions_list(Db *db, Arena *arena, const char *region, Adoptions *adoptions,
                       Error *error);
bool db_adoptions_current(Db *db, Arena *arena, const char *region, Adoptions *adoptions,
                          Error *error);

/* Makes the job no draft. Does nothing more if it is already the plan of `fund`, which may be NULL.
 */
bool db_adoption_add(Db *db, const char *region, int64_t job, const char *fund, Error *error);

bool db_adoption_withdraw(Db *db, const char *job, Error *error);

/* Fails with ERROR_CONFLICT, "job_adopted", for a job that is or was a region's plan. */
bool db_job_check_not_adopted(Db *db, int64_t job, Error *error);

/* Fails with ERROR_CONFLICT, "plan_replaced", if an amendment has since been adopted of this plan,
 * or of one that it comes from. Either chain may be of any length, and have deleted links. */
bool db_plan_check_not_replaced(Db *db, Arena *arena, const char *id, Error *error);

#endif

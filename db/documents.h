/* JSON texts stored under their digests, and the lists of them that make up a job's inputs. */
#ifndef HAVEN_DB_DOCUMENTS_H
#define HAVEN_DB_DOCUMENTS_H

#include "base/arena.h"
#include "db/db.h"
#include "db/digest.h"

#include <stdint.h>

typedef struct {
    const char *owner; /* a region's id, or a colon and a job's id */
    const char *name;  /* of the table */
    const char *digest;
} Input;

typedef struct {
    Input *items;
    size_t count;
    size_t capacity;
} Inputs;

/* Something must come to refer to the document in the same write transaction. */
bool db_document_write(Db *db, const char *body, Digest *digest, Error *error);

/* `*body` is NULL if nothing refers to the document any more. */
bool db_document_read(Db *db, Arena *arena, const char *digest, const char **body, Error *error);

/* These append to `inputs`: a region's tables as they are now or once were, and what a job was
 * given. */
bool db_inputs_of_region(Db *db, Arena *arena, const char *region, Inputs *inputs, Error *error);
bool db_inputs_of_version(Db *db, Arena *arena, const char *region, int64_t version, Inputs *inputs,
                          Error *error);
bool db_inputs_of_job(Db *db, Arena *arena, int64_t job, Inputs *inputs, Error *error);

/* Also notes which version of each region the job rests on. */
bool db_inputs_write(Db *db, int64_t job, const Inputs *inputs, Error *error);

/* NULL if the list has no such table. A NULL `name` matches any. */
const char *inputs_digest_of(const Inputs *inputs, const char *owner, const char *name);

void inputs_append(Inputs *inputs, Arena *arena, Input input);

#endif

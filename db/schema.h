/* The tables, and the way from any earlier format to today's. */
#ifndef HAVEN_DB_SCHEMA_H
#define HAVEN_DB_SCHEMA_H

#include "db/db.h"

/* Fails unless the file is sound, and is either empty or a Haven database of a format that this
 * build knows. `*format` is 0 for an empty one. Writes nothing. */
bool schema_check(Db *db, int *format, Error *error);

/* Stored JSON as today's format has it, to be released with free(); or NULL to leave it as it is.
 * `part` is "request", "specified", "result", "job" for the copy of one, or a table's name. The
 * first three come with their job's `request` as it was stored: for a sensitivity, its solve's. */
typedef char *Upgrade(const char *part, const char *text, const char *request);

/* The daemon's first connection. It creates or checks the file, and migrates it in one transaction.
 * NULL on failure. */
Db *db_open(const char *path, Upgrade *upgrade, Error *error);

#endif

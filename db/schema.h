/* The tables, and the way from any earlier format to today's. */
#ifndef HAVEN_DB_SCHEMA_H
#define HAVEN_DB_SCHEMA_H

#include "db/db.h"

/* Fails unless the file is sound, and is either empty or a Haven database of a format that this
 * build knows. `*format` is 0 for an empty one. Writes nothing. */
bool schema_check(Db *db, int *format, Error *error);

/* Checks the file, then migrates it in one transaction. */
bool schema_prepare(Db *db, Error *error);

#endif

#ifndef HAVEN_DB_OPEN_H
#define HAVEN_DB_OPEN_H

#include "db/db.h"

/* The first connection: creates the database if need be, and brings its schema up to date. NULL
 * on failure. */
Db *db_open(const char *path, Error *error);

#endif

/* A connection to Haven's SQLite database. Each thread has its own.
 *
 * What a commit acknowledged survives a crash or a power cut. Failures are ERROR_STORAGE, with
 * the cause in words that an operator can act on. */
#ifndef HAVEN_DB_DB_H
#define HAVEN_DB_DB_H

#include "base/error.h"

typedef struct Db Db;

/* Creates the database if need be, and brings its schema up to date. NULL on failure. */
Db *db_open(const char *path, Error *error);

/* One more connection to a database that db_open() has prepared. NULL on failure. */
Db *db_connect(const char *path, Error *error);

void db_close(Db *db);

/* Starts a transaction. Writers take turns; a reader sees one moment, and waits for nobody.
 * Transactions do not nest, and a single read needs none. */
bool db_begin_write(Db *db, Error *error);
bool db_begin_read(Db *db, Error *error);

/* Commits if `succeeded`, else rolls back. True only if it committed:
 *
 *     return db_begin_write(db, error) && db_end(db, write_tables(db, error), error); */
bool db_end(Db *db, bool succeeded, Error *error);

#endif

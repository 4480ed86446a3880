/* A connection to Haven's SQLite database. Each thread has its own.
 *
 * What a commit acknowledged survives a crash or a power cut. Failures are ERROR_STORAGE, with
 * the cause in words that an operator can act on. */
#ifndef HAVEN_DB_DB_H
#define HAVEN_DB_DB_H

#include "base/error.h"

#include <stdint.h>

typedef struct Db Db;

/* Leaves the file as it is: db_open() is what prepares one. NULL on failure. */
Db *db_connect(const char *path, Error *error);

void db_close(Db *db);

/* Starts a transaction. Writers wait their turn, so do slow work before it; a reader sees one
 * moment, and waits for nobody. Transactions do not nest. Every write needs one, and a single read
 * does not. */
bool db_begin_write(Db *db, Error *error);
bool db_begin_read(Db *db, Error *error);

/* Commits if `succeeded`, else rolls back. True only if it committed:
 *
 *     return db_begin_write(db, error) && db_end(db, write_tables(db, error), error); */
bool db_end(Db *db, bool succeeded, Error *error);

/* Rises after each of this process's write transactions, before its db_end() returns. */
uint64_t db_write_count(void);

#endif

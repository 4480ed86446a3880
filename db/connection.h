/* What the files of db/ share, and nothing outside it sees. */
#ifndef HAVEN_DB_CONNECTION_H
#define HAVEN_DB_CONNECTION_H

#include "db/db.h"

#include <sqlite3.h>

typedef struct {
    const char *sql;
    sqlite3_stmt *statement;
} PreparedStatement;

struct Db {
    sqlite3 *sqlite;
    PreparedStatement *prepared;
    size_t prepared_count;
    size_t prepared_capacity;
    double waiting_since; /* when the present wait for a lock began */
};

/* Connects with SQLite's own open `flags`, and neither checks nor changes the file. */
Db *db_attach(const char *path, int flags, Error *error);

/* Runs statements that have no values, discarding their rows. */
bool db_run_script(Db *db, const char *sql, Error *error);

/* Words the connection's last failure for an operator, and returns false. */
bool db_fail(Db *db, Error *error);

#endif

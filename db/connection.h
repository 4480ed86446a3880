/* One connection to SQLite: what the files of db/ share, and nothing outside it sees. */
#ifndef HAVEN_DB_CONNECTION_H
#define HAVEN_DB_CONNECTION_H

#include "base/error.h"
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
    bool has_turn;   /* to write */
    double deadline; /* of the present wait for another program's lock */
};

/* Connects with SQLite's own open `flags`, and neither checks nor changes the file. */
Db *db_attach(const char *path, int flags, Error *error);

/* Haven's own writers take turns, first come, first served, for as long as it takes. Checkpoints
 * need the turn too: SQLite before 3.51.3 can lose a commit that meets one. */
void db_take_turn(Db *db);
void db_pass_turn(Db *db);

/* Runs statements that have no values, discarding their rows. */
bool db_run_script(Db *db, const char *sql, Error *error);

/* failure.c: SQLite's failures, in words that an operator can act on. */

/* Words the connection's last failure, and returns false. */
bool db_fail(sqlite3 *sqlite, Error *error);

/* The same for a full disk that Haven has met by itself. */
bool db_fail_as_full(Error *error);

bool is_disk_full(const Error *error);

#endif

/* One connection to SQLite: what the files of db/ share, and nothing outside it sees. */
#ifndef HAVEN_DB_CONNECTION_H
#define HAVEN_DB_CONNECTION_H

#include "base/error.h"

#include <sqlite3.h>

typedef struct {
    const char *sql;
    sqlite3_stmt *statement;
} PreparedStatement;

typedef struct Db {
    sqlite3 *sqlite;
    PreparedStatement *prepared;
    size_t prepared_count;
    size_t prepared_capacity;
    bool has_turn;   /* to write */
    double deadline; /* of the present wait for another program's lock */
} Db;

/* Connects with SQLite's own open `flags`, and neither checks nor changes the file. */
Db *db_attach(const char *path, int flags, Error *error);
void db_detach(Db *db);

/* Whatever writes or checkpoints stands between these. */
void db_take_turn(Db *db);
void db_pass_turn(Db *db);

/* Runs statements that have no values, discarding their rows. */
bool db_run_script(Db *db, const char *sql, Error *error);

#endif

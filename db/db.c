#include "db/db.h"

#include "base/clock.h"
#include "base/memory.h"
#include "db/connection.h"
#include "db/query.h"
#include "db/schema.h"

#include <stdlib.h>
#include <time.h>

/* Short enough for a shutdown to outlast it. */
static const double LOCK_PATIENCE_SECONDS = 3;

/* SQLite's own busy handler backs off to 100 ms, which is longer than most solves. */
static const struct timespec LOCK_NAP = {.tv_nsec = 250000};

static const char *const CONNECTION_SETTINGS = "PRAGMA foreign_keys = ON;"
                                               "PRAGMA synchronous = FULL;"
                                               "PRAGMA temp_store = MEMORY;"
                                               "PRAGMA cache_size = -1024;"
                                               "PRAGMA journal_size_limit = 16777216;";

static int wait_for_lock(void *context, int tries) {
    Db *db = context;
    if (tries == 0) {
        db->waiting_since = clock_seconds();
    }
    nanosleep(&LOCK_NAP, NULL);
    return clock_seconds() - db->waiting_since < LOCK_PATIENCE_SECONDS;
}

static Db *keep_if(bool succeeded, Db *db) {
    if (!succeeded) {
        db_close(db);
        return NULL;
    }
    return db;
}

Db *db_attach(const char *path, int flags, Error *error) {
    Db *db = allocate(1, sizeof *db);
    if (sqlite3_open_v2(path, &db->sqlite, flags | SQLITE_OPEN_NOMUTEX, NULL) != SQLITE_OK) {
        return keep_if(db_fail(db, error), db);
    }
    sqlite3_busy_handler(db->sqlite, wait_for_lock, db);
    return keep_if(db_run_script(db, CONNECTION_SETTINGS, error), db);
}

Db *db_open(const char *path, Error *error) {
    Db *db = db_attach(path, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE, error);
    return keep_if(db != NULL && schema_prepare(db, error), db);
}

Db *db_connect(const char *path, Error *error) {
    return db_attach(path, SQLITE_OPEN_READWRITE, error);
}

void db_close(Db *db) {
    if (db == NULL) {
        return;
    }
    for (size_t i = 0; i < db->prepared_count; i++) {
        sqlite3_finalize(db->prepared[i].statement);
    }
    sqlite3_close(db->sqlite);
    free(db->prepared);
    free(db);
}

bool db_run_script(Db *db, const char *sql, Error *error) {
    return sqlite3_exec(db->sqlite, sql, NULL, NULL, NULL) == SQLITE_OK || db_fail(db, error);
}

bool db_begin_write(Db *db, Error *error) {
    return query_run(db, "BEGIN IMMEDIATE", NULL, error);
}

bool db_begin_read(Db *db, Error *error) {
    return query_run(db, "BEGIN", NULL, error);
}

bool db_end(Db *db, bool succeeded, Error *error) {
    if (succeeded && query_run(db, "COMMIT", NULL, error)) {
        return true;
    }
    /* Some failures, such as a full disk, have rolled back already. */
    if (!sqlite3_get_autocommit(db->sqlite)) {
        sqlite3_exec(db->sqlite, "ROLLBACK", NULL, NULL, NULL);
    }
    return false;
}

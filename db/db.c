#include "db/db.h"

#include "db/query.h"
#include "db/room.h"

Db *db_connect(const char *path, Error *error) {
    Db *db = db_attach(path, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE, error);
    if (db != NULL) {
        room_watch(db);
    }
    return db;
}

bool db_begin_write(Db *db, Error *error) {
    db_take_turn(db);
    if (!query_run(db, "BEGIN IMMEDIATE", NULL, error)) {
        db_pass_turn(db);
        return false;
    }
    return true;
}

bool db_begin_read(Db *db, Error *error) {
    return query_run(db, "BEGIN", NULL, error);
}

bool db_end(Db *db, bool succeeded, Error *error) {
    bool committed = succeeded && (!db->has_turn || room_claim(db, error)) &&
                     query_run(db, "COMMIT", NULL, error);
    /* Some failures, such as a full disk, have rolled back already. */
    if (!committed && !sqlite3_get_autocommit(db->sqlite)) {
        sqlite3_exec(db->sqlite, "ROLLBACK", NULL, NULL, NULL);
    }
    if (db->has_turn) {
        if (!committed && is_disk_full(error)) {
            room_settle(db);
        }
        db_pass_turn(db);
    }
    return committed;
}

#include "db/db.h"

#include "db/file.h"
#include "db/query.h"
#include "db/room.h"

enum {
    FREE_PAGES_ALLOWED = 64 /* the queue frees and reuses a few with each job */
};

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

/* Only a file that has a map of its pages can give any back. */
static bool find_slack(Db *db, bool *has_slack, Error *error) {
    int64_t free_pages = 0;
    bool counted = query_one_integer(
        db,
        "SELECT freelist_count FROM pragma_freelist_count, pragma_auto_vacuum WHERE auto_vacuum",
        NULL, &free_pages, error);
    *has_slack = free_pages > FREE_PAGES_ALLOWED;
    return counted;
}

/* Few enough for the log of a small, full disk, and for other writers not to notice. */
static bool drop_some_pages(Db *db, Error *error) {
    return db_begin_write(db, error) &&
           db_end(db, db_run_script(db, "PRAGMA incremental_vacuum(32)", error), error);
}

bool db_shrink(Db *db, bool *more, Error *error) {
    *more = false;
    bool has_slack = false;
    if (!find_slack(db, &has_slack, error) ||
        (has_slack && !(drop_some_pages(db, error) && find_slack(db, more, error)))) {
        return false;
    }
    if (!*more && (has_slack || room_is_unsettled(db))) {
        db_take_turn(db);
        room_settle(db);
        db_pass_turn(db);
    }
    return true;
}

#include "db/shrink.h"

#include "db/query.h"
#include "db/room.h"

enum {
    FREE_PAGES_ALLOWED = 64 /* the queue frees and reuses a few with each job */
};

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

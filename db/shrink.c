#include "db/shrink.h"

#include "db/query.h"
#include "db/room.h"

enum {
    INCREMENTAL = 2,         /* the value of auto_vacuum in a file that has a map of its pages */
    FREE_PAGES_ALLOWED = 64, /* the queue frees and reuses a few with each job */
};

/* A rewrite passes through a temporary copy and the log, and each adds a little. */
static const double COPY_OVERHEAD = 1.1;
static const double LARGEST_COPY_IN_MEMORY = 64 << 20;

typedef struct {
    bool has_map;
    int64_t free_pages;
    double bytes_in_use;
} Usage;

static bool read_usage(Db *db, Usage *usage, Error *error) {
    Query query = query_start(db,
                              "SELECT auto_vacuum, freelist_count,"
                              " (page_count - freelist_count) * page_size FROM pragma_auto_vacuum,"
                              " pragma_freelist_count, pragma_page_count, pragma_page_size",
                              NULL);
    *usage = (Usage){0};
    if (query_next(&query)) {
        usage->has_map = query_integer(&query, 0) == INCREMENTAL;
        usage->free_pages = query_integer(&query, 1);
        usage->bytes_in_use = query_real(&query, 2);
    }
    return query_finish(&query, error);
}

static void settle(Db *db) {
    db_take_turn(db);
    room_settle(db);
    db_pass_turn(db);
}

static bool fits_in_memory(const Usage *usage) {
    return usage->bytes_in_use <= LARGEST_COPY_IN_MEMORY;
}

static bool has_room_to_rewrite(Db *db, const Usage *usage) {
    double copies_on_disk = fits_in_memory(usage) ? 1 : 2;
    return room_for_log(db) > copies_on_disk * COPY_OVERHEAD * usage->bytes_in_use;
}

static bool rewrite(Db *db, const Usage *usage, Error *error) {
    db_take_turn(db);
    room_settle(db);
    bool rewritten =
        (fits_in_memory(usage) || db_run_script(db, "PRAGMA temp_store = FILE", error)) &&
        db_run_script(db, "PRAGMA auto_vacuum = INCREMENTAL; VACUUM", error);
    sqlite3_exec(db->sqlite, "PRAGMA temp_store = MEMORY", NULL, NULL, NULL);
    room_settle(db);
    db_pass_turn(db);
    return rewritten;
}

/* Few enough for the log of a small, full disk, and for other writers not to notice. */
static bool drop_some_pages(Db *db, Error *error) {
    return db_begin_write(db, error) &&
           db_end(db, db_run_script(db, "PRAGMA incremental_vacuum(32)", error), error);
}

bool db_shrink(Db *db, bool *more, Error *error) {
    *more = false;
    Usage usage;
    if (!read_usage(db, &usage, error)) {
        return false;
    }
    if (!usage.has_map && has_room_to_rewrite(db, &usage)) {
        return rewrite(db, &usage, error);
    }
    bool has_slack = usage.has_map && usage.free_pages > FREE_PAGES_ALLOWED;
    if (has_slack && !(drop_some_pages(db, error) && read_usage(db, &usage, error))) {
        return false;
    }
    *more = has_slack && usage.free_pages > FREE_PAGES_ALLOWED;
    if (!*more && (has_slack || room_is_unsettled(db))) {
        settle(db);
    }
    return true;
}

#include "db/room.h"

#include "base/text.h"
#include "db/query.h"

#include <assert.h>
#include <sys/statvfs.h>

enum {
    PAGE_BYTES = 4096,
    LOG_RESERVE_BYTES = 4 << 20,
    LOGS_IN_A_DISK = 4, /* at least, so that a small disk is not all log */
    PRAGMA_SIZE = 64,
};

/* Through SQLite's own handles, since closing another would drop its locks. NULL if not open. */
static sqlite3_file *file_of(Db *db, int which) {
    sqlite3_file *file = NULL;
    sqlite3_file_control(db->sqlite, "main", which, &file);
    return file != NULL && file->pMethods != NULL ? file : NULL;
}

static sqlite3_int64 size_of(sqlite3_file *file) {
    sqlite3_int64 size = 0;
    if (file != NULL) {
        file->pMethods->xFileSize(file, &size);
    }
    return size;
}

static sqlite3_int64 log_size(Db *db) {
    return size_of(file_of(db, SQLITE_FCNTL_JOURNAL_POINTER));
}

/* Zeroed if it cannot be known. */
static struct statvfs disk_of(Db *db) {
    struct statvfs disk;
    bool known = statvfs(sqlite3_db_filename(db->sqlite, "main"), &disk) == 0;
    return known ? disk : (struct statvfs){0};
}

static sqlite3_int64 log_reserve(Db *db) {
    struct statvfs disk = disk_of(db);
    uint64_t share = disk.f_blocks * disk.f_frsize / LOGS_IN_A_DISK / PAGE_BYTES * PAGE_BYTES;
    return share > 0 && share < LOG_RESERVE_BYTES ? (sqlite3_int64)share : LOG_RESERVE_BYTES;
}

/* False, with the file as it was, if the disk lacks the room. */
static bool lengthen(sqlite3_file *file, sqlite3_int64 size) {
    sqlite3_int64 before = size_of(file);
    if (file == NULL || before >= size) {
        return true;
    }
    /* SQLite acts on the hint only for a file that has a chunk size. */
    int chunk = PAGE_BYTES;
    file->pMethods->xFileControl(file, SQLITE_FCNTL_CHUNK_SIZE, &chunk);
    bool grown = file->pMethods->xFileControl(file, SQLITE_FCNTL_SIZE_HINT, &size) == SQLITE_OK;
    if (!grown) {
        file->pMethods->xTruncate(file, before);
    }
    return grown;
}

static void set_pragma(Db *db, const char *name, int64_t value) {
    char pragma[PRAGMA_SIZE];
    text_format(pragma, sizeof pragma, "PRAGMA %s = %lld", name, (long long)value);
    sqlite3_exec(db->sqlite, pragma, NULL, NULL, NULL);
}

static int after_commit(void *context, sqlite3 *sqlite, const char *name, int logged_pages) {
    Db *db = context;
    assert(db->has_turn);
    sqlite3_int64 logged = (sqlite3_int64)logged_pages * PAGE_BYTES;
    if (2 * logged >= log_size(db) || 2 * logged >= LOG_RESERVE_BYTES) {
        sqlite3_wal_checkpoint(sqlite, name);
    }
    return SQLITE_OK;
}

void room_watch(Db *db) {
    set_pragma(db, "journal_size_limit", log_reserve(db));
    sqlite3_wal_hook(db->sqlite, after_commit, db);
}

bool room_claim(Db *db, Error *error) {
    int64_t pages = 0;
    return query_one_integer(db, "PRAGMA page_count", NULL, &pages, error) &&
           (lengthen(file_of(db, SQLITE_FCNTL_FILE_POINTER), pages * PAGE_BYTES) ||
            db_fail_as_full(error));
}

static double room_on_disk(Db *db) {
    struct statvfs disk = disk_of(db);
    return (double)disk.f_bavail * (double)disk.f_frsize;
}

bool room_is_unsettled(Db *db) {
    sqlite3_int64 lacking = log_reserve(db) - log_size(db);
    return lacking < 0 || (lacking > 0 && (double)lacking < room_on_disk(db));
}

/* SQLite cuts the log back only at the first commit after it starts again. */
static void commit_nothing(Db *db) {
    Error ignored = {0};
    int64_t version = 0;
    if (query_one_integer(db, "PRAGMA user_version", NULL, &version, &ignored)) {
        set_pragma(db, "user_version", version);
    }
}

void room_settle(Db *db) {
    /* Every writer waits meanwhile, so a long reader, such as a backup, is not waited for. */
    db->deadline = 0;
    int status = sqlite3_wal_checkpoint_v2(db->sqlite, NULL, SQLITE_CHECKPOINT_RESTART, NULL, NULL);
    if (status == SQLITE_OK && log_size(db) > log_reserve(db)) {
        commit_nothing(db);
    }
    lengthen(file_of(db, SQLITE_FCNTL_JOURNAL_POINTER), log_reserve(db));
}

#include "db/connection.h"

#include "base/memory.h"

#include <errno.h>
#include <string.h>

typedef struct {
    int sqlite_code;
    const char *code;
    const char *advice;
} Failure;

static const char FULL_CODE[] = "disk_full";
static const char FULL[] = "The disk that holds the database is full. Free some space, or delete "
                           "jobs or regions, and try again";
static const char LOCKED[] = "Another program has locked the database. Close it, and try again";
static const char DAMAGED[] = "The database is damaged, or is not a database. Keep the file, and "
                              "restore a backup with `havend restore`";

static const Failure FAILURES[] = {
    {SQLITE_FULL, FULL_CODE, FULL},
    {SQLITE_READONLY, "database_read_only",
     "The database is read-only. Haven must be able to write to the file and to its folder"},
    {SQLITE_CANTOPEN, "database_unavailable",
     "The database cannot be opened. Check its path, and that Haven may write to its folder"},
    {SQLITE_BUSY, "database_locked", LOCKED},
    {SQLITE_PROTOCOL, "database_locked", LOCKED},
    {SQLITE_CORRUPT, "database_corrupt", DAMAGED},
    {SQLITE_NOTADB, "database_corrupt", DAMAGED},
};

static const Failure OTHER_FAILURE = {SQLITE_ERROR, "storage_failed",
                                      "The database could not be read or written"};

static bool is_lack_of_room(int system_code) {
    return system_code == ENOSPC || system_code == EDQUOT || system_code == EFBIG;
}

/* A commit that fails leaves its cause with the log's file, and not with the connection. */
static int last_errno_of_log(sqlite3 *sqlite) {
    sqlite3_file *log = NULL;
    int system_code = 0;
    sqlite3_file_control(sqlite, "main", SQLITE_FCNTL_JOURNAL_POINTER, &log);
    if (log != NULL && log->pMethods != NULL) {
        log->pMethods->xFileControl(log, SQLITE_FCNTL_LAST_ERRNO, &system_code);
    }
    return system_code;
}

/* SQLite reports a quota or a limit on file size as a mere I/O error. */
static int cause_of_failure(sqlite3 *sqlite) {
    int code = sqlite3_errcode(sqlite);
    bool no_room = code == SQLITE_IOERR && (is_lack_of_room(sqlite3_system_errno(sqlite)) ||
                                            is_lack_of_room(last_errno_of_log(sqlite)));
    return no_room ? SQLITE_FULL : code;
}

bool db_fail(sqlite3 *sqlite, Error *error) {
    int cause = cause_of_failure(sqlite);
    const Failure *failure = &OTHER_FAILURE;
    for (size_t i = 0; i < COUNT_OF(FAILURES); i++) {
        if (FAILURES[i].sqlite_code == cause) {
            failure = &FAILURES[i];
        }
    }
    error_clear(error);
    return FAIL(error, ERROR_STORAGE, failure->code, "%s (SQLite: %s).", failure->advice,
                sqlite3_errmsg(sqlite));
}

bool db_fail_as_full(Error *error) {
    error_clear(error);
    return FAIL(error, ERROR_STORAGE, FULL_CODE, "%s.", FULL);
}

bool is_disk_full(const Error *error) {
    return error->kind == ERROR_STORAGE && strcmp(error->code, FULL_CODE) == 0;
}

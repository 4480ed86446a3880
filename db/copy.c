#include "db/copy.h"

#include "base/arena.h"
#include "db/query.h"
#include "db/schema.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool fail_to_write(const char *target, Error *error) {
    return FAIL(error, ERROR_STORAGE, "copy_failed", "%s cannot be written: %s.", target,
                strerror(errno));
}

static bool require_absent(const char *path, Error *error) {
    return access(path, F_OK) != 0 ||
           FAIL(error, ERROR_CONFLICT, "file_exists",
                "%s already exists, and Haven overwrites nothing. Move it away, or name another "
                "file.",
                path);
}

static bool write_copy(const char *source, const char *draft, Error *error) {
    Db *db = db_attach(source, SQLITE_OPEN_READONLY, error);
    int format = 0;
    bool copied = db != NULL && schema_check(db, &format, error) &&
                  (format > 0 || FAIL(error, ERROR_STORAGE, "database_empty",
                                      "%s is empty, so there is nothing to copy.", source)) &&
                  query_run(db, "VACUUM INTO ?", VALUES(sql_text(draft)), error);
    db_close(db);
    return copied;
}

static bool sync_path(const char *path) {
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0) {
        return false;
    }
    bool synced = fsync(file) == 0;
    close(file);
    return synced;
}

static bool publish(const char *draft, const char *target, Arena *arena, Error *error) {
    const char *folder = dirname(arena_format(arena, "%s", target));
    return (sync_path(draft) && rename(draft, target) == 0 && sync_path(folder)) ||
           fail_to_write(target, error);
}

static bool copy_through_draft(const char *source, const char *target, Arena *arena, Error *error) {
    char *draft = arena_format(arena, "%s.partial-XXXXXX", target);
    int file = mkstemp(draft);
    if (file < 0) {
        return fail_to_write(target, error);
    }
    close(file);
    bool copied = write_copy(source, draft, error) && publish(draft, target, arena, error);
    if (!copied) {
        unlink(draft);
    }
    return copied;
}

bool db_copy(const char *source, const char *target, Error *error) {
    if (access(source, R_OK) != 0) {
        return FAIL(error, ERROR_STORAGE, "database_unavailable", "%s cannot be read: %s.", source,
                    strerror(errno));
    }
    Arena arena = {0};
    /* SQLite would apply another database's leftover log to the copy. */
    bool copied = require_absent(target, error) &&
                  require_absent(arena_format(&arena, "%s-wal", target), error) &&
                  copy_through_draft(source, target, &arena, error);
    arena_free(&arena);
    return copied;
}

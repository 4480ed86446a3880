#include "db/file.h"

#include "base/arena.h"
#include "db/db.h"
#include "db/query.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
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

static const char *folder_of(const char *path, Arena *arena) {
    return dirname(arena_format(arena, "%s", path));
}

static bool publish(const char *draft, const char *target, Arena *arena, Error *error) {
    return (sync_path(draft) && rename(draft, target) == 0 &&
            sync_path(folder_of(target, arena))) ||
           fail_to_write(target, error);
}

/* Only root can give a file away, and some disks refuse even root: the copy is sound all the same.
 */
static void take_owner_from(const char *model, int file) {
    struct stat status;
    if (geteuid() == 0 && stat(model, &status) == 0 &&
        fchown(file, status.st_uid, status.st_gid) != 0) {
        fprintf(stderr, "havend: the copy stays root's: %s.\n", strerror(errno));
    }
}

static bool copy_through_draft(const char *source, const char *target, const char *owner_model,
                               Arena *arena, Error *error) {
    char *draft = arena_format(arena, "%s.partial-XXXXXX", target);
    int file = mkstemp(draft);
    if (file < 0) {
        return fail_to_write(target, error);
    }
    bool copied = write_copy(source, draft, error);
    if (copied) {
        take_owner_from(owner_model, file);
    }
    close(file);
    copied = copied && publish(draft, target, arena, error);
    if (!copied) {
        unlink(draft);
    }
    return copied;
}

static bool copy(const char *source, const char *target, const char *owner_model, Error *error) {
    if (access(source, R_OK) != 0) {
        return FAIL(error, ERROR_STORAGE, "database_unavailable", "%s cannot be read: %s.", source,
                    strerror(errno));
    }
    Arena arena = {0};
    /* SQLite would apply another database's leftover log to the copy. */
    bool copied = require_absent(target, error) &&
                  require_absent(arena_format(&arena, "%s-wal", target), error) &&
                  copy_through_draft(source, target, owner_model, &arena, error);
    arena_free(&arena);
    return copied;
}

bool db_back_up(const char *database, const char *backup, Error *error) {
    return copy(database, backup, database, error);
}

bool db_restore(const char *backup, const char *database, Error *error) {
    Arena arena = {0};
    const char *folder = folder_of(database, &arena);
    struct stat status;
    bool is_roots = stat(folder, &status) != 0 || status.st_uid == 0;
    bool restored = copy(backup, database, is_roots ? backup : folder, error);
    arena_free(&arena);
    return restored;
}

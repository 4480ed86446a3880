#include "db/file.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

static void describe_open_failure(int cause, Error *error) {
    if (cause == EACCES || cause == EROFS || cause == EPERM) {
        error_describe(error, ERROR_STORAGE, "database_read_only",
                       "The database is read-only. Haven must be able to write to the file and to "
                       "its folder (%s).",
                       strerror(cause));
    } else {
        error_describe(error, ERROR_STORAGE, "database_unavailable",
                       "The database cannot be opened or created. Name a file in a folder that "
                       "exists (%s).",
                       strerror(cause));
    }
}

int db_lock(const char *path, Error *error) {
    int lock = open(path, O_RDWR | O_CREAT | O_CLOEXEC, S_IRUSR | S_IWUSR | S_IRGRP);
    if (lock < 0) {
        describe_open_failure(errno, error);
        return DB_NO_LOCK;
    }
    if (flock(lock, LOCK_EX | LOCK_NB) != 0) {
        error_describe(error, ERROR_STORAGE, "database_in_use",
                       "Another havend is already using this database. Stop it, or name a "
                       "different file with --db.");
        close(lock);
        return DB_NO_LOCK;
    }
    return lock;
}

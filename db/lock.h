/* One daemon to a database: a second would run the first one's jobs again. */
#ifndef HAVEN_DB_LOCK_H
#define HAVEN_DB_LOCK_H

#include "base/error.h"

enum {
    DB_NO_LOCK = -1
};

/* Locks the file, creating it empty if need be, and returns the lock, or DB_NO_LOCK. It is the
 * file itself that is locked, under whatever name, and the lock ends with the process. */
int db_lock(const char *path, Error *error);

/* Close every connection first: closing any descriptor of a file drops SQLite's own locks. */
void db_unlock(int lock);

#endif

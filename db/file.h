/* The database as a file: opening, locking, copying and shrinking it. */
#ifndef HAVEN_DB_FILE_H
#define HAVEN_DB_FILE_H

#include "db/db.h"

/* schema.c: the tables, and the way from any earlier format to today's. */

/* Fails unless the file is sound, and is either empty or a Haven database of a format that this
 * build knows. `*format` is 0 for an empty one. Writes nothing. */
bool schema_check(Db *db, int *format, Error *error);

/* Stored JSON as today's format has it, to be released with free(); or NULL to leave it as it is.
 * `part` is "request", "specified", "result", "job" for the copy of one, or a table's name. The
 * first three come with their job's `request` as it was stored: for a sensitivity, its solve's. */
typedef char *Upgrade(const char *part, const char *text, const char *request);

/* The daemon's first connection. It creates or checks the file, and migrates it in one transaction.
 * NULL on failure. */
Db *db_open(const char *path, Upgrade *upgrade, Error *error);

/* lock.c: one daemon to a database: a second would run the first one's jobs again. */

enum {
    DB_NO_LOCK = -1
};

/* Locks the file, creating it empty if need be, and returns the lock, or DB_NO_LOCK. It is the
 * file itself that is locked, under whatever name, and the lock ends with the process.
 * Close every connection before it: closing any descriptor of a file drops SQLite's own locks. */
int db_lock(const char *path, Error *error);

/* copy.c: backups, and their restoring. */

/* These copy a Haven database, as it is at one moment, to a new file. A daemon may be using the
 * source. The target appears whole and synced or not at all, and replaces nothing. */
bool db_back_up(const char *database, const char *backup, Error *error);

/* Run by root, this gives the database to the owner of its folder, which is the service's user; or,
 * in a folder of root's, to the owner of the backup. Root's backup has the database's owner. */
bool db_restore(const char *backup, const char *database, Error *error);

/* db.c: giving the room of what was deleted back to the disk. */

/* Takes one short step, and sets `*more` if another is due. It writes nothing unless there is room
 * worth giving back. */
bool db_shrink(Db *db, bool *more, Error *error);

#endif

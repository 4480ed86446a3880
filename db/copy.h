/* Backups, and their restoring. */
#ifndef HAVEN_DB_COPY_H
#define HAVEN_DB_COPY_H

#include "base/error.h"

/* These copy a Haven database, as it is at one moment, to a new file. A daemon may be using the
 * source. The target appears whole and synced or not at all, and replaces nothing. */
bool db_back_up(const char *database, const char *backup, Error *error);

/* Run by root, this gives the database to the owner of its folder, which is the service's user; or,
 * in a folder of root's, to the owner of the backup. Root's backup has the database's owner. */
bool db_restore(const char *backup, const char *database, Error *error);

#endif

/* Backups, and their restoring. */
#ifndef HAVEN_DB_COPY_H
#define HAVEN_DB_COPY_H

#include "base/error.h"

/* Copies a Haven database, as it is at one moment, to a new file. A daemon may be using the
 * source. The target appears whole and synced or not at all, and replaces nothing. */
bool db_copy(const char *source, const char *target, Error *error);

#endif

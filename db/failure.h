/* SQLite's failures, in words that an operator can act on. */
#ifndef HAVEN_DB_FAILURE_H
#define HAVEN_DB_FAILURE_H

#include "base/error.h"

#include <sqlite3.h>

/* Words the connection's last failure, and returns false. */
bool db_fail(sqlite3 *sqlite, Error *error);

/* The same for a full disk that Haven has met by itself. */
bool db_fail_as_full(Error *error);

bool is_disk_full(const Error *error);

#endif

/* Giving the room of what was deleted back to the disk. */
#ifndef HAVEN_DB_SHRINK_H
#define HAVEN_DB_SHRINK_H

#include "db/db.h"

/* Takes one short step, and sets `*more` if another is due. It writes nothing unless there is room
 * worth giving back. */
bool db_shrink(Db *db, bool *more, Error *error);

#endif

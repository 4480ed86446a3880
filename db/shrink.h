/* Giving the room of what was deleted back to the disk. */
#ifndef HAVEN_DB_SHRINK_H
#define HAVEN_DB_SHRINK_H

#include "db/db.h"

/* Takes one short step, and sets `*more` if another is due. It writes nothing unless there is room
 * worth giving back.
 *
 * A file can shrink in place only if it has a map of its pages. One without is rewritten with a
 * map, in one long step, as soon as the disk can hold a second copy of what is in use. */
bool db_shrink(Db *db, bool *more, Error *error);

#endif

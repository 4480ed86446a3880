/* Room on the disk, kept so that deleting works when it is full.
 *
 * A delete frees pages of the database, but must first be written to the log. So:
 *   - the log's room is taken from the disk in advance, and is never given up;
 *   - once half of it is used, the log is copied into the database and starts again;
 *   - that copy cannot run out of room, since no commit is made until the database's file has
 *     grown to hold it.
 *
 * Claiming and settling need the turn to write. */
#ifndef HAVEN_DB_ROOM_H
#define HAVEN_DB_ROOM_H

#include "db/connection.h"

/* Makes the connection's commits copy the log when it is time. */
void room_watch(Db *db);

/* Before a commit: grows the file to the size that the transaction gives the database. */
bool room_claim(Db *db, Error *error);

/* Outside a transaction: empties the log into the database, and brings both files to their proper
 * size, as far as readers and the disk allow. */
void room_settle(Db *db);

/* Whether the log is longer than its reserve, or shorter than the disk allows. */
bool room_is_unsettled(Db *db);

#endif

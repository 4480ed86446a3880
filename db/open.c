#include "db/open.h"

#include "db/room.h"
#include "db/schema.h"

Db *db_open(const char *path, Error *error) {
    Db *db = db_connect(path, error);
    if (db == NULL || !schema_prepare(db, error)) {
        db_close(db);
        return NULL;
    }
    db_take_turn(db);
    room_settle(db);
    db_pass_turn(db);
    return db;
}

#include "server/demo/demo.h"

#include "db/regions.h"

bool demo_write(Db *db, Error *error) {
    return db_region_write(db, DEMO_REGION, "counties", "{\"counties\":[]}", error);
}

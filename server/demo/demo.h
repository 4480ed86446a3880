/* The made-up region that --demo loads. */
#ifndef HAVEN_SERVER_DEMO_DEMO_H
#define HAVEN_SERVER_DEMO_DEMO_H

#include "db/db.h"

#define DEMO_REGION "demo"

/* Writes the region's tables. The caller has begun a write transaction. */
bool demo_write(Db *db, Error *error);

/* Writes the region if it is absent, or is an older demo that the user has not changed. Call it
 * before anything else can write. */
bool demo_load(Db *db, Error *error);

#endif

#include "server/demo/demo.h"

#include "base/memory.h"
#include "db/documents.h"
#include "db/regions.h"
#include "db/versions.h"
#include "server/demo/tables.h"
#include "server/regions/store.h"

#include <string.h>

static const struct {
    const char *name;
    const char *document;
} TABLES[] = {
    {"counties", DEMO_COUNTIES},   {"series", DEMO_SERIES}, {"budget", DEMO_BUDGET},
    {"adjacency", DEMO_ADJACENCY}, {"shapes", DEMO_SHAPES}, {"tracts", DEMO_TRACTS},
    {"sites", DEMO_SITES},
};

/* The tables of the demo of version 0.1. */
static const char *const FIRST_DIGESTS[] = {
    "5064c0490e85965570909f86c2a5f81e2ddb39711c1987126b12cc00e77225eb",
    "1cadb76e2ccd199e44d2ff3b5287404b3a399e8be9b13cf443c13470453d0750",
    "05b325651eae44eea6ad9534b456c1f8c5acfb98b4dd02469f84e37b98e06957",
    "e13a76a6630d9c06416aafd81534c532da39cdcd2f982c24d968a58bd28e9805",
    "5de5154a8a0a2bcdb4b801935d1f394d81d43afb90736280b8d84c2a4193e45f",
};

static bool is_first_demo(const Inputs *tables) {
    size_t matches = 0;
    for (size_t t = 0; t < tables->count; t++) {
        for (size_t d = 0; d < COUNT_OF(FIRST_DIGESTS); d++) {
            matches += strcmp(tables->items[t].digest, FIRST_DIGESTS[d]) == 0;
        }
    }
    return matches == COUNT_OF(FIRST_DIGESTS) && tables->count == matches;
}

bool demo_write(Db *db, Error *error) {
    for (size_t i = 0; i < COUNT_OF(TABLES); i++) {
        if (!db_region_write(db, DEMO_REGION, TABLES[i].name, TABLES[i].document, error)) {
            return false;
        }
    }
    return db_version_add(db, DEMO_REGION, "demo", "{}", error);
}

static bool is_wanted(Db *db, bool *wanted, Error *error) {
    Arena arena = {0};
    Inputs tables = {0};
    bool exists = false;
    bool has_read = region_exists(db, DEMO_REGION, &exists, error) &&
                    (!exists || db_inputs_of_region(db, &arena, DEMO_REGION, &tables, error));
    *wanted = !exists || is_first_demo(&tables);
    arena_free(&arena);
    return has_read;
}

bool demo_load(Db *db, Error *error) {
    bool wanted = false;
    return is_wanted(db, &wanted, error) &&
           (!wanted || (db_begin_write(db, error) && db_end(db, demo_write(db, error), error)));
}

#include "server/demo/demo.h"

#include "base/memory.h"
#include "db/documents.h"
#include "db/regions.h"
#include "region/table.h"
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

bool demo_write(Db *db, Error *error) {
    for (size_t i = 0; i < COUNT_OF(TABLES); i++) {
        if (!db_region_write(db, DEMO_REGION, TABLES[i].name, TABLES[i].document, error)) {
            return false;
        }
    }
    return db_version_add(db, DEMO_REGION, "demo", "{}", error);
}

static bool is_todays(const Inputs *tables) {
    for (size_t i = 0; i < COUNT_OF(TABLES); i++) {
        Digest digest = digest_of(TABLES[i].document, strlen(TABLES[i].document));
        if (text_order(inputs_digest_of(tables, DEMO_REGION, TABLES[i].name), digest.text) != 0) {
            return false;
        }
    }
    return true;
}

/* A demo that nobody has changed is kept up to date. */
static bool is_wanted(Db *db, bool *wanted, Error *error) {
    Arena arena = {0};
    Inputs tables = {0};
    VersionRecords versions = {0};
    bool exists = false;
    bool has_read = region_exists(db, DEMO_REGION, &exists, error) &&
                    db_inputs_of_region(db, &arena, DEMO_REGION, &tables, error) &&
                    db_versions_list(db, &arena, DEMO_REGION, &versions, error);
    bool is_untouched =
        versions.count > 0 && strcmp(versions.items[versions.count - 1].source, "demo") == 0;
    *wanted = !exists || (is_untouched && !is_todays(&tables));
    arena_free(&arena);
    return has_read;
}

bool demo_load(Db *db, Error *error) {
    bool wanted = false;
    return is_wanted(db, &wanted, error) &&
           (!wanted || (db_begin_write(db, error) && db_end(db, demo_write(db, error), error)));
}

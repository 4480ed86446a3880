#include "server/demo/demo.h"

#include "base/memory.h"
#include "db/regions.h"
#include "server/demo/tables.h"

static const struct {
    const char *name;
    const char *document;
} TABLES[] = {
    {"counties", DEMO_COUNTIES},   {"series", DEMO_SERIES}, {"budget", DEMO_BUDGET},
    {"adjacency", DEMO_ADJACENCY}, {"shapes", DEMO_SHAPES},
};

bool demo_write(Db *db, Error *error) {
    for (size_t i = 0; i < COUNT_OF(TABLES); i++) {
        if (!db_region_write(db, DEMO_REGION, TABLES[i].name, TABLES[i].document, error)) {
            return false;
        }
    }
    return true;
}

#include "server/regions/store.h"

#include "db/regions.h"
#include "formats/json/text.h"
#include "formats/regions/provenance.h"
#include "formats/regions/tables.h"

bool region_exists(Db *db, const char *id, bool *exists, Error *error) {
    Arena arena = {0};
    RegionRecord record;
    Error failure = {0};
    *exists = db_region_find(db, &arena, id, &record, &failure);
    arena_free(&arena);
    if (!*exists && failure.kind != ERROR_NOT_FOUND) {
        *error = failure;
        return false;
    }
    return true;
}

static TableSet tables_among(const Inputs *inputs, const char *id) {
    TableSet tables = inputs_digest_of(inputs, id, REGION_PROVENANCE) != NULL ? WITH_SOURCES : 0;
    for (Table table = 0; table < TABLE_COUNT; table++) {
        tables |= inputs_digest_of(inputs, id, TABLE_NAMES[table]) != NULL ? TABLE_BIT(table) : 0;
    }
    return tables;
}

/* TABLE_COUNT stands for the provenance, whose bit is WITH_SOURCES. */
static bool read_document(Db *db, const char *digest, Table table, Region *region, Error *error) {
    Arena arena = {0};
    const char *text = NULL;
    bool read = db_document_read(db, &arena, digest, &text, error);
    text = text != NULL ? text : "";
    if (read && table == TABLE_COUNT) {
        json_t *document = json_from_stored(text, error);
        provenance_read(document, region);
        read = document != NULL;
        json_decref(document);
    } else if (read) {
        read = table_parse(text, table, region, error);
    }
    arena_free(&arena);
    return read;
}

bool region_read_inputs(Db *db, const Inputs *inputs, Region *region, TableSet tables,
                        Error *error) {
    TableSet stored = tables_among(inputs, region->id);
    region->unread = stored & ~tables;
    for (Table table = 0; table <= TABLE_COUNT; table++) {
        const char *name = table < TABLE_COUNT ? TABLE_NAMES[table] : REGION_PROVENANCE;
        if ((tables & stored & TABLE_BIT(table)) != 0 &&
            !read_document(db, inputs_digest_of(inputs, region->id, name), table, region, error)) {
            return false;
        }
    }
    return true;
}

bool region_read(Db *db, Region *region, TableSet tables, Error *error) {
    Inputs inputs = {0};
    return db_inputs_of_region(db, region->arena, region->id, &inputs, error) &&
           region_read_inputs(db, &inputs, region, tables, error);
}

Region *region_read_snapshot(Snapshot *snapshot, const char *id, TableSet tables, Arena *arena) {
    Region *region = region_new(arena, id);
    region->unread = tables_among(snapshot_inputs(snapshot), id) & ~tables;
    for (Table table = 0; table < TABLE_COUNT; table++) {
        if ((tables & TABLE_BIT(table)) != 0) {
            table_read(snapshot_table(snapshot, id, TABLE_NAMES[table]), table, region);
        }
    }
    if ((tables & WITH_SOURCES) != 0) {
        provenance_read(snapshot_table(snapshot, id, REGION_PROVENANCE), region);
    }
    return region;
}

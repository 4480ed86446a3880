#include "server/regions/store.h"

#include "db/regions.h"
#include "formats/json/text.h"
#include "server/jobs/snapshot.h"
#include "server/regions/provenance.h"
#include "server/regions/tables.h"

#include <stdlib.h>

/* An absent document is JSON's null. NULL on failure. */
static json_t *read_document(Db *db, const char *id, const char *name, Error *error) {
    Arena arena = {0};
    const char *text = NULL;
    json_t *document = NULL;
    if (db_region_read(db, &arena, id, name, &text, error)) {
        document = text != NULL ? json_from_stored(text, error) : json_null();
    }
    arena_free(&arena);
    return document;
}

static bool load_tables(Db *db, Region *region, Table last, Error *error) {
    for (Table table = TABLE_COUNTIES; table <= last; table++) {
        json_t *document = read_document(db, region->id, TABLE_NAMES[table], error);
        if (document == NULL) {
            return false;
        }
        table_read(document, table, region);
        json_decref(document);
    }
    return true;
}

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

bool region_load_numbers(Db *db, Region *region, Error *error) {
    return load_tables(db, region, TABLE_BUDGET, error);
}

bool region_load(Db *db, Region *region, Error *error) {
    if (!load_tables(db, region, TABLE_SHAPES, error)) {
        return false;
    }
    json_t *provenance = read_document(db, region->id, REGION_PROVENANCE, error);
    if (provenance == NULL) {
        return false;
    }
    provenance_read(provenance, region);
    json_decref(provenance);
    region_sort(region);
    return true;
}

bool region_load_from_job(Db *db, int64_t job, Region *region, Error *error) {
    Snapshot *snapshot = snapshot_of_job(db, job);
    for (Table table = TABLE_COUNTIES; table <= TABLE_BUDGET; table++) {
        table_read(snapshot_table(snapshot, region->id, TABLE_NAMES[table]), table, region);
    }
    provenance_read(snapshot_table(snapshot, region->id, REGION_PROVENANCE), region);
    return snapshot_close(snapshot, error);
}

static bool save_table(Db *db, const Region *region, Table table, Error *error) {
    Buffer text = {0};
    if (table_size(region, table) > 0) {
        table_write(&text, region, table);
    }
    bool saved = db_region_write(db, region->id, TABLE_NAMES[table], text.bytes, error);
    buffer_free(&text);
    return saved;
}

bool region_save(Db *db, Region *region, Error *error) {
    for (Table table = TABLE_COUNTIES; table < TABLE_COUNT; table++) {
        if (!save_table(db, region, table, error)) {
            return false;
        }
    }
    json_t *provenance = provenance_to_json(region);
    char *text = json_to_text(provenance);
    bool saved = db_region_write(db, region->id, REGION_PROVENANCE, text, error);
    free(text);
    json_decref(provenance);
    return saved;
}

#include "db/regions.h"

#include "db/documents.h"
#include "db/query.h"

static RegionRecord read_region(const Query *query, Arena *arena) {
    return (RegionRecord){
        .id = query_text(query, 0, arena),
        .created_at = query_text(query, 1, arena),
        .updated_at = query_text(query, 2, arena),
    };
}

static bool fail_not_found(const char *id, Error *error) {
    return FAIL(error, ERROR_NOT_FOUND, "region_not_found",
                "There is no region \"%s\". GET /v1/regions lists those that have been uploaded.",
                id);
}

bool db_regions_select(Db *db, Arena *arena, const char *sql, RegionRecords *regions,
                       Error *error) {
    *regions = (RegionRecords){0};
    size_t capacity = 0;
    Query query = query_start(db, sql, NULL);
    while (query_next(&query)) {
        regions->items = arena_grow(arena, regions->items, &capacity, regions->count + 1,
                                    sizeof *regions->items);
        regions->items[regions->count++] = read_region(&query, arena);
    }
    return query_finish(&query, error);
}

bool db_regions_list(Db *db, Arena *arena, RegionRecords *regions, Error *error) {
    return db_regions_select(
        db, arena, "SELECT id, created_at, updated_at FROM regions ORDER BY id", regions, error);
}

bool db_region_find(Db *db, Arena *arena, const char *id, RegionRecord *region, Error *error) {
    Query query = query_start(db, "SELECT id, created_at, updated_at FROM regions WHERE id = ?",
                              VALUES(sql_text(id)));
    bool found = query_next(&query);
    if (found) {
        *region = read_region(&query, arena);
    }
    return query_finish(&query, error) && (found || fail_not_found(id, error));
}

bool db_region_read(Db *db, Arena *arena, const char *id, const char *table, const char **document,
                    Error *error) {
    return query_one_text(db,
                          "SELECT body FROM region_tables JOIN documents USING (digest)"
                          " WHERE region = ? AND name = ?",
                          VALUES(sql_text(id), sql_text(table)), arena, document, error);
}

bool db_region_touch(Db *db, const char *id, Error *error) {
    return query_run(db,
                     "INSERT INTO regions VALUES (?, " SQL_NOW ", " SQL_NOW ")"
                     " ON CONFLICT DO UPDATE SET updated_at = excluded.updated_at",
                     VALUES(sql_text(id)), error);
}

bool db_region_write(Db *db, const char *id, const char *table, const char *document,
                     Error *error) {
    if (!db_region_touch(db, id, error)) {
        return false;
    }
    if (document == NULL) {
        return query_run(db, "DELETE FROM region_tables WHERE region = ? AND name = ?",
                         VALUES(sql_text(id), sql_text(table)), error);
    }
    Digest digest;
    return db_document_write(db, document, &digest, error) &&
           query_run(db,
                     "INSERT INTO region_tables VALUES (?, ?, ?)"
                     " ON CONFLICT DO UPDATE SET digest = excluded.digest",
                     VALUES(sql_text(id), sql_text(table), sql_text(digest.text)), error);
}

bool db_region_delete(Db *db, const char *id, Error *error) {
    return query_run(db, "DELETE FROM regions WHERE id = ?", VALUES(sql_text(id)), error) &&
           (query_changed_rows(db) || fail_not_found(id, error));
}

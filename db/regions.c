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

/* `sql` gives the members of a RegionRecord. */
static bool select_regions(Db *db, Arena *arena, const char *sql, RegionRecords *regions,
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
    return select_regions(db, arena, "SELECT id, created_at, updated_at FROM regions ORDER BY id",
                          regions, error);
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

/* Creates the region, or sets the time of its last change. */
static bool touch_region(Db *db, const char *id, Error *error) {
    return query_run(db,
                     "INSERT INTO regions VALUES (?, " SQL_NOW ", " SQL_NOW ")"
                     " ON CONFLICT DO UPDATE SET updated_at = excluded.updated_at",
                     VALUES(sql_text(id)), error);
}

bool db_region_write(Db *db, const char *id, const char *table, const char *document,
                     Error *error) {
    if (!touch_region(db, id, error)) {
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

bool db_version_latest(Db *db, const char *region, int64_t *version, Error *error) {
    return query_one_integer(db, "SELECT max(version) FROM versions WHERE region = ?",
                             VALUES(sql_text(region)), version, error);
}

bool db_versions_list(Db *db, Arena *arena, const char *region, VersionRecords *versions,
                      Error *error) {
    *versions = (VersionRecords){0};
    size_t capacity = 0;
    Query query = query_start(db,
                              "SELECT version, created_at, source, details FROM versions"
                              " WHERE region = ? ORDER BY version",
                              VALUES(sql_text(region)));
    while (query_next(&query)) {
        versions->items = arena_grow(arena, versions->items, &capacity, versions->count + 1,
                                     sizeof(VersionRecord));
        versions->items[versions->count++] = (VersionRecord){
            .version = query_integer(&query, 0),
            .created_at = query_text(&query, 1, arena),
            .source = query_text(&query, 2, arena),
            .details = query_text(&query, 3, arena),
        };
    }
    return query_finish(&query, error);
}

static bool drop_old_versions(Db *db, const char *region, int64_t latest, Error *error) {
    const char *sql =
        "WITH files AS (SELECT version FROM versions WHERE region = ?1 AND source != 'edit'"
        "  ORDER BY version DESC LIMIT ?3)"
        " DELETE FROM versions WHERE region = ?1 AND version <= ?2 - ?3"
        " AND version NOT IN files AND version + 1 NOT IN files"
        " AND NOT EXISTS (SELECT 1 FROM job_versions AS used JOIN jobs ON serial = job"
        "  WHERE (used.region, used.version) = (?1, versions.version) AND (NOT draft OR name != "
        "''))";
    return query_run(
        db, sql, VALUES(sql_text(region), sql_integer(latest), sql_integer(VERSIONS_KEPT)), error);
}

bool db_version_add(Db *db, const char *region, const char *source, const char *details,
                    Error *error) {
    int64_t latest = 0;
    if (!db_version_latest(db, region, &latest, error)) {
        return false;
    }
    const SqlValue *values =
        VALUES(sql_text(region), sql_integer(latest + 1), sql_text(source), sql_text(details));
    return query_run(db, "INSERT INTO versions VALUES (?, ?, " SQL_NOW ", ?, ?)", values, error) &&
           query_run(db,
                     "INSERT INTO version_tables"
                     " SELECT region, ?2, name, digest FROM region_tables WHERE region = ?1",
                     values, error) &&
           drop_old_versions(db, region, latest + 1, error);
}

bool db_version_restore(Db *db, const char *region, int64_t version, Error *error) {
    const SqlValue *values = VALUES(sql_text(region), sql_integer(version));
    return touch_region(db, region, error) &&
           query_run(db, "DELETE FROM region_tables WHERE region = ?", values, error) &&
           query_run(db,
                     "INSERT INTO region_tables SELECT region, name, digest FROM version_tables"
                     " WHERE region = ? AND version = ?",
                     values, error);
}

bool db_history_forget(Db *db, const char *region, Error *error) {
    const SqlValue *values = VALUES(sql_text(region));
    return query_run(db, "DELETE FROM versions WHERE region = ?", values, error) &&
           query_run(db, "DELETE FROM adoptions WHERE region = ?", values, error);
}

bool db_regions_deleted(Db *db, Arena *arena, RegionRecords *regions, Error *error) {
    return select_regions(db, arena,
                          "SELECT region, min(created_at), max(created_at) FROM versions"
                          " WHERE region NOT IN (SELECT id FROM regions)"
                          " GROUP BY region ORDER BY region",
                          regions, error);
}

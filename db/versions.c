#include "db/versions.h"

#include "db/query.h"

bool db_version_latest(Db *db, const char *region, int64_t *version, Error *error) {
    return query_one_integer(db, "SELECT max(version) FROM versions WHERE region = ?",
                             VALUES(sql_text(region)), version, error);
}

bool db_versions_list(Db *db, Arena *arena, const char *region, VersionRecords *versions,
                      Error *error) {
    *versions = (VersionRecords){ARENA_NEW(arena, VersionRecord, VERSIONS_KEPT), 0};
    Query query = query_start(db,
                              "SELECT version, created_at, source, details FROM versions"
                              " WHERE region = ? ORDER BY version",
                              VALUES(sql_text(region)));
    while (query_next(&query) && versions->count < VERSIONS_KEPT) {
        versions->items[versions->count++] = (VersionRecord){
            .version = query_integer(&query, 0),
            .created_at = query_text(&query, 1, arena),
            .source = query_text(&query, 2, arena),
            .details = query_text(&query, 3, arena),
        };
    }
    return query_finish(&query, error);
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
           query_run(db, "DELETE FROM versions WHERE region = ? AND version <= ?",
                     VALUES(sql_text(region), sql_integer(latest + 1 - VERSIONS_KEPT)), error);
}

bool db_version_restore(Db *db, const char *region, int64_t version, Error *error) {
    const SqlValue *values = VALUES(sql_text(region), sql_integer(version));
    return db_region_touch(db, region, error) &&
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
    return db_regions_select(db, arena,
                             "SELECT region, min(created_at), max(created_at) FROM versions"
                             " WHERE region NOT IN (SELECT id FROM regions)"
                             " GROUP BY region ORDER BY region",
                             regions, error);
}

bool db_adoptions_list(Db *db, Arena *arena, const char *region, Adoptions *adoptions,
                       Error *error) {
    *adoptions = (Adoptions){0};
    size_t capacity = 0;
    Query query = query_start(db,
                              "SELECT id, name, adopted_at FROM adoptions"
                              " JOIN jobs ON jobs.serial = job"
                              " WHERE adoptions.region = ? ORDER BY adoptions.serial DESC",
                              VALUES(sql_text(region)));
    while (query_next(&query)) {
        adoptions->items =
            arena_grow(arena, adoptions->items, &capacity, adoptions->count + 1, sizeof(Adoption));
        adoptions->items[adoptions->count++] = (Adoption){
            .job = query_text(&query, 0, arena),
            .name = query_text(&query, 1, arena),
            .adopted_at = query_text(&query, 2, arena),
        };
    }
    return query_finish(&query, error);
}

bool db_adoption_add(Db *db, const char *region, int64_t job, Error *error) {
    const SqlValue *values = VALUES(sql_integer(job), sql_text(region));
    return query_run(db, "UPDATE jobs SET draft = 0 WHERE serial = ?", values, error) &&
           query_run(db,
                     "INSERT INTO adoptions (job, region, adopted_at) SELECT ?1, ?2, " SQL_NOW
                     " WHERE ?1 IS NOT"
                     " (SELECT job FROM adoptions WHERE region = ?2 ORDER BY serial DESC LIMIT 1)",
                     values, error);
}

bool db_job_check_not_adopted(Db *db, int64_t job, Error *error) {
    int64_t adoptions = 0;
    return query_one_integer(db, "SELECT count(*) FROM adoptions WHERE job = ?",
                             VALUES(sql_integer(job)), &adoptions, error) &&
           (adoptions == 0 ||
            FAIL(error, ERROR_CONFLICT, "job_adopted",
                 "This plan has been adopted, so it stays on record: it cannot be deleted, or made "
                 "a draft."));
}

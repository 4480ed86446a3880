#include "db/adoptions.h"

#include "db/query.h"

/* `later->job` is NULL if the plan has not been replaced. */
static bool find_replacement(Db *db, Arena *arena, const char *id, Adoption *later, Error *error) {
    const char *sql =
        "WITH RECURSIVE"
        " line (id) AS (SELECT ? UNION SELECT amends FROM amendments JOIN line ON job = id),"
        " kin (id) AS (SELECT id FROM line UNION SELECT job FROM amendments JOIN kin ON amends = "
        "id)"
        " SELECT id, name, id IN line FROM kin JOIN jobs USING (id)"
        " JOIN adoptions ON job = jobs.serial WHERE withdrawn_at IS NULL"
        " ORDER BY adoptions.serial DESC LIMIT 1";
    Query query = query_start(db, sql, VALUES(sql_text(id)));
    *later = (Adoption){0};
    if (query_next(&query) && query_integer(&query, 2) == 0) {
        later->job = query_text(&query, 0, arena);
        later->name = query_text(&query, 1, arena);
    }
    return query_finish(&query, error);
}

bool db_plan_check_not_replaced(Db *db, Arena *arena, const char *id, Error *error) {
    Adoption later;
    if (!find_replacement(db, arena, id, &later, error)) {
        return false;
    }
    return later.job == NULL ||
           FAIL(error, ERROR_CONFLICT, "plan_replaced",
                "This plan, or one that it amends, has been replaced by an adopted amendment: "
                "%sjob %s. Amend that one instead, or withdraw it first.",
                later.name != NULL ? arena_format(arena, "\"%s\", ", later.name) : "", later.job);
}

static Adoption read_adoption(const Query *query, Arena *arena) {
    int column = 0;
    Adoption adoption;
    adoption.job = query_text(query, column++, arena);
    adoption.name = query_text(query, column++, arena);
    adoption.fund = query_text(query, column++, arena);
    adoption.adopted_at = query_text(query, column++, arena);
    adoption.withdrawn_at = query_text(query, column++, arena);
    adoption.current = query_integer(query, column) != 0 && adoption.withdrawn_at == NULL;
    return adoption;
}

bool db_adoptions_list(Db *db, Arena *arena, const char *region, Adoptions *adoptions,
                       Error *error) {
    *adoptions = (Adoptions){0};
    size_t capacity = 0;
    Query query = query_start(db,
                              "SELECT id, name, fund, adopted_at, withdrawn_at,"
                              " adoptions.serial = max(adoptions.serial) OVER (PARTITION BY fund)"
                              " FROM adoptions JOIN jobs ON jobs.serial = job"
                              " WHERE adoptions.region = ? ORDER BY adoptions.serial DESC",
                              VALUES(sql_text(region)));
    while (query_next(&query)) {
        adoptions->items =
            arena_grow(arena, adoptions->items, &capacity, adoptions->count + 1, sizeof(Adoption));
        adoptions->items[adoptions->count++] = read_adoption(&query, arena);
    }
    bool listed = query_finish(&query, error);
    /* An amendment may name another fund than its plan did, and the two must not both count. */
    for (size_t i = 0; listed && i < adoptions->count; i++) {
        Adoption *adoption = &adoptions->items[i];
        Adoption later = {0};
        listed = !adoption->current || find_replacement(db, arena, adoption->job, &later, error);
        adoption->current = adoption->current && later.job == NULL;
    }
    return listed;
}

bool db_adoptions_current(Db *db, Arena *arena, const char *region, Adoptions *adoptions,
                          Error *error) {
    Adoptions all;
    bool listed = db_adoptions_list(db, arena, region, &all, error);
    *adoptions = (Adoptions){all.items, 0};
    for (size_t i = 0; i < all.count; i++) {
        if (all.items[i].current) {
            adoptions->items[adoptions->count++] = all.items[i];
        }
    }
    return listed;
}

bool db_adoption_add(Db *db, const char *region, int64_t job, const char *fund, Error *error) {
    const char *sql =
        "INSERT INTO adoptions (job, region, fund, adopted_at) SELECT ?1, ?2, ?3, " SQL_NOW
        " WHERE ?1 IS NOT (SELECT iif(withdrawn_at IS NULL, job, NULL) FROM adoptions"
        "  WHERE region = ?2 AND fund IS ?3 ORDER BY serial DESC LIMIT 1)";
    const SqlValue *values = VALUES(sql_integer(job), sql_text(region), sql_text(fund));
    return query_run(db, "UPDATE jobs SET draft = 0 WHERE serial = ?", values, error) &&
           query_run(db, sql, values, error);
}

bool db_adoption_withdraw(Db *db, const char *job, Error *error) {
    return query_run(db,
                     "UPDATE adoptions SET withdrawn_at = " SQL_NOW
                     " WHERE withdrawn_at IS NULL AND job = (SELECT serial FROM jobs WHERE id = ?)",
                     VALUES(sql_text(job)), error);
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

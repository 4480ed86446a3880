#include "db/bounds.h"

#include "db/query.h"

bool db_bounds_add(Db *db, int64_t job, const BoundsPoint *point, Error *error) {
    return query_run(db,
                     "INSERT OR REPLACE INTO bounds SELECT job, ?, ?, ? FROM queue WHERE job = ?",
                     VALUES(sql_real(point->seconds), sql_real(point->bounds.lower_bound),
                            sql_real(point->bounds.upper_bound), sql_integer(job)),
                     error);
}

bool db_bounds_list(Db *db, Arena *arena, int64_t job, BoundsHistory *history, Error *error) {
    *history = (BoundsHistory){0};
    size_t capacity = 0;
    Query query = query_start(
        db, "SELECT seconds, lower_bound, upper_bound FROM bounds WHERE job = ? ORDER BY seconds",
        VALUES(sql_integer(job)));
    while (query_next(&query)) {
        history->items = arena_grow(arena, history->items, &capacity, history->count + 1,
                                    sizeof *history->items);
        history->items[history->count++] = (BoundsPoint){
            .seconds = query_real(&query, 0),
            .bounds = {query_real(&query, 1), query_real(&query, 2)},
        };
    }
    return query_finish(&query, error);
}

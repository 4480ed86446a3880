#include "db/query.h"

#include "base/memory.h"

#include <math.h>

SqlValue sql_text(const char *text) {
    return (SqlValue){.type = text != NULL ? SQLITE_TEXT : SQLITE_NULL, .text = text};
}

SqlValue sql_integer(int64_t integer) {
    return (SqlValue){.type = SQLITE_INTEGER, .integer = integer};
}

SqlValue sql_real(double real) {
    return (SqlValue){.type = isfinite(real) ? SQLITE_FLOAT : SQLITE_NULL, .real = real};
}

static int prepare(Db *db, const char *sql, sqlite3_stmt **statement) {
    for (size_t i = 0; i < db->prepared_count; i++) {
        if (db->prepared[i].sql == sql) {
            *statement = db->prepared[i].statement;
            return SQLITE_OK;
        }
    }
    int status =
        sqlite3_prepare_v3(db->sqlite, sql, -1, SQLITE_PREPARE_PERSISTENT, statement, NULL);
    if (status == SQLITE_OK) {
        db->prepared = grow(db->prepared, &db->prepared_capacity, db->prepared_count + 1,
                            sizeof *db->prepared);
        db->prepared[db->prepared_count++] = (PreparedStatement){sql, *statement};
    }
    return status;
}

static int bind_value(sqlite3_stmt *statement, int position, const SqlValue *value) {
    switch (value->type) {
    case SQLITE_TEXT:
        return sqlite3_bind_text(statement, position, value->text, -1, SQLITE_STATIC);
    case SQLITE_INTEGER:
        return sqlite3_bind_int64(statement, position, value->integer);
    case SQLITE_FLOAT:
        return sqlite3_bind_double(statement, position, value->real);
    default:
        return sqlite3_bind_null(statement, position);
    }
}

Query query_start(Db *db, const char *sql, const SqlValue *values) {
    Query query = {.db = db};
    query.status = prepare(db, sql, &query.statement);
    int count = values != NULL ? sqlite3_bind_parameter_count(query.statement) : 0;
    for (int i = 0; i < count && query.status == SQLITE_OK; i++) {
        query.status = bind_value(query.statement, i + 1, &values[i]);
    }
    return query;
}

bool query_next(Query *query) {
    if (query->status == SQLITE_OK || query->status == SQLITE_ROW) {
        query->status = sqlite3_step(query->statement);
    }
    return query->status == SQLITE_ROW;
}

bool query_finish(Query *query, Error *error) {
    bool succeeded = query->status == SQLITE_ROW || query->status == SQLITE_DONE ||
                     db_fail(query->db->sqlite, error);
    sqlite3_reset(query->statement);
    return succeeded;
}

const char *query_text(const Query *query, int column, Arena *arena) {
    const char *text = (const char *)sqlite3_column_text(query->statement, column);
    if (text == NULL) {
        return NULL;
    }
    return arena_text(arena, text, (size_t)sqlite3_column_bytes(query->statement, column));
}

int64_t query_integer(const Query *query, int column) {
    return sqlite3_column_int64(query->statement, column);
}

double query_real(const Query *query, int column) {
    if (sqlite3_column_type(query->statement, column) == SQLITE_NULL) {
        return NAN;
    }
    return sqlite3_column_double(query->statement, column);
}

bool query_run(Db *db, const char *sql, const SqlValue *values, Error *error) {
    Query query = query_start(db, sql, values);
    query_next(&query);
    return query_finish(&query, error);
}

bool query_one_integer(Db *db, const char *sql, const SqlValue *values, int64_t *integer,
                       Error *error) {
    Query query = query_start(db, sql, values);
    *integer = query_next(&query) ? query_integer(&query, 0) : 0;
    return query_finish(&query, error);
}

bool query_one_text(Db *db, const char *sql, const SqlValue *values, Arena *arena,
                    const char **text, Error *error) {
    Query query = query_start(db, sql, values);
    *text = query_next(&query) ? query_text(&query, 0, arena) : NULL;
    return query_finish(&query, error);
}

bool query_changed_rows(Db *db) {
    return sqlite3_changes(db->sqlite) > 0;
}

/* Prepared statements, for the files of db/.
 *
 *     Query query = query_start(db, "SELECT ... WHERE id = ?", VALUES(sql_text(id)));
 *     while (query_next(&query)) {
 *         ...
 *     }
 *     return query_finish(&query, error);
 *
 * A failure at any step ends the rows, and query_finish() reports it. */
#ifndef HAVEN_DB_QUERY_H
#define HAVEN_DB_QUERY_H

#include "base/arena.h"
#include "db/connection.h"

#include <stdint.h>

/* The present time in RFC 3339, as an SQL expression. */
#define SQL_NOW "strftime('%Y-%m-%dT%H:%M:%fZ', 'now')"

typedef struct {
    int type; /* SQLITE_TEXT, SQLITE_INTEGER, SQLITE_FLOAT or SQLITE_NULL */
    const char *text;
    int64_t integer;
    double real;
} SqlValue;

#define VALUES(...) ((const SqlValue[]){__VA_ARGS__})

/* A NULL text, and a number that is not finite, are SQL's NULL. */
SqlValue sql_text(const char *text);
SqlValue sql_integer(int64_t integer);
SqlValue sql_real(double real);

typedef struct {
    Db *db;
    sqlite3_stmt *statement;
    int status;
} Query;

/* `sql` is a literal, prepared once for each connection. `values` has one item for each of its
 * parameters, and their text must last until the query is finished. */
Query query_start(Db *db, const char *sql, const SqlValue *values);
bool query_next(Query *query);
bool query_finish(Query *query, Error *error);

/* Columns of the present row. SQL's NULL reads as NULL, 0 and NAN. */
const char *query_text(const Query *query, int column, Arena *arena);
int64_t query_integer(const Query *query, int column);
double query_real(const Query *query, int column);

/* Runs a statement for its effect. */
bool query_run(Db *db, const char *sql, const SqlValue *values, Error *error);

/* The first column of the first row; 0 or NULL if there is no row. */
bool query_one_integer(Db *db, const char *sql, const SqlValue *values, int64_t *integer,
                       Error *error);
bool query_one_text(Db *db, const char *sql, const SqlValue *values, Arena *arena,
                    const char **text, Error *error);

/* Whether the last statement inserted, changed or deleted a row. */
bool query_changed_rows(Db *db);

#endif

#include "db/documents.h"

#include "db/query.h"

#include <string.h>

bool db_document_write(Db *db, const char *body, Digest *digest, Error *error) {
    *digest = digest_of(body, strlen(body));
    return query_run(db, "INSERT INTO documents VALUES (?, ?) ON CONFLICT DO NOTHING",
                     VALUES(sql_text(digest->text), sql_text(body)), error);
}

bool db_document_read(Db *db, Arena *arena, const char *digest, const char **body, Error *error) {
    return query_one_text(db, "SELECT body FROM documents WHERE digest = ?",
                          VALUES(sql_text(digest)), arena, body, error);
}

void inputs_append(Inputs *inputs, Arena *arena, Input input) {
    inputs->items =
        arena_grow(arena, inputs->items, &inputs->capacity, inputs->count + 1, sizeof input);
    inputs->items[inputs->count++] = input;
}

const char *inputs_digest_of(const Inputs *inputs, const char *owner, const char *name) {
    for (size_t i = 0; i < inputs->count; i++) {
        const Input *input = &inputs->items[i];
        if (strcmp(input->owner, owner) == 0 && (name == NULL || strcmp(input->name, name) == 0)) {
            return input->digest;
        }
    }
    return NULL;
}

static bool read_inputs(Query query, Arena *arena, Inputs *inputs, Error *error) {
    while (query_next(&query)) {
        Input input = {
            .owner = query_text(&query, 0, arena),
            .name = query_text(&query, 1, arena),
            .digest = query_text(&query, 2, arena),
        };
        inputs_append(inputs, arena, input);
    }
    return query_finish(&query, error);
}

bool db_inputs_of_region(Db *db, Arena *arena, const char *region, Inputs *inputs, Error *error) {
    Query query = query_start(db, "SELECT region, name, digest FROM region_tables WHERE region = ?",
                              VALUES(sql_text(region)));
    return read_inputs(query, arena, inputs, error);
}

bool db_inputs_of_version(Db *db, Arena *arena, const char *region, int64_t version, Inputs *inputs,
                          Error *error) {
    Query query = query_start(
        db, "SELECT region, name, digest FROM version_tables WHERE region = ? AND version = ?",
        VALUES(sql_text(region), sql_integer(version)));
    return read_inputs(query, arena, inputs, error);
}

bool db_inputs_of_job(Db *db, Arena *arena, int64_t job, Inputs *inputs, Error *error) {
    Query query = query_start(db, "SELECT owner, name, digest FROM job_inputs WHERE job = ?",
                              VALUES(sql_integer(job)));
    return read_inputs(query, arena, inputs, error);
}

bool db_inputs_write(Db *db, int64_t job, const Inputs *inputs, Error *error) {
    for (size_t i = 0; i < inputs->count; i++) {
        const Input *input = &inputs->items[i];
        if (!query_run(db, "INSERT INTO job_inputs VALUES (?, ?, ?, ?)",
                       VALUES(sql_integer(job), sql_text(input->owner), sql_text(input->name),
                              sql_text(input->digest)),
                       error)) {
            return false;
        }
    }
    return query_run(
        db, "INSERT OR IGNORE INTO job_versions SELECT * FROM matching_versions WHERE job = ?",
        VALUES(sql_integer(job)), error);
}

#include "server/jobs/snapshot.h"

#include "base/memory.h"
#include "db/jobs.h"
#include "db/regions.h"
#include "formats/json/text.h"

#include <stdlib.h>
#include <string.h>

struct Snapshot {
    Db *db;
    Arena arena;
    Inputs inputs;
    json_t *parsed; /* documents, by digest */
    Error failure;
};

Snapshot *snapshot_new(Db *db) {
    Snapshot *snapshot = allocate(1, sizeof *snapshot);
    snapshot->db = db;
    snapshot->parsed = json_object();
    return snapshot;
}

Snapshot *snapshot_of_job(Db *db, int64_t job) {
    Snapshot *snapshot = snapshot_new(db);
    db_inputs_of_job(db, &snapshot->arena, job, &snapshot->inputs, &snapshot->failure);
    return snapshot;
}

bool snapshot_close(Snapshot *snapshot, Error *error) {
    if (snapshot == NULL) {
        return true;
    }
    bool sound = !error_is_set(&snapshot->failure);
    if (!sound) {
        *error = snapshot->failure;
    }
    json_decref(snapshot->parsed);
    arena_free(&snapshot->arena);
    free(snapshot);
    return sound;
}

static json_t *read_document(Db *db, const char *digest, Error *error) {
    Arena arena = {0};
    const char *body = NULL;
    bool found = db_document_read(db, &arena, digest, &body, error) &&
                 (body != NULL ||
                  FAIL(error, ERROR_NOT_FOUND, "job_not_found", "The job has been deleted."));
    json_t *document = found ? json_from_stored(body, error) : NULL;
    arena_free(&arena);
    return document;
}

const json_t *snapshot_table(Snapshot *snapshot, const char *region, const char *table) {
    const char *digest = inputs_digest_of(&snapshot->inputs, region, table);
    if (digest != NULL && json_object_get(snapshot->parsed, digest) == NULL) {
        json_object_set_new(snapshot->parsed, digest,
                            read_document(snapshot->db, digest, &snapshot->failure));
    }
    return digest != NULL ? json_object_get(snapshot->parsed, digest) : NULL;
}

json_t *snapshot_result_of(Snapshot *snapshot, const char *id) {
    JobRecord job;
    const char *result = NULL;
    Error error = {0};
    if (id != NULL && db_job_find(snapshot->db, &snapshot->arena, id, &job, &error)) {
        db_job_result(snapshot->db, &snapshot->arena, job.serial, &result, &error);
    }
    if (error_is_set(&error) && error.kind != ERROR_NOT_FOUND) {
        snapshot->failure = error;
    }
    return result != NULL ? json_from_stored(result, &snapshot->failure) : NULL;
}

Input snapshot_job_input(Snapshot *snapshot, const char *id) {
    return (Input){.owner = arena_format(&snapshot->arena, ":%s", id), .name = "job"};
}

const json_t *snapshot_job(Snapshot *snapshot, const char *id) {
    Input input = snapshot_job_input(snapshot, id);
    return snapshot_table(snapshot, input.owner, input.name);
}

const Inputs *snapshot_inputs(const Snapshot *snapshot) {
    return &snapshot->inputs;
}

bool snapshot_has(const Snapshot *snapshot, const char *owner) {
    return inputs_digest_of(&snapshot->inputs, owner, NULL) != NULL;
}

void snapshot_add(Snapshot *snapshot, const Inputs *inputs, const char *owner) {
    Arena *arena = &snapshot->arena;
    for (size_t i = 0; i < inputs->count; i++) {
        const Input *input = &inputs->items[i];
        bool wanted = owner == NULL || strcmp(input->owner, owner) == 0;
        if (wanted && inputs_digest_of(&snapshot->inputs, input->owner, input->name) == NULL) {
            Input copy = {
                .owner = arena_format(arena, "%s", input->owner),
                .name = arena_format(arena, "%s", input->name),
                .digest = arena_format(arena, "%s", input->digest),
            };
            inputs_append(&snapshot->inputs, arena, copy);
        }
    }
}

static int compare_inputs(const void *left, const void *right) {
    const Input *first = left;
    const Input *second = right;
    int order = strcmp(first->owner, second->owner);
    return order != 0 ? order : strcmp(first->name, second->name);
}

Digest snapshot_digest(Snapshot *snapshot) {
    Inputs *inputs = &snapshot->inputs;
    if (inputs->count > 0) {
        qsort(inputs->items, inputs->count, sizeof(Input), compare_inputs);
    }
    Buffer list = {0};
    buffer_add_text(&list, "");
    for (size_t i = 0; i < inputs->count; i++) {
        const Input *input = &inputs->items[i];
        if (strcmp(input->name, REGION_PROVENANCE) != 0) {
            buffer_format(&list, "%s %s %s\n", input->owner, input->name, input->digest);
        }
    }
    Digest digest = digest_of(list.bytes, list.size);
    buffer_free(&list);
    return digest;
}

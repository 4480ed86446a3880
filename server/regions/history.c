/* The routes that list a region's versions, bring one back, and delete the region. */
#include "server/regions/regions.h"

#include "formats/regions/tables.h"

#include <inttypes.h>

/* Fails (404) for an id that has neither a region nor a history. */
static bool find_versions(Request *request, VersionRecords *versions, Error *error) {
    const char *id = request_path(request, "id");
    RegionRecord record;
    return db_versions_list(request->db, &request->arena, id, versions, error) &&
           (versions->count > 0 ||
            db_region_find(request->db, &request->arena, id, &record, error));
}

static bool add_version(json_t *list, const VersionRecord *record, Error *error) {
    json_t *details = json_from_stored(record->details, error);
    if (details == NULL) {
        return false;
    }
    json_t *item =
        json_pack("{s:I, s:s, s:s, s:n, s:n, s:n, s:{}, s:[]}", "version",
                  (json_int_t)record->version, "created_at", record->created_at, "source",
                  record->source, "kind", "file", "restores", "tables", "overwritten");
    json_object_update_new(item, details);
    json_array_append_new(list, item);
    return true;
}

static bool add_versions(Request *request, json_t *list, Reply *reply, Error *error) {
    VersionRecords versions;
    bool listed = find_versions(request, &versions, error);
    for (size_t i = 0; listed && i < versions.count; i++) {
        listed = add_version(list, &versions.items[i], error);
    }
    return listed && reply_tag(request, TABLE_COUNT, reply, error);
}

bool handle_list_versions(Request *request, Reply *reply, Error *error) {
    json_t *list = json_array();
    bool listed = db_begin_read(request->db, error) &&
                  db_end(request->db, add_versions(request, list, reply, error), error);
    if (listed) {
        reply_json(reply, json_pack("{s:O, s:i}", "versions", list, "kept", VERSIONS_KEPT));
    }
    json_decref(list);
    return listed;
}

typedef struct {
    const char *id;
    int64_t wanted;
    int64_t latest;
    bool exists;
    json_t *changes;
} Restoring;

static bool choose_version(Request *request, Restoring *restoring, Error *error) {
    VersionRecords versions;
    if (!find_versions(request, &versions, error)) {
        return false;
    }
    const char *asked = request_path(request, "version");
    for (size_t i = 0; i < versions.count; i++) {
        restoring->latest = versions.items[i].version;
        if (strcmp(asked, arena_format(&request->arena, "%" PRId64, restoring->latest)) == 0) {
            restoring->wanted = restoring->latest;
        }
    }
    return restoring->wanted != 0 ||
           FAIL(error, ERROR_NOT_FOUND, "version_not_found",
                "%s has no version \"%s\". GET /v1/regions/%s/versions lists those that are kept.",
                restoring->id, asked, restoring->id);
}

/* Reads only the tables that differ. */
static bool compare_with_present(Request *request, Restoring *restoring, Error *error) {
    Db *db = request->db;
    Arena *arena = &request->arena;
    const char *id = restoring->id;
    Inputs now = {0};
    Inputs then = {0};
    if (!region_exists(db, id, &restoring->exists, error) ||
        !db_inputs_of_region(db, arena, id, &now, error) ||
        !db_inputs_of_version(db, arena, id, restoring->wanted, &then, error)) {
        return false;
    }
    TableSet differing = WITH_SOURCES;
    for (Table table = 0; table < TABLE_COUNT; table++) {
        const char *name = TABLE_NAMES[table];
        if (text_order(inputs_digest_of(&now, id, name), inputs_digest_of(&then, id, name)) != 0) {
            differing |= TABLE_BIT(table);
        }
    }
    Region *before = region_new(arena, id);
    Region *after = region_new(arena, id);
    if (!region_read_inputs(db, &now, before, differing, error) ||
        !region_read_inputs(db, &then, after, differing, error)) {
        return false;
    }
    region_sort(before);
    region_sort(after);
    restoring->changes = changes_to_json(before, after);
    return true;
}

static bool restore(Request *request, const Restoring *restoring, Error *error) {
    Db *db = request->db;
    json_t *details = json_pack("{s:I}", "restores", (json_int_t)restoring->wanted);
    json_object_update(details, restoring->changes);
    const char *text = json_to_arena(&request->arena, details);
    json_decref(details);
    return db_begin_write(db, error) &&
           db_end(db,
                  db_version_restore(db, restoring->id, restoring->wanted, error) &&
                      db_version_add(db, restoring->id, "restore", text, error),
                  error);
}

bool handle_restore_version(Request *request, Reply *reply, Error *error) {
    Restoring restoring = {.id = request_path(request, "id")};
    take_turn(request);
    bool restored = choose_version(request, &restoring, error) &&
                    check_if_match(request, restoring.id, TABLE_COUNT, error) &&
                    compare_with_present(request, &restoring, error) &&
                    restore(request, &restoring, error) &&
                    reply_tag(request, TABLE_COUNT, reply, error);
    if (restored) {
        reply_json(reply, region_changes_to_json(restoring.id, restoring.changes, !restoring.exists,
                                                 restoring.latest, true));
    }
    json_decref(restoring.changes);
    return restored;
}

static bool delete_for_good(Request *request, const char *id, Error *error) {
    Db *db = request->db;
    VersionRecords versions;
    bool exists = false;
    return find_versions(request, &versions, error) && region_exists(db, id, &exists, error) &&
           db_history_forget(db, id, error) && (!exists || db_region_delete(db, id, error));
}

/* On a full disk there may be no room to note the deletion. The last version has the same tables.
 */
static bool delete_as_version(Db *db, const char *id, Error *error) {
    if (db_begin_write(db, error) &&
        db_end(db, db_version_add(db, id, "delete", "{}", error) && db_region_delete(db, id, error),
               error)) {
        return true;
    }
    if (error->kind != ERROR_STORAGE) {
        return false;
    }
    error_clear(error);
    return db_begin_write(db, error) && db_end(db, db_region_delete(db, id, error), error);
}

bool handle_delete_region(Request *request, Reply *reply, Error *error) {
    Db *db = request->db;
    const char *id = request_path(request, "id");
    bool with_history = false;
    reply->status = HTTP_NO_CONTENT;
    take_turn(request);
    if (!request_query_flag(request, "history", &with_history, error) ||
        !check_if_match(request, id, TABLE_COUNT, error)) {
        return false;
    }
    return with_history
               ? db_begin_write(db, error) && db_end(db, delete_for_good(request, id, error), error)
               : delete_as_version(db, id, error);
}

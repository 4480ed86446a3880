#include "server/regions/regions.h"

#include <inttypes.h>

static const char EMPTY_TAG[] = "empty";

static bool find_tag(Request *request, const char *id, Table table, const char **tag,
                     Error *error) {
    Arena *arena = &request->arena;
    if (table == TABLE_COUNT) {
        int64_t version = 0;
        bool found = db_version_latest(request->db, id, &version, error);
        *tag = arena_format(arena, "%" PRId64, version);
        return found;
    }
    Inputs inputs = {0};
    bool found = db_inputs_of_region(request->db, arena, id, &inputs, error);
    const char *digest = inputs_digest_of(&inputs, id, TABLE_NAMES[table]);
    *tag = digest != NULL ? digest : EMPTY_TAG;
    return found;
}

bool reply_tag(Request *request, Table table, Reply *reply, Error *error) {
    const char *tag = NULL;
    if (!find_tag(request, request_path(request, "id"), table, &tag, error)) {
        return false;
    }
    reply_header(reply, "ETag", arena_format(&request->arena, "\"%s\"", tag));
    return true;
}

/* A tag that a compressing proxy has marked as weak is the same tag still. */
static bool lists(const char *header, const char *tag) {
    static const char BETWEEN_TAGS[] = "\", \t";
    for (const char *at = header; *at != '\0'; at += strspn(at, BETWEEN_TAGS)) {
        size_t length = strcspn(at, BETWEEN_TAGS);
        if (length == strlen(tag) && strncmp(at, tag, length) == 0) {
            return true;
        }
        at += length;
    }
    return false;
}

bool check_if_match(Request *request, const char *id, Table table, Error *error) {
    const char *wanted = request_header(request, "If-Match");
    const char *unwanted = request_header(request, "If-None-Match");
    if (wanted == NULL && unwanted == NULL) {
        return true;
    }
    if (id == NULL) {
        return FAIL_AT_FIELD(error, "/region", "%s is about one region. Name it with ?region=.",
                             wanted != NULL ? "If-Match" : "If-None-Match");
    }
    bool exists = false;
    const char *tag = NULL;
    if (!region_exists(request->db, id, &exists, error) ||
        !find_tag(request, id, table, &tag, error)) {
        return false;
    }
    bool is_there = exists && strcmp(tag, EMPTY_TAG) != 0;
    if (unwanted != NULL && ((is_there && lists(unwanted, "*")) || lists(unwanted, tag))) {
        return FAIL(error, ERROR_STALE, "stale_write",
                    "%s has that data already, and If-None-Match keeps it. Nothing was stored.",
                    id);
    }
    /* A deleted region still has a latest version, on which its restoring may depend. */
    if (wanted == NULL || (exists && lists(wanted, "*")) ||
        ((exists || table == TABLE_COUNT) && lists(wanted, tag))) {
        return true;
    }
    return FAIL(error, ERROR_STALE, "stale_write", "%s %s, so nothing was stored. %s", id,
                exists ? "has changed since you read it" : "has been deleted, or never was",
                exists ? "Read it again, and repeat your change."
                       : "Its history may bring it back.");
}

/* A spreadsheet in place of a request's list. The query, or a form's other parts, say the rest. */
#include "server/routes/handlers.h"

#include "base/memory.h"
#include "formats/json/values.h"
#include "server/regions/store.h"

#include <string.h>

enum {
    LAST_ROW = 1 << 24
};

/* Not fields of a request, or ones that every job's route reads by itself. */
static const char *const NOT_SETTINGS[] = {"columns",  "sheet",  "header_row", "list", "wait",
                                           "based_on", "region", "name",       "draft"};

static const SheetForm *form_named(const SheetForm *const *forms, const char *list) {
    while (forms != NULL && *forms != NULL && strcmp((*forms)->list, list) != 0) {
        forms++;
    }
    return forms != NULL ? *forms : NULL;
}

/* The counties of the query's region, or of the job that it builds on. Else empty. */
static bool read_counties(Request *request, Region *region, Error *error) {
    const char *id = request_query(request, "region");
    const char *amends = request_query(request, "amends");
    const char *job = amends != NULL ? amends : request_query(request, "based_on");
    JobRecord base = {0};
    if (id == NULL && job != NULL &&
        !db_job_find(request->db, &request->arena, job, &base, error)) {
        return blame_field_if_missing(error, amends != NULL ? "/amends" : "/based_on");
    }
    id = id != NULL ? id : base.region;
    region->id = id != NULL ? id : "";
    return region_read(request->db, region, TABLE_BIT(TABLE_COUNTIES), error);
}

static bool read_sheet(Request *request, const SheetForm *const *forms, SheetList *read,
                       Error *error) {
    long row = 0;
    Region *region = region_new(&request->arena, "");
    if (!request_query_integer(request, "header_row", 1, LAST_ROW, &row, error) ||
        !db_begin_read(request->db, error) ||
        !db_end(request->db, read_counties(request, region, error), error)) {
        return false;
    }
    read->place = (TablePlace){.sheet = request_query(request, "sheet"), .header_row = (size_t)row};
    read->choices = request_query(request, "columns");
    return sheet_list_read(request->body.bytes, request->body.size, forms, region, read, error);
}

/* annual_budget=4000000 and limits=[...] are JSON, and what is not JSON is text. */
static void add_setting(const Parameter *parameter, json_t *sent) {
    for (size_t i = 0; i < COUNT_OF(NOT_SETTINGS); i++) {
        if (strcmp(parameter->name, NOT_SETTINGS[i]) == 0) {
            return;
        }
    }
    json_t *value = json_loads(parameter->value, JSON_DECODE_ANY | JSON_REJECT_DUPLICATES, NULL);
    json_object_set_new(sent, parameter->name, value ? value : text_to_json(parameter->value));
}

json_t *request_sheet(Request *request, const JobKind *kind, SheetList *read, Error *error) {
    const char *list = request_query(request, "list");
    const SheetForm *named[] = {list != NULL ? form_named(kind->sheets, list) : NULL, NULL};
    if (list != NULL && named[0] == NULL) {
        error_add_field(error, "/list", "A %s takes no sheet of \"%s\".", kind->name, list);
        return NULL;
    }
    if (!read_sheet(request, list != NULL ? named : kind->sheets, read, error)) {
        return NULL;
    }
    json_t *sent = json_object();
    for (size_t i = 0; i < request->query.count; i++) {
        add_setting(&request->query.items[i], sent);
    }
    json_object_update(sent, read->request);
    /* A region in the query asks for its defaults, not for the settings of the file's own job. */
    if (request_query(request, "region") != NULL) {
        json_object_del(sent, "based_on");
    }
    return sent;
}

bool handle_read_sheet(Request *request, Reply *reply, Error *error) {
    const char *list = request_path(request, "list");
    const SheetForm *forms[] = {NULL, NULL};
    for (const JobKind *const *kind = request->service->jobs.kinds; *kind && !forms[0]; kind++) {
        forms[0] = form_named((*kind)->sheets, list);
    }
    if (forms[0] == NULL) {
        return FAIL(error, ERROR_NOT_FOUND, "not_found", "No job takes a sheet of \"%s\".", list);
    }
    SheetList read = {0};
    bool is_read =
        read_sheet(request, forms, &read, error) && reply_json(reply, sheet_list_to_json(&read));
    sheet_list_free(&read);
    return is_read;
}

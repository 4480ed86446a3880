/* The routes that take a file. */
#include "server/regions/routes.h"

#include "ingest/recognise.h"
#include "server/regions/changing.h"
#include "server/regions/naming.h"

static const char *const IMPORT_QUERY[] = {"kind", "region", "year", "dry_run", NULL};
static const char *const PUT_QUERY[] = {"year", "dry_run", NULL};

static bool take_upload(Request *request, Upload upload, Reply *reply, Error *error) {
    bool dry_run = false;
    long year = 0;
    if (!request_query_flag(request, "dry_run", &dry_run, error) ||
        !request_query_integer(request, "year", EARLIEST_YEAR, LATEST_YEAR, &year, error)) {
        return false;
    }
    GridFile grid = {0};
    upload.grid = &grid;
    upload.file = request->body.filename;
    upload.year = (int)year;
    Import import = {.upload = upload};
    json_t *report = grid_file_read(request->body.bytes, request->body.size, &grid, error)
                         ? import_store(request, &import, dry_run, reply, error)
                         : NULL;
    if (report != NULL) {
        reply_json(reply, report);
    }
    import_free(&import);
    grid_file_free(&grid);
    return report != NULL;
}

static bool read_kind(Request *request, const char **kind, Error *error) {
    *kind = request_query(request, "kind");
    return *kind == NULL || is_import_kind(*kind) ||
           FAIL_AT_FIELD(error, "/kind", "There is no kind \"%s\". The kinds are %s.", *kind,
                         import_kinds_text(&request->arena));
}

bool handle_import(Request *request, Reply *reply, Error *error) {
    Upload upload = {0};
    return request_check_query(request, IMPORT_QUERY, error) &&
           read_kind(request, &upload.kind, error) &&
           request_region(request, &upload.region, error) &&
           take_upload(request, upload, reply, error);
}

bool handle_put_table(Request *request, Reply *reply, Error *error) {
    const char *id = request_path(request, "id");
    Table table = TABLE_COUNT;
    if (!request_table(request, &table, error) || !check_region_id(id, "/id", error) ||
        !request_check_query(request, PUT_QUERY, error)) {
        return false;
    }
    Upload upload = {.kind = TABLE_NAMES[table], .region = id, .replaces = true};
    return take_upload(request, upload, reply, error);
}

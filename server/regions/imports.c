/* The routes that take a file. Regions are read, merged and written in one transaction, so an
 * upload is stored whole or not at all, and two at once cannot undo each other. */
#include "server/regions/routes.h"

#include "ingest/recognise.h"
#include "server/regions/naming.h"
#include "server/regions/report.h"
#include "server/regions/store.h"

static const char *const IMPORT_QUERY[] = {"kind", "region", "year", "dry_run", NULL};
static const char *const PUT_QUERY[] = {"year", "dry_run", NULL};

static bool load(void *db, Region *region, bool *found, Error *error) {
    return region_exists(db, region->id, found, error) &&
           (!*found || region_load(db, region, error));
}

static bool merge_and_save(Db *db, Import *import, bool dry_run, Error *error) {
    if (!import_run(import, error)) {
        return false;
    }
    for (size_t i = 0; i < import->batch_count && !dry_run; i++) {
        if (!region_save(db, import->batches[i]->region, error)) {
            return false;
        }
    }
    return true;
}

static bool take_upload(Request *request, Upload upload, Reply *reply, Error *error) {
    bool dry_run = false;
    long year = 0;
    if (!request_query_flag(request, "dry_run", &dry_run, error) ||
        !request_query_integer(request, "year", EARLIEST_YEAR, LATEST_YEAR, &year, error)) {
        return false;
    }
    Db *db = request->db;
    GridFile grid = {0};
    upload.grid = &grid;
    upload.file = request->body.filename;
    upload.year = (int)year;
    Import import = {.upload = upload, .store = {load, db}};
    bool taken = grid_file_read(request->body.bytes, request->body.size, &grid, error) &&
                 (dry_run ? db_begin_read(db, error) : db_begin_write(db, error)) &&
                 db_end(db, merge_and_save(db, &import, dry_run, error), error);
    if (taken) {
        reply_json(reply, import_report_to_json(&import, dry_run));
    }
    import_free(&import);
    grid_file_free(&grid);
    return taken;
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

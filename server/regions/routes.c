/* The routes that show regions. */
#include "server/regions/regions.h"

#include "db/jobs.h"
#include "formats/regions/provenance.h"
#include "formats/regions/tables.h"
#include "server/exports/routes.h"

static const TableSet SOURCED_TABLES =
    PLANNING_TABLES | TABLE_BIT(TABLE_TRACTS) | TABLE_BIT(TABLE_SITES) | WITH_SOURCES;

static bool add_summaries(Request *request, json_t *list, Error *error) {
    RegionRecords records;
    bool deleted = false;
    if (!request_query_flag(request, "deleted", &deleted, error) ||
        !(deleted ? db_regions_deleted : db_regions_list)(request->db, &request->arena, &records,
                                                          error)) {
        return false;
    }
    for (size_t i = 0; i < records.count && !error_is_set(error); i++) {
        Arena arena = {0};
        Region *region = region_new(&arena, records.items[i].id);
        if (region_read(request->db, region, PLANNING_TABLES, error)) {
            json_array_append_new(list, region_summary_to_json(&records.items[i], region));
        }
        arena_free(&arena);
    }
    return !error_is_set(error);
}

bool handle_list_regions(Request *request, Reply *reply, Error *error) {
    json_t *list = json_array();
    bool listed = db_begin_read(request->db, error) &&
                  db_end(request->db, add_summaries(request, list, error), error);
    if (listed) {
        reply_json(reply, json_pack("{s:O}", "regions", list));
    }
    json_decref(list);
    return listed;
}

/* The region that the path names, in the request's arena. NULL on failure. */
static Region *read_region(Request *request, TableSet tables, RegionRecord *record, Reply *reply,
                           Error *error) {
    Db *db = request->db;
    Region *region = region_new(&request->arena, request_path(request, "id"));
    if (!db_begin_read(db, error)) {
        return NULL;
    }
    bool loaded = db_region_find(db, &request->arena, region->id, record, error) &&
                  region_read(db, region, tables, error) &&
                  reply_tag(request, TABLE_COUNT, reply, error);
    return db_end(db, loaded, error) ? region : NULL;
}

bool handle_get_region(Request *request, Reply *reply, Error *error) {
    RegionRecord record;
    const Region *region = read_region(request, PLANNING_TABLES, &record, reply, error);
    if (region != NULL) {
        reply_json(reply, region_detail_to_json(&record, region));
    }
    return region != NULL;
}

bool handle_get_sources(Request *request, Reply *reply, Error *error) {
    RegionRecord record;
    Region *region = read_region(request, SOURCED_TABLES, &record, reply, error);
    if (region != NULL) {
        reply_json(reply, sources_to_json(region));
    }
    return region != NULL;
}

static bool read_jobs_region(Request *request, Region **region, Error *error) {
    JobRecord job;
    if (!db_job_find(request->db, &request->arena, request_path(request, "id"), &job, error)) {
        return false;
    }
    Snapshot *snapshot = snapshot_of_job(request->db, job.serial);
    *region = region_read_snapshot(snapshot, job.region != NULL ? job.region : "", SOURCED_TABLES,
                                   &request->arena);
    return snapshot_close(snapshot, error);
}

bool handle_get_job_sources(Request *request, Reply *reply, Error *error) {
    Region *region = NULL;
    bool found = db_begin_read(request->db, error) &&
                 db_end(request->db, read_jobs_region(request, &region, error), error);
    if (found) {
        reply_json(reply, sources_to_json(region));
    }
    return found;
}

/* A table is served as it is stored, but for the rings of shapes. One that the region lacks is
 * there, and empty. */
static bool find_table(Request *request, Table table, const char **text, Reply *reply,
                       Error *error) {
    Arena *arena = &request->arena;
    const char *id = request_path(request, "id");
    RegionRecord record;
    if (!db_region_find(request->db, arena, id, &record, error) ||
        !db_region_read(request->db, arena, id, TABLE_NAMES[table], text, error)) {
        return false;
    }
    if (*text == NULL) {
        Buffer empty = {0};
        table_write(&empty, region_new(arena, id), table);
        *text = arena_text(arena, empty.bytes, empty.size);
        buffer_free(&empty);
    }
    return reply_tag(request, table, reply, error);
}

static bool read_table(Request *request, Table table, const char **text, Reply *reply,
                       Error *error) {
    return db_begin_read(request->db, error) &&
           db_end(request->db, find_table(request, table, text, reply, error), error);
}

static bool reply_shapes(const char *stored, Reply *reply, Error *error) {
    Buffer text = {0};
    if (!shapes_write_wound(&text, stored, error)) {
        return false;
    }
    reply_bytes(reply, MEDIA_TYPE_JSON, text.bytes, text.size);
    return true;
}

bool handle_get_table(Request *request, Reply *reply, Error *error) {
    Table table = TABLE_COUNT;
    const char *text = "";
    if (!request_table(request, &table, error) ||
        !read_table(request, table, &text, reply, error)) {
        return false;
    }
    if (table == TABLE_SHAPES) {
        return reply_shapes(text, reply, error);
    }
    reply_borrowed(reply, MEDIA_TYPE_JSON, text, strlen(text));
    return true;
}

bool handle_get_table_csv(Request *request, Reply *reply, Error *error) {
    Table table = TABLE_COUNT;
    const char *text = NULL;
    if (!request_flat_table(request, &table, error) ||
        !read_table(request, table, &text, reply, error)) {
        return false;
    }
    json_t *document = json_from_stored(text, error);
    if (document == NULL) {
        return false;
    }
    Tabular rows = tabular_new();
    if (table == TABLE_BUDGET) {
        tabular_add_row(&rows, document);
    } else {
        tabular_add_rows(&rows, json_object_get(document, TABLE_NAMES[table]));
    }
    reply_csv(reply, &rows,
              arena_format(&request->arena, "%s-%s.csv", request_path(request, "id"),
                           TABLE_NAMES[table]));
    tabular_free(&rows);
    json_decref(document);
    return true;
}

#include "server/regions/regions.h"

#include "formats/regions/provenance.h"
#include "formats/regions/tables.h"

#include <pthread.h>

/* One daemon has the database to itself, so a lock in the process is enough. */
static pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER;

static bool end_turn(void *context, Error *error) {
    (void)context;
    (void)error;
    pthread_mutex_unlock(&turn);
    return true;
}

void take_turn(Request *request) {
    pthread_mutex_lock(&turn);
    request_defer(request, end_turn, NULL);
}

bool region_read_to_change(Db *db, Region *region, bool with_shapes, Error *error) {
    TableSet left_out = with_shapes ? 0 : TABLE_BIT(TABLE_SHAPES);
    bool read = region_read(db, region, (ALL_TABLES | WITH_SOURCES) & ~left_out, error);
    region_sort(region);
    return read;
}

typedef struct {
    const char *name;
    Buffer text; /* empty to remove it */
} Document;

/* What is to be written of one region. */
typedef struct {
    const char *id;
    Document documents[TABLE_COUNT + 1];
    size_t count;
    const char *details;
} Writing;

/* Takes over `text`. */
static void add_if_changed(Writing *writing, const Inputs *stored, const char *name, Buffer text) {
    const char *held = inputs_digest_of(stored, writing->id, name);
    if (text_order(held, text.size > 0 ? digest_of(text.bytes, text.size).text : NULL) != 0) {
        writing->documents[writing->count++] = (Document){name, text};
    } else {
        buffer_free(&text);
    }
}

static bool find_changed_documents(Db *db, const Region *region, Writing *writing, Error *error) {
    Inputs stored = {0};
    if (!db_inputs_of_region(db, region->arena, region->id, &stored, error)) {
        return false;
    }
    for (Table table = 0; table < TABLE_COUNT; table++) {
        Buffer text = {0};
        if (table_size(region, table) > 0) {
            table_write(&text, region, table);
        }
        if ((region->unread & TABLE_BIT(table)) == 0) {
            add_if_changed(writing, &stored, TABLE_NAMES[table], text);
        }
    }
    Buffer text = {0};
    json_t *provenance = provenance_to_json(region);
    json_write(&text, provenance);
    json_decref(provenance);
    add_if_changed(writing, &stored, REGION_PROVENANCE, text);
    return true;
}

static bool prepare(Db *db, const Batch *batch, Origin origin, Writing *writing, json_t *report,
                    Error *error) {
    const Region *region = batch->region;
    writing->id = region->id;
    int64_t latest = 0;
    if (!db_version_latest(db, region->id, &latest, error) ||
        (!origin.dry_run && !find_changed_documents(db, region, writing, error))) {
        return false;
    }
    json_t *details = changes_to_json(batch->before, region);
    json_array_append_new(report, region_changes_to_json(region->id, details, batch->is_new, latest,
                                                         writing->count > 0));
    json_object_set_new(details, "kind", text_to_json(origin.kind));
    json_object_set_new(details, "file", text_to_json(origin.file));
    writing->details = json_to_arena(region->arena, details);
    json_decref(details);
    return true;
}

static bool write_all(Db *db, const Writing *writings, size_t count, Origin origin, Error *error) {
    for (const Writing *writing = writings; writing < writings + count; writing++) {
        for (size_t i = 0; i < writing->count; i++) {
            const Document *document = &writing->documents[i];
            if (!db_region_write(db, writing->id, document->name, document->text.bytes, error)) {
                return false;
            }
        }
        if (writing->count > 0 &&
            !db_version_add(db, writing->id, origin.source, writing->details, error)) {
            return false;
        }
    }
    return true;
}

json_t *store_batches(Db *db, Batch *const *batches, size_t count, Origin origin, Error *error) {
    Arena arena = {0};
    Writing *writings = ARENA_NEW(&arena, Writing, count);
    json_t *report = json_array();
    bool stored = true;
    for (size_t i = 0; i < count && stored; i++) {
        stored = prepare(db, batches[i], origin, &writings[i], report, error);
    }
    if (stored && !origin.dry_run) {
        stored = db_begin_write(db, error) &&
                 db_end(db, write_all(db, writings, count, origin, error), error);
    }
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < writings[i].count; j++) {
            buffer_free(&writings[i].documents[j].text);
        }
    }
    arena_free(&arena);
    if (!stored) {
        json_decref(report);
    }
    return stored ? report : NULL;
}

typedef struct {
    Db *db;
    bool with_shapes;
} Loading;

static bool load(void *context, Region *region, bool *found, Error *error) {
    const Loading *loading = context;
    return region_exists(loading->db, region->id, found, error) &&
           region_read_to_change(loading->db, region, loading->with_shapes, error);
}

/* A line for each typed value that the batch changes or removes. */
static void list_typed_values_lost(const Batch *batch, Table table, Buffer *lines) {
    const TableLayout *layout = &TABLE_LAYOUTS[table];
    for (size_t i = 0; i < table_rows(batch->before, table).count; i++) {
        const void *row = table_row(batch->before, table, i);
        for (size_t field = 0; field < layout->field_count; field++) {
            Value typed = row_values(table, row)[field];
            if (!value_is_known(typed) || typed.source->standing != STANDING_TYPED) {
                continue;
            }
            const void *now = table_find(batch->region, table, row);
            if (now == NULL || value_number(row_values(table, now)[field]) != typed.number) {
                const char *label = row_label(table, row, batch->region->arena);
                buffer_format(lines, "%s %s %s %a\n", batch->region->id, label != NULL ? label : "",
                              layout->fields[field].name, typed.number);
            }
        }
    }
}

/* A preview is known by the typed values that it would overwrite, and not by a version, so that it
 * outlasts the files that are imported with it. */
static bool check_preview(Request *request, const Import *import, Digest *preview, Error *error) {
    Buffer lost = {0};
    buffer_add_text(&lost, "");
    for (size_t i = 0; i < import->batch_count; i++) {
        for (Table table = 0; table < TABLE_COUNT; table++) {
            list_typed_values_lost(import->batches[i], table, &lost);
        }
    }
    *preview = digest_of(lost.bytes, lost.size);
    const char *seen = request_query(request, "preview");
    bool holds = seen == NULL || lost.size == 0 || strcmp(seen, preview->text) == 0;
    buffer_free(&lost);
    return holds || FAIL(error, ERROR_STALE, "stale_preview",
                         "This file would overwrite values that have been typed in since its "
                         "preview, so nothing was stored. Preview it again.");
}

json_t *import_store(Request *request, Import *import, bool dry_run, Reply *reply, Error *error) {
    Db *db = request->db;
    const Upload *upload = &import->upload;
    Table replaced = upload->replaces ? table_named(upload->kind) : TABLE_COUNT;
    Loading *loading = ARENA_NEW(&request->arena, Loading, 1);
    *loading = (Loading){db, upload->grid->is_geojson || replaced == TABLE_SHAPES};
    import->store = (RegionStore){load, loading};
    if (!dry_run) {
        take_turn(request);
    }
    Digest preview;
    if (!check_if_match(request, upload->region, replaced, error) || !db_begin_read(db, error) ||
        !db_end(db, import_run(import, error), error) ||
        !check_preview(request, import, &preview, error)) {
        return NULL;
    }
    Origin origin = {upload->replaces ? "replace" : "import", import->kind, upload->file, dry_run};
    json_t *changes = store_batches(db, import->batches, import->batch_count, origin, error);
    if (changes == NULL || (upload->replaces && !reply_tag(request, replaced, reply, error))) {
        json_decref(changes);
        return NULL;
    }
    json_t *report =
        report_to_json(import->kind, import->rows, &import->warnings, dry_run, changes);
    if (!upload->replaces) {
        json_object_set_new(report, "preview", json_string(preview.text));
    }
    return report;
}

json_t *region_changes_to_json(const char *id, json_t *changes, bool created, int64_t latest,
                               bool is_stored) {
    json_t *item = json_pack("{s:s, s:b, s:o, s:o}", "region", id, "created", created, "version",
                             is_stored ? json_integer(latest + 1) : json_null(), "previous_version",
                             created || latest == 0 ? json_null() : json_integer(latest));
    json_object_update(item, changes);
    return item;
}

json_t *report_to_json(const char *kind, size_t rows, const Notes *warnings, bool dry_run,
                       json_t *changes) {
    json_t *regions = json_array();
    for (size_t i = 0; i < json_array_size(changes); i++) {
        json_array_append(regions, json_object_get(json_array_get(changes, i), "region"));
    }
    return json_pack("{s:s, s:o, s:I, s:o, s:b, s:o}", "kind", kind, "regions", regions, "rows",
                     (json_int_t)rows, "warnings", notes_to_json(warnings), "dry_run", dry_run,
                     "changes", changes);
}

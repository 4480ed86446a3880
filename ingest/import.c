#include "ingest/import.h"

#include "base/text.h"
#include "ingest/locate/locate.h"
#include "ingest/merge/merge.h"
#include "ingest/recognise.h"

#include <stdlib.h>
#include <string.h>

static void read_sheet(Import *import, const Recognised *found, Error *error) {
    Reader reader = {
        .sheet = found->sheet,
        .header = found->header,
        .kind = found->layout->kind,
        .file = import->upload.file != NULL ? import->upload.file : "",
        .region = import->upload.region,
        .year = import->upload.year,
        .years_pooled = import->upload.years_pooled,
        .arena = &import->arena,
        .warnings = &import->warnings,
        .error = error,
        .import = import,
        .locator = &(Locator){0},
    };
    found->layout->read(&reader);
    locator_report(&reader);
    if (reader.years_pooled > 1 && !error_is_set(error)) {
        error_add_field(error, "/years_pooled",
                        "Years can be pooled only for counties' deaths, in a file that does not "
                        "give their years itself.");
    }

    import->rows += reader.rows_read;
    bool is_same_kind = import->kind == NULL || strcmp(import->kind, reader.kind) == 0;
    import->kind = is_same_kind ? reader.kind : "workbook";
}

/* The detail names the first bad cell, and must not read as if it were the only one. */
static bool refuse_bad_cells(Error *error) {
    size_t count = error->place_count + error->places_left_out;
    if (error->kind == ERROR_INVALID && count > 1) {
        error_describe(error, error->kind, error->code,
                       "%s There are %s problems in all, and nothing was stored.", error->detail,
                       figure_count((double)count).text);
    }
    return false;
}

static bool is_all_elsewhere(const Import *import) {
    return import->batch_count == 0 && import->other_states.count > 0;
}

static const char *why_no_rows(Import *import) {
    if (is_all_elsewhere(import)) {
        return arena_format(&import->arena, " It has rows for %s.",
                            tally_text(&import->other_states, &import->arena));
    }
    for (size_t i = 0; i < import->warnings.count; i++) {
        if (strcmp(import->warnings.items[i].code, "columns_ignored") != 0) {
            return arena_format(&import->arena, " %s", import->warnings.items[i].message);
        }
    }
    return "";
}

static const char *no_rows_text(Import *import) {
    const Upload *upload = &import->upload;
    return arena_format(&import->arena, "The file has no rows of data%s%s%s%.0d.%s",
                        upload->region != NULL ? " for " : "",
                        upload->region != NULL ? upload->region : "",
                        upload->year != 0 ? " in " : "", upload->year, why_no_rows(import));
}

static int compare_batches(const void *left, const void *right) {
    return strcmp((*(Batch *const *)left)->region->id, (*(Batch *const *)right)->region->id);
}

/* A slip such as "MEE" is a valid id, and would take the counties of every state in the file. */
static void warn_of_new_region(Import *import, const Batch *batch) {
    const Region *region = batch->region;
    if (!batch->is_new || import->upload.replaces || us_state_by_postal(region->id) != NULL) {
        return;
    }
    Tally states = {0};
    const UsState *last = NULL;
    for (size_t i = 0; i < region->county_count; i++) {
        const char *fips = region->counties[i].fips;
        if (us_county_by_fips(fips) != NULL && us_state_by_fips(fips) != last) {
            last = us_state_by_fips(fips);
            tally_add(&states, "%s", last->name);
        }
    }
    if (import->upload.region == NULL || states.count > 0) {
        notes_add(&import->warnings, "new_region", NULL,
                  "\"%s\" is not a state, so it became a region of its own%s%s.", region->id,
                  states.count > 0 ? ", with counties of " : "",
                  tally_text(&states, &import->arena));
    }
}

/* A region of which the file says nothing that is kept is neither made nor reported. */
static bool merge_batches(Import *import, Error *error) {
    const Upload *upload = &import->upload;
    Table replaced = upload->replaces ? table_named(upload->kind) : TABLE_COUNT;
    if (import->batch_count > 1) {
        qsort(import->batches, import->batch_count, sizeof(Batch *), compare_batches);
    }
    size_t kept = 0;
    for (size_t i = 0; i < import->batch_count; i++) {
        Batch *batch = import->batches[i];
        if (batch->count == 0 && !upload->replaces) {
            continue;
        }
        if (!merge_batch(batch, replaced, &import->warnings, error)) {
            return false;
        }
        warn_of_new_region(import, batch);
        if (batch->count > 0 || upload->replaces) {
            import->batches[kept++] = batch;
        }
    }
    import->batch_count = kept;
    return true;
}

/* An empty JSON list plainly asks for an empty table. Headings alone are more likely a slip. */
static bool may_be_empty(const Upload *upload) {
    return upload->replaces && upload->grid->is_json;
}

bool import_run(Import *import, Error *error) {
    const Upload *upload = &import->upload;
    if (upload->replaces && import_batch(import, upload->region, error) == NULL) {
        return false;
    }
    if (may_be_empty(upload) && upload->grid->sheet_count == 0) {
        import->kind = upload->kind;
        return merge_batches(import, error);
    }

    RecognisedSheets found;
    if (!recognise_sheets(import, &found, error)) {
        return false;
    }
    for (size_t i = 0; i < found.count; i++) {
        read_sheet(import, &found.items[i], error);
    }
    if (error_is_set(error)) {
        return refuse_bad_cells(error);
    }
    bool has_only_keys = may_be_empty(upload) && found.items[0].sheet->row_count == 1;
    if (import->rows == 0 && !has_only_keys) {
        return FAIL(error, ERROR_INVALID, "no_rows", "%s", no_rows_text(import));
    }
    if (is_all_elsewhere(import)) {
        notes_add(&import->warnings, "other_regions_skipped", NULL, "%s", no_rows_text(import));
    }
    return merge_batches(import, error) &&
           check_confirmed(&import->warnings, upload->is_confirmed, error);
}

void import_free(Import *import) {
    notes_free(&import->warnings);
    arena_free(&import->arena);
}

Batch *import_batch(Import *import, const char *id, Error *error) {
    size_t position = 0;
    if (index_find(&import->batch_index, id, &position)) {
        return import->batches[position];
    }
    if (error_is_set(error) && error->kind != ERROR_INVALID) {
        return NULL;
    }
    if (import->batch_count == IMPORT_MAX_REGIONS) {
        error_describe(error, ERROR_TOO_LARGE, "file_too_large",
                       "The file names more than %d regions, which is the limit. Does its state "
                       "column hold something else?",
                       IMPORT_MAX_REGIONS);
        return NULL;
    }
    Region *region = region_new(&import->arena, arena_text(&import->arena, id, strlen(id)));
    bool found = false;
    if (!import->store.load(import->store.context, region, &found, error)) {
        return NULL;
    }
    Batch *batch = ARENA_NEW(&import->arena, Batch, 1);
    *batch = (Batch){.region = region, .is_new = !found};
    index_put(&import->batch_index, &import->arena, region->id, import->batch_count);
    import->batches = arena_grow(&import->arena, import->batches, &import->batch_capacity,
                                 import->batch_count + 1, sizeof(Batch *));
    import->batches[import->batch_count++] = batch;
    return batch;
}

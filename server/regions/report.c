#include "server/regions/report.h"

#include "formats/json/values.h"
#include "ingest/merge/changes.h"

static json_t *table_changes_to_json(const TableChanges *changes) {
    return json_pack("{s:I, s:I, s:I, s:I, s:I}", "rows_added", (json_int_t)changes->rows_added,
                     "rows_removed", (json_int_t)changes->rows_removed, "values_added",
                     (json_int_t)changes->values_added, "values_changed",
                     (json_int_t)changes->values_changed, "values_removed",
                     (json_int_t)changes->values_removed);
}

static json_t *cell_change_to_json(const CellChange *change) {
    return json_pack("{s:s, s:o, s:o, s:s, s:o, s:o}", "table", TABLE_NAMES[change->table], "fips",
                     text_to_json(change->fips), "year",
                     change->year != 0 ? json_integer(change->year) : json_null(), "field",
                     change->field, "from", number_to_json(change->from), "to",
                     number_to_json(change->to));
}

static json_t *batch_changes_to_json(const Batch *batch) {
    Changes changes = changes_between(batch->before, batch->region);
    json_t *tables = json_object();
    for (Table table = TABLE_COUNTIES; table < TABLE_COUNT; table++) {
        if (table_has_changed(&changes.of[table])) {
            json_object_set_new(tables, TABLE_NAMES[table],
                                table_changes_to_json(&changes.of[table]));
        }
    }
    json_t *overwritten = json_array();
    for (size_t i = 0; i < changes.overwritten_count; i++) {
        json_array_append_new(overwritten, cell_change_to_json(&changes.overwritten[i]));
    }
    return json_pack("{s:s, s:b, s:o, s:o}", "region", batch->region->id, "created", batch->is_new,
                     "tables", tables, "overwritten", overwritten);
}

json_t *import_report_to_json(const Import *import, bool dry_run) {
    json_t *regions = json_array();
    json_t *changes = json_array();
    for (size_t i = 0; i < import->batch_count; i++) {
        json_array_append_new(regions, json_string(import->batches[i]->region->id));
        json_array_append_new(changes, batch_changes_to_json(import->batches[i]));
    }
    return json_pack("{s:s, s:o, s:I, s:o, s:b, s:o}", "kind", import->kind, "regions", regions,
                     "rows", (json_int_t)import->rows, "warnings", notes_to_json(&import->warnings),
                     "dry_run", dry_run, "changes", changes);
}

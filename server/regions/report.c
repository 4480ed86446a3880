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
    return json_pack("{s:s, s:o, s:o, s:o, s:s, s:o, s:o, s:b}", "table",
                     TABLE_NAMES[change->table], "fips", text_to_json(change->fips), "year",
                     change->year != 0 ? json_integer(change->year) : json_null(), "label",
                     text_to_json(change->label), "field", change->field, "from",
                     number_to_json(change->from), "to", number_to_json(change->to), "derived",
                     change->derived);
}

json_t *changes_to_json(const Region *before, const Region *after) {
    Changes changes = changes_between(before, after);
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
    return json_pack("{s:o, s:o}", "tables", tables, "overwritten", overwritten);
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

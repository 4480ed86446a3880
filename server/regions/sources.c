#include "server/regions/sources.h"

#include "formats/json/values.h"
#include "server/regions/tables.h"

static json_t *new_entry(Table table, const Field *field, const Source *source) {
    return json_pack(
        "{s:s, s:s, s:o, s:s, s:o, s:b, s:o, s:[]}", "table", TABLE_NAMES[table], "field",
        field->name, "file", text_to_json(source->file[0] != '\0' ? source->file : NULL), "kind",
        source->kind, "year", source->year != 0 ? json_integer(source->year) : json_null(),
        "derived", source->derived, "note", text_to_json(source->note), "rows");
}

static void add_row(json_t *entry, const Region *region, Table table, size_t row) {
    json_t *rows = json_object_get(entry, "rows");
    if (table == TABLE_COUNTIES) {
        json_array_append_new(rows, text_to_json(region->counties[row].fips));
    } else if (table == TABLE_SERIES) {
        json_array_append_new(rows, json_integer(region->years[row].year));
    }
}

/* A loaded region has one Source for each distinct source, so its address tells them apart. */
static void add_field(json_t *entries, Region *region, Table table, size_t field) {
    TableLayout layout = table_layout(region, table);
    Index positions = {0};
    for (size_t row = 0; row < layout.row_count; row++) {
        const Source *source = table_row(region, table, row)[field].source;
        if (source == NULL) {
            continue;
        }
        const char *key = arena_format(region->arena, "%p", (const void *)source);
        size_t position = json_array_size(entries);
        if (!index_find(&positions, key, &position)) {
            index_put(&positions, region->arena, key, position);
            json_array_append_new(entries, new_entry(table, &layout.fields[field], source));
        }
        add_row(json_array_get(entries, position), region, table, row);
    }
}

json_t *sources_to_json(Region *region) {
    json_t *entries = json_array();
    for (Table table = TABLE_COUNTIES; table < TABLE_COUNT; table++) {
        for (size_t field = 0; field < table_layout(region, table).field_count; field++) {
            add_field(entries, region, table, field);
        }
    }
    return json_pack("{s:o}", "sources", entries);
}

#include "formats/regions/provenance.h"

#include "base/text.h"
#include "formats/json/values.h"
#include "region/sources.h"
#include "region/table.h"

static json_t *new_entry(Table table, const Field *field, const Source *source) {
    return json_pack(
        "{s:s, s:s, s:o, s:s, s:o, s:b, s:o, s:s?, s:[], s:[]}", "table", TABLE_NAMES[table],
        "field", field->name, "file", text_to_json(source->file[0] != '\0' ? source->file : NULL),
        "kind", source->kind, "year", source->year != 0 ? json_integer(source->year) : json_null(),
        "derived", source->derived, "note", text_to_json(source->note), "publisher",
        source_publisher(source), "rows", "typed_in");
}

static void add_row(json_t *entry, const Region *region, Table table, size_t row,
                    const Source *source) {
    json_t *rows = json_object_get(entry, "rows");
    if (source->standing == STANDING_TYPED && table != TABLE_BUDGET) {
        const char *name = row_name(table, table_row(region, table, row), region->arena);
        json_array_append_new(json_object_get(entry, "typed_in"), text_to_json(name));
    }
    if (TABLE_LAYOUTS[table].is_by_year) {
        json_array_append_new(rows, json_integer(row_year(table, table_row(region, table, row))));
    } else if (table == TABLE_SITES) {
        json_array_append_new(rows, json_integer((json_int_t)row));
    } else if (table != TABLE_BUDGET) {
        json_array_append_new(rows,
                              text_to_json(*row_text(table, table_row(region, table, row), 0)));
    }
}

/* A loaded region has one Source for each distinct source, so its address tells them apart. */
static void add_field(json_t *entries, Region *region, Table table, size_t field) {
    Index positions = {0};
    size_t first = json_array_size(entries);
    for (size_t row = 0; row < table_rows(region, table).count; row++) {
        const Source *source = row_values(table, table_row(region, table, row))[field].source;
        if (source == NULL) {
            continue;
        }
        Figure key;
        text_format(key.text, sizeof key.text, "%p", (const void *)source);
        size_t position = first + index_number(&positions, region->arena, key.text);
        if (position == json_array_size(entries)) {
            json_array_append_new(entries,
                                  new_entry(table, &TABLE_LAYOUTS[table].fields[field], source));
        }
        add_row(json_array_get(entries, position), region, table, row, source);
    }
}

json_t *sources_to_json(Region *region) {
    json_t *entries = json_array();
    for (Table table = TABLE_COUNTIES; table < TABLE_COUNT; table++) {
        for (size_t field = 0; field < TABLE_LAYOUTS[table].field_count; field++) {
            add_field(entries, region, table, field);
        }
    }
    return json_pack("{s:o}", "sources", entries);
}

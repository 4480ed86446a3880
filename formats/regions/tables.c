#include "formats/regions/tables.h"

#include "formats/exports/rings.h"
#include "formats/json/text.h"
#include "formats/json/values.h"
#include "region/table.h"

#include <math.h>
#include <string.h>

/* A bit for each column that the table shows. */
typedef struct {
    unsigned texts;
    unsigned fields;
} Shown;

static Shown shown_columns(const Region *region, Table table) {
    const TableLayout *layout = &TABLE_LAYOUTS[table];
    Shown shown = {.fields = (1U << layout->first_optional) - 1};
    for (size_t i = 0; i < table_rows(region, table).count; i++) {
        const void *row = table_row(region, table, i);
        for (size_t text = 0; text < layout->text_count; text++) {
            bool is_shown = !layout->texts[text].is_optional || *row_text(table, row, text) != NULL;
            shown.texts |= (unsigned)is_shown << text;
        }
        for (size_t field = layout->first_optional; field < layout->field_count; field++) {
            shown.fields |= (unsigned)value_is_known(row_values(table, row)[field]) << field;
        }
    }
    return shown;
}

static void write_name(Buffer *text, const char *name) {
    buffer_add_text(text, text->bytes[text->size - 1] == '{' ? "\"" : ",\"");
    buffer_add_text(text, name);
    buffer_add_text(text, "\":");
}

static void write_row(Buffer *text, Table table, const void *row, Shown shown) {
    if (table == TABLE_SHAPES) {
        buffer_add_text(text, ((const Shape *)row)->feature);
        return;
    }
    const TableLayout *layout = &TABLE_LAYOUTS[table];
    buffer_add_text(text, "{");
    if (layout->is_by_year) {
        buffer_format(text, "\"year\":%d", row_year(table, row));
    }
    for (size_t column = 0; column < layout->text_count; column++) {
        if (shown.texts >> column & 1U) {
            write_name(text, layout->texts[column].name);
            json_write_string(text, *row_text(table, row, column));
        }
    }
    for (size_t field = 0; field < layout->field_count; field++) {
        if (shown.fields >> field & 1U) {
            write_name(text, layout->fields[field].name);
            json_write_number(text, value_number(row_values(table, row)[field]));
        }
    }
    buffer_add_text(text, "}");
}

static const char *list_name(Table table) {
    return table == TABLE_SHAPES ? "features" : TABLE_NAMES[table];
}

void table_write(Buffer *text, const Region *region, Table table) {
    Shown shown = shown_columns(region, table);
    if (table == TABLE_BUDGET) {
        write_row(text, table, region->budget, shown);
    } else {
        buffer_add_text(text, table == TABLE_SHAPES ? "{\"type\":\"FeatureCollection\"," : "{");
        buffer_format(text, "\"%s\":[", list_name(table));
        for (size_t i = 0; i < table_size(region, table); i++) {
            buffer_add_text(text, i > 0 ? ",\n" : "\n");
            write_row(text, table, table_row(region, table, i), shown);
        }
        buffer_add_text(text, "\n]}");
    }
    buffer_add_text(text, "\n");
}

static const char *read_text(const json_t *object, const char *name, Arena *arena) {
    const char *text = json_string_value(json_object_get(object, name));
    return text != NULL ? arena_text(arena, text, strlen(text)) : NULL;
}

static const char *read_code(const json_t *object, const char *name, Arena *arena) {
    const char *code = read_text(object, name, arena);
    return code != NULL ? code : "";
}

/* The row that `object` is about, with only its key filled in. */
static void *add_row(const json_t *object, Table table, Region *region) {
    Arena *arena = region->arena;
    switch (table) {
    case TABLE_COUNTIES:
        return region_county(region, read_code(object, "fips", arena));
    case TABLE_SERIES:
        return region_year(region, (int)json_integer_value(json_object_get(object, "year")));
    case TABLE_SCHEDULE:
        return region_year_budget(region, (int)json_integer_value(json_object_get(object, "year")));
    case TABLE_TRACTS:
        return region_tract(region, read_code(object, "tract", arena));
    case TABLE_ADJACENCY:
        region_add_border(region, (Border){read_code(object, "fips", arena),
                                           read_code(object, "neighbour_fips", arena)});
        return &region->borders[region->border_count - 1];
    case TABLE_SITES:
        region_add_site(region, (RegionSite){.kind = read_code(object, "kind", arena),
                                             .name = read_text(object, "name", arena)});
        return &region->sites[region->site_count - 1];
    default:
        return region->budget;
    }
}

static void read_row(const json_t *object, Table table, const Source *source, Region *region) {
    const TableLayout *layout = &TABLE_LAYOUTS[table];
    void *row = add_row(object, table, region);
    for (size_t column = layout->key_count; column < layout->text_count; column++) {
        *row_text(table, row, column) =
            read_text(object, layout->texts[column].name, region->arena);
    }
    for (size_t field = 0; field < layout->field_count; field++) {
        double number = number_from_json(json_object_get(object, layout->fields[field].name));
        row_values(table, row)[field] = isnan(number) ? (Value){0} : (Value){number, source};
    }
}

static void read_shape(const json_t *feature, const char *text, Region *region) {
    const char *fips = read_code(json_object_get(feature, "properties"), "fips", region->arena);
    region_add_shape(region, (Shape){fips, text});
}

static const Source *users_source(Table table, Arena *arena) {
    Source source = {.file = "", .kind = TABLE_NAMES[table], .standing = STANDING_OWN};
    return arena_copy(arena, &source, 1, sizeof source);
}

void table_read(const json_t *document, Table table, Region *region) {
    const Source *source = users_source(table, region->arena);
    if (table == TABLE_BUDGET) {
        read_row(document, table, source, region);
        return;
    }
    const json_t *rows = json_object_get(document, list_name(table));
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const json_t *row = json_array_get(rows, i);
        if (table == TABLE_SHAPES) {
            read_shape(row, json_to_arena(region->arena, row), region);
        } else {
            read_row(row, table, source, region);
        }
    }
}

static const char *wound_text(json_t *feature, const char *text, Arena *arena) {
    const json_t *given = json_object_get(feature, "geometry");
    json_t *wound = geometry_to_rfc7946(given);
    if (!json_equal(given, wound)) {
        json_object_set(feature, "geometry", wound);
        text = json_to_arena(arena, feature);
    }
    json_decref(wound);
    return text;
}

/* False unless the rest of the text is a list's items, from `at` to the closing bracket. */
static bool parse_rows(const char *at, Table table, bool winds, Region *region) {
    static const char BETWEEN_ROWS[] = "[, \t\r\n";
    const Source *source = users_source(table, region->arena);
    const char *end = at + strlen(at);
    for (at += strspn(at, BETWEEN_ROWS); *at == '{'; at += strspn(at, BETWEEN_ROWS)) {
        json_error_t parsed;
        json_t *row = json_loadb(at, (size_t)(end - at), JSON_DISABLE_EOF_CHECK, &parsed);
        if (row == NULL) {
            return false;
        }
        if (table == TABLE_SHAPES) {
            const char *text = arena_text(region->arena, at, (size_t)parsed.position);
            read_shape(row, winds ? wound_text(row, text, region->arena) : text, region);
        } else {
            read_row(row, table, source, region);
        }
        json_decref(row);
        at += parsed.position;
    }
    return *at == ']';
}

static bool parse(const char *text, Table table, bool winds, Region *region, Error *error) {
    const char *list = table != TABLE_BUDGET ? strchr(text, '[') : NULL;
    if (list != NULL && parse_rows(list, table, winds, region)) {
        return true;
    }
    /* The budget has no list. For any other, parsing the whole names the damage. */
    json_t *document = json_from_stored(text, error);
    if (document == NULL) {
        return false;
    }
    region_clear(region, table);
    table_read(document, table, region);
    json_decref(document);
    return true;
}

bool table_parse(const char *text, Table table, Region *region, Error *error) {
    return parse(text, table, false, region, error);
}

bool shapes_write_wound(Buffer *text, const char *stored, Error *error) {
    Arena arena = {0};
    Region *region = region_new(&arena, NULL);
    bool parsed = parse(stored, TABLE_SHAPES, true, region, error);
    if (parsed) {
        table_write(text, region, TABLE_SHAPES);
    }
    arena_free(&arena);
    return parsed;
}

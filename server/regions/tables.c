#include "server/regions/tables.h"

#include "formats/json/text.h"
#include "formats/json/values.h"
#include "ingest/own/own.h"

#include <math.h>
#include <string.h>

/* The fields from these on are optional, and appear only where some row has them. */
static const size_t FIRST_OPTIONAL[TABLE_COUNT] = {
    [TABLE_COUNTIES] = COUNTY_OVERDOSE_DEATHS,
    [TABLE_SERIES] = SERIES_DEATHS,
    [TABLE_BUDGET] = BUDGET_FIELD_COUNT,
};

TableLayout table_layout(const Region *region, Table table) {
    switch (table) {
    case TABLE_COUNTIES:
        return (TableLayout){COUNTY_FIELDS, COUNTY_FIELD_COUNT, region->county_count};
    case TABLE_SERIES:
        return (TableLayout){SERIES_FIELDS, SERIES_FIELD_COUNT, region->year_count};
    case TABLE_BUDGET:
        return (TableLayout){BUDGET_FIELDS, BUDGET_FIELD_COUNT, 1};
    default:
        return (TableLayout){0};
    }
}

Value *table_row(Region *region, Table table, size_t row) {
    if (table == TABLE_COUNTIES) {
        return region->counties[row].of;
    }
    return table == TABLE_SERIES ? region->years[row].of : region->budget;
}

static const Value *row_of(const Region *region, Table table, size_t row) {
    return table_row((Region *)region, table, row);
}

size_t table_size(const Region *region, Table table) {
    if (table == TABLE_ADJACENCY) {
        return region->border_count;
    }
    if (table == TABLE_SHAPES) {
        return region->shape_count;
    }
    if (table != TABLE_BUDGET) {
        return table_layout(region, table).row_count;
    }
    size_t known = 0;
    for (size_t field = 0; field < BUDGET_FIELD_COUNT; field++) {
        known += value_is_known(region->budget[field]);
    }
    return known;
}

/* A bit for each field that the table shows. */
static unsigned shown_fields(const Region *region, Table table) {
    TableLayout layout = table_layout(region, table);
    unsigned shown = (1U << FIRST_OPTIONAL[table]) - 1;
    for (size_t row = 0; row < layout.row_count; row++) {
        for (size_t field = FIRST_OPTIONAL[table]; field < layout.field_count; field++) {
            shown |= (unsigned)value_is_known(row_of(region, table, row)[field]) << field;
        }
    }
    return shown;
}

static void write_values(Buffer *text, const Field *fields, const Value *values, unsigned shown) {
    for (size_t field = 0; shown >> field != 0; field++) {
        if (shown >> field & 1U) {
            buffer_format(text, "%s\"%s\":", field > 0 ? "," : "", fields[field].name);
            json_write_number(text, value_number(values[field]));
        }
    }
    buffer_add_text(text, "}");
}

static void write_pair(Buffer *text, const char *fips, const char *name, const char *value) {
    buffer_add_text(text, "{\"fips\":");
    json_write_string(text, fips);
    buffer_format(text, ",\"%s\":", name);
    json_write_string(text, value);
}

static void write_row(Buffer *text, const Region *region, Table table, size_t row, unsigned shown) {
    if (table == TABLE_COUNTIES) {
        write_pair(text, region->counties[row].fips, "county", region->counties[row].name);
        buffer_add_text(text, ",");
        write_values(text, COUNTY_FIELDS, region->counties[row].of, shown);
    } else if (table == TABLE_SERIES) {
        buffer_format(text, "{\"year\":%d,", region->years[row].year);
        write_values(text, SERIES_FIELDS, region->years[row].of, shown);
    } else if (table == TABLE_ADJACENCY) {
        const Border *border = &region->borders[row];
        write_pair(text, border->fips, "neighbour_fips", border->neighbour_fips);
        buffer_add_text(text, "}");
    } else {
        buffer_add_text(text, region->shapes[row].feature);
    }
}

static const char *list_name(Table table) {
    return table == TABLE_SHAPES ? "features" : TABLE_NAMES[table];
}

void table_write(Buffer *text, const Region *region, Table table) {
    unsigned shown = shown_fields(region, table);
    buffer_add_text(text, table == TABLE_SHAPES ? "{\"type\":\"FeatureCollection\"," : "{");
    if (table == TABLE_BUDGET) {
        write_values(text, BUDGET_FIELDS, region->budget, shown);
    } else {
        buffer_format(text, "\"%s\":[", list_name(table));
        for (size_t row = 0; row < table_size(region, table); row++) {
            buffer_add_text(text, row > 0 ? ",\n" : "\n");
            write_row(text, region, table, row, shown);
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

static void read_values(const json_t *row, TableLayout layout, const Source *source,
                        Value *values) {
    for (size_t field = 0; field < layout.field_count; field++) {
        double number = number_from_json(json_object_get(row, layout.fields[field].name));
        values[field] = isnan(number) ? (Value){0} : (Value){number, source};
    }
}

static void read_row(const json_t *row, Table table, const Source *source, Region *region) {
    Arena *arena = region->arena;
    TableLayout layout = table_layout(region, table);
    if (table == TABLE_COUNTIES) {
        RegionCounty *county = region_county(region, read_code(row, "fips", arena));
        county->name = read_text(row, "county", arena);
        read_values(row, layout, source, county->of);
    } else if (table == TABLE_SERIES) {
        int year = (int)json_integer_value(json_object_get(row, "year"));
        read_values(row, layout, source, region_year(region, year)->of);
    } else if (table == TABLE_ADJACENCY) {
        region_add_border(region, (Border){read_code(row, "fips", arena),
                                           read_code(row, "neighbour_fips", arena)});
    } else {
        const char *fips = read_code(json_object_get(row, "properties"), "fips", arena);
        region_add_shape(region, (Shape){fips, shape_feature_text(arena, row)});
    }
}

void table_read(const json_t *document, Table table, Region *region) {
    Source *source = ARENA_NEW(region->arena, Source, 1);
    *source = (Source){.file = "", .kind = TABLE_NAMES[table], .standing = STANDING_OWN};
    if (table == TABLE_BUDGET) {
        read_values(document, table_layout(region, table), source, region->budget);
        return;
    }
    const json_t *rows = json_object_get(document, list_name(table));
    for (size_t row = 0; row < json_array_size(rows); row++) {
        read_row(json_array_get(rows, row), table, source, region);
    }
}

#include "formats/regions/provenance.h"

#include "formats/json/values.h"
#include "region/table.h"

#include <stdint.h>
#include <string.h>

enum {
    EVIDENCE_TOPIC,
    EVIDENCE_KEY,
    EVIDENCE_YEAR,
    EVIDENCE_NUMBER,
    EVIDENCE_SOURCE,
};

static const char *const STANDING_NAMES[] = {
    [STANDING_INCIDENTAL] = "incidental",
    [STANDING_PUBLISHED] = "published",
    [STANDING_OWN] = "own",
    [STANDING_TYPED] = "typed",
};

/* Each distinct source, once. */
typedef struct {
    json_t *sources;
    Index positions;
    const Source *last; /* neighbouring values mostly share one */
    size_t last_position;
    Arena arena;
} SourceList;

static json_t *source_to_json(const Source *source) {
    return json_pack("{s:o, s:s, s:i, s:i, s:s, s:b, s:o, s:o*}", "file",
                     text_to_json(source->file), "kind", source->kind, "year", source->year,
                     "edition", source->edition, "standing", STANDING_NAMES[source->standing],
                     "derived", source->derived, "note", text_to_json(source->note),
                     "replaces_year",
                     source->replaces_year != 0 ? json_integer(source->replaces_year) : NULL);
}

static size_t position_of(SourceList *list, const Source *source) {
    if (source != list->last) {
        const char *key = arena_format(&list->arena, "%d %d %d %d %d %s\n%s\n%s", source->year,
                                       source->replaces_year, source->edition,
                                       (int)source->standing, source->derived, source->kind,
                                       source->note ? source->note : "", source->file);
        list->last = source;
        list->last_position = index_number(&list->positions, &list->arena, key);
    }
    if (list->last_position == json_array_size(list->sources)) {
        json_array_append_new(list->sources, source_to_json(source));
    }
    return list->last_position;
}

static void add_run(json_t *runs, size_t position, size_t length) {
    json_array_append_new(runs, json_pack("[I, I]", (json_int_t)position, (json_int_t)length));
}

/* A missing value joins whichever run it falls in. */
static json_t *column_to_json(SourceList *list, const Region *region, Table table, size_t field) {
    json_t *runs = json_array();
    size_t count = table_rows(region, table).count;
    size_t start = 0;
    size_t position = SIZE_MAX;
    for (size_t row = 0; row < count; row++) {
        const Source *source = row_values(table, table_row(region, table, row))[field].source;
        size_t next = source != NULL ? position_of(list, source) : position;
        if (next != position && position != SIZE_MAX) {
            add_run(runs, position, row - start);
            start = row;
        }
        position = next;
    }
    if (position != SIZE_MAX) {
        add_run(runs, position, count - start);
    }
    return runs;
}

static json_t *evidence_to_json(SourceList *list, const Region *region) {
    json_t *all = json_array();
    for (size_t i = 0; i < region->evidence_count; i++) {
        const Evidence *item = &region->evidence[i];
        if (value_is_known(item->value)) {
            json_array_append_new(all,
                                  json_pack("[s, o, i, o, I]", item->topic, text_to_json(item->key),
                                            item->year, number_to_json(item->value.number),
                                            (json_int_t)position_of(list, item->value.source)));
        }
    }
    return all;
}

json_t *provenance_to_json(const Region *region) {
    SourceList list = {.sources = json_array()};
    json_t *document = json_pack("{s:o}", "sources", list.sources);
    for (Table table = TABLE_COUNTIES; table < TABLE_COUNT; table++) {
        json_t *columns = json_object();
        json_object_set_new(document, TABLE_NAMES[table], columns);
        for (size_t field = 0; field < TABLE_LAYOUTS[table].field_count; field++) {
            json_object_set_new(columns, TABLE_LAYOUTS[table].fields[field].name,
                                column_to_json(&list, region, table, field));
        }
    }
    json_object_set_new(document, "evidence", evidence_to_json(&list, region));
    arena_free(&list.arena);
    return document;
}

typedef struct {
    const Source *items;
    size_t count;
} Sources;

static const char *copy_text(Arena *arena, const json_t *value, const char *otherwise) {
    const char *text = json_string_value(value);
    return text != NULL ? arena_text(arena, text, strlen(text)) : otherwise;
}

static Source read_source(const json_t *object, Arena *arena) {
    const char *name = copy_text(arena, json_object_get(object, "standing"), "");
    Standing standing = STANDING_INCIDENTAL;
    while (standing < STANDING_TYPED && strcmp(STANDING_NAMES[standing], name) != 0) {
        standing++;
    }
    return (Source){
        .file = copy_text(arena, json_object_get(object, "file"), ""),
        .kind = copy_text(arena, json_object_get(object, "kind"), ""),
        .year = (int)json_integer_value(json_object_get(object, "year")),
        .edition = (int)json_integer_value(json_object_get(object, "edition")),
        .replaces_year = (int)json_integer_value(json_object_get(object, "replaces_year")),
        .standing = standing,
        .derived = json_is_true(json_object_get(object, "derived")),
        .note = copy_text(arena, json_object_get(object, "note"), NULL),
    };
}

static Sources read_sources(const json_t *list, Arena *arena) {
    size_t count = json_array_size(list);
    Source *items = ARENA_NEW(arena, Source, count);
    for (size_t i = 0; i < count; i++) {
        items[i] = read_source(json_array_get(list, i), arena);
    }
    return (Sources){items, count};
}

static const Source *source_at(Sources sources, const json_t *position) {
    size_t index = (size_t)json_integer_value(position);
    return json_is_integer(position) && index < sources.count ? &sources.items[index] : NULL;
}

static void read_column(const json_t *columns, Sources sources, Region *region, Table table,
                        size_t field) {
    size_t count = table_rows(region, table).count;
    const json_t *runs = json_object_get(columns, TABLE_LAYOUTS[table].fields[field].name);
    size_t row = 0;
    for (size_t i = 0; i < json_array_size(runs); i++) {
        const json_t *run = json_array_get(runs, i);
        const Source *source = source_at(sources, json_array_get(run, 0));
        size_t end = row + (size_t)json_integer_value(json_array_get(run, 1));
        for (; row < end && row < count; row++) {
            Value *value = &row_values(table, table_row(region, table, row))[field];
            if (value_is_known(*value) && source != NULL) {
                value->source = source;
            }
        }
    }
}

static void read_evidence(const json_t *item, Sources sources, Region *region) {
    const char *topic = copy_text(region->arena, json_array_get(item, EVIDENCE_TOPIC), "");
    const char *key = copy_text(region->arena, json_array_get(item, EVIDENCE_KEY), "");
    int year = (int)json_integer_value(json_array_get(item, EVIDENCE_YEAR));
    region_evidence(region, topic, key, year)->value = (Value){
        .number = number_from_json(json_array_get(item, EVIDENCE_NUMBER)),
        .source = source_at(sources, json_array_get(item, EVIDENCE_SOURCE)),
    };
}

void provenance_read(const json_t *document, Region *region) {
    Sources sources = read_sources(json_object_get(document, "sources"), region->arena);
    for (Table table = TABLE_COUNTIES; table < TABLE_COUNT; table++) {
        for (size_t field = 0; field < TABLE_LAYOUTS[table].field_count; field++) {
            read_column(json_object_get(document, TABLE_NAMES[table]), sources, region, table,
                        field);
        }
    }
    const json_t *evidence = json_object_get(document, "evidence");
    for (size_t i = 0; i < json_array_size(evidence); i++) {
        read_evidence(json_array_get(evidence, i), sources, region);
    }
}

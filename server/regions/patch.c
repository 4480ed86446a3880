/* PATCH of a table: {"set": [row, ...], "remove": [row, ...]}. A row is as GET gives it, with its
 * key and only the cells that change; null empties one. */
#include "server/regions/regions.h"

#include "ingest/merge/merge.h"

#include <math.h>

enum {
    LONGEST_TEXT = 200, /* bytes */
    MOST_EDITS = 10 * 1000,
};

typedef struct {
    Table table;
    Arena *arena;
    Error *error;
    Edit *edits;
    size_t count;
    bool is_confirmed;
} Patch;

static const char *pointer_to(const Patch *patch, const Edit *edit, const char *name) {
    return arena_format(patch->arena, "%s/%s", edit->pointer, name);
}

static void read_number(Patch *patch, Edit *edit, size_t position, const json_t *cell, int year) {
    const Field *field = &TABLE_LAYOUTS[patch->table].fields[position];
    double number = json_number_value(cell);
    bool is_whole = field->unit == UNIT_WHOLE;
    edit->fields |= 1U << position;
    if (json_is_number(cell) && number >= field->least && number <= field->most &&
        (!is_whole || number == floor(number))) {
        row_values(patch->table, edit->row)[position] =
            (Value){number, typed_source(patch->arena, year)};
    } else if (!json_is_null(cell)) {
        bool has_hint = number > field->most && field->hint != NULL;
        error_add_field(patch->error, pointer_to(patch, edit, field->name),
                        "%s must be a %snumber from %g to %s.%s%s", field->name,
                        is_whole ? "whole " : "", field->least, figure_count(field->most).text,
                        has_hint ? " " : "", has_hint ? field->hint : "");
    }
}

static void read_text(Patch *patch, Edit *edit, size_t column, const json_t *cell) {
    const char *name = TABLE_LAYOUTS[patch->table].texts[column].name;
    size_t length = json_string_length(cell);
    edit->texts |= 1U << column;
    if (!json_is_null(cell) && (!json_is_string(cell) || length > LONGEST_TEXT)) {
        error_add_field(patch->error, pointer_to(patch, edit, name),
                        "%s must be text of at most %d bytes.", name, LONGEST_TEXT);
    } else if (length > 0) {
        *row_text(patch->table, edit->row, column) =
            text_as_cell(json_string_value(cell), patch->arena);
    }
}

static void read_cell(Patch *patch, Edit *edit, const char *name, const json_t *cell, int year) {
    const TableLayout *layout = &TABLE_LAYOUTS[patch->table];
    for (size_t field = 0; field < layout->field_count; field++) {
        if (strcmp(name, layout->fields[field].name) == 0) {
            read_number(patch, edit, field, cell, year);
            return;
        }
    }
    for (size_t column = 0; column < layout->text_count; column++) {
        if (strcmp(name, layout->texts[column].name) == 0) {
            read_text(patch, edit, column, cell);
            return;
        }
    }
    if (!layout->is_by_year || strcmp(name, "year") != 0) {
        error_add_field(patch->error, pointer_to(patch, edit, name),
                        "The table %s has no column \"%s\".", TABLE_NAMES[patch->table], name);
    }
}

static int read_year(Patch *patch, const Edit *edit, const json_t *object) {
    double year = json_number_value(json_object_get(object, "year"));
    if (year >= EARLIEST_YEAR && year <= LATEST_YEAR && year == floor(year)) {
        return (int)year;
    }
    error_add_field(patch->error, pointer_to(patch, edit, "year"),
                    "Each row needs a year, from %d to %d.", EARLIEST_YEAR, LATEST_YEAR);
    return 0;
}

static void check_key(Patch *patch, const Edit *edit) {
    const TableLayout *layout = &TABLE_LAYOUTS[patch->table];
    const Value *of = row_values(patch->table, edit->row);
    if (layout->key_count > 0 && *row_text(patch->table, edit->row, 0) == NULL) {
        error_add_field(patch->error, pointer_to(patch, edit, layout->texts[0].name),
                        "Each row needs its \"%s\".", layout->texts[0].name);
    } else if (patch->table == TABLE_SITES &&
               !(value_is_known(of[SITE_LATITUDE]) && value_is_known(of[SITE_LONGITUDE]))) {
        error_add_field(patch->error, edit->pointer,
                        "A site is known by its kind, name, latitude and longitude.");
    } else if (patch->table == TABLE_BUDGET && edit->removes) {
        error_add_field(patch->error, edit->pointer,
                        "A budget has no rows. Set its cells to null.");
    }
}

static void read_row(Patch *patch, const json_t *object, const char *pointer, bool removes) {
    void *row = arena_allocate(patch->arena, 1, TABLE_LAYOUTS[patch->table].row_size);
    Edit *edit = &patch->edits[patch->count++];
    *edit = (Edit){.row = row, .removes = removes, .pointer = pointer};
    if (!json_is_object(object)) {
        error_add_field(patch->error, pointer, "Each row must be an object, as GET gives it.");
        return;
    }
    int year = 0;
    if (TABLE_LAYOUTS[patch->table].is_by_year) {
        year = read_year(patch, edit, object);
        *(int *)row = year;
    }
    const char *name = NULL;
    json_t *cell = NULL;
    json_object_foreach((json_t *)object, name, cell) {
        read_cell(patch, edit, name, cell, year);
    }
    check_key(patch, edit);
}

static bool read_patch(Patch *patch, json_t *body) {
    size_t count = json_array_size(json_object_get(body, "set")) +
                   json_array_size(json_object_get(body, "remove"));
    if (count > MOST_EDITS) {
        return FAIL(patch->error, ERROR_TOO_LARGE, "too_many_edits",
                    "One request can change %s rows. For more, upload a table.",
                    figure_count(MOST_EDITS).text);
    }
    patch->edits = ARENA_NEW(patch->arena, Edit, count);
    const char *name = NULL;
    json_t *rows = NULL;
    json_object_foreach(body, name, rows) {
        bool removes = strcmp(name, "remove") == 0;
        if ((!removes && strcmp(name, "set") != 0) || !json_is_array(rows)) {
            return FAIL_AT_FIELD(patch->error, arena_format(patch->arena, "/%s", name),
                                 "Send {\"set\": [rows], \"remove\": [rows]}, or one of the two.");
        }
        for (size_t i = 0; i < json_array_size(rows); i++) {
            read_row(patch, json_array_get(rows, i), arena_format(patch->arena, "/%s/%zu", name, i),
                     removes);
        }
    }
    return !error_is_set(patch->error);
}

static bool decode(Request *request, Patch *patch) {
    if (patch->table == TABLE_ADJACENCY || patch->table == TABLE_SHAPES) {
        return FAIL(patch->error, ERROR_INVALID, "invalid_request",
                    "The table %s has no cells to change. Replace it with PUT.",
                    TABLE_NAMES[patch->table]);
    }
    json_t *body = request_json(request, patch->error);
    bool decoded = body != NULL && read_patch(patch, body);
    json_decref(body);
    return decoded;
}

/* A county that is removed takes its shape with it. */
static bool needs_shapes(const Patch *patch) {
    bool removes = false;
    for (size_t i = 0; i < patch->count; i++) {
        removes = removes || patch->edits[i].removes;
    }
    return removes && patch->table == TABLE_COUNTIES;
}

static json_t *apply(Request *request, const Patch *patch, bool dry_run, Notes *warnings) {
    Db *db = request->db;
    Error *error = patch->error;
    Batch batch = {.region = region_new(patch->arena, request_path(request, "id"))};
    RegionRecord record;
    take_turn(request);
    bool merged = check_if_match(request, batch.region->id, patch->table, error) &&
                  db_region_find(db, patch->arena, batch.region->id, &record, error) &&
                  region_read_to_change(db, batch.region, needs_shapes(patch), error) &&
                  merge_edits(&batch, patch->table, patch->edits, patch->count, warnings, error) &&
                  check_confirmed(warnings, patch->is_confirmed, error);
    Origin origin = {.source = "edit", .kind = TABLE_NAMES[patch->table], .dry_run = dry_run};
    return merged ? store_batches(db, (Batch *[]){&batch}, 1, origin, error) : NULL;
}

bool handle_patch_table(Request *request, Reply *reply, Error *error) {
    Patch patch = {.arena = &request->arena, .error = error};
    bool dry_run = false;
    if (!request_table(request, &patch.table, error) ||
        !request_query_flag(request, "dry_run", &dry_run, error) ||
        !request_query_flag(request, "confirm", &patch.is_confirmed, error) ||
        !decode(request, &patch)) {
        return false;
    }
    Notes warnings = {0};
    json_t *changes = apply(request, &patch, dry_run, &warnings);
    if (changes != NULL) {
        reply_json(reply, report_to_json(TABLE_NAMES[patch.table], patch.count, &warnings, dry_run,
                                         changes));
    }
    notes_free(&warnings);
    return changes != NULL && reply_tag(request, patch.table, reply, error);
}

/* The routes that take a file. */
#include "server/regions/regions.h"

#include "ingest/columns.h"
#include "ingest/own/own.h"
#include "ingest/recognise.h"

enum {
    ROWS_SHOWN = 5,
    CELL_SHOWN_SIZE = 200,
    MOST_YEARS_IN_A_POOL = 30,
    LAST_ROW = 1 << 24,
};

static bool read_place(const Request *request, TablePlace *place, Error *error) {
    long row = 0;
    bool read = request_query_integer(request, "header_row", 1, LAST_ROW, &row, error);
    *place = (TablePlace){request_query(request, "sheet"), (size_t)row};
    return read;
}

static bool read_site_kind(const Request *request, const char **kind, Error *error) {
    const char *text = request_query(request, "site_kind");
    *kind = text != NULL ? site_kind_named(text) : NULL;
    return text == NULL || *kind != NULL || FAIL_AT_FIELD(error, "/site_kind", SITE_KINDS_ADVICE);
}

static bool read_file(Request *request, Upload *upload, GridFile *grid, Error *error) {
    TableChoices choices = {.where = request_query(request, "where"),
                            .columns = request_query(request, "columns")};
    return read_place(request, &choices.place, error) &&
           grid_file_read(request->body.bytes, request->body.size, grid, error) &&
           apply_choices(grid, choices, upload, &request->arena, error);
}

static bool take_upload(Request *request, Upload upload, Reply *reply, Error *error) {
    bool dry_run = false;
    long year = 0;
    long pooled = 0;
    if (!request_query_flag(request, "dry_run", &dry_run, error) ||
        !request_query_flag(request, "confirm", &upload.is_confirmed, error) ||
        !request_query_integer(request, "years_pooled", 1, MOST_YEARS_IN_A_POOL, &pooled, error) ||
        !read_site_kind(request, &upload.site_kind, error) ||
        !request_query_integer(request, "year", EARLIEST_YEAR, LATEST_YEAR, &year, error)) {
        return false;
    }
    GridFile grid = {0};
    upload.grid = &grid;
    upload.file = request->body.filename;
    upload.year = (int)year;
    upload.years_pooled = (int)pooled;
    Import import = {.upload = upload};
    json_t *report = read_file(request, &import.upload, &grid, error)
                         ? import_store(request, &import, dry_run, reply, error)
                         : NULL;
    if (report != NULL) {
        reply_json(reply, report);
    }
    import_free(&import);
    grid_file_free(&grid);
    return report != NULL;
}

static bool read_kind(Request *request, const char **kind, Error *error) {
    *kind = request_query(request, "kind");
    return *kind == NULL || is_import_kind(*kind) ||
           FAIL_AT_FIELD(error, "/kind", "There is no kind \"%s\". The kinds are %s.", *kind,
                         import_kinds_text(&request->arena));
}

bool handle_import(Request *request, Reply *reply, Error *error) {
    Upload upload = {0};
    return read_kind(request, &upload.kind, error) &&
           request_region(request, &upload.region, error) &&
           take_upload(request, upload, reply, error);
}

bool handle_put_table(Request *request, Reply *reply, Error *error) {
    const char *id = request_path(request, "id");
    Table table = TABLE_COUNT;
    if (!request_table(request, &table, error) || !check_region_id(id, "/id", error)) {
        return false;
    }
    Upload upload = {.kind = TABLE_NAMES[table], .region = id, .replaces = true};
    return take_upload(request, upload, reply, error);
}

static json_t *row_to_json(const Sheet *sheet, size_t row, size_t width) {
    json_t *cells = json_array();
    for (size_t column = 0; column < width; column++) {
        char shown[CELL_SHOWN_SIZE];
        text_format(shown, sizeof shown, "%s", sheet_text(sheet, row, column));
        json_array_append_new(cells, json_string(shown));
    }
    return cells;
}

static json_t *names_to_json(Arena *arena) {
    json_t *tables = json_object();
    for (Table table = 0; table < TABLE_COUNT; table++) {
        json_t *list = json_array();
        for (const char *const *name = column_names(table, arena); *name != NULL; name++) {
            json_array_append_new(list, json_string(*name));
        }
        json_object_set_new(tables, TABLE_NAMES[table], list);
    }
    return tables;
}

static json_t *found_table_to_json(const GridFile *grid, FoundTable table, Arena *arena) {
    size_t width = sheet_row_width(table.sheet, table.header);
    json_t *rows = json_array();
    for (size_t row = table.header + 1;
         row < table.sheet->row_count && row <= table.header + ROWS_SHOWN; row++) {
        json_array_append_new(rows, row_to_json(table.sheet, row, width));
    }
    json_t *sheets = json_array();
    for (size_t i = 0; i < grid->sheet_count; i++) {
        json_array_append_new(sheets, json_string(grid->sheets[i].name));
    }
    return json_pack("{s:o, s:I, s:I, s:o, s:o, s:o}", "sheets", sheets, "sheet",
                     (json_int_t)(table.sheet - grid->sheets) + 1, "header_row",
                     (json_int_t)sheet_row_number(table.sheet, table.header), "columns",
                     row_to_json(table.sheet, table.header, width), "rows", rows, "names",
                     names_to_json(arena));
}

bool handle_import_columns(Request *request, Reply *reply, Error *error) {
    GridFile grid = {0};
    TablePlace place;
    FoundTable table;
    bool found = read_place(request, &place, error) &&
                 grid_file_read(request->body.bytes, request->body.size, &grid, error) &&
                 find_table(&grid, place, &table, error);
    if (found) {
        reply_json(reply, found_table_to_json(&grid, table, &request->arena));
    }
    grid_file_free(&grid);
    return found;
}

#include "ingest/recognise.h"

#include "ingest/agency/agency.h"
#include "ingest/own/headings.h"
#include "ingest/own/own.h"

enum {
    HEADINGS_TEXT_SIZE = 450 /* of an error's detail */
};

static const Layout *layout_of_kind(const Layout *const *layouts, const char *kind) {
    while (*layouts != NULL && strcmp((*layouts)->kind, kind) != 0) {
        layouts++;
    }
    return *layouts;
}

bool is_import_kind(const char *kind) {
    return table_named(kind) != TABLE_COUNT || layout_of_kind(AGENCY_LAYOUTS, kind) != NULL;
}

const char *import_kinds_text(Arena *arena) {
    const char *text = TABLE_NAMES[0];
    for (Table table = 1; table < TABLE_COUNT; table++) {
        text = arena_format(arena, "%s, %s", text, TABLE_NAMES[table]);
    }
    for (const Layout *const *layout = AGENCY_LAYOUTS; *layout != NULL; layout++) {
        if (layout_of_kind(AGENCY_LAYOUTS, (*layout)->kind) == *layout &&
            table_named((*layout)->kind) == TABLE_COUNT) {
            text = arena_format(arena, "%s, %s", text, (*layout)->kind);
        }
    }
    return text;
}

static bool is_header_of(const Layout *layout, const Sheet *sheet, size_t row) {
    for (size_t i = 0; i < COUNT_OF(layout->headings) && layout->headings[i] != NULL; i++) {
        if (!has_heading(sheet, row, layout->headings[i])) {
            return false;
        }
    }
    return layout->is_header == NULL || layout->is_header(sheet, row);
}

static bool try_layouts(const Layout *const *layouts, const char *kind, Recognised *found) {
    for (; *layouts != NULL; layouts++) {
        bool is_asked = kind == NULL || strcmp(kind, (*layouts)->kind) == 0;
        for (size_t row = 0; is_asked && row < header_rows(found->sheet); row++) {
            if (is_header_of(*layouts, found->sheet, row)) {
                *found = (Recognised){found->sheet, *layouts, row};
                return true;
            }
        }
    }
    return false;
}

/* Columns that say only where or when a row is make no table, and so mend an agency's. */
static bool mends_a_layout(const char *columns, FoundTable table, const char *kind, Arena *arena) {
    if (kind != NULL) {
        return table_named(kind) == TABLE_COUNT;
    }
    for (char *rest = arena_format(arena, "%s", columns); rest != NULL;) {
        char *choice = strsep(&rest, ",");
        if (!heading_is(strsep(&choice, ":"), "state|fips|county|year|month")) {
            return false;
        }
    }
    return try_layouts(AGENCY_LAYOUTS, NULL, &(Recognised){.sheet = table.sheet});
}

static void keep_only(GridFile *grid, const Sheet *kept) {
    for (size_t i = 0; i < grid->sheet_count; i++) {
        if (&grid->sheets[i] != kept) {
            sheet_free(&grid->sheets[i]);
        }
    }
    grid->sheets[0] = *kept;
    grid->sheet_count = 1;
    grid->is_geojson = false;
}

bool apply_choices(GridFile *grid, TableChoices choices, Upload *upload, Arena *arena,
                   Error *error) {
    TablePlace place = choices.place;
    FoundTable found;
    if (choices.where == NULL && choices.columns == NULL) {
        return (place.sheet == NULL && place.header_row == 0) ||
               FAIL_AT_FIELD(error, "/columns",
                             "`sheet` and `header_row` say where `columns` are. Give those too.");
    }
    if (choices.where != NULL && grid->is_geojson) {
        return FAIL_AT_FIELD(error, "/where", "A map has no rows to choose from.");
    }
    if (!find_table(grid, place, &found, error)) {
        return false;
    }
    bool mends =
        choices.columns != NULL && mends_a_layout(choices.columns, found, upload->kind, arena);
    if (choices.where != NULL || !mends) {
        keep_only(grid, found.sheet);
        found.sheet = grid->sheets;
    }
    bool *answered = ARENA_NEW(arena, bool, found.sheet->column_count);
    upload->answered = choices.where != NULL ? answered : NULL;
    if (choices.where != NULL && !choose_rows(found, choices.where, answered, arena, error)) {
        return false;
    }
    if (mends) {
        return rename_columns(found, choices.columns, upload->kind, arena, error);
    }
    Table table = upload->kind != NULL ? table_named(upload->kind) : TABLE_COUNT;
    return choices.columns == NULL || choose_columns(found, table, choices.columns, arena, error);
}

/* GeoJSON is the counties' shapes, and nothing else. */
static bool try_own_layouts(const Upload *upload, Recognised *found) {
    static const Layout *const SHAPES_ALONE[] = {&SHAPES_LAYOUT, NULL};
    if (upload->grid->is_geojson) {
        return try_layouts(SHAPES_ALONE, upload->kind, found);
    }
    return try_layouts(OWN_LAYOUTS, upload->kind, found) ||
           (upload->kind != NULL && try_layouts(ASKED_LAYOUTS, upload->kind, found));
}

static const char *list_headings(FoundTable table, Arena *arena) {
    const char *text = "";
    size_t left_out = 0;
    for (size_t column = 0; column < sheet_row_width(table.sheet, table.header); column++) {
        const char *heading = sheet_text(table.sheet, table.header, column);
        if (strlen(text) + strlen(heading) > HEADINGS_TEXT_SIZE) {
            left_out++;
        } else if (heading[0] != '\0') {
            text = arena_format(arena, "%s%s\"%s\"", text, text[0] != '\0' ? ", " : "", heading);
        }
    }
    const char *more = left_out > 0 ? arena_format(arena, " and %zu more", left_out) : "";
    if (table.sheet->from_json) {
        return arena_format(arena, "Its keys are %s%s.", text, more);
    }
    return arena_format(arena, "Row %zu has %s%s.", sheet_row_number(table.sheet, table.header),
                        text, more);
}

/* A place for each column, so that a program can list them too. */
static void add_columns(FoundTable table, Error *error) {
    for (size_t column = 0; column < sheet_row_width(table.sheet, table.header); column++) {
        const char *heading = sheet_given_heading(table.sheet, table.header, column);
        if (heading[0] != '\0') {
            error_add_cell(error, sheet_row_number(table.sheet, table.header), heading,
                           "Column @%zu starts with \"%s\".", column + 1,
                           sheet_text(table.sheet, table.header + 1, column));
        }
    }
}

static bool refuse_unknown(Import *import, Error *error) {
    static const char CHOOSE[] =
        "Say which column is which, as in ?columns=fips:Area,population:Total.";
    const char *kind = import->upload.kind;
    FoundTable found;
    if (!find_table(import->upload.grid, (TablePlace){0}, &found, error)) {
        return false;
    }
    const char *seen = list_headings(found, &import->arena);
    Table table = kind != NULL ? table_named(kind) : TABLE_COUNTIES;
    if (found.sheet->given_headings != NULL) {
        return FAIL(error, ERROR_INVALID, "unknown_layout",
                    "The columns chosen do not make a table. %s",
                    OWN_TABLE_NEEDS[table != TABLE_COUNT ? table : TABLE_COUNTIES]);
    }
    if (kind == NULL) {
        error_describe(
            error, ERROR_INVALID, "unknown_layout",
            "The file is neither an agency's that Haven knows, nor a table of your own. "
            "%s %s For a list of clinics, add kind=sites. %s There are templates at "
            "/v1/templates/counties.csv, series.csv, budget.csv, tracts.csv and sites.csv.",
            seen, CHOOSE, OWN_TABLE_NEEDS[TABLE_COUNTIES]);
    } else {
        error_describe(error, ERROR_INVALID, "unknown_layout",
                       "The file is not of the kind \"%s\". %s %s", kind, seen,
                       table != TABLE_COUNT ? OWN_TABLE_NEEDS[table]
                                            : "Leave out ?kind= to try them all.");
    }
    add_columns(found, error);
    return false;
}

/* Counties come first, since they may be the only sheet that names the region. */
static void put_counties_first(RecognisedSheets *found) {
    size_t placed = 0;
    for (size_t i = 0; i < found->count; i++) {
        Recognised item = found->items[i];
        if (item.layout->read == COUNTIES_LAYOUT.read) {
            memmove(&found->items[placed + 1], &found->items[placed],
                    (i - placed) * sizeof(Recognised));
            found->items[placed++] = item;
        }
    }
}

bool recognise_sheets(Import *import, RecognisedSheets *found, Error *error) {
    const GridFile *grid = import->upload.grid;
    const char *kind = import->upload.kind;
    if (!check_is_not_result(grid, error)) {
        return false;
    }
    *found = (RecognisedSheets){ARENA_NEW(&import->arena, Recognised, grid->sheet_count), 0};
    Tally ignored = {0};
    bool is_agency_file = false;
    for (size_t i = 0; i < grid->sheet_count; i++) {
        Recognised item = {.sheet = &grid->sheets[i]};
        bool by_agency = !grid->is_geojson && item.sheet->given_headings == NULL &&
                         try_layouts(AGENCY_LAYOUTS, kind, &item);
        if (by_agency || try_own_layouts(&import->upload, &item)) {
            found->items[found->count++] = item;
            is_agency_file = is_agency_file || by_agency;
        } else {
            const char *name = item.sheet->name;
            tally_add(&ignored, "\"%s\"", name[0] != '\0' ? name : sheet_text(item.sheet, 0, 0));
        }
    }
    if (found->count == 0) {
        return refuse_unknown(import, error);
    }
    if (!is_agency_file) {
        tally_warn(&ignored, &import->warnings, "sheets_ignored", "Nothing was read from", "");
    }
    put_counties_first(found);
    return true;
}

#include "ingest/recognise.h"

#include "ingest/agency/agency.h"
#include "ingest/import.h"
#include "ingest/own/own.h"
#include "ingest/tally.h"

#include <string.h>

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

static bool try_layouts(const Layout *const *layouts, const char *kind, Recognised *found) {
    for (; *layouts != NULL; layouts++) {
        if ((kind == NULL || strcmp(kind, (*layouts)->kind) == 0) &&
            (*layouts)->recognise(found->sheet, &found->header)) {
            found->layout = *layouts;
            return true;
        }
    }
    return false;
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

/* The row that is most like headings: the first of the widest. */
static size_t likely_header(const Sheet *sheet) {
    size_t best = 0;
    for (size_t row = 1; row < sheet->row_count && row < HEADING_SEARCH_ROWS; row++) {
        best = sheet_row_width(sheet, row) > sheet_row_width(sheet, best) ? row : best;
    }
    return best;
}

static const char *describe_headings(const GridFile *grid, Arena *arena) {
    if (grid->sheet_count == 0) {
        return "It holds no table.";
    }
    const Sheet *sheet = &grid->sheets[0];
    size_t row = likely_header(sheet);
    Tally headings = {0};
    for (size_t column = 0; column < sheet_row_width(sheet, row); column++) {
        if (sheet_text(sheet, row, column)[0] != '\0') {
            tally_add(&headings, "\"%s\"", sheet_text(sheet, row, column));
        }
    }
    if (sheet->from_json) {
        return arena_format(arena, "Its keys are %s.", tally_text(&headings, arena));
    }
    return arena_format(arena, "Row %zu has %s.", sheet_row_number(sheet, row),
                        tally_text(&headings, arena));
}

static bool refuse_unknown(Import *import, Error *error) {
    const char *kind = import->upload.kind;
    const char *seen = describe_headings(import->upload.grid, &import->arena);
    if (kind == NULL) {
        return FAIL(error, ERROR_INVALID, "unknown_layout",
                    "The file is neither an agency's that Haven knows, nor a table of your own. "
                    "%s %s %s %s There are templates at /v1/templates/counties.csv, series.csv "
                    "and budget.csv.",
                    seen, OWN_TABLE_NEEDS[TABLE_COUNTIES], OWN_TABLE_NEEDS[TABLE_SERIES],
                    OWN_TABLE_NEEDS[TABLE_BUDGET]);
    }
    Table table = table_named(kind);
    return FAIL(
        error, ERROR_INVALID, "unknown_layout", "The file is not of the kind \"%s\". %s %s", kind,
        seen, table != TABLE_COUNT ? OWN_TABLE_NEEDS[table] : "Leave out ?kind= to try them all.");
}

/* Counties come first, since they may be the only sheet that names the region. */
static void put_counties_first(RecognisedSheets *found) {
    size_t placed = 0;
    for (size_t i = 0; i < found->count; i++) {
        Recognised item = found->items[i];
        if (item.layout == &COUNTIES_LAYOUT) {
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
        bool by_agency = !grid->is_geojson && try_layouts(AGENCY_LAYOUTS, kind, &item);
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

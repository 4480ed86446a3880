#include "tests/ingest/fuzz/target.h"

#include "base/memory.h"
#include "formats/regions/tables.h"
#include "ingest/import.h"

#include <gmime/gmime.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zip.h>

#define RELATIONS "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
#define RELATION(id, type, target)                                                                 \
    "<Relationship Id='" id "' Type='" RELATIONS "/" type "' Target='" target "'/>"

static const char SHEET_START[] = "<worksheet";

static const char *const PARTS[][2] = {
    {"_rels/.rels",
     "<Relationships>" RELATION("w", "officeDocument", "xl/workbook.xml") "</Relationships>"},
    {"xl/workbook.xml", "<workbook xmlns:r='" RELATIONS "'><sheets>"
                        "<sheet name='S' sheetId='1' r:id='s'/></sheets></workbook>"},
    {"xl/_rels/workbook.xml.rels", "<Relationships>" RELATION("s", "worksheet", "sheet.xml")
                                       RELATION("t", "sharedStrings", "sheet.xml")
                                           RELATION("y", "styles", "sheet.xml") "</Relationships>"},
};

static void require(bool holds, const char *what) {
    if (!holds) {
        fprintf(stderr, "The importer broke a promise: %s\n", what);
        abort();
    }
}

static void add_part(zip_t *archive, const char *name, const void *bytes, size_t size) {
    zip_int64_t index = zip_file_add(archive, name, zip_source_buffer(archive, bytes, size, 0), 0);
    zip_set_file_compression(archive, (zip_uint64_t)index, ZIP_CM_STORE, 0);
}

/* The one part serves as sheet, shared strings and styles, so that all three parsers see it. */
static char *pack_workbook(const uint8_t *sheet, size_t *size) {
    zip_source_t *memory = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_source_keep(memory);
    zip_t *archive = zip_open_from_source(memory, ZIP_TRUNCATE, NULL);
    for (size_t i = 0; i < COUNT_OF(PARTS); i++) {
        add_part(archive, PARTS[i][0], PARTS[i][1], strlen(PARTS[i][1]));
    }
    add_part(archive, "xl/sheet.xml", sheet, *size);
    zip_close(archive);

    zip_stat_t facts;
    zip_source_stat(memory, &facts);
    *size = facts.size;
    char *bytes = allocate(*size + 1, 1);
    zip_source_open(memory);
    zip_source_read(memory, bytes, *size);
    zip_source_close(memory);
    zip_source_free(memory);
    return bytes;
}

static bool load_nothing(void *context, Region *region, bool *found, Error *error) {
    (void)context;
    (void)region;
    (void)error;
    *found = false;
    return true;
}

static void check_values(const Value *values, size_t count, const Field *fields) {
    for (size_t i = 0; i < count; i++) {
        require(!value_is_known(values[i]) ||
                    (isfinite(values[i].number) && values[i].number >= fields[i].least),
                fields[i].name);
    }
}

static void check_batch(const Batch *batch) {
    const Region *region = batch->region;
    require(region_id_is_valid(region->id), "a region's id");
    for (size_t i = 0; i < region->county_count; i++) {
        check_values(region->counties[i].of, COUNTY_FIELD_COUNT, COUNTY_FIELDS);
    }
    for (size_t i = 0; i < region->year_count; i++) {
        check_values(region->years[i].of, SERIES_FIELD_COUNT, SERIES_FIELDS);
    }
    check_values(region->budget, BUDGET_FIELD_COUNT, BUDGET_FIELDS);
    json_t *changes = changes_to_json(batch->before, region);
    json_int_t added = 0;
    json_unpack(changes, "{s:{s:{s:I}}}", "tables", "counties", "rows_added", &added);
    require((size_t)added == region->county_count, "the changes");
    json_decref(changes);
}

static bool import_file(const char *bytes, size_t size, const char *region) {
    GridFile grid = {0};
    Import import = {.upload = {.grid = &grid, .region = region}, .store = {load_nothing, NULL}};
    Error error = {0};
    bool imported = grid_file_read(bytes, size, &grid, &error) && import_run(&import, &error);
    require(imported || (error.code != NULL && error.detail[0] != '\0'), "a reason");
    require(error.kind != ERROR_INTERNAL, error.detail);
    for (size_t i = 0; imported && i < import.batch_count; i++) {
        check_batch(import.batches[i]);
    }
    import_free(&import);
    grid_file_free(&grid);
    return imported;
}

bool import_any_bytes(const uint8_t *bytes, size_t size) {
    static const char *const REGIONS[] = {NULL, "DE", "own"};
    g_mime_init();
    bool is_sheet =
        size > strlen(SHEET_START) && memcmp(bytes, SHEET_START, strlen(SHEET_START)) == 0;
    char *file =
        is_sheet ? pack_workbook(bytes, &size) : memcpy(allocate(size + 1, 1), bytes, size);
    bool imported = false;
    for (size_t i = 0; i < COUNT_OF(REGIONS); i++) {
        imported |= import_file(file, size, REGIONS[i]);
    }
    free(file);
    return imported;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    import_any_bytes(bytes, size);
    return 0;
}

/* Counties whose codes the Census Bureau has retired. Beside their successors, they would count
 * people twice. */
#include "ingest/locate/locate.h"

#include <string.h>

static const char RETIRED_CODE[] = "retired_county";

static void warn_of_retired(Notes *warnings, const UsCounty *retired, bool is_read) {
    for (size_t i = 0; i < warnings->count; i++) {
        const Note *note = &warnings->items[i];
        if (strcmp(note->code, RETIRED_CODE) == 0 && strcmp(note->fips, retired->fips) == 0) {
            return;
        }
    }
    if (retired->status == COUNTY_SPLIT) {
        notes_add(warnings, RETIRED_CODE, retired->fips,
                  "%s (%s) has since been divided, so it was left out. A newer file has the areas "
                  "that took its place.",
                  retired->full_name, retired->fips);
        return;
    }
    const UsCounty *successor = us_county_by_fips(retired->successor);
    bool renamed = retired->status == COUNTY_RENAMED;
    notes_add(warnings, RETIRED_CODE, retired->fips, "%s (%s) is now %s%s (%s), %s.",
              retired->full_name, retired->fips, renamed ? "" : "part of ", successor->full_name,
              successor->fips, is_read ? "and was read as that" : "so it was left out");
}

/* An agency's file may have the old code in early years and the new one later. */
static bool table_has_code(Reader *reader, size_t column, const char *fips) {
    Index *sought = &reader->locator->sought_codes;
    size_t has = 0;
    if (reader->own_table && !index_find(sought, fips, &has)) {
        long code = cell_code((Cell){fips, MARK_POINT});
        for (size_t row = 0; row < reader->sheet->row_count; row++) {
            has |= cell_code(sheet_cell(reader->sheet, row, column)) == code;
        }
        index_put(sought, reader->arena, fips, has);
    }
    return has != 0;
}

/* A region that its owner built on an old code goes on using it, as does one with its own codes. */
static bool keeps_code(const Reader *reader, const RowCounty *county) {
    const Region *region = county->batch->region;
    return region_find_county(region, county->fips) != NULL ||
           (reader->own_table && us_state_by_postal(region->id) == NULL);
}

bool current_county(Reader *reader, size_t row, PlaceColumns columns, RowCounty *county) {
    if (!reader_county(reader, row, columns, county)) {
        return false;
    }
    const UsCounty *known = us_county_by_fips(county->fips);
    if (known == NULL || known->status == COUNTY_CURRENT || keeps_code(reader, county)) {
        return true;
    }
    bool has_successor =
        known->successor != NULL && table_has_code(reader, columns.fips, known->successor);
    /* A table that replaces the counties may choose an older map, so long as it keeps to it. */
    if (reader->import->upload.replaces && known->successor != NULL && !has_successor) {
        return true;
    }
    bool is_read = known->status == COUNTY_RENAMED && !has_successor;
    warn_of_retired(reader->warnings, known, is_read);
    return is_read && reader_county_coded(reader, known->successor, NULL, county);
}

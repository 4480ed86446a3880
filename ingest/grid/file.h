/* From the bytes of a file to its sheets: CSV, TSV, JSON, HTML or xlsx, told apart by content. */
#ifndef HAVEN_INGEST_GRID_FILE_H
#define HAVEN_INGEST_GRID_FILE_H

#include "base/error.h"
#include "base/json_tokens.h"
#include "ingest/grid/heading.h"

typedef struct {
    Sheet *sheets; /* those with something in them; hidden ones are left out */
    size_t sheet_count;
    size_t sheet_capacity;
    bool is_json;
    bool is_geojson;    /* its one sheet has the properties of each feature */
    char *feature_text; /* the features, as the file has them */
    JsonSpan *features; /* within that text */

    /* Of all the sheets but the last, to hold the file to its limits. */
    size_t earlier_rows;
    size_t earlier_cells;
    size_t earlier_text;
} GridFile;

/* `file` starts zeroed, and is to be freed whatever the outcome. */
bool grid_file_read(const char *bytes, size_t size, GridFile *file, Error *error);

void grid_file_free(GridFile *file);

#endif

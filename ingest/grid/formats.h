/* The reader of each format. Text is valid UTF-8, and need not be terminated. */
#ifndef HAVEN_INGEST_GRID_FORMATS_H
#define HAVEN_INGEST_GRID_FORMATS_H

#include "ingest/grid/file.h"

/* CSV, TSV and their kin. */
bool delimited_read(const char *text, size_t size, GridFile *file, Error *error);

/* A list of objects or of rows, an object of such lists, one object a line, or GeoJSON. */
bool json_sheets_read(const char *text, size_t size, GridFile *file, Error *error);

/* A sheet for each table of a web page. */
bool html_read(const char *text, size_t size, GridFile *file, Error *error);

bool workbook_read(const char *bytes, size_t size, GridFile *file, Error *error);

#endif

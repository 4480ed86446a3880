/* The cells of one tab of a workbook. */
#ifndef HAVEN_INGEST_GRID_XLSX_WORKSHEET_H
#define HAVEN_INGEST_GRID_XLSX_WORKSHEET_H

#include "ingest/grid/file.h"
#include "ingest/grid/xlsx/shared_strings.h"
#include "ingest/grid/xlsx/styles.h"

/* Fills the file's last sheet. A formula gives the value that it had when it was saved. */
bool worksheet_read(Package *package, const char *part, const SharedStrings *strings,
                    const Styles *styles, GridFile *file);

#endif

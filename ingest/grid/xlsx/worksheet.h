/* The cells of one tab of a workbook. */
#ifndef HAVEN_INGEST_GRID_XLSX_WORKSHEET_H
#define HAVEN_INGEST_GRID_XLSX_WORKSHEET_H

#include "ingest/grid/file.h"
#include "ingest/grid/xlsx/shared_strings.h"
#include "ingest/grid/xlsx/styles.h"

/* What a workbook's tabs share. */
typedef struct {
    SharedStrings strings;
    Styles styles;
    bool awaits_calculation; /* its writer asks that every formula be worked out on opening */
} WorkbookParts;

/* Fills the file's last sheet. A formula gives the value that it had when it was saved. */
bool worksheet_read(Package *package, const char *part, const WorkbookParts *parts, GridFile *file);

#endif

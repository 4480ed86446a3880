/* A workbook stores 75% as 0.75 and a date as a count of days. Only a cell's style tells. */
#ifndef HAVEN_INGEST_GRID_XLSX_STYLES_H
#define HAVEN_INGEST_GRID_XLSX_STYLES_H

#include "base/text.h"
#include "ingest/grid/xlsx/package.h"

typedef enum {
    SHOWN_PLAIN,
    SHOWN_PERCENT,
    SHOWN_DATE,
} Shown;

typedef struct {
    Shown *of_style; /* release it with free() */
    size_t count;
    size_t capacity;
    bool counts_from_1904;
} Styles;

bool styles_read(Package *package, const char *part, Styles *styles);

/* "75%" or "2019-12-31" for a stored number, or empty where the style shows it as it is. */
Figure styles_show(const Styles *styles, size_t style, const char *stored);

#endif

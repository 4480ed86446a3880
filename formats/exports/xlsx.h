/* Tables as an Excel workbook. Text is always typed as text, so a FIPS code keeps its zeros and
 * nothing runs as a formula. */
#ifndef HAVEN_FORMATS_EXPORTS_XLSX_H
#define HAVEN_FORMATS_EXPORTS_XLSX_H

#include "base/error.h"
#include "formats/exports/tabular.h"

#define MEDIA_TYPE_XLSX "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

typedef struct {
    const char *name;
    Tabular table;
} Worksheet;

/* Release it with free(). NULL if the temporary directory (TMPDIR, or /tmp) cannot be written. */
char *worksheets_to_xlsx(const Worksheet *sheets, size_t count, size_t *size, Error *error);

#endif

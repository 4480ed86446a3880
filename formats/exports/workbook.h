/* A plan as an Excel workbook. */
#ifndef HAVEN_FORMATS_EXPORTS_WORKBOOK_H
#define HAVEN_FORMATS_EXPORTS_WORKBOOK_H

#include "formats/analyses/case.h"

/* As worksheets_to_xlsx() returns it. The case must have a plan. */
char *plan_to_xlsx(const Case *exported, size_t *size, Error *error);

#endif

/* A comparison's lists as tables. */
#ifndef HAVEN_FORMATS_EXPORTS_COMPARISON_TABLE_H
#define HAVEN_FORMATS_EXPORTS_COMPARISON_TABLE_H

#include "formats/exports/tabular.h"

/* Fills a new table with `counties`, `scenarios` or `settings`. */
void table_of_comparison(const json_t *comparison, const char *name, Tabular *table);

#endif

/* A table as CSV that spreadsheets and programs both read as it was meant.
 *
 * Numbers keep every digit. Text that a spreadsheet would run as a formula gets an apostrophe in
 * front. A file with a letter beyond ASCII starts with a byte-order mark, without which Excel
 * would garble it. */
#ifndef HAVEN_FORMATS_EXPORTS_CSV_H
#define HAVEN_FORMATS_EXPORTS_CSV_H

#include "formats/exports/tabular.h"
#include "formats/json/buffer.h"

Buffer tabular_to_csv(const Tabular *table);

/* A line at a time. The first takes over the list `cells`, and the second `lines`. */
void csv_add_line(Buffer *lines, json_t *cells);
Buffer csv_finish(Buffer *lines);

#endif

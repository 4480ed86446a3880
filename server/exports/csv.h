/* A table as CSV that spreadsheets and programs both read as it was meant.
 *
 * Numbers keep every digit. Text that a spreadsheet would run as a formula gets an apostrophe in
 * front. A file with a letter beyond ASCII starts with a byte-order mark, without which Excel
 * would garble it. */
#ifndef HAVEN_SERVER_EXPORTS_CSV_H
#define HAVEN_SERVER_EXPORTS_CSV_H

#include "server/exports/tabular.h"
#include "server/transport/reply.h"

/* Answers with the table as a download. */
void reply_csv(Reply *reply, const Tabular *table, const char *filename);

#endif

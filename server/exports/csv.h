/* A table as a CSV download. */
#ifndef HAVEN_SERVER_EXPORTS_CSV_H
#define HAVEN_SERVER_EXPORTS_CSV_H

#include "formats/exports/csv.h"
#include "server/transport/reply.h"

static inline void reply_csv(Reply *reply, const Tabular *table, const char *filename) {
    Buffer file = tabular_to_csv(table);
    reply_bytes(reply, MEDIA_TYPE_CSV, file.bytes, file.size);
    reply_download(reply, filename);
}

#endif

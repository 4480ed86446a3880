/* The routes that export a job or a comparison. */
#ifndef HAVEN_SERVER_EXPORTS_ROUTES_H
#define HAVEN_SERVER_EXPORTS_ROUTES_H

#include "formats/exports/csv.h"
#include "server/transport/reply.h"

RouteHandler handle_export_csv;
RouteHandler handle_export_xlsx;
RouteHandler handle_export_geojson;
RouteHandler handle_export_mps;
RouteHandler handle_adopted_awards;
RouteHandler handle_comparison_csv;

static inline void reply_csv(Reply *reply, const Tabular *table, const char *filename) {
    Buffer file = tabular_to_csv(table);
    reply_bytes(reply, MEDIA_TYPE_CSV, file.bytes, file.size);
    reply_download(reply, filename);
}

#endif

/* A siting's downloads. Its other tables are lists of its result, and are served as any job's. */
#ifndef HAVEN_SERVER_SITINGS_EXPORTS_H
#define HAVEN_SERVER_SITINGS_EXPORTS_H

#include "server/jobs/stored.h"
#include "server/transport/reply.h"

RouteHandler handle_tracts_csv;
RouteHandler handle_tracts_geojson;
RouteHandler handle_sites_geojson;

/* Answers with a siting's model.mps. */
bool reply_siting_model(Request *request, const StoredJob *job, Reply *reply, Error *error);

#endif

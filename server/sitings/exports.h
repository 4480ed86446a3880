/* A siting's downloads. Its other tables are lists of its result, and are served as any job's. */
#ifndef HAVEN_SERVER_SITINGS_EXPORTS_H
#define HAVEN_SERVER_SITINGS_EXPORTS_H

#include "server/jobs/stored.h"
#include "server/transport/reply.h"
#include "solver/search/mps.h"

RouteHandler handle_tracts_csv;
RouteHandler handle_tracts_geojson;
RouteHandler handle_sites_geojson;

/* A siting's model.mps, or NULL. */
Mps *siting_model_open(const StoredJob *job, Error *error);

#endif

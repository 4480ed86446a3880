/* A siting's downloads. Its other tables are lists of its result, and are served as any job's. */
#ifndef HAVEN_SERVER_SITINGS_EXPORTS_H
#define HAVEN_SERVER_SITINGS_EXPORTS_H

#include "server/jobs/stored.h"
#include "server/transport/reply.h"
#include "solver/search/mps.h"

/* tracts.csv, tracts.geojson and sites.geojson. */
RouteHandler handle_siting_points;

/* A siting's model.mps, or NULL. */
Mps *siting_model_open(const StoredJob *job, Error *error);

#endif

/* The routes that export a job or a comparison. */
#ifndef HAVEN_SERVER_EXPORTS_ROUTES_H
#define HAVEN_SERVER_EXPORTS_ROUTES_H

#include "server/transport/reply.h"

RouteHandler handle_export_csv;
RouteHandler handle_export_xlsx;
RouteHandler handle_export_geojson;
RouteHandler handle_export_mps;
RouteHandler handle_comparison_csv;

#endif

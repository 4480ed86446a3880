/* The routes about plans that are no job. */
#ifndef HAVEN_SERVER_PLANNING_ROUTES_H
#define HAVEN_SERVER_PLANNING_ROUTES_H

#include "server/transport/reply.h"

RouteHandler handle_get_settings;

#endif

/* From a method and a path to a handler. */
#ifndef HAVEN_SERVER_TRANSPORT_ROUTER_H
#define HAVEN_SERVER_TRANSPORT_ROUTER_H

#include "server/transport/reply.h"

typedef enum {
    /* The handler runs on a service thread. Without this it runs on the polling thread, where it
     * holds up other connections, and may only make a quick read. */
    ROUTE_SLOW = 1 << 0,
    ROUTE_UPLOAD = 1 << 1, /* takes a file, so the larger limit on the body applies */
    ROUTE_PUBLIC = 1 << 2, /* holds no data, and needs no token */
} RouteFlag;

typedef struct {
    const char *method;
    /* {name} matches within one segment, and {name*} the rest of the path. */
    const char *pattern;
    RouteHandler *handler;
    unsigned flags;
    const char *query; /* the names of its parameters, between spaces; any other is a 422 */
} Route;

/* For a route that passes over its query, or whose handler checks it. */
#define ANY_QUERY NULL

typedef struct {
    const Route *rows;
    size_t count;
} Router;

/* The first row that matches, whose captures are added to the request. HEAD matches GET.
 * NULL (404 or 405) if there is none. */
const Route *router_find(const Router *router, Request *request, Error *error);

/* The methods of the request's path, as the Allow header lists them. */
const char *router_methods(const Router *router, Request *request);

#endif

/* The one table of routes. */
#ifndef HAVEN_SERVER_ROUTES_ROUTE_H
#define HAVEN_SERVER_ROUTES_ROUTE_H

#include "server/transport/reply.h"

typedef enum {
    /* The handler runs on a service thread. Without this it runs on a polling thread, where it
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
} Route;

/* The first row that matches is taken. */
extern const Route ROUTES[];
extern const size_t ROUTE_COUNT;

#endif

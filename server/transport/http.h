/* The HTTP server.
 *
 * One polling thread does all reading and writing of sockets, and runs the quick handlers. A slow
 * handler runs on a service thread while its connection is suspended. Uploads have service
 * threads of their own, so that large files cannot hold up the submission of jobs. */
#ifndef HAVEN_SERVER_TRANSPORT_HTTP_H
#define HAVEN_SERVER_TRANSPORT_HTTP_H

#include "base/error.h"
#include "server/monitoring/metrics.h"
#include "server/transport/access.h"
#include "server/transport/router.h"
#include "server/transport/waiting.h"

typedef struct {
    size_t max_upload;  /* bytes */
    size_t max_replies; /* bytes that clients have yet to take */
    size_t max_connections;
    size_t idle_timeout; /* seconds */
} HttpLimits;

/* What it points to must outlast the server. */
typedef struct {
    int socket; /* listening; the server takes it over */
    const char *database;
    Router router;
    HttpLimits limits;
    const AccessPolicy *access;
    WaitingRoom *waiting;
    Metrics *metrics;
    Service *service;
} HttpSetup;

typedef struct Http Http;

/* Sets `*http` before the first request is served. */
bool http_start(Http **http, const HttpSetup *setup, Error *error);

/* Refuses new requests, answers those in hand, and closes every connection. */
void http_stop(Http *http);

/* Only for handlers on the polling thread. */
size_t http_connection_count(const Http *http);

/* listener.c: the socket that the daemon listens on. */

enum {
    LISTENER_URL_SIZE = 128
};

typedef struct {
    int socket;
    char url[LISTENER_URL_SIZE]; /* with the port that it got, if it asked for 0 */
} Listener;

/* `address` is HOST:PORT, [IPV6]:PORT, or a port alone for 127.0.0.1. An address that other
 * machines can reach is refused unless `may_be_public`. */
bool listener_open(Listener *listener, const char *address, bool may_be_public, Error *error);

#endif

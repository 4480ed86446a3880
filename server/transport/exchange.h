/* One request and its reply, on their way through the server. For the files of transport/.
 *
 * An exchange belongs to the polling thread, except while its connection is suspended: then it
 * belongs to the service thread or the waiting room that will resume it. */
#ifndef HAVEN_SERVER_TRANSPORT_EXCHANGE_H
#define HAVEN_SERVER_TRANSPORT_EXCHANGE_H

#include "base/threads.h"
#include "server/transport/clients.h"
#include "server/transport/crew.h"
#include "server/transport/http.h"
#include "server/transport/linger.h"
#include "server/transport/outflow.h"

#include <microhttpd.h>

struct Http {
    HttpSetup setup;
    struct MHD_Daemon *daemon;
    Crew *service_crew;
    Crew *upload_crew;
    Linger *linger;

    /* The polling thread's own. */
    Db *db;
    Clients clients;
    size_t body_bytes; /* held by all exchanges */
    Outflow outflow;

    /* Held while a connection is suspended and handed on, so that none is after a stop began. */
    Guard guard;
    bool stopping;
    size_t exchange_count;
};

typedef enum {
    STAGE_RECEIVING,
    STAGE_HELD,
    STAGE_ANSWERED, /* the reply is ready, or will be when the connection is resumed */
} Stage;

typedef struct {
    Http *http;
    struct MHD_Connection *connection;
    Client *client;
    Stage stage;
    const Route *route; /* or NULL */
    Request request;
    Reply reply;
    Buffer body;
    size_t body_bytes; /* its share of the server's */
    size_t bytes_received;
    const char *problem_code;   /* or NULL */
    const char *server_failure; /* the detail of a 5xx, or NULL */
    bool replied;
    Errand errand;
    Waiter waiter;
} Exchange;

/* intake.c: the request's way in. */
Exchange *exchange_open(Http *http, struct MHD_Connection *connection, const char *method,
                        const char *path);
/* Routes and checks the request by its headers. False if that has settled the reply. */
bool exchange_admit(Exchange *exchange);
bool exchange_expects_body(const Exchange *exchange);
/* False to hang up. */
bool exchange_receive(Exchange *exchange, const char *bytes, size_t size);

/* exchange.c: its handling. */
enum MHD_Result exchange_advance(Exchange *exchange);
void exchange_fail(Exchange *exchange, const Error *error);

/* respond.c: the reply's way out. */
enum MHD_Result exchange_respond(Exchange *exchange);
void exchange_close(Exchange *exchange);

#endif

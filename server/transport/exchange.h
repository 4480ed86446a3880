/* One request and its reply, on their way through the server. For the files of transport/.
 *
 * An exchange belongs to the polling thread, except while its connection is suspended: then it
 * belongs to the service thread or the waiting room that will resume it. */
#ifndef HAVEN_SERVER_TRANSPORT_EXCHANGE_H
#define HAVEN_SERVER_TRANSPORT_EXCHANGE_H

#include "base/threads.h"
#include "server/transport/clients.h"
#include "server/transport/http.h"

#include <microhttpd.h>

/* crew.c: service threads, each with its own database connection, that take errands in order. */

typedef struct Errand Errand;
struct Errand {
    void (*run)(void *context, Db *db); /* called exactly once */
    void *context;
    Errand *next;
};

typedef struct Crew Crew;

/* NULL on failure. */
Crew *crew_start(const char *name, size_t size, const char *database, Error *error);

void crew_send(Crew *crew, Errand *errand);

/* Returns when every errand has run. `crew` may be NULL. */
void crew_stop(Crew *crew);

/* linger.c: closing a connection whose client is still sending.
 *
 * To close it outright would reset it, and the client would see a broken pipe instead of the
 * refusal. So a thread reads and discards what still comes, for a few seconds. */

typedef struct Linger Linger;

Linger *linger_start(void);

/* Keeps the socket open on a descriptor of its own, if there is room for one more. */
void linger_add(Linger *linger, int socket);

void linger_stop(Linger *linger);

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
    size_t
        reply_bytes; /* that clients have yet to take; text that many replies share counts once */

    /* Held while a connection is suspended and handed on, so that none is after a stop began. */
    Guard guard;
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

/* There is room for a small reply always, and for one of any size until the limit is reached. */
bool exchange_has_room(const Exchange *exchange);

/* Neither the request nor the reply may change between these two. */
enum MHD_Result exchange_respond(Exchange *exchange);
void exchange_close(Exchange *exchange);

#endif

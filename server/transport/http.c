#include "server/transport/http.h"

#include "base/clock.h"
#include "base/memory.h"
#include "server/transport/exchange.h"

#include <stdlib.h>

enum {
    SERVICE_THREADS = 4,
    UPLOAD_THREADS = 2,
    CONNECTION_BYTES = 1 << 16, /* for one request's headers, and its buffers */
};

static const double LAST_REPLIES_SECONDS = 0.5;

/* The library calls this for the headers, for each piece of the body, at its end, and again
 * whenever the connection is resumed. */
static enum MHD_Result on_request(void *context, struct MHD_Connection *connection,
                                  const char *path, const char *method, const char *version,
                                  const char *bytes, size_t *size, void **state) {
    (void)version;
    Http *http = context;
    Exchange *exchange = *state;
    if (exchange == NULL) {
        exchange = exchange_open(http, connection, method, path);
        *state = exchange;
        if (exchange_admit(exchange) || !exchange_expects_body(exchange)) {
            return MHD_YES;
        }
        linger_add(http->linger, exchange->client->socket);
        return exchange_respond(exchange);
    }
    if (*size > 0) {
        bool wanted = exchange_receive(exchange, bytes, *size);
        *size = 0;
        return wanted ? MHD_YES : MHD_NO;
    }
    return exchange_advance(exchange);
}

static void on_request_end(void *context, struct MHD_Connection *connection, void **state,
                           enum MHD_RequestTerminationCode reason) {
    (void)context;
    (void)connection;
    (void)reason;
    if (*state != NULL) {
        exchange_close(*state);
        *state = NULL;
    }
}

static void on_connection(void *context, struct MHD_Connection *connection, void **state,
                          enum MHD_ConnectionNotificationCode change) {
    Http *http = context;
    if (change == MHD_CONNECTION_NOTIFY_STARTED) {
        *state = clients_add(
            &http->clients,
            MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd);
    } else {
        clients_remove(&http->clients, *state);
    }
}

/* A %00 must not cut "OH%00x" down to the name of another region. */
static size_t unescape(void *context, struct MHD_Connection *connection, char *text) {
    (void)context;
    (void)connection;
    size_t size = MHD_http_unescape(text);
    for (size_t i = 0; i < size; i++) {
        if (text[i] == '\0') {
            text[i] = '?';
        }
    }
    return size;
}

static bool start_polling(Http *http, Error *error) {
    const HttpLimits *limits = &http->setup.limits;
    struct MHD_OptionItem numbers[] = {
        {MHD_OPTION_LISTEN_SOCKET, http->setup.socket, NULL},
        {MHD_OPTION_CONNECTION_LIMIT, (intptr_t)limits->max_connections + CLIENTS_HEADROOM, NULL},
        {MHD_OPTION_CONNECTION_TIMEOUT, (intptr_t)limits->idle_timeout, NULL},
        {MHD_OPTION_CONNECTION_MEMORY_LIMIT, CONNECTION_BYTES, NULL},
        {MHD_OPTION_END, 0, NULL},
    };
    // clang-format off
    http->daemon = MHD_start_daemon(
        MHD_USE_AUTO_INTERNAL_THREAD | MHD_ALLOW_SUSPEND_RESUME, 0, NULL, NULL, on_request, http,
        MHD_OPTION_NOTIFY_COMPLETED, on_request_end, http,
        MHD_OPTION_NOTIFY_CONNECTION, on_connection, http,
        MHD_OPTION_UNESCAPE_CALLBACK, unescape, http,
        MHD_OPTION_ARRAY, numbers,
        MHD_OPTION_END);
    // clang-format on
    return http->daemon != NULL ||
           FAIL(error, ERROR_INTERNAL, "cannot_listen", "The HTTP server could not start.");
}

static bool start_threads(Http *http, Error *error) {
    const char *database = http->setup.database;
    http->db = db_connect(database, error);
    if (http->db == NULL) {
        return false;
    }
    http->service_crew = crew_start("service", SERVICE_THREADS, database, error);
    if (http->service_crew == NULL) {
        return false;
    }
    http->upload_crew = crew_start("upload", UPLOAD_THREADS, database, error);
    return http->upload_crew != NULL && start_polling(http, error);
}

bool http_start(Http **http, const HttpSetup *setup, Error *error) {
    Http *server = allocate(1, sizeof *server);
    server->setup = *setup;
    server->clients.limit = setup->limits.max_connections;
    server->linger = linger_start();
    guard_init(&server->guard);
    *http = server;
    if (!start_threads(server, error)) {
        http_stop(server);
        *http = NULL;
        return false;
    }
    return true;
}

static void await_last_replies(Http *http) {
    double deadline = clock_seconds() + LAST_REPLIES_SECONDS;
    guard_lock(&http->guard);
    while (http->exchange_count > 0 && clock_seconds() < deadline) {
        guard_wait(&http->guard, deadline);
    }
    guard_unlock(&http->guard);
}

void http_stop(Http *http) {
    guard_stop(&http->guard);

    /* The library aborts if it is stopped with a connection suspended. */
    waiting_room_announce(http->setup.waiting, NULL);
    crew_stop(http->service_crew);
    crew_stop(http->upload_crew);
    if (http->daemon != NULL) {
        await_last_replies(http);
        MHD_stop_daemon(http->daemon);
    }
    linger_stop(http->linger);
    db_close(http->db);
    free(http->clients.items);
    guard_destroy(&http->guard);
    free(http);
}

size_t http_connection_count(const Http *http) {
    return http->clients.count;
}

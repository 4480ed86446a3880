#include "server/transport/exchange.h"

#include "server/transport/request.h"

#include <string.h>

void exchange_fail(Exchange *exchange, const Error *error) {
    reply_problem(&exchange->reply, error);
    exchange->stage = STAGE_ANSWERED;
    exchange->problem_code = error->code;
    if (exchange->reply.status >= HTTP_SERVER_ERROR) {
        exchange->server_failure = arena_format(&exchange->request.arena, "%s", error->detail);
    }
}

static void run_handler(Exchange *exchange, RouteHandler *handler, Db *db) {
    Error error = {0};
    exchange->request.db = db;
    exchange->reply.hold = (Hold){0};
    exchange->stage = STAGE_ANSWERED;
    bool handled = handler(&exchange->request, &exchange->reply, &error);
    if (!request_release(&exchange->request, &error) || !handled) {
        exchange_fail(exchange, &error);
    }
    /* The library would end a HEAD of unknown size with a chunk, which garbles the next reply. */
    if (strcmp(exchange->request.method, "HEAD") == 0) {
        reply_measure_stream(&exchange->reply);
    }
}

static void run_route(Exchange *exchange, Db *db) {
    Error error = {0};
    if (multipart_unpack(&exchange->body, &exchange->request, &error) &&
        request_check_query(&exchange->request, exchange->route->query, &error)) {
        run_handler(exchange, exchange->route->handler, db);
    } else {
        exchange_fail(exchange, &error);
    }
}

static void refuse(Exchange *exchange, ErrorKind kind, const char *code, const char *detail) {
    Error error = {0};
    error_describe(&error, kind, code, "%s", detail);
    exchange_fail(exchange, &error);
}

static void refuse_as_stopping(Exchange *exchange) {
    refuse(exchange, ERROR_STORAGE, "shutting_down",
           "Haven is shutting down, and has not acted on this request.");
}

static void resume(void *context) {
    Exchange *exchange = context;
    MHD_resume_connection(exchange->connection);
}

static void run_errand(void *context, Db *db) {
    Exchange *exchange = context;
    if (guard_rest(&exchange->http->guard, 0)) {
        run_route(exchange, db);
    } else {
        refuse_as_stopping(exchange);
    }
    resume(exchange);
}

static void hand_to_crew(Exchange *exchange) {
    Http *http = exchange->http;
    bool is_upload = (exchange->route->flags & ROUTE_UPLOAD) != 0;
    exchange->errand = (Errand){.run = run_errand, .context = exchange};
    crew_send(is_upload ? http->upload_crew : http->service_crew, &exchange->errand);
}

static void hand_to_waiting_room(Exchange *exchange) {
    const Hold *hold = &exchange->reply.hold;
    exchange->stage = STAGE_HELD;
    exchange->waiter = (Waiter){
        .topic = hold->topic, .deadline = hold->deadline, .wake = resume, .context = exchange};
    waiting_room_enter(exchange->http->setup.waiting, &exchange->waiter, hold->news_seen);
}

/* False if the server is stopping. Otherwise the exchange is no longer this thread's. */
static bool suspend(Exchange *exchange, void (*hand_on)(Exchange *)) {
    Http *http = exchange->http;
    guard_lock(&http->guard);
    bool suspended = !http->guard.stopping;
    if (suspended) {
        client_set_state(exchange->client, CLIENT_SERVED);
        MHD_suspend_connection(exchange->connection);
        hand_on(exchange);
    }
    guard_unlock(&http->guard);
    return suspended;
}

/* Long polls may take half of the connections. Past that a read is refused, while a request that
 * has had its effect is answered without the wait. */
static bool hold_reply(Exchange *exchange) {
    const HttpSetup *setup = &exchange->http->setup;
    if (waiting_room_size(setup->waiting) < setup->limits.max_connections / 2) {
        return suspend(exchange, hand_to_waiting_room);
    }
    if (strcmp(exchange->route->method, "GET") == 0) {
        refuse(exchange, ERROR_BUSY, "too_many_waiting",
               "Too many requests are waiting for jobs. Try again shortly, or without `wait`.");
    }
    return false;
}

/* A request that has had its effect is answered whatever the room. */
static void refuse_unless_room(Exchange *exchange) {
    if (strcmp(exchange->request.method, "GET") == 0 && exchange->problem_code == NULL &&
        !exchange_has_room(exchange)) {
        refuse(exchange, ERROR_BUSY, "too_many_downloads",
               "Too many large downloads are under way. Try again shortly.");
    }
}

enum MHD_Result exchange_advance(Exchange *exchange) {
    if (exchange->stage == STAGE_HELD) {
        run_handler(exchange, exchange->reply.hold.then, exchange->http->db);
    } else if (exchange->stage == STAGE_RECEIVING) {
        if ((exchange->route->flags & ROUTE_SLOW) == 0) {
            run_route(exchange, exchange->http->db);
        } else if (suspend(exchange, hand_to_crew)) {
            return MHD_YES;
        } else {
            refuse_as_stopping(exchange);
        }
    }
    if (exchange->reply.hold.then != NULL && hold_reply(exchange)) {
        return MHD_YES;
    }
    refuse_unless_room(exchange);
    return exchange_respond(exchange);
}

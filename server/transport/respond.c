#include "server/transport/exchange.h"

#include "base/clock.h"
#include "base/memory.h"
#include "base/text.h"
#include "formats/json/values.h"
#include "server/monitoring/log.h"

#include <math.h>
#include <netdb.h>
#include <stdlib.h>

enum {
    SMALL_REPLY_BYTES = 1 << 18,
    STREAM_BYTES = 2 << 20, /* a guess at what its maker holds */
    STREAM_BLOCK_BYTES = 1 << 15,
    LOGGED_TEXT_SIZE = 256,
    STATUS_CLIENT_LEFT = 499, /* as nginx logs it; never sent */
};

static const double MICROSECONDS_PER_SECOND = 1e6;

/* Sent with every reply that does not set its own. */
static const Parameter STANDING_HEADERS[] = {
    {"Cache-Control", "no-store"},
    {"Content-Security-Policy", "default-src 'none'; frame-ancestors 'none'"},
    {"Cross-Origin-Resource-Policy", "same-origin"},
    {"X-Content-Type-Options", "nosniff"},
};

static ssize_t read_stream(void *context, uint64_t position, char *buffer, size_t capacity) {
    (void)position;
    const Stream *stream = context;
    ssize_t size = stream->read(stream->context, buffer, capacity);
    if (size > 0) {
        return size;
    }
    return size == 0 ? MHD_CONTENT_READER_END_OF_STREAM : MHD_CONTENT_READER_END_WITH_ERROR;
}

/* The reply keeps its body, and releases it when the exchange closes. */
static struct MHD_Response *make_response(Reply *reply) {
    if (reply->bytes == NULL && (reply->stream.read != NULL || reply->size > 0)) {
        uint64_t size = reply->stream.read != NULL ? MHD_SIZE_UNKNOWN : reply->size;
        return MHD_create_response_from_callback(size, STREAM_BLOCK_BYTES, read_stream,
                                                 &reply->stream, NULL);
    }
    return MHD_create_response_from_buffer(reply->size, (void *)reply->bytes,
                                           MHD_RESPMEM_PERSISTENT);
}

static bool add_header(struct MHD_Response *response, const Parameter *header) {
    return MHD_add_response_header(response, header->name, header->value) == MHD_YES;
}

static bool add_headers(struct MHD_Response *response, const Reply *reply) {
    bool added = reply->content_type == NULL ||
                 add_header(response, &(Parameter){"Content-Type", reply->content_type});
    for (size_t i = 0; added && i < reply->headers.count; i++) {
        added = add_header(response, &reply->headers.items[i]);
    }
    for (size_t i = 0; added && i < COUNT_OF(STANDING_HEADERS); i++) {
        const Parameter *header = &STANDING_HEADERS[i];
        added =
            MHD_get_response_header(response, header->name) != NULL || add_header(response, header);
    }
    return added;
}

/* What this reply adds to those that are being sent. A request's arena lasts as long as its reply,
 * and may hold all that the handler read. */
static size_t weight_of(const Exchange *exchange) {
    const Reply *reply = &exchange->reply;
    bool is_only_sender = reply->text != NULL && reply->text->senders == 0;
    return (is_only_sender ? reply->size : 0) + (reply->stream.read != NULL ? STREAM_BYTES : 0) +
           arena_size(&exchange->request.arena);
}

bool exchange_has_room(const Exchange *exchange) {
    const Http *http = exchange->http;
    return weight_of(exchange) <= SMALL_REPLY_BYTES ||
           http->reply_bytes < http->setup.limits.max_replies;
}

static void begin_sending(Exchange *exchange) {
    exchange->http->reply_bytes += weight_of(exchange);
    if (exchange->reply.text != NULL) {
        exchange->reply.text->senders++;
    }
}

static void end_sending(Exchange *exchange) {
    if (exchange->reply.text != NULL) {
        exchange->reply.text->senders--;
    }
    exchange->http->reply_bytes -= weight_of(exchange);
}

/* Without the memory for the whole reply, it hangs up. */
enum MHD_Result exchange_respond(Exchange *exchange) {
    Reply *reply = &exchange->reply;
    struct MHD_Response *response = make_response(reply);
    if (response == NULL) {
        return MHD_NO;
    }
    access_add_cors_headers(exchange->http->setup.access, &exchange->request, reply);
    client_set_state(exchange->client, CLIENT_TRANSFERRING);
    exchange->replied =
        add_headers(response, reply) &&
        MHD_queue_response(exchange->connection, reply->status, response) == MHD_YES;
    MHD_destroy_response(response);
    if (exchange->replied) {
        begin_sending(exchange);
    }
    return exchange->replied ? MHD_YES : MHD_NO;
}

static json_t *client_address(struct MHD_Connection *connection) {
    const struct sockaddr *address =
        MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CLIENT_ADDRESS)->client_addr;
    socklen_t size =
        address->sa_family == AF_INET6 ? sizeof(struct sockaddr_in6) : sizeof(struct sockaddr_in);
    char text[INET6_ADDRSTRLEN] = "";
    getnameinfo(address, size, text, sizeof text, NULL, 0, NI_NUMERICHOST);
    return text_to_json(text);
}

static json_t *shortened(const char *text) {
    char start[LOGGED_TEXT_SIZE];
    text_format(start, sizeof start, "%s", text);
    return text_to_json(start);
}

/* Headers and the query are left out, since they could hold a secret. */
static void log_exchange(const Exchange *exchange, unsigned status, double seconds) {
    const Request *request = &exchange->request;
    json_t *fields =
        json_pack("{s:o, s:o, s:i, s:f, s:o, s:s*, s:s*}", "method", shortened(request->method),
                  "path", shortened(request->path), "status", (int)status, "seconds",
                  round(seconds * MICROSECONDS_PER_SECOND) / MICROSECONDS_PER_SECOND, "client",
                  client_address(exchange->connection), "code", exchange->problem_code, "detail",
                  exchange->server_failure);
    log_event(status >= HTTP_SERVER_ERROR ? LOG_ERROR : LOG_INFO, "request", fields);
}

void exchange_close(Exchange *exchange) {
    Http *http = exchange->http;
    const Route *route = exchange->route;
    unsigned status = exchange->replied ? exchange->reply.status : STATUS_CLIENT_LEFT;
    double seconds = clock_seconds() - exchange->request.received;
    log_exchange(exchange, status, seconds);
    metrics_count_request(http->setup.metrics, route != NULL ? route->method : "other",
                          route != NULL ? route->pattern : "other", status, seconds);

    client_set_state(exchange->client, CLIENT_IDLE);
    http->body_bytes -= exchange->body_bytes;
    if (exchange->replied) {
        end_sending(exchange);
    }
    reply_reset(&exchange->reply);
    buffer_free(&exchange->body);
    arena_free(&exchange->request.arena);
    free(exchange);

    guard_lock(&http->guard);
    http->exchange_count--;
    guard_signal(&http->guard);
    guard_unlock(&http->guard);
}

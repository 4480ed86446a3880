#include "server/transport/exchange.h"

#include "base/clock.h"
#include "base/memory.h"
#include "base/text.h"

#include <stdlib.h>
#include <string.h>

enum {
    DECIMAL = 10,
    MAX_REQUEST_BYTES = 4 << 20, /* for a body that is not an upload */
    SMALL_BODY_BYTES = 1 << 16,  /* one this small is never refused for lack of memory */
    MAX_DISCARDED_BYTES = 1 << 30,
    UPLOADS_IN_MEMORY = 4,           /* of the largest size */
    SLOWEST_BYTES_PER_SECOND = 4096, /* on average, once the idle timeout has passed */
};

static enum MHD_Result add_parameter(void *context, enum MHD_ValueKind kind, const char *name,
                                     const char *value) {
    Request *request = context;
    if (name[0] != '\0') {
        parameters_add(kind == MHD_HEADER_KIND ? &request->headers : &request->query,
                       &request->arena, name, value != NULL ? value : "");
    }
    return MHD_YES;
}

Exchange *exchange_open(Http *http, struct MHD_Connection *connection, const char *method,
                        const char *path) {
    Exchange *exchange = allocate(1, sizeof *exchange);
    exchange->http = http;
    exchange->connection = connection;
    exchange->client =
        MHD_get_connection_info(connection, MHD_CONNECTION_INFO_SOCKET_CONTEXT)->socket_context;
    exchange->reply.status = HTTP_OK;
    client_set_state(exchange->client, CLIENT_TRANSFERRING);

    Request *request = &exchange->request;
    request->service = http->setup.service;
    request->received = clock_seconds();
    request->method = text_from_client(&request->arena, method, strlen(method));
    request->path = text_from_client(&request->arena, path, strlen(path));
    MHD_get_connection_values(connection, MHD_HEADER_KIND, add_parameter, request);
    MHD_get_connection_values(connection, MHD_GET_ARGUMENT_KIND, add_parameter, request);

    guard_lock(&http->guard);
    http->exchange_count++;
    guard_unlock(&http->guard);
    return exchange;
}

static size_t declared_length(const Exchange *exchange) {
    const char *length = request_header(&exchange->request, "Content-Length");
    return length != NULL ? strtoul(length, NULL, DECIMAL) : 0;
}

bool exchange_expects_body(const Exchange *exchange) {
    return declared_length(exchange) > 0 ||
           request_header(&exchange->request, "Transfer-Encoding") != NULL;
}

static bool check_size(const Exchange *exchange, size_t size, Error *error) {
    const Http *http = exchange->http;
    size_t max_upload = http->setup.limits.max_upload;
    bool is_upload = (exchange->route->flags & ROUTE_UPLOAD) != 0;
    size_t limit = is_upload || max_upload < MAX_REQUEST_BYTES ? max_upload : MAX_REQUEST_BYTES;
    if (size > limit) {
        return FAIL(error, ERROR_TOO_LARGE, "body_too_large",
                    "The body is larger than this route's limit of %s bytes.%s",
                    figure_count((double)limit).text,
                    is_upload ? " Split the file, or start Haven with a larger --max-upload." : "");
    }
    size_t others = http->body_bytes - exchange->body_bytes;
    if (size > SMALL_BODY_BYTES && others + size > UPLOADS_IN_MEMORY * max_upload) {
        return FAIL(error, ERROR_BUSY, "too_many_uploads",
                    "Too many large uploads are under way. Try again shortly.");
    }
    return true;
}

static bool check_encoding(const Request *request, Error *error) {
    const char *encoding = request_header(request, "Content-Encoding");
    return encoding == NULL || strcmp(encoding, "identity") == 0 ||
           FAIL(error, ERROR_MALFORMED, "unsupported_encoding",
                "Haven does not unpack a body with Content-Encoding %s. Send it as it is.",
                encoding);
}

static bool check_route(Exchange *exchange, Error *error) {
    const HttpSetup *setup = &exchange->http->setup;
    Request *request = &exchange->request;
    exchange->route = router_find(&setup->router, request, error);
    return exchange->route != NULL &&
           ((exchange->route->flags & ROUTE_PUBLIC) != 0 ||
            access_check_token(setup->access, request, error)) &&
           check_size(exchange, declared_length(exchange), error) && check_encoding(request, error);
}

static bool check_request(Exchange *exchange, Error *error) {
    Http *http = exchange->http;
    if (!clients_make_room(&http->clients)) {
        return FAIL(error, ERROR_BUSY, "too_many_connections",
                    "Haven is serving its limit of %zu connections. Try again shortly.",
                    http->clients.limit);
    }
    if (!access_check_site(http->setup.access, &exchange->request, error)) {
        return false;
    }
    if (strcmp(exchange->request.method, "OPTIONS") == 0) {
        /* A browser's preflight, which carries no token. */
        exchange->reply.status = HTTP_NO_CONTENT;
        exchange->stage = STAGE_ANSWERED;
        return true;
    }
    return check_route(exchange, error);
}

bool exchange_admit(Exchange *exchange) {
    Error error = {0};
    if (check_request(exchange, &error)) {
        return exchange->stage == STAGE_RECEIVING;
    }
    exchange_fail(exchange, &error);
    if (error.kind == ERROR_NOT_ALLOWED) {
        reply_header(&exchange->reply, "Allow",
                     router_methods(&exchange->http->setup.router, &exchange->request));
    } else if (error.kind == ERROR_BUSY) {
        reply_header(&exchange->reply, "Connection", "close");
    }
    return false;
}

static void store_bytes(Exchange *exchange, const char *bytes, size_t size) {
    Http *http = exchange->http;
    Error error = {0};
    if (check_size(exchange, exchange->bytes_received, &error)) {
        buffer_add(&exchange->body, bytes, size);
    } else {
        exchange_fail(exchange, &error);
        buffer_free(&exchange->body);
    }
    http->body_bytes = http->body_bytes - exchange->body_bytes + exchange->body.size;
    exchange->body_bytes = exchange->body.size;
}

/* No reply can be sent in the middle of a body, so the rest of a refused one is discarded. */
bool exchange_receive(Exchange *exchange, const char *bytes, size_t size) {
    const HttpLimits *limits = &exchange->http->setup.limits;
    exchange->bytes_received += size;
    if (exchange->stage == STAGE_RECEIVING) {
        store_bytes(exchange, bytes, size);
    }
    double allowed_seconds =
        (double)limits->idle_timeout + (double)exchange->bytes_received / SLOWEST_BYTES_PER_SECOND;
    bool endless = exchange->bytes_received > limits->max_upload + MAX_DISCARDED_BYTES;
    return !endless && clock_seconds() - exchange->request.received <= allowed_seconds;
}

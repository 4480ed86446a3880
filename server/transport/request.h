/* An HTTP request as a route's handler sees it. All its text lasts until the reply is sent. */
#ifndef HAVEN_SERVER_TRANSPORT_REQUEST_H
#define HAVEN_SERVER_TRANSPORT_REQUEST_H

#include "base/arena.h"
#include "base/error.h"
#include "db/db.h"
#include "formats/json/buffer.h"

#include <jansson.h>

/* The body, or the one file in a multipart body. */
typedef struct {
    const char *bytes; /* never NULL, and followed by a zero byte */
    size_t size;
    const char *filename; /* valid UTF-8 without its folders, or NULL */
} Body;

typedef struct {
    const char *name;
    const char *value;
} Parameter;

typedef struct {
    Parameter *items;
    size_t count;
    size_t capacity;
} Parameters;

/* Lets go of something that a handler used. It may fail, which fails the request. */
typedef bool Release(void *context, Error *error);

typedef struct Deferred Deferred;
typedef struct Service Service;

typedef struct {
    const char *method;
    const char *path;
    Parameters captures; /* what the route's {placeholders} matched */
    Parameters query;    /* with a multipart body's plain fields */
    Parameters headers;
    Body body;
    Db *db;      /* the connection of the thread that runs the handler */
    Arena arena; /* for the handler's use too */
    Service *service;
    double received; /* by clock_seconds() */
    Deferred *deferred;
} Request;

/* Each is NULL where absent. Path and query values are decoded, and valid UTF-8. */
const char *request_path(const Request *request, const char *placeholder);
const char *request_query(const Request *request, const char *name);
const char *request_header(const Request *request, const char *name);

/* These leave `*value` alone if the parameter is absent, and fail (422) if it is not of the
 * type. A flag is true, 1, yes or bare (`?dry_run`), or false, 0 or no. */
bool request_query_flag(const Request *request, const char *name, bool *value, Error *error);
bool request_query_integer(const Request *request, const char *name, long lowest, long highest,
                           long *value, Error *error);

/* Fails (422), suggesting the nearest name, on a parameter outside `names`, as a Route has them. */
bool request_check_query(Request *request, const char *names, Error *error);

/* The body as a JSON object, which the caller owns. NULL on failure. */
json_t *request_json(const Request *request, Error *error);

/* Calls `release` when the handler has returned. */
void request_defer(Request *request, Release *release, void *context);

/* Runs what was deferred. False if any of it failed. */
bool request_release(Request *request, Error *error);

/* Copies the name and the value, mending bytes that are not UTF-8. */
void parameters_add(Parameters *parameters, Arena *arena, const char *name, const char *value);

/* A copy that is valid UTF-8. */
const char *text_from_client(Arena *arena, const char *bytes, size_t size);

/* Makes `received` the request's body. If it is a multipart form, its one file takes its place,
 * and its other fields join the query. */
bool multipart_unpack(Buffer *received, Request *request, Error *error);

#endif

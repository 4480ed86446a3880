/* What a route's handler answers. A reply starts as an empty 200. */
#ifndef HAVEN_SERVER_TRANSPORT_REPLY_H
#define HAVEN_SERVER_TRANSPORT_REPLY_H

#include "base/shared_text.h"
#include "server/transport/request.h"

#include <sys/types.h>

enum {
    HTTP_OK = 200,
    HTTP_ACCEPTED = 202,
    HTTP_NO_CONTENT = 204,
    HTTP_NOT_MODIFIED = 304,
    HTTP_SERVER_ERROR = 500,
};

#define MEDIA_TYPE_JSON "application/json"
#define MEDIA_TYPE_CSV "text/csv; charset=utf-8"

/* A body that is made as the client takes it. */
typedef struct {
    /* Writes 1 to `capacity` bytes and returns how many; 0 at the end, -1 to break off.
     * It runs on a polling thread after the handler has returned, so it must be quick, and may
     * use neither the request nor its database. */
    ssize_t (*read)(void *context, char *buffer, size_t capacity);
    void (*close)(void *context); /* called exactly once, however the reply ends */
    void *context;
} Stream;

typedef struct Reply Reply;

/* Fills the reply; or fills the error and returns false, and the answer is a problem+json. */
typedef bool RouteHandler(Request *request, Reply *reply, Error *error);

/* A wish to keep the reply back for news. When `topic` is announced or the deadline comes, `then`
 * runs on the polling thread and answers afresh. If it cannot be kept back, it goes as it is. */
typedef struct {
    RouteHandler *then; /* NULL for no hold */
    const char *topic;
    double deadline;
    size_t news_seen; /* waiting_room_news(), from before the handler looked at the topic */
} Hold;

struct Reply {
    unsigned status;
    const char *content_type;
    const void *bytes; /* NULL where only the size is known */
    size_t size;
    SharedText *text; /* what holds the bytes, or NULL if they are borrowed */
    Stream stream;
    Parameters headers;
    Hold hold;
    Arena arena;
};

/* Takes over the reference to `value`. False if that is NULL, from a maker that failed. */
bool reply_json(Reply *reply, json_t *value);

/* Takes over `bytes`, which came from malloc(). */
void reply_bytes(Reply *reply, const char *content_type, void *bytes, size_t size);

/* Makes the reply one more owner of `text`. */
void reply_shared(Reply *reply, const char *content_type, SharedText *text);

/* For bytes that outlast the reply: constants, or text in the request's arena. */
void reply_borrowed(Reply *reply, const char *content_type, const void *bytes, size_t size);

void reply_stream(Reply *reply, const char *content_type, Stream stream);

/* For a HEAD, which sends no body: reads a stream to its end, and keeps only its size. */
void reply_measure_stream(Reply *reply);

/* Makes the reply a download. The name may be any text: it is made safe for the header. */
void reply_download(Reply *reply, const char *filename);

/* `name` is a literal; `value` is copied. */
void reply_header(Reply *reply, const char *name, const char *value);

/* Replaces whatever the reply held. */
void reply_problem(Reply *reply, const Error *error);

/* Releases all that the reply holds, and leaves it an empty 200. */
void reply_reset(Reply *reply);

#endif

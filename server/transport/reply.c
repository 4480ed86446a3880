#include "server/transport/reply.h"

#include "formats/json/problem.h"
#include "formats/json/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static void release_body(Reply *reply) {
    if (reply->owns_bytes) {
        free((void *)reply->bytes);
    }
    if (reply->stream.close != NULL) {
        reply->stream.close(reply->stream.context);
    }
    reply->bytes = NULL;
    reply->size = 0;
    reply->owns_bytes = false;
    reply->stream = (Stream){0};
}

void reply_borrowed(Reply *reply, const char *content_type, const void *bytes, size_t size) {
    release_body(reply);
    reply->content_type = content_type;
    reply->bytes = bytes;
    reply->size = size;
}

void reply_bytes(Reply *reply, const char *content_type, void *bytes, size_t size) {
    reply_borrowed(reply, content_type, bytes, size);
    reply->owns_bytes = true;
}

void reply_json(Reply *reply, json_t *value) {
    Buffer text = {0};
    json_write(&text, value);
    buffer_add_text(&text, "\n");
    json_decref(value);
    reply_bytes(reply, MEDIA_TYPE_JSON, text.bytes, text.size);
}

void reply_stream(Reply *reply, const char *content_type, Stream stream) {
    reply_borrowed(reply, content_type, NULL, 0);
    reply->stream = stream;
}

void reply_download(Reply *reply, const char *filename) {
    char *plain = arena_text(&reply->arena, filename, strlen(filename));
    for (char *at = plain; *at != '\0'; at++) {
        if (!isalnum((unsigned char)*at) && strchr("-_.", *at) == NULL) {
            *at = '_';
        }
    }
    reply_header(reply, "Content-Disposition",
                 arena_format(&reply->arena, "attachment; filename=\"%s\"", plain));
}

void reply_header(Reply *reply, const char *name, const char *value) {
    parameters_add(&reply->headers, &reply->arena, name, value);
}

void reply_problem(Reply *reply, const Error *error) {
    reply_reset(reply);
    reply_json(reply, problem_to_json(error));
    reply->status = problem_status(error);
    reply->content_type = "application/problem+json";
    if (error->kind == ERROR_UNAUTHORIZED) {
        reply_header(reply, "WWW-Authenticate", "Bearer");
    } else if (error->kind == ERROR_BUSY || error->kind == ERROR_STORAGE) {
        reply_header(reply, "Retry-After", "2");
    }
}

void reply_reset(Reply *reply) {
    release_body(reply);
    arena_free(&reply->arena);
    *reply = (Reply){.status = HTTP_OK};
}

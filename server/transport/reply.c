#include "server/transport/reply.h"

#include "formats/json/text.h"
#include "formats/json/values.h"

#include <ctype.h>
#include <string.h>

enum {
    MEASURED_BLOCK_BYTES = 1 << 15
};

static void release_body(Reply *reply) {
    shared_text_release(reply->text);
    if (reply->stream.close != NULL) {
        reply->stream.close(reply->stream.context);
    }
    reply->bytes = NULL;
    reply->size = 0;
    reply->text = NULL;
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
    reply->text = shared_text_new(bytes, size);
}

void reply_shared(Reply *reply, const char *content_type, SharedText *text) {
    reply_borrowed(reply, content_type, text->bytes, text->size);
    reply->text = shared_text_hold(text);
}

bool reply_json(Reply *reply, json_t *value) {
    if (value == NULL) {
        return false;
    }
    Buffer text = {0};
    json_write(&text, value);
    buffer_add_text(&text, "\n");
    json_decref(value);
    reply_bytes(reply, MEDIA_TYPE_JSON, text.bytes, text.size);
    return true;
}

void reply_stream(Reply *reply, const char *content_type, Stream stream) {
    reply_borrowed(reply, content_type, NULL, 0);
    reply->stream = stream;
}

void reply_measure_stream(Reply *reply) {
    if (reply->stream.read == NULL) {
        return;
    }
    char block[MEASURED_BLOCK_BYTES];
    size_t total = 0;
    ssize_t size = 0;
    while ((size = reply->stream.read(reply->stream.context, block, sizeof block)) > 0) {
        total += (size_t)size;
    }
    release_body(reply);
    reply->size = total;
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

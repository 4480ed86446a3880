#include "base/json_tokens.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>
#include <yajl/yajl_parse.h>

#define UNUSED __attribute__((unused))

typedef struct {
    yajl_handle parser; /* NULL once it has had all the text */
    JsonSpan text;
    size_t visited; /* bytes */
    size_t depth;
    JsonVisitor *visit;
    void *context;
    Error *error;
} Reading;

static size_t position(const Reading *reading) {
    return reading->parser != NULL ? yajl_get_bytes_consumed(reading->parser) : reading->text.size;
}

/* yajl says where a token ends. It starts after the last one, and the punctuation between. */
static int emit(Reading *reading, JsonTokenKind kind, size_t depth) {
    const char *start = reading->text.start + reading->visited;
    start += strspn(start, " \t\r\n\v\f,:");
    reading->visited = position(reading);
    size_t size = (size_t)(reading->text.start + reading->visited - start);
    return reading->visit(reading->context, &(JsonToken){kind, {start, size}, depth},
                          reading->error);
}

static int on_null(void *context) {
    Reading *reading = context;
    return emit(reading, TOKEN_VALUE, reading->depth);
}

static int on_boolean(void *context, UNUSED int value) {
    return on_null(context);
}

static int on_number(void *context, UNUSED const char *text, UNUSED size_t size) {
    return on_null(context);
}

static int on_string(void *context, UNUSED const unsigned char *text, UNUSED size_t size) {
    return on_null(context);
}

static int on_key(void *context, UNUSED const unsigned char *text, UNUSED size_t size) {
    Reading *reading = context;
    return emit(reading, TOKEN_KEY, reading->depth);
}

static int on_start(void *context) {
    Reading *reading = context;
    return emit(reading, TOKEN_VALUE, reading->depth++);
}

static int on_end(void *context) {
    Reading *reading = context;
    return emit(reading, TOKEN_END, --reading->depth);
}

/* yajl does not check what its allocator returns. */
static void *resize(UNUSED void *context, void *block, size_t size) {
    return reallocate(block, size, 1);
}

static void *take(void *context, size_t size) {
    return resize(context, NULL, size);
}

static void release(UNUSED void *context, void *block) {
    free(block);
}

bool json_refuse_syntax(const char *file, const char *end, const char *fault, Error *error) {
    size_t line = 1;
    size_t column = 0;
    for (const char *at = file; at < end; at++) {
        line += *at == '\n';
        column = *at == '\n' ? 0 : column + 1;
    }
    return FAIL(error, ERROR_MALFORMED, "invalid_json",
                "The file is not valid JSON at line %zu, column %zu: %.*s.", line, column,
                (int)strcspn(fault, ".\n"), fault);
}

bool json_visit_tokens(JsonSpan text, JsonVisitor *visit, void *context, Error *error) {
    static const yajl_callbacks CALLBACKS = {on_null,   on_boolean, NULL,     NULL,
                                             on_number, on_string,  on_start, on_key,
                                             on_end,    on_start,   on_end};
    Reading reading = {.text = text, .visit = visit, .context = context, .error = error};
    yajl_handle parser =
        yajl_alloc(&CALLBACKS, &(yajl_alloc_funcs){take, resize, release, NULL}, &reading);
    yajl_config(parser, yajl_allow_multiple_values, 1);
    reading.parser = parser;
    yajl_status status = yajl_parse(parser, (const unsigned char *)text.start, text.size);
    if (status == yajl_status_ok) {
        reading.parser = NULL;
        status = yajl_complete_parse(parser);
    }
    if (status == yajl_status_error) {
        unsigned char *fault = yajl_get_error(parser, 0, NULL, 0);
        json_refuse_syntax(text.start, text.start + position(&reading),
                           reading.parser != NULL ? (char *)fault : "it is cut short", error);
        yajl_free_error(parser, fault);
    }
    yajl_free(parser);
    return status == yajl_status_ok;
}

/* A JSON text as its tokens, read by yajl. A parsed tree takes over ten times the room of its text,
 * so an upload is measured, and split into items, before jansson parses any. */
#ifndef HAVEN_BASE_JSON_TOKENS_H
#define HAVEN_BASE_JSON_TOKENS_H

#include "base/error.h"

typedef struct {
    const char *start;
    size_t size;
} JsonSpan;

typedef enum {
    TOKEN_VALUE, /* a plain one, or the bracket that opens a list or an object */
    TOKEN_KEY,
    TOKEN_END, /* of a list or an object */
} JsonTokenKind;

typedef struct {
    JsonTokenKind kind;
    JsonSpan text;
    size_t depth; /* how many lists and objects are open around it */
} JsonToken;

/* Returns false, with the error set, to stop. */
typedef bool JsonVisitor(void *context, const JsonToken *token, Error *error);

/* Visits one value, or several that follow one another. A fault of syntax is "invalid_json". */
bool json_visit_tokens(JsonSpan text, JsonVisitor *visit, void *context, Error *error);

/* Always false. `end` is just past the fault, in the text that begins at `file`. */
bool json_refuse_syntax(const char *file, const char *end, const char *fault, Error *error);

#endif

#include "ingest/grid/json_walk.h"

#include "ingest/grid/building.h"
#include "ingest/grid/limits.h"

#include <ctype.h>
#include <string.h>

static bool check_size(const char *text, size_t size, Error *error) {
    long depth = 0;
    size_t values = 0;
    size_t objects = 0;
    bool in_string = false;
    for (size_t i = 0; i < size; i++) {
        char character = text[i];
        if (in_string) {
            i += character == '\\';
            in_string = character != '"';
            continue;
        }
        bool opens = character == '[' || character == '{';
        in_string = character == '"';
        depth += opens - (character == ']' || character == '}');
        values += opens || character == ',';
        objects += character == '{';
        if (depth > GRID_MAX_NESTING) {
            return grid_refuse_size(error, GRID_MAX_NESTING, "levels of nesting");
        }
    }
    if (objects > GRID_MAX_ROWS) {
        return grid_refuse_size(error, GRID_MAX_ROWS, "objects");
    }
    return values <= GRID_MAX_JSON_VALUES ||
           grid_refuse_size(error, GRID_MAX_JSON_VALUES, "JSON values");
}

bool json_walk_file(const char *text, size_t size, JsonWalk *walk, Error *error) {
    *walk = (JsonWalk){.file = text, .at = text, .end = text + size, .error = error};
    return check_size(text, size, error);
}

JsonWalk json_walk_into(const JsonWalk *outer, JsonSpan span) {
    return (JsonWalk){
        .file = outer->file,
        .at = span.start + 1,
        .end = span.start + span.size,
        .closer = span.start[0] == '[' ? ']' : '}',
        .error = outer->error,
    };
}

/* `end` is just past the fault. */
static bool refuse_syntax(const JsonWalk *walk, const char *end, const char *fault) {
    size_t line = 1;
    size_t column = 0;
    for (const char *at = walk->file; at < end; at++) {
        line += *at == '\n';
        column = *at == '\n' ? 0 : column + 1;
    }
    return FAIL(walk->error, ERROR_MALFORMED, "invalid_json",
                "The file is not valid JSON at line %zu, column %zu: %s.", line, column, fault);
}

json_t *json_walk_parse(const JsonWalk *walk, JsonSpan span) {
    json_error_t fault;
    json_t *value = json_loadb(span.start, span.size,
                               JSON_REJECT_DUPLICATES | JSON_DECODE_ANY | JSON_ALLOW_NUL, &fault);
    if (value == NULL) {
        /* jansson quotes the text near a fault, and may cut it within a character. */
        for (char *at = fault.text; *at != '\0'; at++) {
            *at = (char)(isprint((unsigned char)*at) ? *at : '?');
        }
        size_t position = (size_t)fault.position;
        refuse_syntax(walk, span.start + (position < span.size ? position : span.size), fault.text);
    }
    return value;
}

/* The next character that is not a space, or 0 at the end. */
static char peek(JsonWalk *walk) {
    while (walk->at < walk->end && isspace((unsigned char)*walk->at)) {
        walk->at++;
    }
    return (char)(walk->at < walk->end ? *walk->at : '\0');
}

static bool refuse_next(const JsonWalk *walk, const char *fault) {
    bool is_cut = walk->at == walk->end;
    return refuse_syntax(walk, walk->at + !is_cut, is_cut ? "it is cut short" : fault);
}

static bool take(JsonWalk *walk, char character, const char *fault) {
    if (peek(walk) != character) {
        return refuse_next(walk, fault);
    }
    walk->at++;
    return true;
}

/* Finds where a value ends by its brackets and quotes alone. The parser checks the rest. */
static bool take_value(JsonWalk *walk, JsonSpan *span) {
    peek(walk);
    const char *at = walk->at;
    long depth = 0;
    bool in_string = false;
    for (bool is_whole = false; at < walk->end && !is_whole; at++) {
        if (in_string) {
            in_string = *at != '"';
            is_whole = !in_string && depth == 0;
            at += *at == '\\' && at + 1 < walk->end;
        } else if (*at == '"') {
            in_string = true;
        } else if (*at == '[' || *at == '{') {
            depth++;
        } else if (depth == 0 && strchr(",:]} \t\r\n", *at) != NULL) {
            break;
        } else if (*at == ']' || *at == '}') {
            is_whole = --depth == 0;
        }
    }
    *span = (JsonSpan){walk->at, (size_t)(at - walk->at)};
    walk->at = at;
    return span->size > 0 || refuse_next(walk, "a value is missing");
}

static bool take_key(JsonWalk *walk) {
    JsonSpan span;
    if (peek(walk) != '"') {
        return refuse_next(walk, "a key in quotation marks is missing");
    }
    walk->key = take_value(walk, &span) ? json_walk_parse(walk, span) : NULL;
    return walk->key != NULL && take(walk, ':', "a colon is missing");
}

bool json_walk_next(JsonWalk *walk, JsonSpan *span) {
    json_decref(walk->key);
    walk->key = NULL;
    char next = peek(walk);
    bool is_over = walk->closer == '\0' ? walk->at == walk->end : next == walk->closer;
    if (is_over || error_is_set(walk->error)) {
        return false;
    }
    bool needs_comma = walk->count++ > 0 && walk->closer != '\0';
    if ((!needs_comma || take(walk, ',', "a comma is missing")) &&
        (walk->closer != '}' || take_key(walk)) && take_value(walk, span)) {
        return true;
    }
    json_decref(walk->key);
    walk->key = NULL;
    return false;
}

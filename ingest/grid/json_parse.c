#include "ingest/grid/json_parse.h"

#include "ingest/grid/building.h"
#include "ingest/grid/limits.h"

#include <ctype.h>

/* A parsed value takes many times the room of its text, so they are counted first. */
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

/* jansson quotes the text near a fault, and may cut it within a character. */
static void refuse_syntax(const char *text, size_t start, json_error_t *fault, Error *error) {
    size_t line = fault->line > 0 ? (size_t)fault->line : 1;
    for (size_t i = 0; i < start; i++) {
        line += text[i] == '\n';
    }
    for (char *at = fault->text; *at != '\0'; at++) {
        *at = (char)(isprint((unsigned char)*at) ? *at : '?');
    }
    error_describe(error, ERROR_MALFORMED, "invalid_json",
                   "The file is not valid JSON at line %zu, column %d: %s.", line, fault->column,
                   fault->text);
}

json_t *json_parse_file(const char *text, size_t size, Error *error) {
    if (!check_size(text, size, error)) {
        return NULL;
    }
    json_t *documents = json_array();
    size_t at = 0;
    while (at < size) {
        json_error_t fault;
        json_t *document =
            json_loadb(text + at, size - at,
                       JSON_REJECT_DUPLICATES | JSON_DISABLE_EOF_CHECK | JSON_ALLOW_NUL, &fault);
        if (document == NULL) {
            refuse_syntax(text, at, &fault, error);
            json_decref(documents);
            return NULL;
        }
        json_array_append_new(documents, document);
        at += (size_t)fault.position;
        while (at < size && isspace((unsigned char)text[at])) {
            at++;
        }
    }
    if (json_array_size(documents) != 1) {
        return documents;
    }
    json_t *only = json_incref(json_array_get(documents, 0));
    json_decref(documents);
    return only;
}

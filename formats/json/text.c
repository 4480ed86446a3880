/* Jansson parses. Its writer has one precision for all numbers, so the writing is done here. */
#include "formats/json/text.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    /* Room for a plan of 10,000 counties over 40 periods. A submission holds two such trees. */
    HEAVIEST_UPLOAD_BYTES = 32 << 20
};

static const double LARGEST_PLAIN_INTEGER = 1e15;
static const char BYTE_ORDER_MARK[] = "\xEF\xBB\xBF";

Figure figure_exact(double value) {
    Figure figure;
    if (fabs(value) < LARGEST_PLAIN_INTEGER && value == trunc(value)) {
        snprintf(figure.text, sizeof figure.text, "%lld", (long long)value);
        return figure;
    }
    for (int digits = DBL_DIG; digits <= DBL_DECIMAL_DIG; digits++) {
        snprintf(figure.text, sizeof figure.text, "%.*g", digits, value);
        if (strtod(figure.text, NULL) == value) {
            break;
        }
    }
    return figure;
}

void json_write_number(Buffer *buffer, double value) {
    buffer_add_text(buffer, isfinite(value) ? figure_exact(value).text : "null");
}

void json_write_string(Buffer *buffer, const char *text) {
    if (text == NULL) {
        buffer_add_text(buffer, "null");
        return;
    }
    buffer_add_text(buffer, "\"");
    const char *unwritten = text;
    for (const char *at = text; *at != '\0'; at++) {
        bool is_control = (unsigned char)*at < ' ';
        if (is_control || *at == '"' || *at == '\\') {
            buffer_add(buffer, unwritten, (size_t)(at - unwritten));
            buffer_format(buffer, is_control ? "\\u%04x" : "\\%c", *at);
            unwritten = at + 1;
        }
    }
    buffer_add_text(buffer, unwritten);
    buffer_add_text(buffer, "\"");
}

static void write_array(Buffer *buffer, const json_t *array) {
    buffer_add_text(buffer, "[");
    for (size_t i = 0; i < json_array_size(array); i++) {
        buffer_add_text(buffer, i > 0 ? "," : "");
        json_write(buffer, json_array_get(array, i));
    }
    buffer_add_text(buffer, "]");
}

static void write_object(Buffer *buffer, const json_t *object) {
    const char *separator = "";
    const char *key = NULL;
    json_t *member = NULL;
    buffer_add_text(buffer, "{");
    json_object_foreach((json_t *)object, key, member) {
        buffer_add_text(buffer, separator);
        json_write_string(buffer, key);
        buffer_add_text(buffer, ":");
        json_write(buffer, member);
        separator = ",";
    }
    buffer_add_text(buffer, "}");
}

void json_write(Buffer *buffer, const json_t *value) {
    switch (value != NULL ? json_typeof(value) : JSON_NULL) {
    case JSON_OBJECT:
        write_object(buffer, value);
        break;
    case JSON_ARRAY:
        write_array(buffer, value);
        break;
    case JSON_STRING:
        json_write_string(buffer, json_string_value(value));
        break;
    case JSON_INTEGER:
        buffer_format(buffer, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
        break;
    case JSON_REAL:
        json_write_number(buffer, json_real_value(value));
        break;
    case JSON_TRUE:
        buffer_add_text(buffer, "true");
        break;
    case JSON_FALSE:
        buffer_add_text(buffer, "false");
        break;
    case JSON_NULL:
        buffer_add_text(buffer, "null");
        break;
    }
}

char *json_to_text(const json_t *value) {
    Buffer buffer = {0};
    json_write(&buffer, value);
    return buffer.bytes;
}

char *json_to_arena(Arena *arena, const json_t *value) {
    Buffer buffer = {0};
    json_write(&buffer, value);
    char *text = arena_text(arena, buffer.bytes, buffer.size);
    buffer_free(&buffer);
    return text;
}

json_t *json_from_upload(const char *bytes, size_t size, Error *error) {
    size_t mark = strlen(BYTE_ORDER_MARK);
    if (size >= mark && memcmp(bytes, BYTE_ORDER_MARK, mark) == 0) {
        bytes += mark;
        size -= mark;
    }
    if (!json_check_weight(bytes, size, HEAVIEST_UPLOAD_BYTES, error)) {
        return NULL;
    }
    size_t flags = JSON_REJECT_DUPLICATES | JSON_DECODE_ANY;
    json_error_t failure;
    json_t *value = json_loadb(bytes, size, flags, &failure);
    if (value == NULL && json_error_code(&failure) == json_error_numeric_overflow) {
        /* JavaScript writes 1e20 with all its zeros, which no integer holds. */
        value = json_loadb(bytes, size, flags | JSON_DECODE_INT_AS_REAL, &failure);
    }
    if (value == NULL) {
        error_describe(error, ERROR_MALFORMED, "malformed_json",
                       "This is not valid JSON: %s, at line %d, column %d.", failure.text,
                       failure.line, failure.column);
    }
    return value;
}

json_t *json_from_stored(const char *text, Error *error) {
    json_error_t failure;
    json_t *value = json_loads(text, JSON_DECODE_ANY, &failure);
    if (value == NULL) {
        error_describe(error, ERROR_STORAGE, "database_corrupt",
                       "The database holds a damaged document (%s). Keep the file, and restore a "
                       "backup with `havend restore`.",
                       failure.text);
    }
    return value;
}

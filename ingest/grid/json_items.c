#include "ingest/grid/json_items.h"

#include "ingest/grid/building.h"

typedef struct {
    JsonItems items;
    size_t depth; /* of the items */
    size_t values;
    size_t objects;
} Splitting;

static bool is_within_limits(Splitting *splitting, const JsonToken *token, Error *error) {
    if (token->depth > GRID_MAX_NESTING) {
        return grid_refuse_size(error, GRID_MAX_NESTING, "levels of nesting");
    }
    splitting->objects += token->text.start[0] == '{';
    if (splitting->objects > GRID_MAX_ROWS || splitting->items.count > GRID_MAX_ROWS) {
        return grid_refuse_size(error, GRID_MAX_ROWS, "objects or rows");
    }
    splitting->values += token->kind == TOKEN_VALUE;
    return splitting->values <= GRID_MAX_JSON_VALUES ||
           grid_refuse_size(error, GRID_MAX_JSON_VALUES, "JSON values");
}

static bool add_key(JsonItems *items, JsonSpan span) {
    json_t *key = json_items_parse(items, span);
    const char *name = json_string_value(key);
    if (key != NULL && json_object_get(items->keys, name) != NULL) {
        json_refuse_syntax(items->file, span.start + span.size, "duplicate object key",
                           items->error);
    } else if (key != NULL) {
        json_object_set_new(items->keys, name, json_integer((json_int_t)items->count));
    }
    json_decref(key);
    return !error_is_set(items->error);
}

static bool take_token(void *context, const JsonToken *token, Error *error) {
    Splitting *splitting = context;
    JsonItems *items = &splitting->items;
    if (token->depth != splitting->depth) {
        return is_within_limits(splitting, token, error);
    }
    if (token->kind == TOKEN_KEY) {
        return add_key(items, token->text);
    }
    if (token->kind == TOKEN_VALUE) {
        items->spans = grow(items->spans, &items->capacity, items->count + 1, sizeof(JsonSpan));
        items->spans[items->count++] = token->text;
    }
    JsonSpan *last = &items->spans[items->count - 1];
    last->size = (size_t)(token->text.start - last->start) + token->text.size;
    return is_within_limits(splitting, token, error);
}

static JsonItems split(const char *file, JsonSpan span, size_t depth, Error *error) {
    Splitting splitting = {{.file = file, .error = error, .keys = json_object()}, .depth = depth};
    json_visit_tokens(span, take_token, &splitting, error);
    return splitting.items;
}

JsonItems json_items_of_file(const char *text, size_t size, Error *error) {
    return split(text, (JsonSpan){text, size}, 0, error);
}

JsonItems json_items_within(const JsonItems *outer, JsonSpan span) {
    return split(outer->file, span, 1, outer->error);
}

JsonSpan json_items_member(const JsonItems *items, const char *key) {
    const json_t *index = json_object_get(items->keys, key);
    return index != NULL && !error_is_set(items->error) ? items->spans[json_integer_value(index)]
                                                        : (JsonSpan){"", 0};
}

json_t *json_items_parse(const JsonItems *items, JsonSpan span) {
    json_error_t fault;
    json_t *value = json_loadb(span.start, span.size,
                               JSON_REJECT_DUPLICATES | JSON_DECODE_ANY | JSON_ALLOW_NUL, &fault);
    if (value == NULL) {
        /* jansson quotes the text near a fault, and may cut it within a character. */
        char *quotation = strstr(fault.text, " near ");
        if (quotation != NULL) {
            *quotation = '\0';
        }
        json_refuse_syntax(items->file, span.start + fault.position, fault.text, items->error);
    }
    return value;
}

void json_items_free(JsonItems *items) {
    free(items->spans);
    json_decref(items->keys);
}

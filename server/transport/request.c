#include "server/transport/request.h"

#include "base/memory.h"
#include "formats/json/text.h"
#include "formats/json/values.h"
#include "formats/settings/settings.h"

#include <errno.h>
#include <glib.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    DECIMAL = 10
};

struct Deferred {
    Release *release;
    void *context;
    Deferred *earlier;
};

const char *text_from_client(Arena *arena, const char *bytes, size_t size) {
    char *mended = g_utf8_make_valid(bytes, (gssize)size);
    const char *text = arena_text(arena, mended, strlen(mended));
    g_free(mended);
    return text;
}

void parameters_add(Parameters *parameters, Arena *arena, const char *name, const char *value) {
    parameters->items = arena_grow(arena, parameters->items, &parameters->capacity,
                                   parameters->count + 1, sizeof(Parameter));
    parameters->items[parameters->count++] = (Parameter){
        .name = text_from_client(arena, name, strlen(name)),
        .value = text_from_client(arena, value, strlen(value)),
    };
}

static const char *find_value(const Parameters *parameters, const char *name,
                              int (*compare)(const char *, const char *)) {
    for (size_t i = 0; i < parameters->count; i++) {
        if (compare(parameters->items[i].name, name) == 0) {
            return parameters->items[i].value;
        }
    }
    return NULL;
}

const char *request_path(const Request *request, const char *placeholder) {
    return find_value(&request->captures, placeholder, strcmp);
}

const char *request_query(const Request *request, const char *name) {
    return find_value(&request->query, name, strcmp);
}

const char *request_header(const Request *request, const char *name) {
    return find_value(&request->headers, name, strcasecmp);
}

typedef struct {
    char text[ERROR_NAME_SIZE];
} Pointer;

static Pointer pointer_to(const char *name) {
    Pointer pointer;
    text_format(pointer.text, sizeof pointer.text, "/%s", name);
    return pointer;
}

bool request_query_flag(const Request *request, const char *name, bool *value, Error *error) {
    static const struct {
        const char *word;
        bool value;
    } WORDS[] = {{"", true},       {"true", true}, {"1", true},  {"yes", true},
                 {"false", false}, {"0", false},   {"no", false}};
    const char *text = request_query(request, name);
    if (text == NULL) {
        return true;
    }
    for (size_t i = 0; i < COUNT_OF(WORDS); i++) {
        if (strcasecmp(text, WORDS[i].word) == 0) {
            *value = WORDS[i].value;
            return true;
        }
    }
    return FAIL_AT_FIELD(error, pointer_to(name).text,
                         "The query parameter %s must be true or false, not \"%s\".", name, text);
}

bool request_query_integer(const Request *request, const char *name, long lowest, long highest,
                           long *value, Error *error) {
    const char *text = request_query(request, name);
    if (text == NULL) {
        return true;
    }
    char *end = NULL;
    errno = 0;
    long number = strtol(text, &end, DECIMAL);
    if (end == text || *end != '\0' || errno != 0 || number < lowest || number > highest) {
        return FAIL_AT_FIELD(
            error, pointer_to(name).text,
            "The query parameter %s must be a whole number from %ld to %ld, not \"%s\".", name,
            lowest, highest, text);
    }
    *value = number;
    return true;
}

static bool check_name(const char *name, char *names, Error *error) {
    NearestName nearest = {.typed = name};
    while (names != NULL && names[0] != '\0') {
        const char *known = strsep(&names, " ");
        if (strcmp(name, known) == 0) {
            return true;
        }
        nearest_name_offer(&nearest, known);
    }
    if (nearest.name == NULL) {
        return FAIL_AT_FIELD(error, pointer_to(name).text,
                             "This route has no query parameter \"%s\".", name);
    }
    return FAIL_AT_FIELD(error, pointer_to(name).text,
                         "This route has no query parameter \"%s\". Did you mean \"%s\"?", name,
                         nearest.name);
}

bool request_check_query(Request *request, const char *names, Error *error) {
    for (size_t i = 0; names != NULL && i < request->query.count; i++) {
        const Parameter *parameter = &request->query.items[i];
        if (!check_name(parameter->name, arena_format(&request->arena, "%s", names), error)) {
            return false;
        }
        if (strcmp(request_query(request, parameter->name), parameter->value) != 0) {
            return FAIL_AT_FIELD(error, pointer_to(parameter->name).text,
                                 "The query parameter %s is given twice, with different values.",
                                 parameter->name);
        }
    }
    return true;
}

json_t *request_json(const Request *request, Error *error) {
    if (request->body.size == 0) {
        error_describe(error, ERROR_MALFORMED, "malformed_json",
                       "The request has no body. Send a JSON object.");
        return NULL;
    }
    json_t *value = json_from_upload(request->body.bytes, request->body.size, error);
    if (value != NULL && !json_is_object(value)) {
        error_describe(error, ERROR_INVALID, "invalid_request",
                       "The body must be a JSON object: fields between { and }.");
    }
    return kept_if(json_is_object(value), value);
}

void request_defer(Request *request, Release *release, void *context) {
    Deferred *deferred = ARENA_NEW(&request->arena, Deferred, 1);
    *deferred = (Deferred){release, context, request->deferred};
    request->deferred = deferred;
}

bool request_release(Request *request, Error *error) {
    bool released = true;
    for (; request->deferred != NULL; request->deferred = request->deferred->earlier) {
        released = request->deferred->release(request->deferred->context, error) && released;
    }
    return released;
}

#include "server/transport/header_value.h"

#include <stdbool.h>
#include <string.h>
#include <strings.h>

static const char SPACES[] = " \t";

static size_t trimmed_length(const char *text, size_t length) {
    while (length > 0 && strchr(SPACES, text[length - 1]) != NULL) {
        length--;
    }
    return length;
}

/* A backslash escapes only a quote, since some browsers send Windows paths as they are. */
static bool is_escape(const char *at) {
    return at[0] == '\\' && at[1] == '"';
}

static const char *closing_quote(const char *opening) {
    const char *at = opening + 1;
    while (*at != '\0' && *at != '"') {
        at += is_escape(at) ? 2 : 1;
    }
    return at;
}

static char *copy_value(Arena *arena, const char *value) {
    if (*value != '"') {
        return arena_text(arena, value, trimmed_length(value, strcspn(value, ";")));
    }
    const char *end = closing_quote(value);
    char *copy = ARENA_NEW(arena, char, (size_t)(end - value));
    size_t length = 0;
    for (const char *at = value + 1; at < end; at++) {
        if (!is_escape(at)) {
            copy[length++] = *at;
        }
    }
    return copy;
}

char *header_parameter(Arena *arena, const char *header, const char *name) {
    const char *at = header != NULL ? strchr(header, ';') : NULL;
    while (at != NULL) {
        const char *key = at + 1 + strspn(at + 1, SPACES);
        at = key + strcspn(key, "=;");
        if (*at == '=') {
            size_t length = trimmed_length(key, (size_t)(at - key));
            const char *value = at + 1 + strspn(at + 1, SPACES);
            if (length == strlen(name) && strncasecmp(key, name, length) == 0) {
                return copy_value(arena, value);
            }
            at = *value == '"' ? closing_quote(value) : value;
        }
        at = strchr(at, ';');
    }
    return NULL;
}

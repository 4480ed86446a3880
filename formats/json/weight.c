/* What a JSON text would weigh as a tree, found without building one: three bytes of "{}," become
 * over two hundred. */
#include "formats/json/text.h"

#include "base/json_tokens.h"
#include "base/text.h"

#include <string.h>

/* What jansson takes from the heap for each, in bytes. */
enum {
    OBJECT_WEIGHT = 272,
    ARRAY_WEIGHT = 176,
    STRING_WEIGHT = 96, /* as a key or as a value, and its length besides */
    NUMBER_WEIGHT = 48,
};

enum {
    LEVELS_NAMED = 8
};

typedef struct {
    struct {
        size_t items;           /* so far */
        JsonSpan key;           /* of the last of them, in an object */
    } levels[LEVELS_NAMED + 1]; /* by the depth of their items */
    size_t weight;
    size_t most;
} Scale;

static bool fail_at_longest(const Scale *scale, size_t depth, Error *error) {
    size_t longest = 1;
    for (size_t i = 2; i <= depth && i <= LEVELS_NAMED; i++) {
        longest = scale->levels[i].items > scale->levels[longest].items ? i : longest;
    }
    char pointer[ERROR_NAME_SIZE] = "";
    for (size_t i = 1; i < longest; i++) {
        JsonSpan key = scale->levels[i].key;
        if (key.size > 0) {
            text_append(pointer, sizeof pointer, "/%.*s", (int)key.size - 2, key.start + 1);
        } else {
            text_append(pointer, sizeof pointer, "/%zu", scale->levels[i].items - 1);
        }
    }
    return FAIL_AT_FIELD(error, pointer,
                         "The request holds more than Haven can use: it stopped reading at item "
                         "%s of %s. Send a shorter list.",
                         figure_count((double)scale->levels[longest].items).text,
                         longest > 1 ? pointer + 1 : "the body");
}

static size_t weight_of(JsonSpan token) {
    switch (token.start[0]) {
    case '{':
        return OBJECT_WEIGHT;
    case '[':
        return ARRAY_WEIGHT;
    default:
        return token.start[0] == '"' ? STRING_WEIGHT + token.size : NUMBER_WEIGHT;
    }
}

static bool weigh(void *context, const JsonToken *token, Error *error) {
    Scale *scale = context;
    if (token->kind == TOKEN_END) {
        if (token->depth < LEVELS_NAMED) {
            memset(&scale->levels[token->depth + 1], 0, sizeof scale->levels[0]);
        }
        return true;
    }
    if (token->depth <= LEVELS_NAMED && token->kind == TOKEN_KEY) {
        scale->levels[token->depth].key = token->text;
    } else if (token->depth <= LEVELS_NAMED) {
        scale->levels[token->depth].items++;
    }
    scale->weight += weight_of(token->text);
    return scale->weight <= scale->most || fail_at_longest(scale, token->depth, error);
}

bool json_check_weight(const char *text, size_t size, size_t most_bytes, Error *error) {
    Scale scale = {.most = most_bytes};
    Error found = {0};
    json_visit_tokens((JsonSpan){text, size}, weigh, &scale, &found);
    if (scale.weight > most_bytes) {
        *error = found;
    }
    return scale.weight <= most_bytes;
}

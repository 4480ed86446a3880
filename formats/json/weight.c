#include "formats/json/weight.h"

#include "base/text.h"

#include <string.h>

/* What jansson takes from the heap for each, in bytes. */
enum {
    OBJECT_WEIGHT = 224,
    MEMBER_WEIGHT = 96,
    ARRAY_WEIGHT = 128,
    STRING_WEIGHT = 48,
    ITEM_WEIGHT = 48, /* a number, and its place in a list */
};

enum {
    LEVELS_NAMED = 8
};

/* A list or an object that is open. */
typedef struct {
    bool is_object;
    size_t items;    /* before the present one */
    const char *key; /* of the present one */
    int key_length;
} Level;

typedef struct {
    Level levels[LEVELS_NAMED];
    size_t depth;
    const char *string; /* the last one seen, without its quotes */
    size_t string_length;
} Scan;

/* NULL outside all, and deeper than is named. */
static Level *innermost(Scan *scan) {
    return scan->depth > 0 && scan->depth <= LEVELS_NAMED ? &scan->levels[scan->depth - 1] : NULL;
}

static size_t open_level(Scan *scan, bool is_object) {
    scan->depth++;
    Level *level = innermost(scan);
    if (level != NULL) {
        *level = (Level){.is_object = is_object, .key = ""};
    }
    return is_object ? OBJECT_WEIGHT : ARRAY_WEIGHT;
}

static size_t string_length(const char *start, const char *end) {
    const char *at = start;
    while (at < end && *at != '"') {
        at += *at == '\\' && at + 1 < end ? 2 : 1;
    }
    return (size_t)(at - start);
}

/* The weight that one character outside a string adds. */
static size_t take_mark(Scan *scan, char mark) {
    Level *level = innermost(scan);
    switch (mark) {
    case '{':
    case '[':
        return open_level(scan, mark == '{');
    case '}':
    case ']':
        scan->depth -= scan->depth > 0;
        return 0;
    case ':':
        if (level != NULL) {
            level->key = scan->string;
            level->key_length = (int)scan->string_length;
        }
        return MEMBER_WEIGHT - STRING_WEIGHT;
    case ',':
        if (level != NULL) {
            level->items++;
        }
        return ITEM_WEIGHT;
    default:
        return 0;
    }
}

static bool fail_at_longest(const Scan *scan, Error *error) {
    size_t longest = 0;
    for (size_t i = 1; i < scan->depth && i < LEVELS_NAMED; i++) {
        longest = scan->levels[i].items > scan->levels[longest].items ? i : longest;
    }
    char pointer[ERROR_NAME_SIZE] = "";
    for (size_t i = 0; i < longest; i++) {
        const Level *level = &scan->levels[i];
        size_t used = strlen(pointer);
        if (level->is_object) {
            text_format(pointer + used, sizeof pointer - used, "/%.*s", level->key_length,
                        level->key);
        } else {
            text_format(pointer + used, sizeof pointer - used, "/%zu", level->items);
        }
    }
    return FAIL_AT_FIELD(error, pointer,
                         "The request holds more than Haven can use: it stopped reading at item "
                         "%s of %s. Send a shorter list.",
                         figure_count((double)scan->levels[longest].items + 1).text,
                         longest > 0 ? pointer + 1 : "the body");
}

bool json_check_weight(const char *text, size_t size, size_t most_bytes, Error *error) {
    Scan scan = {.string = ""};
    size_t weight = 0;
    for (size_t at = 0; at < size; at++) {
        if (text[at] == '"') {
            scan.string = text + at + 1;
            scan.string_length = string_length(scan.string, text + size);
            at += scan.string_length + 1;
            weight += STRING_WEIGHT + scan.string_length;
        } else {
            weight += take_mark(&scan, text[at]);
        }
        if (weight > most_bytes) {
            return fail_at_longest(&scan, error);
        }
    }
    return true;
}

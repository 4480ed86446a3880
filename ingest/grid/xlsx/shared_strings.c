#include "ingest/grid/xlsx/shared_strings.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

enum {
    ESCAPE_DIGITS = 4,
    ESCAPE_LENGTH = sizeof "_x000D_" - 1,
    HEXADECIMAL = 16,
};

void gathered_append(Gathered *gathered, const char *text, size_t length) {
    gathered->bytes = grow(gathered->bytes, &gathered->capacity, gathered->size + length + 1, 1);
    memcpy(gathered->bytes + gathered->size, text, length);
    gathered->size += length;
    gathered->bytes[gathered->size] = '\0';
}

/* The character of an escape such as "_x000D_", or -1. */
static utf8proc_int32_t escaped_character(const char *text, size_t left) {
    bool is_escape = left >= ESCAPE_LENGTH && text[0] == '_' && text[1] == 'x' &&
                     text[ESCAPE_LENGTH - 1] == '_' &&
                     strspn(text + 2, "0123456789ABCDEFabcdef") == ESCAPE_DIGITS;
    if (!is_escape) {
        return -1;
    }
    utf8proc_int32_t character = (utf8proc_int32_t)strtol(text + 2, NULL, HEXADECIMAL);
    return character >= ' ' && utf8proc_codepoint_valid(character) ? character : ' ';
}

void gathered_unescape(Gathered *gathered, size_t start) {
    size_t kept = start;
    for (size_t at = start; at < gathered->size;) {
        utf8proc_int32_t character = escaped_character(gathered->bytes + at, gathered->size - at);
        if (character < 0) {
            gathered->bytes[kept++] = gathered->bytes[at++];
        } else {
            kept += (size_t)utf8proc_encode_char(character, (uint8_t *)gathered->bytes + kept);
            at += ESCAPE_LENGTH;
        }
    }
    gathered->size = kept;
    gathered_append(gathered, "", 0);
}

typedef struct {
    SharedStrings *strings;
    bool in_text;
    bool in_phonetics; /* a guide to pronunciation, which the cell does not show */
} Reading;

static size_t start_of(const SharedStrings *strings, size_t number) {
    return number > 0 ? strings->ends[number - 1] : 0;
}

static void on_start(void *context, const char *name, const char **attributes) {
    (void)attributes;
    Reading *reading = context;
    reading->in_phonetics = reading->in_phonetics || strcmp(name, "rPh") == 0;
    reading->in_text = strcmp(name, "t") == 0 && !reading->in_phonetics;
}

static void on_end(void *context, const char *name) {
    Reading *reading = context;
    SharedStrings *strings = reading->strings;
    reading->in_text = false;
    reading->in_phonetics = reading->in_phonetics && strcmp(name, "rPh") != 0;
    if (strcmp(name, "si") == 0) {
        gathered_unescape(&strings->text, start_of(strings, strings->count));
        strings->ends =
            grow(strings->ends, &strings->capacity, strings->count + 1, sizeof(uint32_t));
        strings->ends[strings->count++] = (uint32_t)strings->text.size;
    }
}

static void on_text(void *context, const char *text, size_t length) {
    Reading *reading = context;
    if (reading->in_text) {
        gathered_append(&reading->strings->text, text, length);
    }
}

bool shared_strings_read(Package *package, const char *part, SharedStrings *strings) {
    static const XmlVisitor VISITOR = {on_start, on_end, on_text};
    Reading reading = {.strings = strings};
    return package_read(package, part, &VISITOR, &reading);
}

const char *shared_string(const SharedStrings *strings, size_t number, size_t *length) {
    if (number >= strings->count) {
        return NULL;
    }
    *length = strings->ends[number] - start_of(strings, number);
    return strings->text.bytes + start_of(strings, number);
}

void shared_strings_free(SharedStrings *strings) {
    free(strings->text.bytes);
    free(strings->ends);
}

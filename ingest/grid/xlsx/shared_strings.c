#include "ingest/grid/xlsx/shared_strings.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

void gathered_append(Gathered *gathered, const char *text, size_t length) {
    gathered->bytes = grow(gathered->bytes, &gathered->capacity, gathered->size + length + 1, 1);
    memcpy(gathered->bytes + gathered->size, text, length);
    gathered->size += length;
    gathered->bytes[gathered->size] = '\0';
}

void gathered_unescape(Gathered *gathered, size_t start) {
    static const char EXAMPLE[] = "_x000D_";
    const size_t length = strlen(EXAMPLE);
    size_t kept = start;
    for (size_t at = start; at < gathered->size; at++) {
        const char *text = gathered->bytes + at;
        bool is_escape =
            at + length <= gathered->size && text[length - 1] == '_' &&
            (strncmp(text, "_x000", length - 2) == 0 || strncmp(text, "_x001", length - 2) == 0);
        gathered->bytes[kept++] = (char)(is_escape ? ' ' : *text);
        at += is_escape ? length - 1 : 0;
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

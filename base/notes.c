#include "base/notes.h"

#include "base/text.h"

#include <math.h>
#include <string.h>

enum {
    MESSAGE_SIZE = 1024
};

Note *notes_add(Notes *notes, const char *code, const char *fips, const char *format, ...) {
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    text_vformat(message, sizeof message, format, arguments);
    va_end(arguments);

    Arena *arena = &notes->arena;
    notes->items =
        arena_grow(arena, notes->items, &notes->capacity, notes->count + 1, sizeof(Note));
    Note *note = &notes->items[notes->count++];
    *note = (Note){
        .code = code,
        .message = arena_text(arena, message, strlen(message)),
        .fips = fips != NULL ? arena_text(arena, fips, strlen(fips)) : NULL,
        .amount = NAN,
        .period = NOTE_NO_PERIOD,
    };
    return note;
}

bool notes_have(const Notes *notes, const char *code) {
    for (size_t i = 0; i < notes->count; i++) {
        if (strcmp(notes->items[i].code, code) == 0) {
            return true;
        }
    }
    return false;
}

void notes_free(Notes *notes) {
    arena_free(&notes->arena);
    *notes = (Notes){0};
}

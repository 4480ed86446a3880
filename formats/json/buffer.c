#include "formats/json/buffer.h"

#include "base/memory.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Lengthens the text, and returns the new part. */
static char *extend(Buffer *buffer, size_t size) {
    buffer->bytes = grow(buffer->bytes, &buffer->capacity, buffer->size + size + 1, 1);
    char *added = buffer->bytes + buffer->size;
    buffer->size += size;
    buffer->bytes[buffer->size] = '\0';
    return added;
}

void buffer_add(Buffer *buffer, const char *bytes, size_t size) {
    char *added = extend(buffer, size);
    if (size > 0) {
        memcpy(added, bytes, size);
    }
}

void buffer_add_text(Buffer *buffer, const char *text) {
    buffer_add(buffer, text, strlen(text));
}

void buffer_format(Buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);

    size_t size = length > 0 ? (size_t)length : 0;
    va_start(arguments, format);
    vsnprintf(extend(buffer, size), size + 1, format, arguments);
    va_end(arguments);
}

void buffer_free(Buffer *buffer) {
    free(buffer->bytes);
    *buffer = (Buffer){0};
}

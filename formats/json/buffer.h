/* Text that grows at its end. A zeroed Buffer is empty. */
#ifndef HAVEN_FORMATS_JSON_BUFFER_H
#define HAVEN_FORMATS_JSON_BUFFER_H

#include <stddef.h>

typedef struct {
    char *bytes; /* from malloc(), and followed by a zero byte; NULL until something is added */
    size_t size;
    size_t capacity;
} Buffer;

void buffer_add(Buffer *buffer, const char *bytes, size_t size);
void buffer_add_text(Buffer *buffer, const char *text);
__attribute__((format(printf, 2, 3))) void buffer_format(Buffer *buffer, const char *format, ...);

void buffer_free(Buffer *buffer);

#endif

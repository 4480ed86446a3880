/* Text in UTF-8, whatever it was saved as. */
#ifndef HAVEN_INGEST_GRID_ENCODING_H
#define HAVEN_INGEST_GRID_ENCODING_H

#include "base/error.h"

typedef struct {
    const char *text; /* without a byte-order mark, and not terminated */
    size_t size;
    char *converted; /* what to free(), or NULL where `text` points into the file */
} Utf8;

/* Takes UTF-8, UTF-16 and UTF-32; any other text is read as Windows-1252, which covers Latin-1. */
bool encoding_to_utf8(const char *bytes, size_t size, Utf8 *utf8, Error *error);

#endif

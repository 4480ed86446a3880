/* SHA-256, which names documents and snapshots. */
#ifndef HAVEN_DB_DIGEST_H
#define HAVEN_DB_DIGEST_H

#include <stddef.h>

enum {
    DIGEST_LENGTH = 64
};

/* Lower-case hexadecimal, returned by value. */
typedef struct {
    char text[DIGEST_LENGTH + 1];
} Digest;

Digest digest_of(const void *bytes, size_t size);

#endif

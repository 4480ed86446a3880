/* Text that never changes, with several owners on any threads. The last to let go frees it. */
#ifndef HAVEN_BASE_SHARED_TEXT_H
#define HAVEN_BASE_SHARED_TEXT_H

#include <stdatomic.h>
#include <stddef.h>

typedef struct {
    char *bytes;
    size_t size;
    atomic_size_t owners;
    size_t senders; /* replies on their way out; the server's polling thread keeps this count */
} SharedText;

/* Takes over `bytes`, which came from malloc(). The caller is the first owner. */
SharedText *shared_text_new(char *bytes, size_t size);

/* Adds an owner, and returns `text`. */
SharedText *shared_text_hold(SharedText *text);

/* `text` may be NULL. */
void shared_text_release(SharedText *text);

#endif

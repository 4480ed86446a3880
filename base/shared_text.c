#include "base/shared_text.h"

#include "base/memory.h"

#include <stdlib.h>

SharedText *shared_text_new(char *bytes, size_t size) {
    SharedText *text = allocate(1, sizeof *text);
    text->bytes = bytes;
    text->size = size;
    atomic_init(&text->owners, 1);
    return text;
}

SharedText *shared_text_hold(SharedText *text) {
    atomic_fetch_add(&text->owners, 1);
    return text;
}

void shared_text_release(SharedText *text) {
    if (text != NULL && atomic_fetch_sub(&text->owners, 1) == 1) {
        free(text->bytes);
        free(text);
    }
}

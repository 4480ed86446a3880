#include "base/memory.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    FIRST_CAPACITY = 8
};

static void *or_abort(void *memory) {
    if (memory == NULL) {
        fputs("havend: out of memory\n", stderr);
        abort();
    }
    return memory;
}

void *allocate(size_t count, size_t size) {
    return or_abort(calloc(count > 0 ? count : 1, size > 0 ? size : 1));
}

void *grow(void *items, size_t *capacity, size_t needed, size_t size) {
    if (items != NULL && needed <= *capacity) {
        return items;
    }
    size_t doubled = *capacity > 0 ? 2 * *capacity : FIRST_CAPACITY;
    *capacity = needed > doubled ? needed : doubled;
    return or_abort(reallocarray(items, *capacity, size));
}

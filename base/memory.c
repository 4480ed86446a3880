#include "base/memory.h"

#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    FIRST_CAPACITY = 8,
    MOST_FAILURES = 10,
    FIRST_WAIT_MICROSECONDS = 1000, /* and twice as long each time: a second in all */
    HEAPS_BEYOND_CORES = 2,
    LARGE_BLOCK_BYTES = 1 << 20,
    SPARE_BYTES = 2 << 20, /* that each thread may keep */
};

void await_memory(int failures) {
    if (failures >= MOST_FAILURES) {
        fputs("havend: out of memory\n", stderr);
        abort();
    }
    usleep((useconds_t)FIRST_WAIT_MICROSECONDS << failures);
}

static size_t at_least_one(size_t number) {
    return number > 0 ? number : 1;
}

void *allocate(size_t count, size_t size) {
    for (int failures = 0;; failures++) {
        void *memory = calloc(at_least_one(count), at_least_one(size));
        if (memory != NULL) {
            return memory;
        }
        await_memory(failures);
    }
}

void *reallocate(void *items, size_t count, size_t size) {
    for (int failures = 0;; failures++) {
        void *memory = reallocarray(items, at_least_one(count), at_least_one(size));
        if (memory != NULL) {
            return memory;
        }
        await_memory(failures);
    }
}

void *allocate_bytes(size_t size) {
    void *memory = malloc(size);
    return memory != NULL ? memory : allocate(size, 1);
}

void *grow(void *items, size_t *capacity, size_t needed, size_t size) {
    if (items != NULL && needed <= *capacity) {
        return items;
    }
    size_t doubled = *capacity > 0 ? 2 * *capacity : FIRST_CAPACITY;
    *capacity = needed > doubled ? needed : doubled;
    return reallocate(items, *capacity, size);
}

/* Left alone, glibc raises both limits to fit the largest block that it has seen, and its fast
 * bins keep a thread's heap from shrinking once a tree of small blocks has been freed. */
void memory_keep_little_spare(void) {
    mallopt(M_MMAP_THRESHOLD, LARGE_BLOCK_BYTES);
    mallopt(M_TRIM_THRESHOLD, SPARE_BYTES);
    mallopt(M_MXFAST, 0);
    /* Each heap reserves 64 MB of addresses, which count against a limit such as ulimit -v. */
    mallopt(M_ARENA_MAX, (int)sysconf(_SC_NPROCESSORS_ONLN) + HEAPS_BEYOND_CORES);
}

void memory_give_back(void) {
    malloc_trim(0);
}

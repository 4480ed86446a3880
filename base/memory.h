/* Heap allocation that cannot return NULL.
 *
 * Every input is limited in size before it is expanded, so running out of memory is not an
 * answer to a request. An allocation waits a second for other work to free some, and then ends the
 * process: the database has every acknowledged job. */
#ifndef HAVEN_BASE_MEMORY_H
#define HAVEN_BASE_MEMORY_H

#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Zeroed room for `count` items. Release it with free(). */
__attribute__((returns_nonnull, malloc)) void *allocate(size_t count, size_t size);

/* The same, not zeroed, in the shape of malloc(): for a library that takes an allocator. */
__attribute__((returns_nonnull, malloc)) void *allocate_bytes(size_t size);

/* `items`, moved if need be, with room for just `count`. The added room is not zeroed. */
__attribute__((returns_nonnull)) void *reallocate(void *items, size_t count, size_t size);

/* `items`, moved if need be, with room for `needed` items. Updates `capacity`; the added room is
 * not zeroed. */
__attribute__((returns_nonnull)) void *grow(void *items, size_t *capacity, size_t needed,
                                            size_t size);

/* For another allocator that has just failed, after `failures` tries before: waits, or gives up. */
void await_memory(int failures);

/* Tunes the heap for a process that lives long. Call it before any thread starts. */
void memory_keep_little_spare(void);

/* Returns the heap's free pages to the system. */
void memory_give_back(void);

#endif

/* Heap allocation that cannot return NULL.
 *
 * Every input is limited in size before it is expanded, so running out of memory is not an
 * answer to a request. It ends the process, and the database has every acknowledged job. */
#ifndef HAVEN_BASE_MEMORY_H
#define HAVEN_BASE_MEMORY_H

#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Zeroed room for `count` items. Release it with free(). */
__attribute__((returns_nonnull, malloc)) void *allocate(size_t count, size_t size);

/* `items`, moved if need be, with room for `needed` items. Updates `capacity`; the added room is
 * not zeroed. */
__attribute__((returns_nonnull)) void *grow(void *items, size_t *capacity, size_t needed,
                                            size_t size);

#endif

/* Many allocations with one owner, released together. A zeroed Arena is ready to use. */
#ifndef HAVEN_BASE_ARENA_H
#define HAVEN_BASE_ARENA_H

#include <stddef.h>

typedef struct ArenaBlock ArenaBlock;

typedef struct {
    ArenaBlock *newest;
} Arena;

#define ARENA_NEW(arena, type, count) ((type *)arena_allocate((arena), (count), sizeof(type)))

/* Zeroed room for `count` items. */
__attribute__((returns_nonnull)) void *arena_allocate(Arena *arena, size_t count, size_t size);

__attribute__((returns_nonnull)) void *arena_copy(Arena *arena, const void *items, size_t count,
                                                  size_t size);

/* Like grow() in memory.h. The old items stay in the arena until it is freed. */
__attribute__((returns_nonnull)) void *arena_grow(Arena *arena, void *items, size_t *capacity,
                                                  size_t needed, size_t size);

/* A terminated copy of the first `length` bytes. */
__attribute__((returns_nonnull)) char *arena_text(Arena *arena, const char *text, size_t length);

__attribute__((returns_nonnull, format(printf, 2, 3))) char *arena_format(Arena *arena,
                                                                          const char *format, ...);

/* The bytes that it holds. */
size_t arena_size(const Arena *arena);

/* Releases everything, and leaves the arena ready to use again. */
void arena_free(Arena *arena);

#endif

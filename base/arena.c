#include "base/arena.h"

#include "base/memory.h"

#include <stdalign.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Under AddressSanitizer each allocation is a block of its own, so that overruns are seen. */
#ifdef __SANITIZE_ADDRESS__
#define FIRST_BLOCK_BYTES ((size_t)1)
#define BLOCK_BYTES ((size_t)1)
#else
#define FIRST_BLOCK_BYTES ((size_t)4096) /* enough for most requests, and quick to clear */
#define BLOCK_BYTES ((size_t)32768)
#endif

struct ArenaBlock {
    ArenaBlock *older;
    size_t used;
    size_t size;
    alignas(max_align_t) unsigned char bytes[];
};

static ArenaBlock *new_block(ArenaBlock *older, size_t size) {
    ArenaBlock *block = allocate(1, sizeof(ArenaBlock) + size);
    block->older = older;
    block->size = size;
    return block;
}

static size_t aligned(size_t offset) {
    return (offset + alignof(max_align_t) - 1) / alignof(max_align_t) * alignof(max_align_t);
}

void *arena_allocate(Arena *arena, size_t count, size_t size) {
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 2) {
        abort();
    }
    ArenaBlock *block = arena->newest;
    if (block == NULL || aligned(block->used) + bytes > block->size) {
        size_t least = block == NULL ? FIRST_BLOCK_BYTES : BLOCK_BYTES;
        block = new_block(block, bytes > least ? bytes : least);
        arena->newest = block;
    }
    size_t start = aligned(block->used);
    block->used = start + bytes;
    return block->bytes + start;
}

void *arena_copy(Arena *arena, const void *items, size_t count, size_t size) {
    void *copy = arena_allocate(arena, count, size);
    if (count > 0) {
        memcpy(copy, items, count * size);
    }
    return copy;
}

void *arena_grow(Arena *arena, void *items, size_t *capacity, size_t needed, size_t size) {
    if (items != NULL && needed <= *capacity) {
        return items;
    }
    size_t larger = needed > 2 * *capacity ? needed : 2 * *capacity;
    void *moved = arena_allocate(arena, larger, size);
    if (items != NULL) {
        memcpy(moved, items, *capacity * size);
    }
    *capacity = larger;
    return moved;
}

char *arena_text(Arena *arena, const char *text, size_t length) {
    char *copy = arena_allocate(arena, length + 1, 1);
    if (length > 0) {
        memcpy(copy, text, length);
    }
    return copy;
}

char *arena_format(Arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);

    size_t size = length > 0 ? (size_t)length + 1 : 1;
    char *text = arena_allocate(arena, size, 1);
    va_start(arguments, format);
    vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}

size_t arena_size(const Arena *arena) {
    size_t size = 0;
    for (const ArenaBlock *block = arena->newest; block != NULL; block = block->older) {
        size += block->size;
    }
    return size;
}

void arena_free(Arena *arena) {
    while (arena->newest != NULL) {
        ArenaBlock *block = arena->newest;
        arena->newest = block->older;
        free(block);
    }
}

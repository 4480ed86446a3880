/* A hash table from text to a position in some list. A zeroed Index is empty. */
#ifndef HAVEN_REGION_INDEX_H
#define HAVEN_REGION_INDEX_H

#include "base/arena.h"

#include <stdbool.h>

typedef struct IndexSlot IndexSlot;

typedef struct {
    IndexSlot *slots;
    size_t capacity;
    size_t count;
} Index;

bool index_find(const Index *index, const char *key, size_t *position);

/* Adds `key`, which is not copied, or changes its position. */
void index_put(Index *index, Arena *arena, const char *key, size_t position);

#endif

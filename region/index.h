/* Lists in an arena: adding to one, and finding an item by a hash table or by bisection. */
#ifndef HAVEN_REGION_INDEX_H
#define HAVEN_REGION_INDEX_H

#include "base/arena.h"

#include <stdbool.h>

typedef struct IndexSlot IndexSlot;

/* From text to a position in some list. A zeroed Index is empty. */
typedef struct {
    IndexSlot *slots;
    size_t capacity;
    size_t count;
} Index;

bool index_find(const Index *index, const char *key, size_t *position);
bool index_has(const Index *index, const char *key);

/* Adds `key`, which is not copied, or changes its position. */
void index_put(Index *index, Arena *arena, const char *key, size_t position);

/* The key's position, which for a new key is the number of keys before it. The key is copied. */
size_t index_number(Index *index, Arena *arena, const char *key);

/* The same for a set. Returns whether the key is new. */
bool index_add(Index *index, Arena *arena, const char *key);

/* Lengthens a list by one item, and stands for that item. */
#define APPEND(arena, items, count, capacity)                                                      \
    (*((items) = arena_grow(arena, items, &(capacity), (count) + 1, sizeof *(items)),              \
       &(items)[(count)++]))

/* Like bsearch(), but gives the position of the first item that is not before `key`. */
size_t first_not_before(const void *key, const void *items, size_t count, size_t size,
                        int (*compare)(const void *key, const void *item));

#endif

#include "region/index.h"

#include <stdint.h>
#include <string.h>

enum {
    FIRST_CAPACITY = 64 /* a power of two, as every capacity is */
};

struct IndexSlot {
    const char *key; /* NULL in a free slot */
    size_t position;
};

/* FNV-1a, folded so that the low bits depend on the whole key. */
static size_t hash_of(const char *key) {
    uint64_t hash = UINT64_C(14695981039346656037);
    for (; *key != '\0'; key++) {
        hash = (hash ^ (unsigned char)*key) * UINT64_C(1099511628211);
    }
    return (size_t)(hash ^ (hash >> 32U));
}

/* The slot that holds the key, or the free one where it belongs. */
static IndexSlot *slot_for(const Index *index, const char *key) {
    size_t mask = index->capacity - 1;
    size_t at = hash_of(key) & mask;
    while (index->slots[at].key != NULL && strcmp(index->slots[at].key, key) != 0) {
        at = (at + 1) & mask;
    }
    return &index->slots[at];
}

bool index_find(const Index *index, const char *key, size_t *position) {
    const IndexSlot *slot = index->count > 0 ? slot_for(index, key) : NULL;
    if (slot == NULL || slot->key == NULL) {
        return false;
    }
    *position = slot->position;
    return true;
}

static void enlarge(Index *index, Arena *arena) {
    Index larger = {
        .capacity = index->capacity > 0 ? 2 * index->capacity : FIRST_CAPACITY,
        .count = index->count,
    };
    larger.slots = ARENA_NEW(arena, IndexSlot, larger.capacity);
    for (size_t i = 0; i < index->capacity; i++) {
        if (index->slots[i].key != NULL) {
            *slot_for(&larger, index->slots[i].key) = index->slots[i];
        }
    }
    *index = larger;
}

void index_put(Index *index, Arena *arena, const char *key, size_t position) {
    if (2 * (index->count + 1) > index->capacity) {
        enlarge(index, arena);
    }
    IndexSlot *slot = slot_for(index, key);
    index->count += slot->key == NULL;
    *slot = (IndexSlot){key, position};
}

bool index_has(const Index *index, const char *key) {
    return index_find(index, key, &(size_t){0});
}

size_t index_number(Index *index, Arena *arena, const char *key) {
    size_t position = index->count;
    if (!index_find(index, key, &position)) {
        index_put(index, arena, arena_text(arena, key, strlen(key)), position);
    }
    return position;
}

bool index_add(Index *index, Arena *arena, const char *key) {
    size_t count = index->count;
    return index_number(index, arena, key) == count;
}

size_t first_not_before(const void *key, const void *items, size_t count, size_t size,
                        int (*compare)(const void *key, const void *item)) {
    size_t low = 0;
    while (low < count) {
        size_t middle = low + (count - low) / 2;
        if (compare(key, (const char *)items + middle * size) > 0) {
            low = middle + 1;
        } else {
            count = middle;
        }
    }
    return low;
}

#include "solver/lives/search/heap.h"

#include "base/memory.h"

#include <stdlib.h>

void lives_heap_push(Heap *heap, double key, void *item) {
    if (heap->count == heap->capacity) {
        heap->entries = grow(heap->entries, &heap->capacity, heap->count + 1, sizeof(HeapEntry));
    }
    size_t place = heap->count++;
    for (; place > 0 && heap->entries[(place - 1) / 2].key > key; place = (place - 1) / 2) {
        heap->entries[place] = heap->entries[(place - 1) / 2];
    }
    heap->entries[place] = (HeapEntry){key, item};
}

HeapEntry lives_heap_pop(Heap *heap) {
    HeapEntry *entries = heap->entries;
    HeapEntry least = entries[0];
    HeapEntry last = entries[--heap->count];
    size_t place = 0;
    for (size_t child = 1; child < heap->count; child = 2 * place + 1) {
        child += child + 1 < heap->count && entries[child + 1].key < entries[child].key;
        if (entries[child].key >= last.key) {
            break;
        }
        entries[place] = entries[child];
        place = child;
    }
    entries[place] = last;
    return least;
}

void lives_heap_free(Heap *heap) {
    free(heap->entries);
    *heap = (Heap){0};
}

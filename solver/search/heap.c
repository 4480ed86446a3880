#include "solver/search/heap.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

void heap_push(Heap *heap, double key, void *item) {
    heap->entries = grow(heap->entries, &heap->capacity, heap->count + 1, sizeof(HeapEntry));
    size_t place = heap->count++;
    while (place > 0 && heap->entries[(place - 1) / 2].key > key) {
        heap->entries[place] = heap->entries[(place - 1) / 2];
        place = (place - 1) / 2;
    }
    heap->entries[place] = (HeapEntry){key, item};
}

void *heap_pop(Heap *heap) {
    if (heap->count == 0) {
        return NULL;
    }
    HeapEntry *entries = heap->entries;
    void *least = entries[0].item;
    HeapEntry last = entries[--heap->count];
    size_t place = 0;
    for (size_t child = 1; child < heap->count; child = 2 * place + 1) {
        if (child + 1 < heap->count && entries[child + 1].key < entries[child].key) {
            child++;
        }
        if (entries[child].key >= last.key) {
            break;
        }
        entries[place] = entries[child];
        place = child;
    }
    entries[place] = last;
    return least;
}

double heap_least_key(const Heap *heap) {
    return heap->count > 0 ? heap->entries[0].key : INFINITY;
}

void heap_free(Heap *heap) {
    free(heap->entries);
    *heap = (Heap){0};
}

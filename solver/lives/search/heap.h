/* Items in the order of a number, least first. A zeroed Heap is empty. */
#ifndef HAVEN_SOLVER_LIVES_SEARCH_HEAP_H
#define HAVEN_SOLVER_LIVES_SEARCH_HEAP_H

#include <stddef.h>

typedef struct {
    double key;
    void *item;
} HeapEntry;

typedef struct {
    HeapEntry *entries; /* the least is the first */
    size_t count;
    size_t capacity;
} Heap;

void lives_heap_push(Heap *heap, double key, void *item);

/* The heap must not be empty. */
HeapEntry lives_heap_pop(Heap *heap);

void lives_heap_free(Heap *heap);

#endif

/* A binary heap: items in the order of a key, least first. A zeroed Heap is empty. */
#ifndef HAVEN_SOLVER_SEARCH_HEAP_H
#define HAVEN_SOLVER_SEARCH_HEAP_H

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

void heap_push(Heap *heap, double key, void *item);

/* Takes out the item with the least key. NULL if there is none. */
void *heap_pop(Heap *heap);

/* INFINITY if the heap is empty. */
double heap_least_key(const Heap *heap);

void heap_free(Heap *heap);

#endif

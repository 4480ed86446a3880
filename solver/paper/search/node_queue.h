/* The nodes that wait, lowest bound first. */
#ifndef HAVEN_SOLVER_PAPER_SEARCH_NODE_QUEUE_H
#define HAVEN_SOLVER_PAPER_SEARCH_NODE_QUEUE_H

#include "solver/paper/search/branching.h"

/* A node has its own restrictions and those of its ancestors. */
typedef struct Node Node;
struct Node {
    const Node *parent;
    const Restriction *restrictions;
    size_t restriction_count;
    double bound;
};

/* A binary heap. A zeroed one is empty. */
typedef struct {
    const Node **nodes;
    size_t count;
    size_t capacity;
} Queue;

void queue_push(Queue *queue, const Node *node);

/* The queue must not be empty. */
const Node *queue_pop(Queue *queue);

/* INFINITY if it is empty. */
double queue_least_bound(const Queue *queue);

void queue_free(Queue *queue);

#endif
